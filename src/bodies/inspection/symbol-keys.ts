// Finds the namespace, type or member that a documentation ID stands for.
import type { Context } from '../../binding/context.js';
import { memberSymbolsOf } from '../../binding/members/declared-members.js';
import { documentationIdOf } from '../../binding/signatures/documentation-ids.js';
import { SourceType, type MemberSymbol, type NamespaceSymbol, type TypeSymbol } from '../../symbols/index.js';
import type { Entity } from './entities.js';
import type { SymbolKey } from './results.js';

/** The compiler adds these to some types, which do not list them. */
const SYNTHESIZED_NAMES = ['.ctor', 'Invoke', 'Equals', 'GetHashCode', 'ToString', 'op_Equality', 'op_Inequality'];

/** Undefined if the context's unit does not see it. */
export function findEntity(context: Context, { id, assembly }: SymbolKey): Entity | undefined {
  const path = id.slice('T:'.length);
  if (id.startsWith('N:')) {
    const symbol = context.session.table.findNamespace(path);
    return symbol && { tag: 'namespace', symbol };
  }
  if (id.startsWith('T:')) {
    const symbol = findType(context, path, assembly);
    return symbol && { tag: 'type', symbol };
  }
  const [head] = path.split('(', 1);
  const type = findType(context, head.slice(0, Math.max(head.lastIndexOf('.'), 0)), assembly);
  const symbol = type && membersOfType(context, type).find((member) => documentationIdOf(context, member) === id);
  return symbol && { tag: 'member', symbol };
}

/** Its own, written or not, and those of its extension blocks. */
export function membersOfType(context: Context, type: TypeSymbol): MemberSymbol[] {
  const names = new Set([...type.memberNames(), ...SYNTHESIZED_NAMES]);
  const blocks = type instanceof SourceType ? type.parts.flatMap(({ extensionBlocks }) => extensionBlocks) : [];
  return [
    ...[...names].flatMap((name) => memberSymbolsOf(context, type, name)),
    ...blocks.flatMap(({ members }) => members),
  ];
}

function findType(context: Context, fullName: string, assembly: string | undefined): TypeSymbol | undefined {
  const segments = fullName.split('.');
  const found: TypeSymbol[] = [];
  let namespace: NamespaceSymbol | undefined = context.session.table.globalNamespace;
  for (let index = 0; index < segments.length && namespace !== undefined; index++) {
    const [outermost, ...nested] = segments.slice(index).map((segment) => segment.replace(/`\d+$/, ''));
    let types = [...namespace.typesNamed(outermost), ...namespace.localTypesNamed(outermost)];
    for (const name of nested) types = types.flatMap((type) => type.nestedTypesNamed(name));
    found.push(...types);
    namespace = namespace.children.get(segments[index]);
  }
  const { globalAssemblies, externAliases } = context.unit.assembly;
  const visible = found.filter(
    (type) =>
      type.fullName === fullName &&
      (assembly === undefined || type.assembly.name === assembly) &&
      [globalAssemblies, ...externAliases.values()].some((assemblies) => assemblies.has(type.assembly)),
  );
  const outermostOf = (type: TypeSymbol): TypeSymbol => (type.container ? outermostOf(type.container) : type);
  return visible.find((type) => outermostOf(type).localTo === context.file) ?? visible.at(0);
}
