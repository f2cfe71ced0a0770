// Whether something unseen could supply a name. If so the name is unknown; only otherwise is it an error.
import type { Name } from '../../summary/names.js';
import { Modifier } from '../../summary/outline.js';
import {
  accessibilityOf,
  SourceType,
  type AssemblySymbol,
  type Gap,
  type NamespaceSymbol,
  type SourceAssembly,
  type TypeSymbol,
} from '../../symbols/index.js';
import type { Context } from '../context.js';
import { SDK_GENERATOR_GAP } from '../generators.js';
import { Tag } from '../model/meanings.js';
import { globalImportsOf, importsOf } from './imports.js';
import type { Lookup } from './lookup.js';
import type { Container } from './members.js';
import { ScopeKind, type Scope } from './scopes.js';

/** What a missing name would have to be. */
export const enum Role {
  Type,
  /** A name in a using directive, where an unseen namespace is to be expected. */
  Import,
  /** A simple name in an expression, which must be a member. */
  Value,
}

const REFUSED_FILE_GAP: Gap = {
  cause: 'a source file could not be read',
  remedy: 'fix the file that SW0002 names',
  supplies: 'code',
};

/** An assembly's own gaps, and those of its references that could have given them public types. */
export function gapsOfTypes(assembly: SourceAssembly): Gap[] {
  const inherited = [...assembly.projectReferences]
    .flatMap(ownGaps)
    .filter((gap) => gap.supplies === 'code' || gap.namePattern !== undefined)
    .map((gap): Gap => ({ ...gap, supplies: 'types' }));
  return [...ownGaps(assembly).filter((gap) => gap.supplies !== 'members'), ...inherited];
}

function ownGaps(assembly: SourceAssembly): readonly Gap[] {
  return assembly.hasRefusedFile ? [...assembly.gaps, REFUSED_FILE_GAP] : assembly.gaps;
}

export function gapForMissingName(lookup: Lookup, container: Container | undefined, role: Role): Gap | undefined {
  // If an unseen part declares the nested type, the lookup never reaches the bases that make it circular.
  if (lookup.obstacle !== undefined) return lookup.obstacle.kind === 'circularBase' ? lookup.unseenMembers : undefined;
  if (lookup.unseenMembers !== undefined || container?.tag === Tag.Named) return lookup.unseenMembers;
  const { typeGaps } = lookup.scope.context.unit;
  if (role === Role.Value && container === undefined) {
    // Unseen code can hold a `global using static`.
    return typeGaps.find(
      (gap) => gap.supplies === 'code' && gap.namespaces === undefined && gap.namePattern === undefined,
    );
  }
  return (
    lookup.unseenImport ??
    gapInVersions(lookup, container?.symbol) ??
    typeGaps.find((gap) => couldDeclare(gap, lookup, container?.symbol, role))
  );
}

/** The first of `gaps` that could declare a type where the lookup has searched, or else a gap in versions that could. */
export function gapForMissingType(lookup: Lookup, gaps: readonly Gap[]): Gap | undefined {
  // Any of them may own a namespace that is imported and unknown.
  const mayOwnImport = ({ namePattern }: Gap): boolean =>
    lookup.unseenImport !== undefined && namePattern === undefined;
  return (
    lookup.unseenMembers ??
    gapInVersions(lookup, undefined) ??
    gaps.find((gap) => mayOwnImport(gap) || couldDeclare(gap, lookup, undefined, Role.Type))
  );
}

function couldDeclare(gap: Gap, { name, scope }: Lookup, container: NamespaceSymbol | undefined, role: Role): boolean {
  const { namespaces, namePattern, attributes } = gap;
  // A package's namespaces need not follow its name, and unseen code can import them for every file.
  const isBounded =
    namePattern !== undefined || (role !== Role.Import && (container !== undefined || gap.supplies !== 'code'));
  if (!isBounded || (namespaces === undefined && namePattern === undefined)) return true;
  // A generator that attributes set off writes beside the declarations that carry them.
  const mayBeNewNamespace = role === Role.Import && attributes === undefined;
  const places = container === undefined ? namespacesInScope(scope) : [container];
  return places.some(({ fullName }) => {
    const path = fullName === '' ? name : `${fullName}.${name}`;
    const isWithin = namespaces === undefined || covers(namespaces, path);
    return isWithin && (namePattern === undefined || mayBeNewNamespace || new RegExp(namePattern).test(path));
  });
}

/** Whether the dotted name is inside one of the namespaces, or is a prefix of one. */
function covers(roots: readonly string[], path: string): boolean {
  const inner = `${path.toLowerCase()}.`;
  return roots.map((root) => `${root.toLowerCase()}.`).some((root) => inner.startsWith(root) || root.startsWith(inner));
}

/** The enclosing namespaces and the imported ones. */
export function namespacesInScope(innermost: Scope): NamespaceSymbol[] {
  const namespaces: NamespaceSymbol[] = [];
  for (let scope: Scope | undefined = innermost; scope !== undefined; scope = scope.parent) {
    if (scope.kind !== ScopeKind.Namespace) continue;
    namespaces.push(scope.namespace.symbol);
    if (scope.body === undefined || !scope.seesUsings) continue;
    const imported = [...importsOf(scope.context, scope.body).namespaces];
    if (scope.parent === undefined) imported.push(...globalImportsOf(scope.context).namespaces);
    namespaces.push(...imported.map(({ symbol }) => symbol));
  }
  return namespaces;
}

/** For each referenced assembly of which a build may use another version, the gap that says so. */
export function gapsOfVersions({ gaps, globalAssemblies, externAliases }: SourceAssembly): Map<AssemblySymbol, Gap> {
  const byName = new Map(gaps.flatMap((gap) => gap.otherVersions?.map((name) => [name, gap] as const) ?? []));
  const found = new Map<AssemblySymbol, Gap>();
  if (byName.size === 0) return found;
  for (const assemblies of [globalAssemblies, ...externAliases.values()]) {
    for (const assembly of assemblies) {
      const gap = assembly.isSource ? undefined : byName.get(assembly.name.toLowerCase());
      if (gap !== undefined) found.set(assembly, gap);
    }
  }
  return found;
}

/** Another version may have more types in any namespace of this one, whatever the package is called. */
function gapInVersions({ scope }: Lookup, container: NamespaceSymbol | undefined): Gap | undefined {
  const { versionGaps } = scope.context.unit;
  if (versionGaps.size === 0) return undefined;
  const places = container === undefined ? namespacesInScope(scope) : [container];
  for (const [assembly, gap] of versionGaps) {
    if (gap.namePattern === undefined && places.some((place) => hasPublicTypesIn(assembly, place))) return gap;
  }
  return undefined;
}

function hasPublicTypesIn(assembly: AssemblySymbol, namespace: NamespaceSymbol): boolean {
  if (assembly.isSource || namespace.parent === undefined || !namespace.declarers.has(assembly)) return false;
  return assembly.metadata.typesIn(namespace.fullName).some(({ accessibility }) => accessibility === 'public');
}

/** The gap that could give this type other members: by another part, or by another version of its assembly. */
export function gapInType({ unit: { versionGaps } }: Context, type: TypeSymbol): Gap | undefined {
  return gapInMembers(type) ?? (versionGaps.size === 0 ? undefined : versionGaps.get(type.assembly));
}

/**
 * Whether an unseen type may hide this one: a namespace that encloses the name, and is searched before the type's own,
 * has the name of a missing package or project.
 */
export function mayBeHidden(innermost: Scope, { parts, alias }: Name, type: TypeSymbol): boolean {
  const { typeGaps } = innermost.context.unit;
  if (typeGaps.length === 0 || parts.length > 1 || alias !== undefined || type.container !== undefined) return false;
  for (let scope: Scope | undefined = innermost; scope !== undefined; scope = scope.parent) {
    if (scope.kind !== ScopeKind.Namespace) continue;
    if (scope.namespace.symbol === type.namespace) return false;
    const name = scope.namespace.symbol.fullName.toLowerCase();
    if (typeGaps.some(({ packages }) => packages?.some((id) => id.toLowerCase() === name))) return true;
  }
  return false;
}

/**
 * The gap whose packages probably declare a namespace that hides this type. Within `Microsoft.Tools`, `Extensions`
 * means the namespace of the package Microsoft.Extensions.Logging before it means an imported class.
 */
export function gapForHidingNamespace({ scope: innermost, name }: Lookup, type: TypeSymbol): Gap | undefined {
  if (type.container !== undefined || type.arity > 0) return undefined;
  return innermost.context.unit.typeGaps.find((gap) => {
    const parents = namespacesOfPackages(gap).get(name);
    for (let scope: Scope | undefined = innermost; parents !== undefined && scope !== undefined; scope = scope.parent) {
      if (scope.kind !== ScopeKind.Namespace) continue;
      if (scope.namespace.symbol === type.namespace) return false;
      if (parents.has(scope.namespace.symbol.fullName)) return true;
    }
    return false;
  });
}

const packageNamespaces = new WeakMap<Gap, Map<string, Set<string>>>();

/** Each part of a package's id, with the namespaces that it would lie in if the id were a namespace. */
function namespacesOfPackages(gap: Gap): ReadonlyMap<string, ReadonlySet<string>> {
  let parentsOf = packageNamespaces.get(gap);
  if (parentsOf !== undefined) return parentsOf;
  packageNamespaces.set(gap, (parentsOf = new Map()));
  for (const parts of (gap.packages ?? []).map((id) => id.split('.'))) {
    for (const [index, part] of parts.entries())
      parentsOf.set(part, (parentsOf.get(part) ?? new Set<string>()).add(parts.slice(0, index).join('.')));
  }
  return parentsOf;
}

/** The gap by which a build may lack a declaration of this type, or have another text for it. */
export function gapInDeclarations(type: TypeSymbol): Gap | undefined {
  if (!(type instanceof SourceType) || type.assembly.uncertainFiles.size === 0) return undefined;
  return type.parts.map(({ file }) => type.assembly.uncertainFiles.get(file.path)).find(Boolean);
}

/** The gap that could add a part to this type, or change one. */
export function gapInMembers(type: TypeSymbol): Gap | undefined {
  const ofDeclarations = gapInDeclarations(type);
  if (ofDeclarations || !(type instanceof SourceType) || !type.isPartial) return ofDeclarations;
  return [...ownGaps(type.assembly), SDK_GENERATOR_GAP].find(
    ({ supplies, typeNames, attributes }) =>
      supplies !== 'types' &&
      (typeNames === undefined || typeNames.includes(type.name)) &&
      (attributes === undefined || attributes.some((name) => type.attributeNames.has(name.replace(/Attribute$/, '')))),
  );
}

/** An unseen part may be the one that says `public`. ASP.NET Core writes such a part for a top-level program. */
export function mayBeMadePublic(type: SourceType): boolean {
  if (accessibilityOf(type.modifiers) !== undefined || type.modifiers & Modifier.File) return false;
  if (gapInMembers(type) !== undefined) return true;
  const isTopLevelProgram = type.parts.some((part) => part === part.file.program);
  return isTopLevelProgram && [...type.assembly.globalAssemblies].some(({ name }) => name === 'Microsoft.AspNetCore');
}
