// What a missing name was probably meant to be: the using to add, the project to reference, or a similar name.
import type { Gap, NamespaceSymbol, SourceType, TypeSymbol } from '../../symbols/index.js';
import type { Session } from '../session.js';
import { Tag, type NamedType } from '../model/meanings.js';
import { displaySymbol } from '../model/type-text.js';
import { isAccessible } from './accessibility.js';
import { namespacesInScope } from './gaps.js';
import { Rank, LookupOptions, type Lookup } from './lookup.js';
import { ancestryOf, lookUpMember, type Container } from './members.js';
import { isInUsing, ScopeKind, type Scope } from './scopes.js';
import { lookUpSimpleName } from './simple-names.js';
import { isNearSpelling, SpellingIndex } from './spelling.js';

/** Errors are rare enough to search every referenced assembly. */
export function suggestForError(lookup: Lookup, container: Container | undefined): string | undefined {
  lookup.scope.context.lookups?.addMissing(lookup.name);
  const importable = container === undefined ? referencedTypesNamed(lookup) : [];
  return (
    suggestUsing(lookup, importable) ??
    suggestReference(lookup, container) ??
    suggestSpelling(lookup, container, similarNamesInScope(lookup, container))
  );
}

/** An unknown name most likely comes from a package, so only the solution's own types are suggested. */
export function suggestForUnknown(lookup: Lookup, container: Container | undefined): string | undefined {
  const { context } = lookup.scope;
  context.lookups?.addMissing(lookup.name);
  const importable =
    container === undefined ? sourceTypesNamed(lookup).filter((type) => isReferenced(lookup, type)) : [];
  return (
    suggestUsing(lookup, importable) ??
    suggestReference(lookup, container) ??
    suggestSpelling(lookup, container, nearSourceTypeNames(context.session, lookup.name))
  );
}

/**
 * Whether a name that only one missing package could supply is a typo nevertheless: the file imports nothing of
 * that package, and a type in scope differs by one letter, other than the `I` of an interface.
 */
export function isLikelyTypo(lookup: Lookup, container: Container | undefined, { packages, namespaces }: Gap): boolean {
  const { name, scope, unseenImport, unseenMembers } = lookup;
  if (packages?.length !== 1 || namespaces === undefined || container || unseenImport || unseenMembers) return false;
  if (namespacesInScope(scope).some(({ fullName }) => fullName.toLowerCase() === packages[0].toLowerCase()))
    return false;
  scope.context.lookups?.addMissing(name);
  const names = similarNamesInScope(lookup, undefined).filter((other) => other !== `I${name}` && name !== `I${other}`);
  return suggestSpelling(lookup, undefined, names) !== undefined;
}

function suggestUsing({ scope }: Lookup, types: readonly TypeSymbol[]): string | undefined {
  const namespaces = types
    .filter((type) => type.namespace.parent !== undefined && isAccessible(scope, type))
    .map((type) => `${type.assembly.isSource ? 0 : 1}${type.namespace.fullName}`)
    .sort();
  return namespaces.length === 0 ? undefined : `add \`using ${namespaces[0].slice(1)};\``;
}

function suggestReference(lookup: Lookup, container: Container | undefined): string | undefined {
  const { assembly } = lookup.scope.context.unit;
  if (container?.tag === Tag.Named) return undefined;
  const suggestions = sourceTypesNamed(lookup)
    .filter(
      (type) => type.accessibility === 'public' && (container === undefined || container.symbol === type.namespace),
    )
    .filter(({ assembly: other }) => other.project !== assembly.project && !assembly.referencesProject(other.project))
    // That reference would close a cycle.
    .filter(({ assembly: other }) => !other.referencesProject(assembly.project))
    .filter(({ assembly: other }) => !mayComeAsPackage(other.name, assembly.gaps))
    .map((type) => `reference ${type.assembly.project}, which declares ${displaySymbol(type)}`);
  return suggestions.sort()[0];
}

/** Samples often use the published package of a project beside them, and package `A` usually depends on `A.Core`. */
function mayComeAsPackage(assemblyName: string, gaps: readonly Gap[]): boolean {
  const name = `${assemblyName.toLowerCase()}.`;
  return gaps.some(({ packages }) => packages?.some((id) => name.startsWith(`${id.toLowerCase()}.`)));
}

function suggestSpelling(
  lookup: Lookup,
  container: Container | undefined,
  nearNames: readonly string[],
): string | undefined {
  const { scope, arity, options } = lookup;
  const found = nearNames.toSorted().find((name) => {
    const near = container
      ? lookUpMember(scope, container, { name, arity, options })
      : lookUpSimpleName(scope, name, arity, options);
    // A namespace is seldom what a missing type was meant to be, unless it stands in a using directive.
    return (
      near.rank === Rank.Viable &&
      (near.candidates[0].tag !== Tag.Namespace || container !== undefined || isInUsing(scope))
    );
  });
  return found && `did you mean '${found}'?`;
}

function isReferenced({ scope }: Lookup, type: TypeSymbol): boolean {
  return scope.context.unit.assembly.globalAssemblies.has(type.assembly);
}

function canBeMeant({ arity }: Lookup, type: TypeSymbol): boolean {
  return type.arity === arity && type.container === undefined && type.localTo === undefined;
}

function sourceTypesNamed(lookup: Lookup): SourceType[] {
  return lookup.scope.context.session.table.sourceTypes.named(lookup.name).filter((type) => canBeMeant(lookup, type));
}

function referencedTypesNamed(lookup: Lookup): TypeSymbol[] {
  const { session } = lookup.scope.context;
  let types = session.typesAnywhere.get(lookup.name);
  if (types === undefined) {
    const namespaces: NamespaceSymbol[] = [session.table.globalNamespace];
    for (const { children } of namespaces) for (const child of children.values()) namespaces.push(child);
    session.typesAnywhere.set(
      lookup.name,
      (types = namespaces.flatMap((namespace) => namespace.typesNamed(lookup.name))),
    );
  }
  return types.filter((type) => canBeMeant(lookup, type) && isReferenced(lookup, type) && !type.isEmbedded);
}

function nearSourceTypeNames(session: Session, name: string): string[] {
  const { sourceTypes } = session.table;
  const ofLength = (length: number): readonly string[] =>
    spellingsOf(session, length, () => sourceTypes.namesOfLength(length)).near(name);
  return [...ofLength(name.length - 1), ...ofLength(name.length), ...ofLength(name.length + 1)];
}

function spellingsOf(
  { spellings }: Session,
  key: NamespaceSymbol | number,
  list: () => Iterable<string>,
): SpellingIndex {
  let index = spellings.get(key);
  if (index === undefined) spellings.set(key, (index = new SpellingIndex([...list()])));
  return index;
}

function similarNamesInScope({ scope, options, name }: Lookup, container: Container | undefined): string[] {
  const isNear = (other: string): boolean => isNearSpelling(other, name);
  if (container?.tag === Tag.Named) return memberNamesOf(scope, container).filter(isNear);
  const names: string[] = [];
  for (const namespace of container === undefined ? namespacesInScope(scope) : [container.symbol]) {
    const spellings = spellingsOf(scope.context.session, namespace, () => [
      ...namespace.typeNames(),
      ...namespace.children.keys(),
    ]);
    names.push(
      ...spellings
        .near(name)
        .filter((near) => options !== LookupOptions.MustBeInvocable || namespace.children.has(near)),
    );
  }
  for (let outer: Scope | undefined = scope; container === undefined && outer !== undefined; outer = outer.parent) {
    if (outer.kind === ScopeKind.Type && outer.seesMembers)
      names.push(...memberNamesOf(scope, outer.instanceType).filter(isNear));
  }
  return names;
}

function memberNamesOf({ context }: Scope, type: NamedType): string[] {
  return ancestryOf(context, type).types.flatMap(({ symbol }) => [...symbol.memberNames()]);
}
