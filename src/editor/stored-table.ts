// Someone else's SQL against a database file, for a process that does nothing else.
import { tableOf } from '../queries/sql.js';
import { openForReading } from '../store/open.js';
import type { SqlTable } from '../store/reads/user-sql.js';

/** Without `sql`, lists the views. The connection stays open, since rows are read as they are asked for. */
export function readStoredTable(path: string, sql: string | undefined): SqlTable {
  return tableOf({ database: openForReading(path), solution: path, root: path, loadOptions: {} }, sql, []);
}
