// Types and names.
import { Syntax } from '../node-kinds.js';
import { isTypeKeyword, Token } from '../token-kinds.js';
import type { TokenIndex } from '../tokens.js';
import { mark } from '../tree.js';
import {
  advance,
  ascend,
  at,
  context,
  current,
  descend,
  eat,
  finish,
  leaf,
  moveTo,
  peek,
  position,
  takeAs,
} from './cursor.js';
import { parseExpression } from './expressions.js';
import { opensTypeArguments } from './lookahead.js';
import { expect, expectCloser, failMissing } from './recovery.js';
import {
  BEGINS_TYPE_SUFFIX,
  isEmptyRank,
  isNullableSuffix,
  isPointerSuffix,
  isRefKind,
  skipCallingConvention,
  TypeContext,
} from './type-lookahead.js';

/** type: (name | keyword | tuple | function-pointer) ('?' | '*' | rank+)* */
export function parseType(typeContext = TypeContext.Declaration): void {
  const start = mark();
  const first = position;
  const kind = current();
  descend();
  if (kind === Token.Identifier) parseName(Syntax.NamedType, false);
  else if (isTypeKeyword(kind)) takeAs(Syntax.KeywordType);
  else parseRareElementType();
  if (BEGINS_TYPE_SUFFIX[current()] === 1) parseTypeSuffixes(typeContext, first, start);
  ascend();
}

/** Each suffix nests the type one level deeper. */
function parseTypeSuffixes(typeContext: TypeContext, first: TokenIndex, start: number): void {
  const outerDepth = context.depth;
  for (; ; descend()) {
    const kind = current();
    if (kind === Token.OpenBracket && (typeContext === TypeContext.Creation || isEmptyRank(position))) {
      do {
        parseRank();
        descend();
      } while (at(Token.OpenBracket) && isEmptyRank(position));
      finish(Syntax.ArrayType, first, start);
      // `new int[2][0]` is not a type of two ranks.
      if (at(Token.OpenBracket)) break;
    } else if (kind === Token.Question && isNullableSuffix(position, typeContext) && !endsCreation(typeContext)) {
      advance();
      finish(Syntax.NullableType, first, start);
    } else if (kind === Token.Star && isPointerSuffix(position, typeContext)) {
      advance();
      finish(Syntax.PointerType, first, start);
    } else {
      break;
    }
  }
  context.depth = outerDepth;
}

/** In `new int[2] ? (a) : b` the `?` is an operator; in `new int[]?[2]` it is not. */
function endsCreation(typeContext: TypeContext): boolean {
  return typeContext === TypeContext.Creation && peek(-1) === Token.CloseBracket && peek(1) !== Token.OpenBracket;
}

/** ('ref' 'readonly'?)? type */
export function parseRefType(): void {
  if (!at(Token.Ref)) return parseType();
  const start = mark();
  const keyword = advance();
  eat(Token.Readonly);
  parseType();
  finish(Syntax.RefType, keyword, start);
}

function parseRareElementType(): void {
  if (at(Token.OpenParen)) parseTupleType();
  else if (at(Token.Delegate) && peek(1) === Token.Star) parseFunctionPointer();
  else parseMissingType();
}

function parseMissingType(): void {
  failMissing('CS1031', 'a type');
  leaf(Syntax.MissingType, position);
}

/** name: (identifier '::')? part ('.' part)*. In an expression a `<` may be an operator. */
export function parseName(kind: Syntax, isInExpression: boolean): void {
  const start = mark();
  const first = position;
  if (peek(1) === Token.ColonColon) parseAlias();
  parseNamePart(isInExpression);
  while (at(Token.Dot)) {
    if (peek(1) !== Token.Identifier) {
      if (!isInExpression) failAfterDot();
      break;
    }
    advance();
    parseNamePart(isInExpression);
  }
  finish(kind, first, start);
}

function failAfterDot(): void {
  advance();
  failMissing('CS1001', 'a name');
}

export function parseAlias(): void {
  if (peek(1) !== Token.ColonColon || peek(2) !== Token.Identifier) return;
  takeAs(Syntax.Alias);
  advance();
}

/** part: identifier ('<' type (',' type)* '>' | '<' ','* '>')? */
export function parseNamePart(isInExpression: boolean): void {
  const start = mark();
  const identifier = advance();
  if (at(Token.Less) && (!isInExpression || opensTypeArguments(position))) parseTypeArguments();
  finish(Syntax.NamePart, identifier, start);
}

function parseTypeArguments(): void {
  advance();
  const isUnbound = at(Token.Comma) || at(Token.Greater);
  do {
    if (isUnbound) leaf(Syntax.OmittedType, position);
    else parseType();
  } while (eat(Token.Comma));
  expect(Token.Greater);
}

/** rank: '[' expression? (',' expression?)* ']' */
function parseRank(): void {
  const start = mark();
  const open = advance();
  do {
    if (at(Token.Comma) || at(Token.CloseBracket)) leaf(Syntax.OmittedSize, position);
    else parseExpression();
  } while (eat(Token.Comma));
  expectCloser(open, Token.CloseBracket);
  finish(Syntax.Rank, open, start);
}

/** tuple: '(' type identifier? (',' type identifier?)+ ')' */
function parseTupleType(): void {
  const start = mark();
  const open = advance();
  let count = 0;
  do {
    parseType();
    if (at(Token.Identifier)) takeAs(Syntax.ElementName);
    count++;
  } while (eat(Token.Comma));
  if (count === 1) failMissing('CS8124', 'a second element of the tuple');
  expectCloser(open, Token.CloseParen);
  finish(Syntax.TupleType, open, start);
}

/** function-pointer: 'delegate' '*' calling-convention? '<' ref-kind? type (',' ref-kind? type)* '>' */
function parseFunctionPointer(): void {
  const start = mark();
  const keyword = position;
  moveTo(skipCallingConvention(keyword));
  expect(Token.Less);
  do {
    while (isRefKind(current())) advance();
    parseType();
  } while (eat(Token.Comma));
  expect(Token.Greater);
  finish(Syntax.FunctionPointerType, keyword, start);
}
