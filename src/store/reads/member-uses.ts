// Reads what binding bodies has stored: the uses of members, overrides, and which files still lack them.
import type { Access } from '../../bodies/results.js';
import { ACCESSES, IMPLICIT } from '../bodies/encode.js';
import { parseStored } from '../errors.js';
import type { Database } from '../open.js';
import { selectRows, selectTuples, selectValues } from './statements.js';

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

export interface StoredOverride {
  /** The file of the type that makes the link, which may only inherit the member. */
  readonly binding: number;
  readonly member: number;
  readonly base: number;
  readonly kind: 'overrides' | 'implements';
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
const OVERRIDES = `SELECT binding, member, base, iif(is_implementation, 'implements', 'overrides') AS kind FROM override`;

/** These lists are in no particular order, and have a place once for each framework. */
export function usesOfMember(database: Database, target: number): StoredUse[] {
  return selectUses(database, `${BOUND} WHERE g.target = ?`, target);
}

export function unboundUsesNamed(database: Database, name: string): StoredUse[] {
  return selectUses(database, `${UNBOUND} WHERE g.name = ?`, name);
}

/** Bound and unbound, as with the next. */
export function usesInMember(database: Database, source: number): StoredUse[] {
  return [BOUND, UNBOUND].flatMap((sql) => selectUses(database, `${sql} WHERE o.source = ?`, source));
}

export function usesInBinding(database: Database, binding: number): StoredUse[] {
  return [BOUND, UNBOUND].flatMap((sql) => selectUses(database, `${sql} WHERE g.binding = ?`, binding));
}

/** The symbols whose code uses the member. Only an index is read. */
export function sourcesUsing(database: Database, target: number): number[] {
  return selectValues(database, 'SELECT DISTINCT source FROM member_use WHERE target = ?', target);
}

export function targetsUsedBy(database: Database, source: number): number[] {
  const sql = `SELECT DISTINCT g.target FROM use_source o
    JOIN member_use g ON g.binding = o.binding AND g.source = o.source WHERE o.source = ?`;
  return selectValues(database, sql, source);
}

/** What the member directly overrides or implements. */
export function overridesByMember(database: Database, member: number): StoredOverride[] {
  return selectRows(database, `${OVERRIDES} WHERE member = ?`, member);
}

/** What directly overrides or implements the member. */
export function overridesOfBase(database: Database, base: number): StoredOverride[] {
  return selectRows(database, `${OVERRIDES} WHERE base = ?`, base);
}

export function hasStaleFiles(database: Database): boolean {
  return selectValues(database, 'SELECT EXISTS (SELECT 1 FROM stale_body)')[0] === 1;
}

/** How many files have bodies that are yet to be bound. With none, the uses and overrides are complete. */
export function countStaleFiles(database: Database): number {
  const sql = 'SELECT count(DISTINCT b.path) FROM stale_body q CROSS JOIN binding b ON b.id = q.binding';
  return selectValues<number>(database, sql)[0];
}

function selectUses(database: Database, sql: string, parameter: number | string): StoredUse[] {
  const rows = selectTuples<UseRow>(database, sql, parameter);
  return rows.flatMap(([binding, unit, file, source, firstLine, target, places, causes]) =>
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
