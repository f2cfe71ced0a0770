// The extension methods (12.8.10.3) and the members of extension blocks that a name can mean, scope by scope.
import {
  isSourceMember,
  metadataMember,
  MetadataTypeSymbol,
  NameTable,
  SourceType,
  type AssemblySymbol,
  type MemberSymbol,
  type SourceAssembly,
  type TypeSymbol,
} from '../../symbols/index.js';
import type { Context } from '../context.js';
import { memoize, memoizePair } from '../dependencies/memo.js';
import { isAccessible } from '../lookup/accessibility.js';
import { importsSeenIn } from '../lookup/imports.js';
import { ScopeKind, type Scope } from '../lookup/scopes.js';
import { namedType } from '../model/interning.js';
import { makeInstance, mapSignature, type MemberInstance } from '../model/signature.js';
import type { Session } from '../session.js';
import { importType, metadataParameterOf, metadataTypeParametersOf, signatureOf } from '../signatures/signatures.js';
import { asStaticMethod, writtenBlockOf, type ExtensionBlock } from '../signatures/synthesized.js';
import { Tag, type BoundType } from '../model/meanings.js';
import { isNullable, isSameDefinition, keywordOf } from '../model/types.js';
import { spanElementOf } from './collection-types.js';
import { supertypesOf } from './supertypes.js';
import { declaredMembersOf } from './declared-members.js';

/** In the form of a static method whose first parameter is the receiver, even where the member is static itself. */
export type ExtensionMember = MemberInstance;

/** Whether its receiver is a type, and not a value: a static member of an extension block. */
export function extendsType({ symbol }: ExtensionMember): boolean {
  return symbol.isStatic && !symbol.isExtension;
}

/** Which assemblies declare extension members of each name. It takes an assembly in when a unit that sees it first asks. */
class ExtensionIndex {
  private readonly assemblies = new Set<AssemblySymbol>();
  private readonly units = new Set<SourceAssembly>();
  private readonly sourceClasses = new NameTable<TypeSymbol>();
  private readonly metadataAssemblies = new NameTable<AssemblySymbol>();

  classesFor({ session, unit }: Context, name: string): TypeSymbol[] {
    const visible = unit.assembly.globalAssemblies;
    if (!this.units.has(unit.assembly)) for (const assembly of visible) this.add(assembly);
    this.units.add(unit.assembly);
    const classes = [...new Set(this.sourceClasses.named(name))].filter(({ assembly }) => visible.has(assembly));
    for (const assembly of this.metadataAssemblies.named(name)) {
      if (assembly.isSource || !visible.has(assembly)) continue;
      for (const { namespace, type } of assembly.metadata.extensionContainers(name)) {
        const namesakes = session.table.findNamespace(namespace)?.typesNamed(type.name) ?? [];
        classes.push(...namesakes.filter((symbol) => symbol.assembly === assembly && symbol.arity === 0));
      }
    }
    return classes.sort((a, b) => (a.id + a.assembly.name < b.id + b.assembly.name ? -1 : 1));
  }

  private add(assembly: AssemblySymbol): void {
    if (this.assemblies.has(assembly)) return;
    this.assemblies.add(assembly);
    if (assembly.isSource) this.addSources(assembly);
    else for (const name of assembly.metadata.extensionNames) this.metadataAssemblies.add(name, assembly);
  }

  private addSources({ files }: SourceAssembly): void {
    for (const { types } of files.values()) {
      for (const part of types) {
        const host = part.isExtension ? part.symbol.container : part.symbol;
        if (!host?.isStatic || host.container !== undefined) continue;
        for (const { name, isExtension } of part.members)
          if (isExtension || part.isExtension) this.sourceClasses.add(name, host);
      }
    }
  }
}

const indexes = new WeakMap<Session, ExtensionIndex>();

const hostsOfName = memoize((context, name: string): readonly TypeSymbol[] => {
  context.lookups?.addExtension(name);
  let index = indexes.get(context.session);
  if (index === undefined) indexes.set(context.session, (index = new ExtensionIndex()));
  return index.classesFor(context, name);
});

const membersIn = memoizePair((context, host: TypeSymbol, name: string): readonly ExtensionMember[] => [
  ...methodsIn(context, host, name),
  ...blockMembersIn(context, host, name),
]);

/** Those of every namespace that the unit sees, imported or not. */
export function extensionMembersNamed(context: Context, name: string): readonly ExtensionMember[] {
  return hostsOfName(context, name).flatMap((host) => membersIn(context, host, name));
}

function methodsIn(context: Context, host: TypeSymbol, name: string): ExtensionMember[] {
  return declaredMembersOf(context, namedType(host), name).filter(
    ({ symbol }) => symbol.isExtension && symbol.implemented === undefined,
  );
}

function blockMembersIn(context: Context, host: TypeSymbol, name: string): ExtensionMember[] {
  const inBlock = (symbol: MemberSymbol, block: ExtensionBlock): ExtensionMember => {
    const written = asStaticMethod(signatureOf(context, symbol), block);
    const signature = isSourceMember(symbol) ? mapSignature(written, (type) => importType(context, type)) : written;
    return makeInstance(symbol, namedType(host), signature);
  };
  if (host instanceof SourceType) {
    const blocks = host.parts.flatMap(({ extensionBlocks }) => extensionBlocks);
    return blocks.flatMap((block) =>
      block.symbol.membersNamed(name).map((symbol) => inBlock(symbol, writtenBlockOf(context, block))),
    );
  }
  if (!(host instanceof MetadataTypeSymbol)) return [];
  return host.metadata.extensionBlocks.flatMap(({ members, receiver, typeParameters }) =>
    members
      .filter((member) => member.name === name)
      .map((member) =>
        inBlock(metadataMember(member, host), {
          receiver: metadataParameterOf(context, receiver),
          typeParameters: metadataTypeParametersOf(context, typeParameters),
        }),
      ),
  );
}

/** The candidates of each enclosing namespace and of each list of using directives, innermost first; none is empty. */
export function extensionScopesOf(innermost: Scope, name: string): readonly (readonly ExtensionMember[])[] {
  const { context } = innermost;
  const hosts = hostsOfName(context, name);
  const groups: ExtensionMember[][] = [];
  // Signatures are read only for the classes in scope, which are few of those that a unit sees.
  const addGroup = (isInScope: (host: TypeSymbol) => boolean): void => {
    const group: ExtensionMember[] = [];
    for (const host of hosts) {
      if (!isInScope(host)) continue;
      for (const member of membersIn(context, host, name)) if (isReachable(innermost, member)) group.push(member);
    }
    if (group.length > 0) groups.push(group);
  };
  for (let scope: Scope | undefined = innermost; scope !== undefined && hosts.length > 0; scope = scope.parent) {
    if (scope.kind !== ScopeKind.Namespace) continue;
    const { symbol: namespace } = scope.namespace;
    addGroup((host) => host.namespace === namespace);
    if (!scope.hasDirectives || scope.body === undefined) continue;
    const imports = importsSeenIn(scope, scope.body);
    addGroup((host) =>
      imports.some(
        ({ namespaces, types }) =>
          namespaces.some(({ symbol }) => symbol === host.namespace) || types.some(({ symbol }) => symbol === host),
      ),
    );
  }
  return groups;
}

/** The static class that declares it. */
export function hostOf({ symbol: { container } }: MemberInstance): TypeSymbol {
  return container.container ?? container;
}

export function isReachable(scope: Scope, member: ExtensionMember): boolean {
  const host = hostOf(member);
  const isHidden =
    (host.localTo !== undefined && host.localTo !== scope.context.file) ||
    (host.isEmbedded && host.assembly !== scope.context.unit.assembly);
  return (
    !isHidden &&
    isAccessible(scope, host) &&
    isAccessible(scope, host === member.symbol.container ? member.symbol : { ...member.symbol, container: host })
  );
}

/** Whether a value of the type may be its receiver. It spares inferring type arguments for the extensions of other types. */
export function mayExtend(context: Context, { signature }: ExtensionMember, receiver: BoundType): boolean {
  const target = signature.parameters[0]?.type;
  if (target === undefined || receiver.tag === Tag.Unbound) return target !== undefined;
  if (target.tag === Tag.Array) return receiver.tag === Tag.Array;
  if (target.tag !== Tag.Named || target.symbol.keyword === 'object' || isNullable(receiver)) return true;
  if (spanElementOf(target) !== undefined)
    return receiver.tag === Tag.Array || keywordOf(receiver) === 'string' || spanElementOf(receiver) !== undefined;
  const { classes, interfaces, unbound } = supertypesOf(context, receiver);
  const isTarget = (type: BoundType): boolean => type.tag === Tag.Named && isSameDefinition(type.symbol, target.symbol);
  return (
    isTarget(receiver) ||
    unbound !== undefined ||
    (target.symbol.kind === 'interface' ? interfaces : classes).some(isTarget)
  );
}
