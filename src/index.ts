// The library. The command line uses nothing else.
import type { OpenOptions, Sharpwatch } from './engine/api.js';
import { OpenSolution } from './engine/open-solution.js';
import { resolveSetup } from './engine/setup.js';

export type {
  Explanation,
  ExplanationStep,
  ExplainedCandidate,
  ReferenceUse,
  Severity,
  SymbolKind,
} from './binding/results.js';
export type * from './engine/api.js';
export type * from './engine/events.js';
export { SolutionError } from './projects/locate.js';
export { readSourceLines } from './queries/source-text.js';
export type * from './queries/index.js';
export { displaySymbol, displayType, NameError, QueryError, StaleBodiesError } from './queries/index.js';
export type { Cell, SqlTable, SqlValue, Table } from './store/reads/user-sql.js';
export { DatabaseError } from './store/errors.js';
export type * from './store/model.js';
export type { Database } from './store/open.js';
export { UNKNOWN_NAME, NEWLY_UNKNOWN_NAME, UNREADABLE_PROJECT } from './store/problems.js';

/** Opens a solution's database as it stands, creating it if need be. Call `refresh` or `watch` to make it current. */
export async function open(options: OpenOptions = {}): Promise<Sharpwatch> {
  return new OpenSolution(resolveSetup(options));
}
