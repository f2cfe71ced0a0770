// Whether something unseen could supply a name. If so the name is unknown; only otherwise is it an error.
import { Modifier } from '../../summary/outline.js';
import {
  accessibilityOf,
  SourceType,
  type Gap,
  type NamespaceSymbol,
  type SourceAssembly,
  type TypeSymbol,
} from '../../symbols/index.js';
import { SDK_GENERATOR_GAP } from '../generators.js';
import { Tag } from '../model/meanings.js';
import { globalImportsOf, importsOf } from './imports.js';
import type { Lookup } from './lookup.js';
import type { Container } from './members.js';
import { ScopeKind, type Scope } from './scopes.js';

/** What a missing name would have to be. */
export const enum Role {
  Type,
  /** It stands in a using directive, where a namespace that nothing in view declares is to be expected. */
  Import,
  /** It stands alone in an expression, so only a member will do. */
  Value,
}

const REFUSED_FILE_GAP: Gap = {
  cause: 'a source file could not be read',
  remedy: 'mend the file that SW0002 names',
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
  if (lookup.unseenMembers !== undefined || container?.tag === Tag.Named) return lookup.unseenMembers;
  const { typeGaps } = lookup.scope.context.unit;
  if (role === Role.Value && container === undefined) {
    // Unseen code can hold a `global using static`.
    return typeGaps.find(
      (gap) => gap.supplies === 'code' && gap.namespaces === undefined && gap.namePattern === undefined,
    );
  }
  return lookup.unseenImport ?? typeGaps.find((gap) => couldDeclare(gap, lookup, container?.symbol, role));
}

function couldDeclare(gap: Gap, { name, scope }: Lookup, container: NamespaceSymbol | undefined, role: Role): boolean {
  const { namespaces, namePattern } = gap;
  // A package's namespaces need not follow its name, and unseen code can import them for every file.
  const isBounded =
    namePattern !== undefined || (role !== Role.Import && (container !== undefined || gap.supplies !== 'code'));
  if (!isBounded || (namespaces === undefined && namePattern === undefined)) return true;
  const places = container === undefined ? namespacesInScope(scope) : [container];
  return places.some(({ fullName }) => {
    const path = fullName === '' ? name : `${fullName}.${name}`;
    const isWithin = namespaces === undefined || covers(namespaces, path);
    return isWithin && (namePattern === undefined || role === Role.Import || new RegExp(namePattern).test(path));
  });
}

/** Whether the path lies within one of the roots, or on the way to one. */
function covers(roots: readonly string[], path: string): boolean {
  const inner = `${path.toLowerCase()}.`;
  return roots.map((root) => `${root.toLowerCase()}.`).some((root) => inner.startsWith(root) || root.startsWith(inner));
}

/** The enclosing and the imported ones. */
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

/** The gap that could add a part to this type. */
export function gapInMembers(type: TypeSymbol): Gap | undefined {
  if (!(type instanceof SourceType) || !type.isPartial) return undefined;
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
