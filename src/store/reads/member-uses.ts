// Reads what binding bodies has stored: the places where members are used, and which files still lack them.
import type { Access } from '../../bodies/results.js';
import { toKeys } from '../bodies/body-store.js';
import { ACCESSES, IMPLICIT } from '../bodies/encode.js';
import { DamageError, parseStored } from '../errors.js';
import type { Database } from '../open.js';
import { selectPacked, selectTuples, selectValues } from './statements.js';

export interface StoredUse {
  readonly binding: number;
  readonly unit: number;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The symbol whose code holds the use; 0 in an assembly's attributes. */
  readonly source: number;
  /** The member's symbol; 0 for a use that is unknown or in error. */
  readonly target: number;
  readonly access: Access;
  readonly isImplicit: boolean;
  /** Only of a use with no target. */
  readonly name: string | undefined;
  /** Why the member is unknown; undefined for a use that is bound or in error. */
  readonly cause: string | undefined;
}

type UseRow = [
  binding: number,
  unit: number,
  file: string,
  source: number,
  line: number,
  target: number | string,
  places: string,
  causes: string | null,
];
type StoredPlace = [relativeLine: number, column: number, access: number, cause?: number];

const JOINS = `JOIN use_source o ON o.binding = g.binding AND o.source = g.source JOIN binding b ON b.id = g.binding`;
const BOUND = `SELECT b.id, b.unit, b.path, o.source, o.line, g.target, g.places, NULL FROM member_use g ${JOINS}`;
const UNBOUND = `SELECT b.id, b.unit, b.path, o.source, o.line, g.name, g.places, y.causes
  FROM unbound_use g ${JOINS} JOIN body y ON y.binding = g.binding`;

/** These lists are in no particular order, and have a place once for each framework. */
export function usesOfMember(database: Database, target: number): StoredUse[] {
  return selectUses(database, `${BOUND} WHERE g.target = ?`, target);
}

export function unboundUsesNamed(database: Database, name: string): StoredUse[] {
  return selectUses(database, `${UNBOUND} WHERE g.name = ?`, name);
}

/** Bound and unbound. */
export function usesInMember(database: Database, source: number): StoredUse[] {
  return [BOUND, UNBOUND].flatMap((sql) => selectUses(database, `${sql} WHERE o.source = ?`, source));
}

export function usesInBinding(database: Database, binding: number): StoredUse[] {
  return [BOUND, UNBOUND].flatMap((sql) => selectUses(database, `${sql} WHERE g.binding = ?`, binding));
}

/** The bound uses of a file, each place relative to its row's line. None while the file's bodies are stale. */
export function currentUsesIn(
  database: Database,
  binding: number,
): [source: number, target: number, line: number, places: StoredPlace[]][] {
  const sql = `SELECT '[' || coalesce(group_concat(printf('[%d,%d,%d,%s]', g.source, g.target, o.line, g.places)), '') || ']'
    FROM use_source o CROSS JOIN member_use g ON g.binding = o.binding AND g.source = o.source
    WHERE o.binding = @binding AND NOT EXISTS (SELECT 1 FROM stale_body WHERE binding = @binding)`;
  return selectPacked(database, sql, { binding });
}

/** The same without places, as three lists of one length. */
export function currentUseCountsIn(
  database: Database,
  binding: number,
): [sources: number[], targets: number[], counts: number[]] {
  const sql = `SELECT json_array(json_group_array(source), json_group_array(target),
      json_group_array(iif(json_valid(places), json_array_length(places), 0)))
    FROM member_use WHERE binding = @binding AND NOT EXISTS (SELECT 1 FROM stale_body WHERE binding = @binding)`;
  const lists = selectPacked<[number[], number[], number[]]>(database, sql, { binding });
  if (lists[2].includes(0)) throw new DamageError('the places of a use are not valid');
  return lists;
}

/** An implicit use counts only where no written one stands. */
export function membersUsedAt(database: Database, file: string, line: number, column: number): number[] {
  const sql = `${BOUND} WHERE b.path = @file AND instr(g.places, '[' || (CAST(@line AS INTEGER) - o.line) || ',')`;
  const uses = selectUses(database, sql, { file, line }).filter((use) => use.line === line && use.column === column);
  const written = uses.filter(({ isImplicit }) => !isImplicit);
  return [...new Set((written.length > 0 ? written : uses).map(({ target }) => target))];
}

/** The keys of the facts that the file's bodies looked up, misses included. */
export function bodyLookupsOf(database: Database, binding: number): Int32Array {
  const [keys] = selectValues<Buffer>(database, 'SELECT lookups FROM body WHERE binding = ?', binding);
  return keys ? toKeys(keys) : new Int32Array();
}

export function hasStaleFiles(database: Database): boolean {
  return selectValues(database, 'SELECT EXISTS (SELECT 1 FROM stale_body)')[0] === 1;
}

/** How many files have bodies that are yet to be bound. With none, the uses and overrides are complete. */
export function countStaleFiles(database: Database): number {
  const sql = 'SELECT count(DISTINCT b.path) FROM stale_body q CROSS JOIN binding b ON b.id = q.binding';
  return selectValues<number>(database, sql)[0];
}

function selectUses(database: Database, sql: string, parameter: unknown): StoredUse[] {
  return selectTuples<UseRow>(database, sql, parameter).flatMap(
    ([binding, unit, file, source, firstLine, target, places, causes]) =>
      parseStored<StoredPlace[]>(places).map(([relativeLine, column, code, cause]) => ({
        binding,
        unit,
        file,
        line: firstLine + relativeLine,
        column,
        source,
        target: typeof target === 'number' ? target : 0,
        access: ACCESSES[code & ~IMPLICIT],
        isImplicit: (code & IMPLICIT) !== 0,
        name: typeof target === 'string' ? target : undefined,
        cause: cause === undefined ? undefined : parseStored<string[]>(causes!)[cause],
      })),
  );
}
