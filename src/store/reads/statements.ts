// Prepares each reading statement once for a connection.
import type { Statement } from 'better-sqlite3';
import { parseStored } from '../errors.js';
import type { Database } from '../open.js';

type Shape = 'rows' | 'values' | 'tuples';

const prepared = new WeakMap<Database, Record<Shape, Map<string, Statement>>>();

export function selectRows<Row>(database: Database, sql: string, ...parameters: unknown[]): Row[] {
  return statementOf(database, sql, 'rows').all(...parameters) as Row[];
}

/** For a statement with one column. */
export function selectValues<Value>(database: Database, sql: string, ...parameters: unknown[]): Value[] {
  return statementOf(database, sql, 'values').all(...parameters) as Value[];
}

/** Rows as arrays, which cost a third of what objects do. */
export function selectTuples<Row extends unknown[]>(database: Database, sql: string, ...parameters: unknown[]): Row[] {
  return statementOf(database, sql, 'tuples').all(...parameters) as Row[];
}

/**
 * For a statement whose one value is a JSON array, as `json_group_array` makes. From a few dozen rows on,
 * parsing them is several times quicker than taking each from the driver.
 */
export function selectPacked<Rows extends unknown[]>(database: Database, sql: string, ...parameters: unknown[]): Rows {
  return parseStored<Rows>(selectValues<string>(database, sql, ...parameters)[0]);
}

/** Runs `reader` against one state of the database, whatever a watcher commits meanwhile. */
export function inOneState<Result>(database: Database, reader: () => Result): Result {
  return database.inTransaction ? reader() : database.transaction(reader)();
}

function statementOf(database: Database, sql: string, shape: Shape): Statement {
  let shapes = prepared.get(database);
  if (!shapes) prepared.set(database, (shapes = { rows: new Map(), values: new Map(), tuples: new Map() }));
  let statement = shapes[shape].get(sql);
  if (!statement) {
    statement = database.prepare(sql);
    if (shape === 'values') statement.pluck();
    else if (shape === 'tuples') statement.raw();
    shapes[shape].set(sql, statement);
  }
  return statement;
}
