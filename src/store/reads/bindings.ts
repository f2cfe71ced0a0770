// Reads what one file declares and uses in one unit.
import type { Declaration, Fact, SymbolKind } from '../../binding/results.js';
import { decodeFacts } from '../encode.js';
import type { Database } from '../open.js';
import { selectPacked, selectTuples, selectValues } from './statements.js';

type Range = Declaration['range'];

/** Leaves the places as JSON, since most callers want those of a few symbols only. */
export function usagesIn(database: Database, binding: number): [symbol: number, places: string][] {
  const sql = 'SELECT json_group_array(json_array(symbol, places)) FROM usage WHERE binding = ? AND symbol <> 0';
  return selectPacked(database, sql, binding);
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
  readonly assembly: string;
  readonly container: number;
  readonly accessibility: string;
  readonly isStatic: 0 | 1;
  readonly type: string | null;
  readonly line: number;
  readonly column: number;
}

type PackedDeclaration = [
  symbol: number,
  key: string,
  name: string,
  kind: SymbolKind,
  assembly: string,
  container: number,
  accessibility: string,
  isStatic: 0 | 1,
  type: string | null,
  line: number,
  column: number,
  startLine: number,
  startColumn: number,
  endLine: number,
  endColumn: number,
];

/** In source order. */
export function declarationsOfBinding(database: Database, binding: number): StoredDeclaration[] {
  const sql = `SELECT json_group_array(json_array(d.symbol, s.key, s.name, s.kind, s.assembly, d.container,
      d.accessibility, d.is_static, d.type, d.line, d.col,
      d.line - d.lines_before, d.start_col, d.line + d.lines_after, d.end_col))
    FROM declaration d JOIN symbol s ON s.id = d.symbol WHERE d.binding = ?`;
  return selectPacked<PackedDeclaration[]>(database, sql, binding)
    .map(unpackDeclaration)
    .sort((left, right) => left.line - right.line || left.column - right.column);
}

function unpackDeclaration(row: PackedDeclaration): StoredDeclaration {
  const [symbol, key, name, kind, assembly, container, accessibility, isStatic, type, line, column] = row;
  const range = { startLine: row[11], startColumn: row[12], endLine: row[13], endColumn: row[14] };
  return { symbol, key, name, kind, assembly, container, accessibility, isStatic, type, line, column, ...range };
}

/** The type that declares each written member of the solution. */
export function readDeclaringTypes(database: Database): Map<number, number> {
  const sql = `SELECT json_array(json_group_array(symbol), json_group_array(container))
    FROM declaration INDEXED BY declaration_container`;
  const [symbols, containers] = selectPacked<[number[], number[]]>(database, sql);
  const typesSql = "SELECT json_group_array(id) FROM symbol WHERE key >= 'T:' AND key < 'T;'";
  const types = new Set(selectPacked<number[]>(database, typesSql));
  const declaring = new Map<number, number>();
  symbols.forEach((symbol, index) => {
    if (!types.has(symbol) && types.has(containers[index])) declaring.set(symbol, containers[index]);
  });
  return declaring;
}

export function namesDeclaredIn(database: Database, binding: number): string[] {
  const sql = 'SELECT json_group_array(s.name) FROM declaration d JOIN symbol s ON s.id = d.symbol WHERE d.binding = ?';
  return selectPacked(database, sql, binding);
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
  return selectValues<string>(database, 'SELECT facts FROM dependency WHERE binding = ?', binding).flatMap(decodeFacts);
}

/** The bindings of a unit that have a fact of this name. */
export function bindingsWithFact(database: Database, unit: number, name: string): number[] {
  const sql = 'SELECT b.id FROM binding b JOIN dependency d ON d.binding = b.id WHERE b.unit = ? AND instr(d.facts, ?)';
  return selectValues(database, sql, unit, name);
}

/** What binding the file's names looked up. Those without a colon are simple names. */
export function lookupsOf(database: Database, binding: number): string[] {
  return selectPacked(database, 'SELECT lookups FROM dependency WHERE binding = ?', binding);
}

/** The names that follow a dot in the file's text. */
export function namesAccessedIn(database: Database, binding: number): string[] {
  const sql = 'SELECT s.accessed_names FROM binding b JOIN summary s ON s.id = b.summary WHERE b.id = ?';
  return selectValues<string>(database, sql, binding)[0].split(' ');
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
