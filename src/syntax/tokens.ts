// The tokens of the file being parsed, in flat arrays. A token is its index.
import { grown, MAX_KEPT_LENGTH } from './buffers.js';
import type { NameId } from './name-table.js';
import { lineCount, startOfLine, text } from './source.js';
import { Token, Word } from './token-kinds.js';

export type TokenIndex = number;

const enum Field {
  Start,
  End,
  Line,
  /** A word's name, an opening bracket's partner, or a string's style. */
  Value,
  Count,
}

export const enum NameFlag {
  /** Written with `@` or an escape, so that it is never a keyword. */
  Escaped = 1 << 30,
}

const INITIAL_TOKENS = 1 << 15;
/** Copies of the end-of-file token, so that the parser can look ahead without a bounds check. */
const PADDING = 6;

export let tokenCount = 0;
let kinds = new Uint8Array(INITIAL_TOKENS);
let fields = new Int32Array(INITIAL_TOKENS * Field.Count);

export function clearTokens(): void {
  if (fields.length > MAX_KEPT_LENGTH) {
    kinds = new Uint8Array(INITIAL_TOKENS);
    fields = new Int32Array(INITIAL_TOKENS * Field.Count);
  }
  tokenCount = 0;
  addToken(Token.EndOfFile, 0, 0, 0);
}

/** The token begins on the line that the lexer has reached. */
export function addToken(kind: Token, start: number, end: number, value: number): void {
  if (tokenCount === kinds.length) growTokens();
  const base = tokenCount * Field.Count;
  kinds[tokenCount++] = kind;
  fields[base + Field.Start] = start;
  fields[base + Field.End] = end;
  fields[base + Field.Line] = lineCount;
  fields[base + Field.Value] = value;
}

function growTokens(): void {
  kinds = grown(kinds);
  fields = grown(fields);
}

export function endTokens(): void {
  for (let copy = 0; copy < PADDING; copy++) addToken(Token.EndOfFile, text.length, text.length, 0);
}

/** Puts a token without text at the end of the one before `index`. */
export function insertToken(index: TokenIndex, kind: Token): void {
  addToken(Token.EndOfFile, 0, 0, 0);
  kinds.copyWithin(index, index - 1, tokenCount - 1);
  fields.copyWithin(index * Field.Count, (index - 1) * Field.Count, (tokenCount - 1) * Field.Count);
  kinds[index] = kind;
  fields[index * Field.Count + Field.Start] = endOf(index);
}

export function removeToken(index: TokenIndex): void {
  kinds.copyWithin(index, index + 1, tokenCount);
  fields.copyWithin(index * Field.Count, (index + 1) * Field.Count, tokenCount * Field.Count);
  tokenCount--;
}

export function kindAt(token: TokenIndex): Token {
  return kinds[token];
}

export function startOf(token: TokenIndex): number {
  return fields[token * Field.Count + Field.Start];
}

export function endOf(token: TokenIndex): number {
  return fields[token * Field.Count + Field.End];
}

export function lineOf(token: TokenIndex): number {
  return fields[token * Field.Count + Field.Line];
}

export function columnOf(token: TokenIndex): number {
  return startOf(token) - startOfLine(lineOf(token)) + 1;
}

/** Never true of the inner pieces of an interpolated string. */
export function beginsLine(token: TokenIndex): boolean {
  if (kinds[token] > Token.InterpolationStart) return false;
  return token === 1 || endOf(token - 1) <= startOfLine(lineOf(token));
}

export function textOf(token: TokenIndex): string {
  return text.slice(startOf(token), endOf(token));
}

export function valueAt(token: TokenIndex): number {
  return fields[token * Field.Count + Field.Value];
}

/** Of an identifier or a reserved word. */
export function nameAt(token: TokenIndex): NameId {
  return fields[token * Field.Count + Field.Value] & ~NameFlag.Escaped;
}

/** To be compared with a contextual keyword; no other token equals one. */
export function wordAt(token: TokenIndex): Word {
  return kinds[token] === Token.Identifier ? fields[token * Field.Count + Field.Value] : Word.None;
}

/** The partner of an opening bracket, or `NO_TOKEN`. */
export function closerOf(opener: TokenIndex): TokenIndex {
  return fields[opener * Field.Count + Field.Value];
}

export function setCloser(opener: TokenIndex, closer: TokenIndex): void {
  fields[opener * Field.Count + Field.Value] = closer;
}

/** The lexer leaves `>` alone, since it may close type arguments. This reads `>>`, `>>>`, `>>=` and `>>>=`. */
export function operatorAt(token: TokenIndex): Token {
  const kind: Token = kinds[token];
  if (kind !== Token.Greater || endOf(token) !== startOf(token + 1)) return kind;
  if (kinds[token + 1] === Token.GreaterEquals) return Token.ShiftRightEquals;
  if (kinds[token + 1] !== Token.Greater) return kind;
  if (endOf(token + 1) !== startOf(token + 2)) return Token.ShiftRight;
  if (kinds[token + 2] === Token.GreaterEquals) return Token.UnsignedShiftRightEquals;
  return kinds[token + 2] === Token.Greater ? Token.UnsignedShiftRight : Token.ShiftRight;
}

/** Whether the identifier begins with `@`. */
export function isVerbatim(token: TokenIndex): boolean {
  return text[startOf(token)] === '@';
}
