// Runs SQL that the user wrote, in such a way that it can only read.
import type { Database } from '../open.js';
import { selectTuples } from './statements.js';

export type SqlValue = string | number | null;

export interface SqlTable {
  /** Made distinct where the statement repeats a name. */
  readonly columns: readonly string[];
  /** Read as they are asked for. A blob is in hexadecimal, and an integer beyond 2^53 is a string. */
  readonly rows: Iterable<SqlValue[]>;
}

/** @deprecated The former name of {@link SqlValue}. */
export type Cell = SqlValue;
/** @deprecated The former name of {@link SqlTable}. */
export type Table = SqlTable;

const COMMENT = /--.*|\/\*[^]*?(?:\*\/|$)/g;
/** Also matches the comments, strings and quoted names in which a question mark is no parameter. */
const PARAMETER = new RegExp(`${COMMENT.source}|'[^']*'|"[^"]*"|\`[^\`]*\`|\\[[^\\]]*\\]|\\?(\\d*)`, 'g');
const READING = /^\s*(explain\s+(query\s+plan\s+)?)?(select|with|values)\b/i;

/**
 * Undefined for a statement that is not a query. The connection is read-only, but that would still let it attach
 * or copy into other files, and a pragma acts as soon as it is prepared.
 */
export function readTable(database: Database, sql: string, parameters: readonly unknown[]): SqlTable | undefined {
  if (!READING.test(sql.replace(COMMENT, ' '))) return undefined;
  const statement = database.prepare<unknown[], unknown[]>(sql);
  if (!statement.readonly || !statement.reader) return undefined;
  statement
    .raw()
    .safeIntegers()
    .bind(...argumentsFor(sql, parameters));
  const columns: string[] = [];
  for (const { name } of statement.columns()) {
    let distinct = name;
    for (let count = 2; columns.includes(distinct); count++) distinct = `${name}_${count}`;
    columns.push(distinct);
  }
  const rows = {
    *[Symbol.iterator]() {
      for (const row of statement.iterate()) yield row.map(toSqlValue);
    },
  };
  return { columns, rows };
}

/** The driver takes `?1` for a parameter with the name `1`, and wants those in an object. */
export function argumentsFor(sql: string, values: readonly unknown[]): readonly unknown[] {
  const numbered = new Map<string, number>();
  let count = 0;
  for (const [, digits] of sql.matchAll(PARAMETER)) {
    if (digits === undefined) continue;
    count = digits === '' ? count + 1 : Math.max(count, Number(digits));
    if (digits !== '') numbered.set(digits, Number(digits) - 1);
  }
  const isObject = (value: unknown) => typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
  if (numbered.size === 0 || values.some(isObject)) return values;
  if (values.length !== count) throw new RangeError(`it takes ${count} parameter values, not ${values.length}`);
  const named = new Set(numbered.values());
  const byName = Object.fromEntries([...numbered].map(([name, index]) => [name, values[index]]));
  return [...values.filter((_, index) => !named.has(index)), byName];
}

export function readViews(database: Database): SqlTable {
  const sql = `SELECT v.name, (SELECT group_concat(name, ', ') FROM pragma_table_info(v.name))
    FROM sqlite_schema v WHERE v.type = 'view' ORDER BY v.name`;
  return { columns: ['view', 'columns'], rows: selectTuples<SqlValue[]>(database, sql) };
}

function toSqlValue(value: unknown): SqlValue {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return Buffer.isBuffer(value) ? value.toString('hex') : (value as SqlValue);
}
