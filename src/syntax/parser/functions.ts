// What methods, local functions, lambdas and types share: parameters, type parameters, constraints and bodies.
import { Syntax } from '../node-kinds.js';
import { NO_TOKEN } from '../sentinels.js';
import { isTypeKeyword, Token, tokenSet, Word } from '../token-kinds.js';
import { kindAt, type TokenIndex } from '../tokens.js';
import { mark } from '../tree.js';
import { parseAttributeSections } from './attributes.js';
import { parseVariableInitializer } from './creations.js';
import {
  advance,
  ascend,
  at,
  atWord,
  context,
  current,
  descend,
  eat,
  finish,
  leaf,
  peek,
  position,
  takeAs,
} from './cursor.js';
import { parseExpression } from './expressions.js';
import { isLambdaModifier, isScopedModifier, opensLambdaParameters } from './lookahead.js';
import { continuesList, expect, expectCloser, expectIdentifier, expectOpener, expectSemicolon } from './recovery.js';
import { parseBlock } from './statements.js';
import { parseRefType, parseType } from './types.js';

export const enum ParameterStyle {
  Declared,
  /** The type may be left out. */
  Lambda,
  /** The name may be left out. */
  Receiver,
}

const PARAMETER_MODIFIERS = tokenSet(Token.Ref, Token.Out, Token.In, Token.Readonly, Token.Params, Token.This);

/** '(' parameter,* ')', or in square brackets for an indexer. */
export function parseParameterList(style = ParameterStyle.Declared, opener = Token.OpenParen): void {
  const start = mark();
  const closer = opener === Token.OpenParen ? Token.CloseParen : Token.CloseBracket;
  const open = expectOpener(opener);
  if (open !== NO_TOKEN) {
    if (startsParameter()) {
      do parseParameter(style);
      while (continuesList(open));
    }
    expectCloser(open, closer);
  }
  finish(Syntax.ParameterList, open, start);
}

function startsParameter(): boolean {
  const kind = current();
  if (kind === Token.Identifier || isTypeKeyword(kind) || PARAMETER_MODIFIERS[kind] === 1) return true;
  return kind === Token.OpenBracket || kind === Token.OpenParen || kind === Token.Delegate || kind === Token.Arglist;
}

/** attributes modifier* type identifier ('=' expression)? | '__arglist' */
function parseParameter(style: ParameterStyle): void {
  const start = mark();
  parseAttributeSections();
  while (PARAMETER_MODIFIERS[current()] === 1 || isScopedModifier(position) || isScopedLambdaParameter(style))
    takeAs(Syntax.Modifier);
  let name: TokenIndex;
  if (at(Token.Arglist) || (style === ParameterStyle.Lambda && isBareName(position))) {
    name = advance();
  } else {
    parseType();
    name = style === ParameterStyle.Receiver && !at(Token.Identifier) ? NO_TOKEN : expectIdentifier();
  }
  parseInitializer();
  finish(Syntax.Parameter, name, start);
}

function isBareName(token: TokenIndex): boolean {
  const next = kindAt(token + 1);
  return (
    kindAt(token) === Token.Identifier && (next === Token.Comma || next === Token.CloseParen || next === Token.Equals)
  );
}

function isScopedLambdaParameter(style: ParameterStyle): boolean {
  return style === ParameterStyle.Lambda && atWord(Word.Scoped) && isBareName(position + 1);
}

/** ('=' value)? */
export function parseInitializer(): void {
  if (!at(Token.Equals)) return;
  const start = mark();
  const equals = advance();
  parseVariableInitializer();
  finish(Syntax.Initializer, equals, start);
}

/** ('<' (attributes ('in' | 'out')? identifier),+ '>')? */
export function parseTypeParameterList(): void {
  if (!at(Token.Less)) return;
  const start = mark();
  const open = advance();
  do {
    const parameterStart = mark();
    parseAttributeSections();
    if (at(Token.In) || at(Token.Out)) takeAs(Syntax.Modifier);
    finish(Syntax.TypeParameter, expectIdentifier(), parameterStart);
  } while (eat(Token.Comma));
  expect(Token.Greater);
  finish(Syntax.TypeParameterList, open, start);
}

export function startsConstraintClause(): boolean {
  return atWord(Word.Where) && peek(1) === Token.Identifier && peek(2) === Token.Colon;
}

/** ('where' identifier ':' constraint,+)* */
export function parseConstraintClauses(): void {
  while (atWord(Word.Where)) {
    const start = mark();
    advance();
    const parameter = expectIdentifier();
    expect(Token.Colon);
    do parseConstraint();
    while (eat(Token.Comma));
    finish(Syntax.ConstraintClause, parameter, start);
  }
}

function parseConstraint(): void {
  if (at(Token.Class) || at(Token.Struct) || at(Token.Default)) {
    takeAs(Syntax.KeywordConstraint);
    eat(Token.Question);
  } else if (at(Token.New)) {
    takeAs(Syntax.KeywordConstraint);
    expectCloser(expectOpener(Token.OpenParen), Token.CloseParen);
  } else if (atWord(Word.Allows) && peek(1) === Token.Ref) {
    takeAs(Syntax.KeywordConstraint);
    advance();
    expect(Token.Struct);
  } else {
    parseType();
  }
}

/** All that follows the name of a method, local function or delegate, up to its body. */
export function parseSignature(): void {
  parseTypeParameterList();
  parseParameterList();
  parseConstraintClauses();
}

/** block | '=>' expression ';' | ';'. `first` is where the declaration began. */
export function parseBody(first: TokenIndex): void {
  if (at(Token.OpenBrace)) {
    parseBlock();
    if (!at(Token.FatArrow)) return;
  }
  if (at(Token.FatArrow)) parseExpressionBody();
  expectSemicolon(first);
}

export function parseExpressionBody(pendingColons = 0): void {
  const start = mark();
  const arrow = advance();
  parseExpression(pendingColons);
  finish(Syntax.ExpressionBody, arrow, start);
}

/** attributes ('async' | 'static')* (identifier | type? parameters) '=>' (block | expression) */
export function parseLambda(): void {
  const start = mark();
  const first = position;
  descend();
  parseAttributeSections();
  while (isLambdaModifier(position)) takeAs(Syntax.Modifier);
  if (peek(1) === Token.FatArrow) {
    const listStart = mark();
    leaf(Syntax.Parameter, position);
    finish(Syntax.ParameterList, advance(), listStart);
  } else {
    if (!opensLambdaParameters(position)) parseRefType();
    parseParameterList(ParameterStyle.Lambda);
  }
  if (at(Token.FatArrow) && peek(1) !== Token.OpenBrace) parseExpressionBody(context.pendingColons);
  else if (expect(Token.FatArrow)) parseBlock();
  ascend();
  finish(Syntax.Lambda, first, start);
}

export function startsAnonymousMethod(start: TokenIndex): boolean {
  let token = start;
  while (isLambdaModifier(token)) token++;
  return kindAt(token) === Token.Delegate && kindAt(token + 1) !== Token.Star;
}

/** ('async' | 'static')* 'delegate' parameters? block */
export function parseAnonymousMethod(): void {
  const start = mark();
  const first = position;
  while (!eat(Token.Delegate)) takeAs(Syntax.Modifier);
  if (at(Token.OpenParen)) parseParameterList();
  parseBlock();
  finish(Syntax.Lambda, first, start);
}
