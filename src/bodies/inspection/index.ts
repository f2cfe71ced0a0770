// Inspection: what an editor asks about a place in the code. It reads the binder's results, and changes no symbol.
export { BoundFile } from './bound-file.js';
export { complete } from './completion.js';
export { findCursor, fitsDeclarations } from './cursor.js';
export { documentSymbolsOf } from './document-symbols.js';
export * from './entities.js';
export type { Suggestion } from './name-lists.js';
export { occurrencesIn, type Occurrence } from './occurrences.js';
export type * from './results.js';
export { findOpenCall } from './signature-help.js';
export { entityText, memberText, typeHeaderText } from './signature-text.js';
export { findEntity, membersOfType } from './symbol-keys.js';
export { isVisibleOutside, nestedTypesOf, outlineOf, visibleMembersOf } from './type-outline.js';
export { TypeWriter } from './type-writer.js';
