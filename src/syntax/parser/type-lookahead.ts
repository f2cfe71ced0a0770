// Finds where a type would end, without building nodes. Each function returns the token after it, or `NO_TOKEN`.
import { MAX_NESTING } from '../limits.js';
import { NO_TOKEN } from '../sentinels.js';
import { isTypeKeyword, Token, tokenSet } from '../token-kinds.js';
import { afterGroup, closerOf, kindAt, type TokenIndex } from '../tokens.js';
import { startsExpression } from './lookahead.js';

export const enum TypeContext {
  Declaration,
  /** After `is` or `as`, or in a pattern, where `?` and `*` may be operators. */
  Operand,
  /** After `new` or `stackalloc`, where ranks hold sizes. */
  Creation,
}

export const BEGINS_TYPE_SUFFIX = tokenSet(Token.OpenBracket, Token.Question, Token.Star);
const CONTINUES_TYPE = tokenSet(Token.OpenBracket, Token.Question, Token.Star, Token.Less, Token.ColonColon);

/** Most types are identifiers with dots between them. This is quick for those, and gives `NO_TOKEN` for any other. */
export function skipDottedName(identifier: TokenIndex): TokenIndex {
  let token = identifier + 1;
  while (kindAt(token) === Token.Dot && kindAt(token + 1) === Token.Identifier) token += 2;
  return CONTINUES_TYPE[kindAt(token)] === 1 ? NO_TOKEN : token;
}

export function skipType(start: TokenIndex, typeContext = TypeContext.Declaration, depth = 0): TokenIndex {
  const token = skipElementType(start, depth);
  return BEGINS_TYPE_SUFFIX[kindAt(token)] === 1 ? skipTypeSuffixes(token, typeContext) : token;
}

function skipTypeSuffixes(start: TokenIndex, typeContext: TypeContext): TokenIndex {
  let token = start;
  for (;;) {
    const kind = kindAt(token);
    if (kind === Token.OpenBracket && isEmptyRank(token)) token = closerOf(token) + 1;
    else if (kind === Token.Question && isNullableSuffix(token, typeContext)) token++;
    else if (kind === Token.Star && isPointerSuffix(token, typeContext)) token++;
    else return token;
  }
}

/** A return type or the type of a local, which may be a reference. */
export function skipRefType(start: TokenIndex): TokenIndex {
  if (kindAt(start) !== Token.Ref) return skipType(start);
  return skipType(kindAt(start + 1) === Token.Readonly ? start + 2 : start + 1);
}

function skipElementType(start: TokenIndex, depth: number): TokenIndex {
  const kind = kindAt(start);
  if (kind === Token.Identifier) return skipName(start, depth);
  if (isTypeKeyword(kind)) return start + 1;
  if (depth > MAX_NESTING) return NO_TOKEN;
  if (kind === Token.OpenParen) return skipTupleType(start, depth + 1);
  return kind === Token.Delegate && kindAt(start + 1) === Token.Star ? skipFunctionPointer(start, depth + 1) : NO_TOKEN;
}

export function skipName(start: TokenIndex, depth = 0): TokenIndex {
  let token = kindAt(start + 1) === Token.ColonColon && kindAt(start + 2) === Token.Identifier ? start + 3 : start + 1;
  for (;;) {
    if (kindAt(token) === Token.Less) token = skipTypeArguments(token, depth + 1);
    if (kindAt(token) !== Token.Dot || kindAt(token + 1) !== Token.Identifier) return token;
    token += 2;
  }
}

export function skipTypeArguments(less: TokenIndex, depth = 0): TokenIndex {
  if (depth > MAX_NESTING) return NO_TOKEN;
  let token = less + 1;
  while (kindAt(token) === Token.Comma) token++;
  if (kindAt(token) === Token.Greater) return token + 1;
  for (token = less; ;) {
    token = skipType(token + 1, TypeContext.Declaration, depth);
    if (kindAt(token) !== Token.Comma) return kindAt(token) === Token.Greater ? token + 1 : NO_TOKEN;
  }
}

function skipTupleType(open: TokenIndex, depth: number): TokenIndex {
  for (let token = open, count = 1; ; count++) {
    token = skipType(token + 1, TypeContext.Declaration, depth);
    if (kindAt(token) === Token.Identifier) token++;
    if (kindAt(token) !== Token.Comma) return kindAt(token) === Token.CloseParen && count > 1 ? token + 1 : NO_TOKEN;
  }
}

/** Returns the `<` of `delegate* unmanaged[Cdecl]<…>`. */
export function skipCallingConvention(keyword: TokenIndex): TokenIndex {
  const token = kindAt(keyword + 2) === Token.Identifier ? keyword + 3 : keyword + 2;
  return kindAt(token) === Token.OpenBracket ? afterGroup(token) : token;
}

export function isRefKind(kind: Token): boolean {
  return kind === Token.Ref || kind === Token.Out || kind === Token.In || kind === Token.Readonly;
}

function skipFunctionPointer(keyword: TokenIndex, depth: number): TokenIndex {
  let token = skipCallingConvention(keyword);
  if (kindAt(token) !== Token.Less) return NO_TOKEN;
  do {
    do token++;
    while (isRefKind(kindAt(token)));
    token = skipType(token, TypeContext.Declaration, depth);
  } while (kindAt(token) === Token.Comma);
  return kindAt(token) === Token.Greater ? token + 1 : NO_TOKEN;
}

/** `[]` or `[,]` */
export function isEmptyRank(open: TokenIndex): boolean {
  let token = open + 1;
  while (kindAt(token) === Token.Comma) token++;
  return token === closerOf(open);
}

export function isNullableSuffix(question: TokenIndex, typeContext: TypeContext): boolean {
  const next = kindAt(question + 1);
  if (kindAt(question - 1) === Token.Question || next === Token.Dot) return false;
  if (typeContext === TypeContext.Declaration) return true;
  if (typeContext === TypeContext.Creation)
    return next === Token.OpenParen || next === Token.OpenBracket || next === Token.OpenBrace;
  // `x is T?[]` against `x is T ? [] : y`
  if (next === Token.OpenBracket)
    return isEmptyRank(question + 1) && kindAt(closerOf(question + 1) + 1) !== Token.Colon;
  return !startsExpression(question + 1);
}

export function isPointerSuffix(star: TokenIndex, typeContext: TypeContext): boolean {
  if (typeContext !== TypeContext.Operand) return true;
  let token = star;
  while (kindAt(token) === Token.Star) token++;
  return kindAt(token) === Token.OpenBracket;
}
