// C# text to a tree: decoding, preprocessor, lexer and parser.
export { Bytes, grown, MAX_KEPT_LENGTH, resizeTable } from './buffers.js';
export { firstTokenOfDeclaration } from './declaration-start.js';
export { decodeSource } from './decoding.js';
export { FILE_BASED_SYMBOL, parseLog, VERSION_SYMBOL, type SyntaxDiagnostic, type Span } from './parse-log.js';
export { MAX_NESTING, MAX_SOURCE_BYTES, NestingError } from './limits.js';
export { interpolationTexts, isUtf8Literal, literalValue } from './literal-values.js';
export { cachedNameText, CHUNK, copyName, nameCount, nameLength, nameText, type NameId } from './name-table.js';
export { isMemberDeclaration, isType, isTypeDeclaration, Syntax } from './node-kinds.js';
export { ensureParsed, parse } from './parse.js';
export { NO_NODE, NO_TOKEN } from './sentinels.js';
export { lineAt, startOfLine } from './source.js';
export { spellingOf, Token, Word } from './token-kinds.js';
export {
  columnOf,
  endOf,
  isVerbatim,
  kindAt,
  lineOf,
  nameAt,
  operatorAt,
  startOf,
  textOf,
  wordAt,
  type TokenIndex,
} from './tokens.js';
export {
  childCount,
  childOfKind,
  contains,
  Content,
  firstChild,
  firstTokenOf,
  isWithin,
  kindOf,
  lastChild,
  lastTokenOf,
  nextSibling,
  tokenOf,
  typeChild,
  type Node,
} from './tree.js';
