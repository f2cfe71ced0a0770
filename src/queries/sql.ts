// The user's own SQL.
import { isDamage } from '../store/errors.js';
import { readTable, readViews, type SqlTable } from '../store/reads/user-sql.js';
import { QueryError } from './errors.js';
import type { QuerySource } from './source.js';

/** Without `sql`, lists the views and their columns. */
export function tableOf({ database }: QuerySource, sql: string | undefined, parameters: readonly unknown[]): SqlTable {
  if (sql === undefined) return readViews(database);
  let table;
  try {
    table = readTable(database, sql, parameters);
  } catch (error) {
    if (isDamage(error)) throw error;
    throw new QueryError(`the SQL cannot be run: ${(error as Error).message}`, { cause: error });
  }
  if (!table) throw new QueryError('the database is read-only: give one SELECT, WITH, VALUES or EXPLAIN statement');
  return table;
}
