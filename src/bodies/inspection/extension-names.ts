// Lists the extension members in scope that a receiver could take, before any argument is written.
import type { Context } from '../../binding/context.js';
import { memoize } from '../../binding/dependencies/memo.js';
import { importsSeenIn } from '../../binding/lookup/imports.js';
import { namespacesInScope } from '../../binding/lookup/gaps.js';
import { ScopeKind, type Scope } from '../../binding/lookup/scopes.js';
import { extensionScopesOf } from '../../binding/members/extensions.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { isMethodPlaceholder } from '../../binding/model/interning.js';
import { Tag, type BoundType, type TypeParameterInfo } from '../../binding/model/meanings.js';
import { isSameDefinition, isSameType, isValueType, wellKnownOf } from '../../binding/model/types.js';
import type { MetadataAssembly } from '../../metadata/model.js';
import { SourceType, type NamespaceSymbol } from '../../symbols/index.js';
import { fitsReceiver } from '../calls/extensions.js';
import type { TypedReceiver } from '../expressions/member-values.js';
import { suggestOverloads, type Suggestion } from './name-lists.js';

/** Constraints may refer to each other without end. */
const MOST_DEPTH = 4;

export function extensionsFor(scope: Scope, receiver: TypedReceiver): Suggestion[] {
  const { context } = scope;
  if (receiver.type.tag === Tag.Unbound || receiver.type.tag === Tag.Dynamic) return [];
  const namespaces = new Set(namespacesInScope(scope));
  for (let outer: Scope | undefined = scope; outer !== undefined; outer = outer.parent) {
    if (outer.kind !== ScopeKind.Namespace || outer.body === undefined) continue;
    for (const { types } of importsSeenIn(outer, outer.body))
      for (const { symbol } of types) namespaces.add(symbol.namespace);
  }
  const names = new Set([...namespaces].flatMap((namespace) => extensionNamesIn(context, namespace)));
  return [...names].flatMap((name) => {
    const members = extensionScopesOf(scope, name)
      .flat()
      .filter((member) => {
        const { parameters, typeParameters } = member.signature;
        return fitsReceiver(member, receiver) && mayPass(context, receiver.type, parameters[0].type, typeParameters);
      });
    return members.length === 0 || name.startsWith('op_') ? [] : suggestOverloads(members, true);
  });
}

const extensionNamesIn = memoize(({ unit }, namespace: NamespaceSymbol): string[] => {
  const names: string[] = [];
  let hasSources = false;
  for (const assembly of namespace.parent ? namespace.declarers.keys() : unit.assembly.globalAssemblies) {
    if (!unit.assembly.globalAssemblies.has(assembly)) continue;
    if (assembly.isSource) hasSources = true;
    else names.push(...(namesByNamespace(assembly.metadata).get(namespace.fullName) ?? []));
  }
  for (const typeName of hasSources ? namespace.typeNames() : []) {
    for (const type of [...namespace.knownTypesNamed(typeName), ...namespace.localTypesNamed(typeName)]) {
      if (!(type instanceof SourceType) || !type.isStatic) continue;
      for (const { members, extensionBlocks } of type.parts) {
        for (const { name, isExtension } of members) if (isExtension) names.push(name);
        for (const block of extensionBlocks) names.push(...block.members.map(({ name }) => name));
      }
    }
  }
  return names;
});

/** Metadata never changes, so this outlasts the binder. */
const metadataNames = new WeakMap<MetadataAssembly, Map<string, Set<string>>>();

function namesByNamespace(assembly: MetadataAssembly): ReadonlyMap<string, ReadonlySet<string>> {
  let names = metadataNames.get(assembly);
  if (names !== undefined) return names;
  metadataNames.set(assembly, (names = new Map()));
  for (const name of assembly.extensionNames)
    for (const { namespace } of assembly.extensionContainers(name))
      names.set(namespace, (names.get(namespace) ?? new Set()).add(name));
  return names;
}

/** Type inference needs all the arguments, so this compares shapes, and errs on the side of offering too much. */
function mayPass(
  context: Context,
  type: BoundType,
  parameter: BoundType,
  typeParameters: readonly TypeParameterInfo[],
  depth = 0,
): boolean {
  if (depth > MOST_DEPTH || (depth > 0 && type.tag === Tag.Unbound) || isSameType(type, parameter)) return true;
  const passes = (part: BoundType, target: BoundType) => mayPass(context, part, target, typeParameters, depth + 1);
  if (isMethodPlaceholder(parameter)) {
    const { primaryConstraint, constraintTypes } = typeParameters[parameter.ordinal];
    if (primaryConstraint !== undefined && (primaryConstraint === 'class') === isValueType(type)) return false;
    return constraintTypes.every((constraint) => passes(type, constraint));
  }
  if (parameter.tag === Tag.Array) return type.tag === Tag.Array && passes(type.element, parameter.element);
  if (parameter.tag !== Tag.Named) return false;
  const isSpan = wellKnownOf(parameter) === 'Span<T>' || wellKnownOf(parameter) === 'ReadOnlySpan<T>';
  if (isSpan && type.tag === Tag.Array && context.unit.assembly.languageVersion >= 14)
    return passes(type.element, parameter.typeArguments[0]);
  const { classes, interfaces } = supertypesOf(context, type);
  return [type, ...classes, ...interfaces].some(
    (base) =>
      base.tag === Tag.Named &&
      isSameDefinition(base.symbol, parameter.symbol) &&
      base.typeArguments.every((argument, index) => passes(argument, parameter.typeArguments[index])),
  );
}
