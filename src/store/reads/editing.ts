// What an editor reads to keep its symbols in step with the database, and to find what an unsaved edit affects.
import { toKeys } from '../bodies/body-store.js';
import { parseStored } from '../errors.js';
import type { Database } from '../open.js';
import { selectRows, selectTuples, selectValues } from './statements.js';

export interface StoredFile {
  readonly binding: number;
  readonly unit: number;
  readonly path: string;
  readonly isGenerated: number;
  readonly summary: number;
  readonly hash: string;
  readonly conditions: string;
}

export interface StoredLookups {
  readonly names: string;
  /** Undefined until the file's bodies have been bound. */
  readonly bodies: Int32Array | undefined;
}

export function readStoredFiles(database: Database): StoredFile[] {
  const sql = `SELECT b.id AS binding, b.unit, b.path, b.is_generated AS isGenerated, b.summary, s.hash, s.conditions
    FROM binding b JOIN summary s ON s.id = b.summary`;
  return selectRows(database, sql);
}

/** It changes with the units and with what they see, but not with their sources. */
export function describeUnits(database: Database): string {
  const sql = `SELECT u.id, u.project, u.framework, u.assembly, u.defines, s.visibility, s.warnings,
      json_extract(s.evaluated, '$.codePage', '$.generatedFiles')
    FROM unit u JOIN unit_state s ON s.unit = u.id ORDER BY u.id`;
  return JSON.stringify(selectTuples(database, sql));
}

export function readFileOrder(database: Database, unit: number): string[] {
  return parseStored(selectValues<string>(database, 'SELECT sources FROM unit_state WHERE unit = ?', unit)[0]);
}

/** By binding. */
export function readAllLookups(database: Database): Map<number, StoredLookups> {
  const sql = 'SELECT d.binding, d.lookups, b.lookups FROM dependency d LEFT JOIN body b ON b.binding = d.binding';
  const rows = selectTuples<[number, string, Buffer | null]>(database, sql);
  return new Map(
    rows.map(([binding, names, bodies]) => [binding, { names, bodies: bodies ? toKeys(bodies) : undefined }]),
  );
}

export function hasStaleBodies(database: Database, path: string): boolean {
  const sql = 'SELECT 1 FROM binding b JOIN stale_body q ON q.binding = b.id WHERE b.path = ?';
  return selectValues(database, sql, path).length > 0;
}

/** The edges that have the symbol at that end, each with the file of the type that makes it. */
export function readOverrides(database: Database, end: 'member' | 'base', id: string) {
  const sql = `SELECT symbol, assembly, base, base_assembly, file FROM overrides WHERE ${end === 'base' ? 'base' : 'symbol'} = ?`;
  return selectTuples<string[]>(database, sql, id).map(([member, assembly, base, baseAssembly, file]) => ({
    member: { id: member, assembly },
    base: { id: base, assembly: baseAssembly },
    file,
  }));
}
