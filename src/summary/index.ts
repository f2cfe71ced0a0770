// A source file's summary: how it is made, packed and unpacked, and all that it holds.
export { sourceOf } from './bodies/hoisting.js';
export { declaringTokenOf, isNameOf } from './bodies/resolutions.js';
export {
  headerChild,
  listDeclarations,
  modifiersOf,
  type Declarations,
  type MemberNode,
  type NamespaceNode,
  type TypeNode,
} from './declarations.js';
export * from './mentions.js';
export * from './names.js';
export { BINARY_OPERATOR_NAMES, UNARY_OPERATOR_NAMES } from './operator-names.js';
export * from './outline.js';
export { localsInScopeAt, resolveLocals } from './resolve-locals.js';
export { refusedSummary, summarize } from './summarize.js';
export type * from './summary.js';
export { identifierText, typeSyntaxOf } from './type-syntax.js';
export { unpackSummary } from './unpack.js';
