// What a missing name was probably meant to be: the using to add, the project to reference, or the near spelling.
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

/** For a name in error, which is rare enough to search every assembly in view. */
export function suggestForError(lookup: Lookup, container: Container | undefined): string | undefined {
  lookup.scope.context.lookups?.addMissing(lookup.name);
  const importable = container === undefined ? typesInView(lookup) : [];
  return (
    suggestUsing(lookup, importable) ??
    suggestReference(lookup, container) ??
    suggestSpelling(lookup, container, nearNamesInReach(lookup, container))
  );
}

/** For an unknown name, which most likely is a package's: only the solution's own types count. */
export function suggestForUnknown(lookup: Lookup, container: Container | undefined): string | undefined {
  const { context } = lookup.scope;
  context.lookups?.addMissing(lookup.name);
  const importable = container === undefined ? sourceTypesNamed(lookup).filter((type) => isInView(lookup, type)) : [];
  return (
    suggestUsing(lookup, importable) ??
    suggestReference(lookup, container) ??
    suggestSpelling(lookup, container, nearSourceTypeNames(context.session, lookup.name))
  );
}

/**
 * Whether a name that only one missing package could supply is a slip all the same: the file imports nothing of
 * that package, and a type in scope differs by one letter. The `I` of an interface is no slip.
 */
export function isSlip(lookup: Lookup, container: Container | undefined, { packages, namespaces }: Gap): boolean {
  const { name, scope, unseenImport, unseenMembers } = lookup;
  if (packages?.length !== 1 || namespaces === undefined || container || unseenImport || unseenMembers) return false;
  if (namespacesInScope(scope).some(({ fullName }) => fullName.toLowerCase() === packages[0].toLowerCase()))
    return false;
  scope.context.lookups?.addMissing(name);
  const names = nearNamesInReach(lookup, undefined).filter((other) => other !== `I${name}` && name !== `I${other}`);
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

/** Samples often use the published package of a project beside them, and a package brings those named after it. */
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

function isInView({ scope }: Lookup, type: TypeSymbol): boolean {
  return scope.context.unit.assembly.globalAssemblies.has(type.assembly);
}

function fits({ arity }: Lookup, type: TypeSymbol): boolean {
  return type.arity === arity && type.container === undefined && type.localTo === undefined;
}

function sourceTypesNamed(lookup: Lookup): SourceType[] {
  return lookup.scope.context.session.table.sourceTypes.named(lookup.name).filter((type) => fits(lookup, type));
}

function typesInView(lookup: Lookup): TypeSymbol[] {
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
  return types.filter((type) => fits(lookup, type) && isInView(lookup, type) && !type.isEmbedded);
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

function nearNamesInReach({ scope, options, name }: Lookup, container: Container | undefined): string[] {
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
