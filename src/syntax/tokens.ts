// The tokens of the file being parsed, in flat arrays. A token is its index.
import { MAX_KEPT_LENGTH, resizeTable } from './buffers.js';
import type { NameId } from './name-table.js';
import { lineCount, startOfLine, text } from './source.js';
import { isOpeningBracket, Token, Word } from './token-kinds.js';

export type TokenIndex = number;

export const enum NameFlag {
  /** Written with `@` or an escape, so that it is never a keyword. */
  Escaped = 1 << 30,
}

export const enum StringStyle {
  Regular,
  Verbatim,
  SingleLineRaw,
  MultiLineRaw,
}

const INITIAL_TOKENS = 1 << 18;
/** Copies of the end-of-file token, so that the parser can look ahead without a bounds check. */
const PADDING = 6;

export let tokenCount = 0;
const tokens = {
  kinds: new Uint8Array(INITIAL_TOKENS),
  starts: new Int32Array(INITIAL_TOKENS),
  ends: new Int32Array(INITIAL_TOKENS),
  lines: new Int32Array(INITIAL_TOKENS),
  /** 0 for a token that is neither an identifier nor a keyword. */
  names: new Int32Array(INITIAL_TOKENS),
  /** Set only for an opening bracket, to its partner, and for a string, to its style. */
  details: new Int32Array(INITIAL_TOKENS),
};

export function clearTokens(): void {
  if (tokenCount > MAX_KEPT_LENGTH) resizeTable(tokens, INITIAL_TOKENS);
  tokenCount = 0;
  addToken(Token.EndOfFile, 0, 0, 0);
}

/** The token begins on the line that the lexer has reached. */
export function addToken(kind: Token, start: number, end: number, name: NameId): void {
  const token = tokenCount++;
  if (token === tokens.kinds.length) resizeTable(tokens, token * 2);
  tokens.kinds[token] = kind;
  tokens.starts[token] = start;
  tokens.ends[token] = end;
  tokens.lines[token] = lineCount;
  tokens.names[token] = name;
}

export function addQuotedToken(kind: Token, start: number, end: number, style: StringStyle): void {
  addToken(kind, start, end, 0);
  tokens.details[tokenCount - 1] = style;
}

export function endTokens(): void {
  for (let copy = 0; copy < PADDING; copy++) addToken(Token.EndOfFile, text.length, text.length, 0);
}

/** Puts a token without text at the end of the one before `index`. */
export function insertToken(index: TokenIndex, kind: Token): void {
  addToken(Token.EndOfFile, 0, 0, 0);
  for (const column of Object.values(tokens)) column.copyWithin(index, index - 1, tokenCount - 1);
  tokens.kinds[index] = kind;
  tokens.starts[index] = endOf(index);
  tokens.names[index] = 0;
}

export function removeToken(index: TokenIndex): void {
  for (const column of Object.values(tokens)) column.copyWithin(index, index + 1, tokenCount);
  tokenCount--;
}

/** Never pass an index beyond the padding: after one read out of bounds, V8 compiles a slower read. */
export function kindAt(token: TokenIndex): Token {
  return tokens.kinds[token];
}

export function startOf(token: TokenIndex): number {
  return tokens.starts[token];
}

export function endOf(token: TokenIndex): number {
  return tokens.ends[token];
}

export function lineOf(token: TokenIndex): number {
  return tokens.lines[token];
}

export function columnOf(token: TokenIndex): number {
  return startOf(token) - startOfLine(lineOf(token)) + 1;
}

/** Never true of the inner pieces of an interpolated string. */
export function beginsLine(token: TokenIndex): boolean {
  if (tokens.kinds[token] > Token.InterpolationStart) return false;
  return token === 1 || endOf(token - 1) <= startOfLine(lineOf(token));
}

export function textOf(token: TokenIndex): string {
  return text.slice(startOf(token), endOf(token));
}

/** Of a character, a string, or the first token of an interpolated one. */
export function styleAt(token: TokenIndex): StringStyle {
  return tokens.details[token];
}

/** Of an identifier or a reserved word. */
export function nameAt(token: TokenIndex): NameId {
  return tokens.names[token] & ~NameFlag.Escaped;
}

/** To be compared with a contextual keyword; no other token equals one. */
export function wordAt(token: TokenIndex): Word {
  return tokens.names[token];
}

/** Whether it is an identifier that is a keyword nowhere, so that no lookahead is needed to tell what it is. */
export function isOrdinaryIdentifier(token: TokenIndex): boolean {
  return tokens.names[token] > Word.Where;
}

/** The matching closer of an opening bracket, or `NO_TOKEN`. */
export function closerOf(opener: TokenIndex): TokenIndex {
  return tokens.details[opener];
}

/** The next token, or the one after the partner of an opening bracket. */
export function afterGroup(token: TokenIndex): TokenIndex {
  return (isOpeningBracket(kindAt(token)) ? Math.max(token, closerOf(token)) : token) + 1;
}

export function setCloser(opener: TokenIndex, closer: TokenIndex): void {
  tokens.details[opener] = closer;
}

/** The lexer leaves `>` alone, since it may close type arguments. This reads `>>`, `>>>`, `>>=` and `>>>=`. */
export function operatorAt(token: TokenIndex): Token {
  const kind: Token = tokens.kinds[token];
  return kind === Token.Greater ? joinGreaters(token) : kind;
}

function joinGreaters(token: TokenIndex): Token {
  if (endOf(token) !== startOf(token + 1)) return Token.Greater;
  if (tokens.kinds[token + 1] === Token.GreaterEquals) return Token.ShiftRightEquals;
  if (tokens.kinds[token + 1] !== Token.Greater) return Token.Greater;
  if (endOf(token + 1) !== startOf(token + 2)) return Token.ShiftRight;
  if (tokens.kinds[token + 2] === Token.GreaterEquals) return Token.UnsignedShiftRightEquals;
  return tokens.kinds[token + 2] === Token.Greater ? Token.UnsignedShiftRight : Token.ShiftRight;
}

/** Whether the identifier begins with `@`. */
export function isVerbatim(token: TokenIndex): boolean {
  return text[startOf(token)] === '@';
}
