// Prepares each reading statement once for a connection.
import type { Statement } from 'better-sqlite3';
import type { Database } from '../open.js';

const prepared = new WeakMap<Database, Map<string, Statement>>();

export function selectRows<Row>(database: Database, sql: string, ...parameters: unknown[]): Row[] {
  return statementOf(database, sql).all(...parameters) as Row[];
}

/** For a statement with one column. */
export function selectValues<Value>(database: Database, sql: string, ...parameters: unknown[]): Value[] {
  return statementOf(database, sql)
    .pluck()
    .all(...parameters) as Value[];
}

/** Rows as arrays, which cost a third of what objects do. */
export function selectTuples<Row extends unknown[]>(database: Database, sql: string, ...parameters: unknown[]): Row[] {
  return statementOf(database, sql)
    .raw()
    .all(...parameters) as Row[];
}

/** Runs `reader` against one state of the database, whatever a watcher commits meanwhile. */
export function inOneState<Result>(database: Database, reader: () => Result): Result {
  return database.inTransaction ? reader() : database.transaction(reader)();
}

function statementOf(database: Database, sql: string): Statement {
  let statements = prepared.get(database);
  if (!statements) prepared.set(database, (statements = new Map()));
  let statement = statements.get(sql);
  if (!statement) statements.set(sql, (statement = database.prepare(sql)));
  return statement;
}
