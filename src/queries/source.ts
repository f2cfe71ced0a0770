// What a query reads from.
import type { Database } from '../store/open.js';

export interface QuerySource {
  readonly database: Database;
  readonly solution: string;
  readonly root: string;
}
