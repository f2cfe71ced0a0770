// `new`, `stackalloc`, collection expressions and initializers.
import { Syntax } from '../node-kinds.js';
import { Token, Word } from '../token-kinds.js';
import { afterGroup, closerOf, kindAt, type TokenIndex } from '../tokens.js';
import { kindOf, mark } from '../tree.js';
import { advance, ascend, at, descend, eatWord, finish, moveTo, peek, position } from './cursor.js';
import { parseExpression } from './expressions.js';
import { parseArgumentList } from './primaries.js';
import { continuesList, expect, expectCloser, failMissing } from './recovery.js';
import { skipType, TypeContext } from './type-lookahead.js';
import { parseType } from './types.js';

/** ('new' | 'stackalloc') (type arguments? | arguments | rank)? initializer? */
export function parseCreation(): void {
  const start = mark();
  const keyword = advance();
  finish(parseCreated(), keyword, start);
}

function parseCreated(): Syntax {
  if (at(Token.OpenBrace)) {
    parseElements(Token.CloseBrace, parseObjectElement);
    return Syntax.AnonymousObject;
  }
  if (at(Token.OpenBracket)) {
    moveTo(afterGroup(position));
    if (at(Token.OpenBrace)) parseArrayInitializer();
    else expect(Token.OpenBrace);
    return Syntax.ArrayCreation;
  }
  if (!at(Token.OpenParen) || startsTupleType(position)) {
    parseType(TypeContext.Creation);
    if (kindOf(mark() - 1) === Syntax.ArrayType) {
      if (at(Token.OpenBrace)) parseArrayInitializer();
      return Syntax.ArrayCreation;
    }
  }
  if (at(Token.OpenParen)) parseArgumentList(Token.CloseParen);
  else if (!at(Token.OpenBrace)) failMissing('CS1526', 'arguments, a size or an initializer');
  if (at(Token.OpenBrace)) parseObjectInitializer();
  return Syntax.ObjectCreation;
}

/** `new (int, int)[2]` against `new(a, b)` */
function startsTupleType(open: TokenIndex): boolean {
  const after = closerOf(open) + 1;
  const next = kindAt(kindAt(after) === Token.Question ? after + 1 : after);
  return (next === Token.OpenBracket || next === Token.OpenParen) && skipType(open) >= after;
}

/** Reads from the opening bracket to its closer. A comma may follow the last element. */
export function parseElements(closer: Token, parseElement: () => void): void {
  descend();
  const open = advance();
  while (!at(closer)) {
    parseElement();
    if (!continuesList(open)) break;
  }
  expectCloser(open, closer);
  ascend();
}

export function parseBracketed(kind: Syntax, closer: Token, parseElement: () => void): void {
  const start = mark();
  const open = position;
  parseElements(closer, parseElement);
  finish(kind, open, start);
}

export function parseObjectInitializer(): void {
  parseBracketed(Syntax.ObjectInitializer, Token.CloseBrace, parseObjectElement);
}

/** (identifier | '[' arguments ']') '=' value | '{' expressions '}' | expression */
function parseObjectElement(): void {
  if (at(Token.Identifier) && peek(1) === Token.Equals) return parseMemberInitializer();
  if (!at(Token.OpenBracket) || kindAt(closerOf(position) + 1) !== Token.Equals) return parseVariableInitializer();
  const start = mark();
  const open = position;
  parseArgumentList(Token.CloseBracket);
  parseMemberValue();
  finish(Syntax.IndexInitializer, open, start);
}

export function parseMemberInitializer(): void {
  const start = mark();
  const name = advance();
  parseMemberValue();
  finish(Syntax.MemberInitializer, name, start);
}

function parseMemberValue(): void {
  expect(Token.Equals);
  if (at(Token.OpenBrace)) parseObjectInitializer();
  else parseExpression();
}

function parseArrayInitializer(): void {
  parseBracketed(Syntax.ArrayInitializer, Token.CloseBrace, parseVariableInitializer);
}

export function parseVariableInitializer(): void {
  if (at(Token.OpenBrace)) parseArrayInitializer();
  else parseExpression();
}

/** '[' ('..'? expression),* ']' */
export function parseCollection(): void {
  parseBracketed(Syntax.Collection, Token.CloseBracket, parseCollectionElement);
}

function parseCollectionElement(): void {
  // `[with(capacity: 8), …]`, which previews of the next version have.
  if (peek(-1) === Token.OpenBracket && peek(1) === Token.OpenParen && eatWord(Word.With))
    return parseArgumentList(Token.CloseParen);
  if (!at(Token.DotDot)) return parseExpression();
  const start = mark();
  const spread = advance();
  parseExpression();
  finish(Syntax.Prefix, spread, start);
}
