// The places that use a member, and those that may.
import type { Database } from '../../store/open.js';
import { type StoredUse, unboundUsesNamed } from '../../store/reads/member-uses.js';
import { declarationsOf, type SymbolRow } from '../../store/reads/symbols.js';
import type { MemberAccess, PossibleReference, SymbolReference } from '../model.js';
import { comparePlaces } from '../ordering.js';
import { LineReader } from '../source-text.js';
import type { QuerySource } from '../source.js';
import { isType } from '../symbols/kinds.js';
import type { ReferenceOptions } from '../symbols/references.js';
import { typeKeyOf } from '../symbols/symbol-text.js';
import { Units } from '../units.js';
import { Markup } from './markup.js';
import { MemberGraph } from './member-graph.js';

/** What an unknown use is called if even the type after `new` is unknown. */
const UNKNOWN_CONSTRUCTOR = 'new';

export function referencesToMember(
  { database, root }: QuerySource,
  members: readonly SymbolRow[],
  options: ReferenceOptions,
): SymbolReference[] {
  const { exact = false, text = true } = options;
  const graph = new MemberGraph(database);
  const units = new Units(database);
  const ids = members.map(({ id }) => id);
  const uses = [...(exact ? ids : graph.familyOf(ids))].flatMap((id) => graph.usesOf(id));
  const lines = new LineReader(root);
  return units
    .merge(uses.filter(filterOf(root, units, options)), ({ target }) => graph.symbol(target).key)
    .map(([{ target: symbol, source: from, access, isImplicit }, place]) => {
      const holder = from === 0 ? null : graph.symbol(from).key;
      return {
        symbol: graph.symbol(symbol).key,
        ...place,
        use: 'body',
        from: holder && typeKeyOf(holder),
        fromMember: holder?.startsWith('T:') ? null : holder,
        access,
        isImplicit,
        text: text ? lines.read(place.file, place.line) : null,
      };
    });
}

/** The unknown uses of the members' name in the projects that can see them, and that name in Razor and XAML files. */
export function possibleReferencesTo(
  { database, root }: QuerySource,
  members: readonly SymbolRow[],
  options: ReferenceOptions,
): PossibleReference[] {
  const { exact = false, text = true, project } = options;
  const graph = new MemberGraph(database);
  const units = new Units(database);
  const ids = members.map(({ id }) => id);
  const assemblies = [...(exact ? ids : graph.withBases(ids))].map((id) => graph.symbol(id).assembly);
  // What a member overrides in an unrestored package is not known, and any project may call that.
  const isSeenByAll =
    !assemblies.every((assembly) => units.assemblies.has(assembly)) ||
    (!exact && members.some((member) => graph.mayOverrideUnknown(member)));
  const canSee = (unit: number) => isSeenByAll || assemblies.some((assembly) => units.seenBy(unit).has(assembly));
  const names = new Set(members.map(({ name }) => name));
  const isConstructor = members[0].kind === 'constructor' || isType(members[0]);

  const privateTo = filesWithAccess(database, graph, members);
  const passes = filterOf(root, units, options);
  const unknown = [...names, ...(isConstructor ? [UNKNOWN_CONSTRUCTOR] : [])]
    .flatMap((name) => unboundUsesNamed(database, name))
    .filter((use) => passes(use) && canSee(use.unit) && (privateTo?.has(use.file) ?? true));
  // Data binding finds members by reflection, so markup in any project counts.
  const only = project === undefined ? undefined : units.resolveProject(root, project);
  const markup = new Markup(database, root, units)
    .placesOf(names)
    .filter(({ projects }) => only === undefined || projects.includes(only));
  const lines = new LineReader(root);
  return [
    ...units
      .merge(unknown, () => '')
      .map(([{ cause = null }, place]) => ({ ...place, kind: 'unknown' as const, cause })),
    ...markup.map((place) => ({ ...place, kind: 'markup' as const, cause: 'Razor and XAML files are not analyzed' })),
  ]
    .sort(comparePlaces)
    .map((row) => ({ symbol: null, ...row, text: text ? lines.read(row.file, row.line) : null }));
}

/** The files of their type if the members are private; else undefined. */
function filesWithAccess(
  database: Database,
  graph: MemberGraph,
  members: readonly SymbolRow[],
): Set<string> | undefined {
  // An explicit implementation is private too, and has a # after the interface's name.
  const isPrivate = ({ id, key, isDeclared }: SymbolRow) =>
    isDeclared && !/[^.]#/.test(key) && declarationsOf(database, id)[0]?.accessibility === 'private';
  if (!members.every(isPrivate)) return undefined;
  const types = members.flatMap((member) => graph.typeOf(member) ?? []);
  return new Set(types.flatMap(({ id }) => declarationsOf(database, id)).map(({ file }) => file));
}

function filterOf(
  root: string,
  units: Units,
  { uses, access: wanted, project }: ReferenceOptions,
): (use: Pick<StoredUse, 'unit' | 'access'>) => boolean {
  const only = project === undefined ? undefined : units.resolveProject(root, project);
  const hasAccess = (access: MemberAccess) =>
    !wanted || wanted.some((each) => each === access || (access === 'read-write' && /^(read|write)$/.test(each)));
  return ({ unit, access }) =>
    (uses?.includes('body') ?? true) && hasAccess(access) && (only === undefined || units.get(unit).project === only);
}
