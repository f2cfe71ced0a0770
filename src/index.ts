// The library. The command line uses nothing else.
export type { Explanation, ExplanationStep, ExplainedCandidate, Severity, SymbolKind } from './binding/results.js';
export type * from './engine/api.js';
export type * from './engine/events.js';
export { SolutionError } from './projects/locate.js';
export { DatabaseError } from './store/errors.js';
export type * from './store/model.js';
export type { Database } from './store/open.js';
