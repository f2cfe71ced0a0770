// Reporting syntax errors, and error recovery.
import { parseLog, report } from '../parse-log.js';
import { NO_TOKEN } from '../sentinels.js';
import { isClosingBracket, spellingOf, Token } from '../token-kinds.js';
import { afterGroup, beginsLine, closerOf, columnOf, endOf, startOf, textOf, type TokenIndex } from '../tokens.js';
import { advance, at, atEndOfBody, context, current, eat, moveTo, position } from './cursor.js';

const MISSING_TOKEN_CODES = new Map([
  [Token.Semicolon, 'CS1002'],
  [Token.CloseParen, 'CS1026'],
  [Token.CloseBrace, 'CS1513'],
  [Token.OpenBrace, 'CS1514'],
  [Token.In, 'CS1515'],
]);
const MAX_QUOTED_LENGTH = 40;

/** For an error that the lexer has reported. */
export function markBroken(): void {
  context.isBroken = true;
  context.isRecovering = true;
}

function fail(code: string, message: string, start: number, end: number): void {
  if (!context.isRecovering) report(code, message, start, end);
  markBroken();
}

export function failAt(token: TokenIndex, code: string, message: string): void {
  fail(code, message, startOf(token), endOf(token));
}

/** Reports an error that needs no recovery: the code around it still parses. */
export function reportAt(token: TokenIndex, code: string, message: string): void {
  if (!context.isRecovering) report(code, message, startOf(token), endOf(token));
}

/** As in the compiler, what is missing at the end of a line is reported there and not on the next line. */
export function failMissing(code: string, what: string): void {
  const message = `Expected ${what} before ${describeCurrent()}`;
  if (position > 1 && beginsLine(position)) fail(code, message, endOf(position - 1), endOf(position - 1));
  else failAt(position, code, message);
}

export function failUnexpected(code: string, what: string): void {
  failAt(position, code, `Expected ${what}, not ${describeCurrent()}`);
}

function describeCurrent(): string {
  if (at(Token.EndOfFile)) return 'the end of the file';
  if (current() < Token.Identifier) return `'${spellingOf(current())}'`;
  return current() <= Token.NumberLiteral ? `'${textOf(position).slice(0, MAX_QUOTED_LENGTH)}'` : 'this text';
}

export function expect(kind: Token): boolean {
  if (eat(kind)) return true;
  failMissing(MISSING_TOKEN_CODES.get(kind) ?? 'CS1003', `'${spellingOf(kind)}'`);
  return false;
}

export function expectIdentifier(): TokenIndex {
  if (at(Token.Identifier)) return advance();
  failMissing('CS1001', 'a name');
  return NO_TOKEN;
}

/** Returns the bracket, or `NO_TOKEN`, which has no closer. */
export function expectOpener(kind: Token): TokenIndex {
  return expect(kind) ? position - 1 : NO_TOKEN;
}

export function expectCloser(opener: TokenIndex, kind: Token): void {
  if (!expect(kind) && closerOf(opener) > position) moveTo(closerOf(opener) + 1);
}

/** Steps over one token, or over a whole group in brackets. */
export function skipToken(): void {
  if (!at(Token.EndOfFile)) moveTo(afterGroup(position));
}

/** Called after an element of the list that `opener` began. If its closer lies ahead, the list goes on without a comma. */
export function continuesList(opener: TokenIndex): boolean {
  return eat(Token.Comma) || (closerOf(opener) > position && continuesWithoutComma(opener));
}

function continuesWithoutComma(opener: TokenIndex): boolean {
  if (at(Token.Semicolon) || isClosingBracket(current())) return false;
  expect(Token.Comma);
  if (context.lastMissingComma === position) skipToken();
  context.lastMissingComma = position;
  return position < closerOf(opener);
}

/** Ends the statement or declaration that began at `first`. What follows on lines indented further is still part of it. */
export function expectSemicolon(first: TokenIndex): void {
  if (!eat(Token.Semicolon)) skipRestOfConstruct(first);
}

function skipRestOfConstruct(first: TokenIndex): void {
  const wasRecovering = context.isRecovering;
  expect(Token.Semicolon);
  const stop = position;
  while (!atEndOfBody() && !(beginsLine(position) && columnOf(position) <= columnOf(first))) {
    if (eat(Token.Semicolon)) return;
    if (at(Token.OpenBrace) && beginsLine(position)) return;
    skipToken();
  }
  // Nothing but the semicolon was wrong, so the next error is one in its own right.
  if (position === stop && !at(Token.OpenBrace)) context.isRecovering = wasRecovering;
}

/** Begins a statement or a declaration. Pass the result to `endConstruct`. */
export function beginConstruct(): boolean {
  const isOuterBroken = context.isBroken;
  context.isBroken = false;
  return isOuterBroken;
}

export function endConstruct(first: TokenIndex, isOuterBroken: boolean): void {
  if (context.isBroken) parseLog.damage.push({ start: startOf(first), end: endOf(Math.max(first, position - 1)) });
  else if (!isOuterBroken) context.isRecovering = false;
  context.isBroken = isOuterBroken;
}

/** The `}` of a body whose contents stand on their own, so that its loss breaks none of them. */
export function expectEndOfBody(): void {
  if (eat(Token.CloseBrace)) return;
  const isOuterBroken = beginConstruct();
  expect(Token.CloseBrace);
  endConstruct(position - 1, isOuterBroken);
}
