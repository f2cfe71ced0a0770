// Turns the result of binding a file's bodies into what its rows hold. It needs no database, so a worker can do it.
import type { Diagnostic } from '../../binding/results.js';
import type { Access, BodyResult, MemberTarget, MemberUse } from '../../bodies/results.js';

/** By the number that a stored place holds. */
export const ACCESSES: readonly Access[] = ['call', 'read', 'write', 'read-write', 'name'];
export const IMPLICIT = 8;

export interface EncodedBodies extends Pick<BodyResult, 'lookups' | 'sections' | 'partial'> {
  /** The members that the sources and overrides name by index. */
  readonly members: readonly MemberTarget[];
  readonly sources: readonly EncodedSource[];
  readonly overrides: readonly (readonly [member: number, base: number, isImplementation: 0 | 1])[];
  readonly diagnostics: readonly Diagnostic[];
  /** A JSON array. */
  readonly causes: string;
}

/** The uses in the code of one member. */
export interface EncodedSource {
  readonly from: string | undefined;
  readonly line: number;
  /** Each an index into `members`, or the name of a use that is not bound. */
  readonly targets: readonly (number | string)[];
  /** For each of `targets`, as JSON. */
  readonly places: readonly string[];
}

export function encodeBodies({ uses, overrides, diagnostics, lookups, sections, partial }: BodyResult): EncodedBodies {
  const members = new Map<MemberTarget, number>();
  const causes = new Map<string, number>();
  const sources = new Map<string | undefined, { line: number; places: Map<number | string, string> }>();
  for (const use of uses) {
    let source = sources.get(use.from);
    if (!source) sources.set(use.from, (source = { line: use.line, places: new Map() }));
    const target = use.target ? indexIn(members, use.target) : use.name;
    const cause = use.target || use.cause === undefined ? '' : `,${indexIn(causes, use.cause)}`;
    const place = `[${use.line - source.line},${use.column},${accessCodeOf(use)}${cause}]`;
    const earlier = source.places.get(target);
    source.places.set(target, earlier === undefined ? place : `${earlier},${place}`);
  }
  return {
    overrides: overrides.map(({ kind, member, base }) => [
      indexIn(members, member),
      indexIn(members, base),
      kind === 'implements' ? 1 : 0,
    ]),
    members: [...members.keys()],
    sources: [...sources].map(([from, { line, places }]) => ({
      from,
      line,
      targets: [...places.keys()],
      places: [...places.values()].map((list) => `[${list}]`),
    })),
    diagnostics,
    causes: JSON.stringify([...causes.keys()]),
    lookups,
    sections,
    partial,
  };
}

function accessCodeOf({ access, isImplicit }: MemberUse): number {
  return ACCESSES.indexOf(access) + (isImplicit ? IMPLICIT : 0);
}

function indexIn<Item>(indexes: Map<Item, number>, item: Item): number {
  let index = indexes.get(item);
  if (index === undefined) indexes.set(item, (index = indexes.size));
  return index;
}
