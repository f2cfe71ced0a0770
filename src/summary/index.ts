// A source file's summary: how it is made, packed and unpacked, and all that it holds.
export * from './mentions.js';
export * from './names.js';
export * from './outline.js';
export { refusedSummary, summarize } from './summarize.js';
export type * from './summary.js';
export { unpackSummary } from './unpack.js';
