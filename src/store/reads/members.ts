// Reads what binding method bodies has found: the uses of members, and which override or implement which.
import type { Access } from '../../bodies/results.js';
import { parseStored } from '../errors.js';
import type { Database } from '../open.js';
import { selectTuples, selectValues } from './statements.js';
import type { PlaceRow } from './symbols.js';

interface UseRow extends PlaceRow {
  /** The member whose code holds it; a type for its header; 0 for an assembly's attributes. */
  readonly from: number;
  readonly access: Access;
  readonly isImplicit: boolean;
}

export interface MemberUseRow extends UseRow {
  readonly symbol: number;
}

export interface UnknownUseRow extends UseRow {
  readonly name: string;
  /** Null for a use that is in error. */
  readonly cause: string | null;
}

type StoredUses<Target> = [
  unit: number,
  file: string,
  from: number,
  line: number,
  places: string,
  target: Target,
  causes: string,
];
type StoredUse = [relativeLine: number, column: number, access: number, cause?: number];

/** By the low bits of a stored access. */
const ACCESSES: readonly Access[] = ['call', 'read', 'write', 'read-write', 'name'];
const IMPLICIT = 8;

const USES = `SELECT b.unit, b.path, o.source, o.line, g.places, g.target FROM member_use g
  JOIN use_source o ON o.binding = g.binding AND o.source = g.source JOIN binding b ON b.id = g.binding`;
const UNKNOWN_USES = `SELECT b.unit, b.path, o.source, o.line, g.places, g.name, y.causes FROM unbound_use g
  JOIN use_source o ON o.binding = g.binding AND o.source = g.source JOIN binding b ON b.id = g.binding
  JOIN body y ON y.binding = g.binding`;

/** False while some file's bodies are still to be bound, as after a run with `--names-only`. */
export function hasBodyResults(database: Database): boolean {
  return selectValues(database, 'SELECT min(binding) FROM stale_body')[0] === null;
}

export function usesOfMember(database: Database, member: number): MemberUseRow[] {
  return toUseRows(selectTuples(database, `${USES} WHERE g.target = ?`, member));
}

export function usesFromMember(database: Database, member: number): MemberUseRow[] {
  return toUseRows(selectTuples(database, `${USES} WHERE o.source = ?`, member));
}

/** Only the places of the wanted members are decoded. */
export function memberUsesIn(
  database: Database,
  binding: number,
  isWanted: (member: number) => boolean,
): MemberUseRow[] {
  const stored = selectTuples<StoredUses<number>>(database, `${USES} WHERE g.binding = ?`, binding);
  return toUseRows(stored.filter(([, , , , , target]) => isWanted(target)));
}

export function membersUsedIn(database: Database, binding: number): number[] {
  return selectValues(database, 'SELECT DISTINCT target FROM member_use WHERE binding = ?', binding);
}

/** An implicit use counts only where no written one stands. */
export function membersUsedAt(database: Database, file: string, line: number, column: number): number[] {
  const sql = `${USES} WHERE b.path = @file AND instr(g.places, '[' || (CAST(@line AS INTEGER) - o.line) || ',')`;
  const uses = toUseRows(selectTuples(database, sql, { file, line })).filter(
    (use) => use.line === line && use.column === column,
  );
  const written = uses.filter(({ isImplicit }) => !isImplicit);
  return [...new Set((written.length > 0 ? written : uses).map(({ symbol }) => symbol))];
}

export function unknownUsesNamed(database: Database, name: string): UnknownUseRow[] {
  return toUnknownRows(selectTuples(database, `${UNKNOWN_USES} WHERE g.name = ?`, name));
}

export function unknownUsesFrom(database: Database, member: number): UnknownUseRow[] {
  return toUnknownRows(selectTuples(database, `${UNKNOWN_USES} WHERE o.source = ?`, member));
}

/** The call graph's edges into a member, without their places. */
export function sourcesUsing(database: Database, member: number): [binding: number, source: number][] {
  return selectTuples(database, 'SELECT binding, source FROM member_use WHERE target = ?', member);
}

export function unknownSourcesNaming(database: Database, name: string): [binding: number, source: number][] {
  return selectTuples(database, 'SELECT binding, source FROM unbound_use WHERE name = ?', name);
}

/** The members and types of a file whose code uses members. */
export function sourcesIn(database: Database, binding: number): number[] {
  return selectValues(database, 'SELECT source FROM use_source WHERE binding = ?', binding);
}

export function edgesIn(database: Database, binding: number): [source: number, target: number][] {
  return selectTuples(database, 'SELECT source, target FROM member_use WHERE binding = ?', binding);
}

export function unknownEdgesIn(database: Database, binding: number): [source: number, name: string][] {
  return selectTuples(database, 'SELECT source, name FROM unbound_use WHERE binding = ?', binding);
}

/** The files of the types that override or implement the member, or that implement an interface with it. */
export function bindingsLinking(database: Database, member: number): number[] {
  const sql =
    'SELECT binding FROM override WHERE base = @member UNION SELECT binding FROM override WHERE member = @member';
  return selectValues(database, sql, { member });
}

/** What the member directly overrides or implements. */
export function basesOfMember(database: Database, member: number): number[] {
  return selectValues(database, 'SELECT DISTINCT base FROM override WHERE member = ?', member);
}

export function overridersOf(database: Database, member: number): number[] {
  return selectValues(database, 'SELECT DISTINCT member FROM override WHERE base = ?', member);
}

function toUseRows(stored: readonly StoredUses<number>[]): MemberUseRow[] {
  return stored.flatMap((row) =>
    parseStored<StoredUse[]>(row[4]).map((use) => ({ symbol: row[5], ...toUseRow(row, use) })),
  );
}

function toUnknownRows(stored: readonly StoredUses<string>[]): UnknownUseRow[] {
  return stored.flatMap((row) => {
    const [, , , , places, name, causeList] = row;
    const causes = parseStored<string[]>(causeList);
    return parseStored<StoredUse[]>(places).map((use) => ({
      name,
      cause: causes[use[3] ?? -1] ?? null,
      ...toUseRow(row, use),
    }));
  });
}

function toUseRow([unit, file, from, firstLine]: StoredUses<unknown>, [line, column, access]: StoredUse): UseRow {
  return {
    unit,
    file,
    line: firstLine + line,
    column,
    from,
    access: ACCESSES[access % IMPLICIT],
    isImplicit: access >= IMPLICIT,
  };
}
