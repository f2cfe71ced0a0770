// Reads symbols, and the declarations, references, bases and attributes of one.
import type { ReferenceUse, SymbolKind } from '../../binding/results.js';
import { parseStored } from '../errors.js';
import type { Database } from '../open.js';
import { selectRows, selectTuples, selectValues } from './statements.js';

/** A key has one row for each assembly that declares it. */
export interface SymbolRow {
  readonly id: number;
  readonly key: string;
  readonly assembly: string;
  readonly kind: SymbolKind;
  readonly name: string;
  readonly isDeclared: 0 | 1;
}

export interface PlaceRow {
  readonly unit: number;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface DeclarationRow extends PlaceRow {
  readonly key: string;
  readonly name: string;
  readonly kind: SymbolKind;
  readonly assembly: string;
  readonly accessibility: string;
  readonly isStatic: 0 | 1;
  readonly type: string | null;
  readonly value: string | null;
}

export interface AttributeRow extends PlaceRow {
  readonly attribute: string;
  readonly owner: string | null;
  readonly target: string;
  readonly part: string | null;
  readonly arguments: string;
}

/** `from` is the enclosing type, or 0. */
export type StoredPlace = [line: number, column: number, use: number, from: number];

/** By the number that a stored place holds. */
export const USES: readonly ReferenceUse[] = ['base', 'signature', 'body', 'attribute', 'using'];

/** Sorts after every character of a name. */
const LAST_CHARACTER = '\u{10ffff}';

/**
 * Whether the symbol `s` is declared, or named by the results of binding names. The others are members that only bodies
 * use, which come and go with the queue of stale files, so a search by name or key finds them only on request.
 */
export const IS_LISTED = `(EXISTS (SELECT 1 FROM declaration WHERE symbol = s.id)
  OR EXISTS (SELECT 1 FROM usage WHERE symbol = s.id)
  OR EXISTS (SELECT 1 FROM declaration WHERE container = s.id)
  OR EXISTS (SELECT 1 FROM base WHERE type = s.id)
  OR EXISTS (SELECT 1 FROM base WHERE base = s.id)
  OR EXISTS (SELECT 1 FROM attribute WHERE attribute = s.id)
  OR EXISTS (SELECT 1 FROM attribute WHERE owner = s.id))`;

/** `all` includes the members that only bodies use: those of referenced assemblies, and synthesized ones. */
export type SymbolScope = 'listed' | 'all';

const IN_SCOPE: Record<SymbolScope, string> = { listed: IS_LISTED, all: 'true' };

const SYMBOL = `s.id, s.key, s.assembly, s.kind, s.name,
  (EXISTS (SELECT 1 FROM declaration WHERE symbol = s.id)
    OR s.kind = 'namespace' AND EXISTS (SELECT 1 FROM declaration WHERE container = s.id)) AS isDeclared`;
const DECLARATIONS = `SELECT s.key, s.name, s.kind, s.assembly, d.accessibility, d.is_static AS isStatic, d.type, d.value,
    b.unit, b.path AS file, d.line, d.col AS "column"
  FROM declaration d JOIN symbol s ON s.id = d.symbol JOIN binding b ON b.id = d.binding`;
const ATTRIBUTES = `SELECT s.key AS attribute, o.key AS owner, a.target, a.part, a.arguments,
    b.unit, b.path AS file, a.line, a.col AS "column"
  FROM attribute a JOIN symbol s ON s.id = a.attribute JOIN binding b ON b.id = a.binding
  LEFT JOIN symbol o ON o.id = a.owner`;

// These two are asked thousands of times in a query, so their text is made once.
const WITH_ID = `SELECT ${SYMBOL} FROM symbol s WHERE id = ?`;
const WITH_KEY: Record<SymbolScope, string> = {
  listed: `SELECT ${SYMBOL} FROM symbol s WHERE key = ? AND ${IS_LISTED}`,
  all: `SELECT ${SYMBOL} FROM symbol s WHERE key = ?`,
};

export function symbolWithId(database: Database, id: number): SymbolRow {
  return selectSymbols(database, WITH_ID, id)[0];
}

export function symbolsWithKey(database: Database, key: string, scope: SymbolScope = 'listed'): SymbolRow[] {
  return selectSymbols(database, WITH_KEY[scope], key);
}

export function symbolsWithKeyPrefix(database: Database, prefix: string, scope: SymbolScope = 'listed'): SymbolRow[] {
  const sql = `SELECT ${SYMBOL} FROM symbol s WHERE key >= ? AND key < ? AND ${IN_SCOPE[scope]}`;
  return selectSymbols(database, sql, prefix, prefix + LAST_CHARACTER);
}

/** In any case of the ASCII letters, as with the two that follow. */
export function symbolsNamed(database: Database, name: string, scope: SymbolScope = 'listed'): SymbolRow[] {
  return selectRows(
    database,
    `SELECT ${SYMBOL} FROM symbol s WHERE name = ? COLLATE NOCASE AND ${IN_SCOPE[scope]}`,
    name,
  );
}

export function namesWithPrefix(database: Database, prefix: string): string[] {
  const sql = `SELECT DISTINCT name COLLATE BINARY FROM symbol
    WHERE name >= ? COLLATE NOCASE AND name < ? COLLATE NOCASE`;
  return selectValues(database, sql, prefix, prefix + LAST_CHARACTER);
}

/** `pattern` is for LIKE, with a backslash as its escape. Only the index of names is read. */
export function namesLike(database: Database, pattern: string): string[] {
  const sql = "SELECT DISTINCT name FROM symbol INDEXED BY symbol_name WHERE name LIKE ? ESCAPE '\\'";
  return selectValues(database, sql, pattern);
}

export function namesOfLength(database: Database, least: number, most: number): string[] {
  const sql = 'SELECT DISTINCT name FROM symbol INDEXED BY symbol_name WHERE length(name) BETWEEN ? AND ?';
  return selectValues(database, sql, least, most);
}

export function declarationsOf(database: Database, symbol: number): DeclarationRow[] {
  return selectRows(database, `${DECLARATIONS} WHERE d.symbol = ?`, symbol);
}

export function declarationsIn(database: Database, container: number): DeclarationRow[] {
  return selectRows(database, `${DECLARATIONS} WHERE d.container = ?`, container);
}

/** The namespace or type around a declared symbol. */
export function containerOf(database: Database, symbol: number): number | undefined {
  return selectValues<number>(database, 'SELECT container FROM declaration WHERE symbol = ? LIMIT 1', symbol)[0];
}

export function usagesOf(database: Database, symbol: number): { unit: number; file: string; places: StoredPlace[] }[] {
  const sql = 'SELECT b.unit, b.path, g.places FROM usage g JOIN binding b ON b.id = g.binding WHERE g.symbol = ?';
  return selectTuples<[number, string, string]>(database, sql, symbol).map(([unit, file, places]) => ({
    unit,
    file,
    places: parseStored(places),
  }));
}

/** The symbols that are declared or named by the identifier that begins there. 0 stands for a name that is not bound. */
export function symbolsAt(database: Database, file: string, line: number, column: number): number[] {
  const sql = `SELECT d.symbol FROM binding b JOIN declaration d ON d.binding = b.id
      WHERE b.path = @file AND d.line = @line AND d.col = @column
    UNION SELECT g.symbol FROM binding b JOIN usage g ON g.binding = b.id
      WHERE b.path = @file AND instr(g.places, @place)`;
  return selectValues(database, sql, { file, line, column, place: `[${line},${column},` });
}

/** In the order of the base list. */
export function directBasesOf(database: Database, type: number): SymbolRow[] {
  const sql = `SELECT ${SYMBOL} FROM base e JOIN symbol s ON s.id = e.base WHERE e.type = ?
    GROUP BY e.base ORDER BY s.kind = 'interface', min(e.position), s.key`;
  return selectSymbols(database, sql, type);
}

/** The cross join keeps SQLite from starting at the unbound names of every file. */
export function hasUnboundBase(database: Database, type: number): boolean {
  const sql = `SELECT 1 FROM declaration d CROSS JOIN usage g ON g.binding = d.binding AND g.symbol = 0
    WHERE d.symbol = @type AND instr(g.places, @ending)`;
  return selectValues(database, sql, { type, ending: `,${USES.indexOf('base')},${type}]` }).length > 0;
}

export function directlyDerivedFrom(database: Database, base: number): SymbolRow[] {
  const sql = `SELECT DISTINCT ${SYMBOL} FROM base e JOIN symbol s ON s.id = e.type WHERE e.base = ?
    ORDER BY s.key, s.assembly`;
  return selectRows(database, sql, base);
}

export function usesOfAttribute(database: Database, attribute: number, withGenerated = false): AttributeRow[] {
  return selectRows(
    database,
    `${ATTRIBUTES} WHERE a.attribute = ? AND b.is_generated <= ?`,
    attribute,
    Number(withGenerated),
  );
}

export function attributesOn(database: Database, owner: number): AttributeRow[] {
  return selectRows(database, `${ATTRIBUTES} WHERE a.owner = ? AND NOT b.is_generated`, owner);
}

function selectSymbols(database: Database, sql: string, ...parameters: unknown[]): SymbolRow[] {
  return selectTuples<[number, string, string, SymbolKind, string, 0 | 1]>(database, sql, ...parameters).map(
    ([id, key, assembly, kind, name, isDeclared]) => ({ id, key, assembly, kind, name, isDeclared }),
  );
}
