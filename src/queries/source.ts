// What a query reads from.
import type { LoadOptions } from '../projects/index.js';
import type { Database } from '../store/open.js';

export interface QuerySource {
  readonly database: Database;
  readonly solution: string;
  readonly root: string;
  /** For the queries that evaluate projects again. */
  readonly loadOptions: LoadOptions;
}
