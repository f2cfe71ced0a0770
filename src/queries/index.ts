// Questions about symbols and the build graph, answered from the database.
export { NameError, QueryError, StaleBodiesError } from './errors.js';
export { type GraphOptions, GraphQueries, type ImpactRequest } from './graph-queries.js';
export type { CallOptions } from './members/calls.js';
export type * from './model.js';
export { tableOf } from './sql.js';
export { SymbolQueries } from './symbol-queries.js';
export type { FindOptions } from './symbols/find.js';
export type { ReferenceOptions } from './symbols/references.js';
export { displaySymbol, displayType } from './symbols/symbol-text.js';
