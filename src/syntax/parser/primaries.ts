// Primary expressions, what follows them, and arguments.
import { Syntax } from '../node-kinds.js';
import { isAssignmentOperator, isTypeKeyword, Token, tokenSet, Word } from '../token-kinds.js';
import { isOrdinaryIdentifier, kindAt, type TokenIndex } from '../tokens.js';
import { mark } from '../tree.js';
import { parseCollection, parseCreation } from './creations.js';
import {
  advance,
  at,
  atWord,
  context,
  current,
  eat,
  finish,
  hasLanguageVersion,
  leaf,
  peek,
  position,
  takeAs,
} from './cursor.js';
import { parseExpression } from './expressions.js';
import { parseAnonymousMethod, startsAnonymousMethod } from './functions.js';
import {
  isName,
  isScopedModifier,
  opensConditionalIndex,
  startsAwait,
  startsQuery,
  startsVarDeconstruction,
} from './lookahead.js';
import { parseDesignation } from './patterns.js';
import { parseQuery } from './queries.js';
import {
  continuesList,
  expect,
  expectCloser,
  expectOpener,
  failMissing,
  failUnexpected,
  markBroken,
} from './recovery.js';
import { skipType } from './type-lookahead.js';
import { parseName, parseNamePart, parseRefType, parseType } from './types.js';

const FIELD_KEYWORD_VERSION = 14;

// prettier-ignore
const BEGINS_SUFFIX = tokenSet(
  Token.Arrow, Token.OpenBracket, Token.PlusPlus, Token.MinusMinus, Token.Bang, Token.Question,
);
// prettier-ignore
export const LITERALS = tokenSet(
  Token.StringLiteral, Token.NumberLiteral, Token.CharacterLiteral, Token.Null, Token.True, Token.False, Token.This,
  Token.Base, Token.Arglist,
);

/** primary: term ('(' arguments ')' | suffix)* */
export function parsePrimary(): void {
  const start = mark();
  if (isOrdinaryIdentifier(position)) parseName(Syntax.Name, true);
  else if (LITERALS[current()] === 1) takeAs(Syntax.Literal);
  else parseTerm();
  for (;;) {
    const token = position;
    const kind = kindAt(token);
    if (kind === Token.OpenParen) {
      parseArguments(Token.CloseParen);
      finish(Syntax.Invocation, token, start);
    } else if (kind === Token.Dot) {
      parseMemberName(Syntax.MemberAccess, token, start);
    } else if (BEGINS_SUFFIX[kind] === 0 || !parseSuffix(start)) {
      return;
    }
  }
}

/** suffix: ('?'? '.' | '->') part | '?'? '[' arguments ']' | '++' | '--' | '!'. False for the `?` of a conditional. */
function parseSuffix(start: number): boolean {
  const token = position;
  if (at(Token.Arrow)) {
    parseMemberName(Syntax.MemberAccess, token, start);
  } else if (at(Token.OpenBracket)) {
    parseArguments(Token.CloseBracket);
    finish(Syntax.ElementAccess, token, start);
  } else if (!at(Token.Question)) {
    finish(Syntax.Postfix, advance(), start);
  } else if (peek(1) === Token.Dot) {
    parseMemberName(Syntax.ConditionalMemberAccess, advance(), start);
  } else if (peek(1) === Token.OpenBracket && opensConditionalIndex(token)) {
    advance();
    parseArguments(Token.CloseBracket);
    finish(Syntax.ConditionalElementAccess, token, start);
  }
  return position > token;
}

function parseMemberName(kind: Syntax, operator: TokenIndex, start: number): void {
  advance();
  if (!at(Token.Identifier)) return failMissing('CS1001', 'the name of a member');
  parseNamePart(true);
  finish(kind, operator, start);
}

/** Any but a literal. */
function parseTerm(): void {
  switch (current()) {
    case Token.Identifier:
      return parseWordTerm();
    case Token.OpenParen:
      return parseParenthesized();
    case Token.New:
    case Token.Stackalloc:
      return parseCreation();
    case Token.OpenBracket:
      return parseCollection();
    case Token.InterpolationStart:
      return parseInterpolation();
    case Token.Default:
      return peek(1) === Token.OpenParen ? parseKeywordCall(Syntax.TypeOperator) : takeAs(Syntax.Literal);
    case Token.Typeof:
    case Token.Sizeof:
      return parseKeywordCall(Syntax.TypeOperator);
    case Token.Checked:
    case Token.Unchecked:
      return parseKeywordCall(Syntax.CheckedExpression);
    case Token.Makeref:
    case Token.Reftype:
    case Token.Refvalue:
      return parseKeywordCall(Syntax.TypedReference);
    case Token.BrokenLiteral:
      markBroken();
      return takeAs(Syntax.MissingExpression);
    default:
      if (startsAnonymousMethod(position)) return parseAnonymousMethod();
      if (!isTypeKeyword(current())) return parseMissingExpression();
      if (peek(1) !== Token.Dot) failUnexpected('CS1525', 'an expression');
      return takeAs(Syntax.KeywordType);
  }
}

function parseMissingExpression(): void {
  if (isAssignmentOperator(current())) failUnexpected('CS1525', 'an expression');
  else failMissing(at(Token.EndOfFile) ? 'CS1733' : 'CS1525', 'an expression');
  leaf(Syntax.MissingExpression, position);
}

function parseWordTerm(): void {
  if (atWord(Word.From) && startsQuery(position)) parseQuery();
  else if (atWord(Word.Async) && startsAnonymousMethod(position)) parseAnonymousMethod();
  else if (atWord(Word.Var) && startsVarDeconstruction(position)) parseDeclarationExpression();
  else if (atWord(Word.Field) && isFieldKeyword()) takeAs(Syntax.BackingField);
  else parseName(Syntax.Name, true);
}

function isFieldKeyword(): boolean {
  return context.isInProperty && peek(1) !== Token.ColonColon && hasLanguageVersion(FIELD_KEYWORD_VERSION);
}

/** keyword '(' (type | expression (',' type)?) ')' */
function parseKeywordCall(kind: Syntax): void {
  const start = mark();
  const keyword = advance();
  const open = expectOpener(Token.OpenParen);
  if (kind === Syntax.TypeOperator) parseType();
  else parseExpression();
  if (kindAt(keyword) === Token.Refvalue && expect(Token.Comma)) parseType();
  expectCloser(open, Token.CloseParen);
  finish(kind, keyword, start);
}

/** '(' expression ')' | '(' element (',' element)+ ')' */
function parseParenthesized(): void {
  const start = mark();
  const open = advance();
  let count = 0;
  do {
    if (at(Token.Identifier) && peek(1) === Token.Colon) parseArgument();
    else if (startsTupleVariable(count === 0)) parseDeclarationExpression();
    else parseExpression();
    count++;
  } while (eat(Token.Comma));
  expectCloser(open, Token.CloseParen);
  finish(count > 1 ? Syntax.Tuple : Syntax.Parenthesized, open, start);
}

/** `(int a, B b) = …` against `(a * b, c)` and `(a < b, c > d)` */
function startsTupleVariable(isFirst: boolean): boolean {
  const name = skipType(isScopedModifier(position) ? position + 1 : position);
  if (!isName(name) || startsAwait(position)) return false;
  if (kindAt(name - 1) === Token.Star && !isTypeKeyword(current())) return false;
  return kindAt(name + 1) === Token.Comma || (kindAt(name + 1) === Token.CloseParen && !isFirst);
}

/** 'scoped'? type designation */
export function parseDeclarationExpression(): void {
  const start = mark();
  const first = position;
  if (isScopedModifier(position)) advance();
  parseRefType();
  parseDesignation();
  finish(Syntax.DeclarationExpression, first, start);
}

/** Reads from the opening bracket to its closer. The arguments become children of the caller's node. */
export function parseArguments(closer: Token): void {
  const open = advance();
  if (!at(closer) && !at(Token.Semicolon)) {
    do parseArgument();
    while (continuesList(open));
  }
  expectCloser(open, closer);
}

export function parseArgumentList(closer: Token): void {
  const start = mark();
  const open = position;
  parseArguments(closer);
  finish(Syntax.ArgumentList, open, start);
}

/** argument: (identifier ':')? (('ref' | 'in' | 'out')? expression | 'out' type designation) */
export function parseArgument(): void {
  const kind = current();
  if (kind === Token.Identifier && peek(1) === Token.Colon) parseLabeledArgument();
  else if (kind === Token.Out || kind === Token.In) parseRefArgument();
  else parseExpression();
}

function parseLabeledArgument(): void {
  const start = mark();
  const label = advance();
  advance();
  if (at(Token.Out) || at(Token.In)) parseRefArgument();
  else parseExpression();
  finish(Syntax.LabeledArgument, label, start);
}

function parseRefArgument(): void {
  const start = mark();
  const keyword = advance();
  if (kindAt(keyword) === Token.Out && kindAt(skipType(position)) === Token.Identifier) parseDeclarationExpression();
  else parseExpression();
  finish(Syntax.RefExpression, keyword, start);
}

/** The lexer has cut the string into its start, texts, holes and end. */
function parseInterpolation(): void {
  const start = mark();
  const first = advance();
  for (;;) {
    if (at(Token.InterpolationText)) takeAs(Syntax.InterpolationText);
    else if (at(Token.HoleStart)) parseHole();
    else break;
  }
  if (!eat(Token.InterpolationEnd)) {
    markBroken();
    eat(Token.BrokenLiteral);
  }
  finish(Syntax.Interpolation, first, start);
}

/** '{' expression (',' expression)? format? '}' */
function parseHole(): void {
  const start = mark();
  const open = advance();
  parseExpression();
  if (eat(Token.Comma)) parseExpression();
  if (at(Token.HoleFormat)) takeAs(Syntax.HoleFormat);
  if (!eat(Token.HoleEnd)) {
    failMissing('CS1073', 'the end of the interpolation');
    for (let holes = 1; holes > 0 && !at(Token.EndOfFile); advance()) {
      if (at(Token.HoleStart)) holes++;
      else if (at(Token.HoleEnd)) holes--;
    }
  }
  finish(Syntax.Hole, open, start);
}
