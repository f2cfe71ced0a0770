// Reads what one file declares and uses in one unit.
import type { Declaration, Fact, SymbolKind } from '../../binding/results.js';
import { decodeFacts } from '../encode.js';
import { parseStored } from '../errors.js';
import type { Database } from '../open.js';
import { selectRows, selectTuples, selectValues } from './statements.js';

type Range = Declaration['range'];

/** Leaves the places as JSON, since most callers want those of a few symbols only. */
export function usagesIn(database: Database, binding: number): [symbol: number, places: string][] {
  return selectTuples(database, 'SELECT symbol, places FROM usage WHERE binding = ? AND symbol <> 0', binding);
}

/** Also those of the names that are not bound. */
export function namePlacesIn(database: Database, binding: number): string[] {
  return selectValues(database, 'SELECT places FROM usage WHERE binding = ?', binding);
}

export function usagesOfSymbol(database: Database, symbol: number): [binding: number, places: string][] {
  return selectTuples(database, 'SELECT binding, places FROM usage WHERE symbol = ?', symbol);
}

/** In source order. */
export function typesDeclaredIn(database: Database, binding: number): number[] {
  const sql = `SELECT d.symbol FROM declaration d JOIN symbol s ON s.id = d.symbol
    WHERE d.binding = ? AND s.key GLOB 'T:*' ORDER BY d.line, d.col`;
  return selectValues(database, sql, binding);
}

export interface StoredDeclaration extends Range {
  readonly symbol: number;
  readonly key: string;
  readonly name: string;
  readonly kind: SymbolKind;
  readonly container: number;
  readonly accessibility: string;
  readonly isStatic: 0 | 1;
  readonly type: string | null;
  readonly line: number;
  readonly column: number;
}

/** In source order. */
export function declarationsOfBinding(database: Database, binding: number): StoredDeclaration[] {
  const sql = `SELECT d.symbol, s.key, s.name, s.kind, d.container, d.accessibility, d.is_static AS isStatic, d.type,
      d.line, d.col AS "column", d.line - d.lines_before AS startLine, d.start_col AS startColumn,
      d.line + d.lines_after AS endLine, d.end_col AS endColumn
    FROM declaration d JOIN symbol s ON s.id = d.symbol WHERE d.binding = ? ORDER BY d.line, d.col`;
  return selectRows(database, sql, binding);
}

export function namesDeclaredIn(database: Database, binding: number): [symbol: number, name: string][] {
  const sql = 'SELECT s.id, s.name FROM declaration d JOIN symbol s ON s.id = d.symbol WHERE d.binding = ?';
  return selectTuples(database, sql, binding);
}

export function bindingsDeclaring(database: Database, symbol: number): number[] {
  return selectValues(database, 'SELECT DISTINCT binding FROM declaration WHERE symbol = ?', symbol);
}

export function bindingsNaming(database: Database, symbol: number): number[] {
  return selectValues(database, 'SELECT binding FROM usage WHERE symbol = ?', symbol);
}

export function symbolsNamedIn(database: Database, binding: number): number[] {
  return selectValues(database, 'SELECT symbol FROM usage WHERE binding = ?', binding);
}

export function factsOf(database: Database, binding: number): Fact[] {
  return decodeFacts(selectValues<string>(database, 'SELECT facts FROM dependency WHERE binding = ?', binding)[0]);
}

/** The bindings of a unit that have a fact of this name. */
export function bindingsWithFact(database: Database, unit: number, name: string): number[] {
  const sql = 'SELECT b.id FROM binding b JOIN dependency d ON d.binding = b.id WHERE b.unit = ? AND instr(d.facts, ?)';
  return selectValues(database, sql, unit, name);
}

/** What the binding looked up, and the names that follow a dot in its text. */
export function namesUsedIn(database: Database, binding: number): { lookups: string[]; accessed: string[] } {
  const sql = `SELECT d.lookups, s.accessed_names
    FROM binding b JOIN dependency d ON d.binding = b.id JOIN summary s ON s.id = b.summary WHERE b.id = ?`;
  const [[lookups, accessed]] = selectTuples<[string, string]>(database, sql, binding);
  return { lookups: parseStored(lookups), accessed: accessed.split(' ') };
}

export type StoredType = [
  id: number,
  key: string,
  name: string,
  assembly: string,
  container: number | null,
  isStatic: 0 | 1 | null,
];

/** The types of these assemblies. One that a build generates has no container. */
export function typesOfAssemblies(database: Database, assemblies: readonly string[]): StoredType[] {
  const sql = `SELECT s.id, s.key, s.name, s.assembly, d.container, max(d.is_static)
    FROM symbol s INDEXED BY symbol_key LEFT JOIN declaration d ON d.symbol = s.id
    WHERE s.key >= 'T:' AND s.key < 'T;' AND s.assembly IN (SELECT value FROM json_each(?)) GROUP BY s.key, s.id`;
  return selectTuples(database, sql, JSON.stringify(assemblies));
}

/** Whether one of its names is not bound, and it has an error. */
export function hasBrokenName(database: Database, binding: number): boolean {
  const sql = `SELECT EXISTS (SELECT 1 FROM usage WHERE binding = @binding AND symbol = 0)
    AND EXISTS (SELECT 1 FROM diagnostic WHERE binding = @binding AND severity = 'error')`;
  return selectValues(database, sql, { binding })[0] === 1;
}
