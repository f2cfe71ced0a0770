// The ambiguities of expressions, resolved as the compiler does, by looking at tokens alone.
import { NO_TOKEN } from '../sentinels.js';
import { isClosingBracket, isTypeKeyword, Token, tokenSet, Word } from '../token-kinds.js';
import { afterGroup, closerOf, kindAt, wordAt, type TokenIndex } from '../tokens.js';
import { context } from './cursor.js';
import { skipName, skipDottedName, skipRefType, skipType, skipTypeArguments } from './type-lookahead.js';

// prettier-ignore
const STARTS_OPERAND = tokenSet(
  Token.NumberLiteral, Token.CharacterLiteral, Token.StringLiteral, Token.BrokenLiteral, Token.InterpolationStart,
  Token.True, Token.False, Token.Null, Token.Default, Token.This, Token.Base, Token.New, Token.Stackalloc, Token.Typeof,
  Token.Sizeof, Token.Checked, Token.Unchecked, Token.Delegate, Token.Throw, Token.Ref, Token.Static, Token.Arglist,
  Token.Makeref, Token.Reftype, Token.Refvalue, Token.OpenParen, Token.Tilde,
).fill(1, Token.Void, Token.Ulong + 1);

/** These begin an operand too, but can as well continue the one before them. */
// prettier-ignore
const PREFIX_OR_INFIX = tokenSet(
  Token.Plus, Token.Minus, Token.Star, Token.Ampersand, Token.Caret, Token.DotDot, Token.PlusPlus, Token.MinusMinus,
  Token.Bang, Token.OpenBracket,
);

// prettier-ignore
const FOLLOWS_TYPE_ARGUMENTS = tokenSet(
  Token.OpenParen, Token.CloseParen, Token.CloseBracket, Token.CloseBrace, Token.Colon, Token.Semicolon, Token.Comma,
  Token.Dot, Token.Question, Token.EqualsEquals, Token.BangEquals, Token.Bar, Token.Caret, Token.AmpersandAmpersand,
  Token.BarBar, Token.Ampersand, Token.OpenBracket, Token.Less, Token.LessEquals, Token.GreaterEquals, Token.Is, Token.As,
  Token.OpenBrace, Token.FatArrow, Token.QuestionQuestion, Token.HoleEnd, Token.HoleFormat, Token.EndOfFile,
);

/** An identifier that is not a keyword of the query around it. */
export function isName(token: TokenIndex): boolean {
  if (kindAt(token) !== Token.Identifier) return false;
  return !context.isInQuery || wordAt(token) < Word.Ascending || wordAt(token) > Word.Where;
}

export function startsExpression(token: TokenIndex): boolean {
  const kind = kindAt(token);
  return STARTS_OPERAND[kind] === 1 || PREFIX_OR_INFIX[kind] === 1 || isName(token) || startsQuery(token);
}

export function startsPattern(token: TokenIndex): boolean {
  const kind = kindAt(token);
  return kind === Token.OpenBrace || (kind >= Token.Less && kind <= Token.GreaterEquals) || startsExpression(token);
}

/** Whether the word at `token` joins or guards patterns, and so is no variable. */
export function continuesPattern(token: TokenIndex): boolean {
  const word = wordAt(token);
  return (word === Word.And || word === Word.Or || word === Word.When) && startsPattern(token + 1);
}

/** `F<A, B>(x)` against `F(a < b, c > d)` */
export function opensTypeArguments(less: TokenIndex): boolean {
  const after = skipTypeArguments(less);
  if (after === NO_TOKEN) return false;
  if (FOLLOWS_TYPE_ARGUMENTS[kindAt(after)] === 1) return true;
  return hasCertainType(less, after) || (kindAt(after) === Token.Identifier && !isName(after));
}

/** Whether one of the arguments ends as no expression can, as `int`, `T?`, `T*` and `T[]` do. */
function hasCertainType(less: TokenIndex, after: TokenIndex): boolean {
  for (let token = less + 2; token < after; token++) {
    if (kindAt(token) !== Token.Comma && kindAt(token) !== Token.Greater) continue;
    const last = kindAt(token - 1);
    if (isTypeKeyword(last) || last === Token.Question || last === Token.Star || last === Token.CloseBracket)
      return true;
  }
  return false;
}

/** `(A)b` against `(a) - b` */
export function opensCast(open: TokenIndex): boolean {
  const close = closerOf(open);
  if (close === NO_TOKEN || skipType(open + 1) !== close) return false;
  const next = kindAt(close + 1);
  if (next === Token.Identifier) {
    const isWith = wordAt(close + 1) === Word.With && kindAt(close + 2) === Token.OpenBrace;
    return isName(close + 1) && !isWith && !continuesPattern(close + 1);
  }
  if (STARTS_OPERAND[next] === 1) return true;
  if (PREFIX_OR_INFIX[next] === 0) return false;
  if (next === Token.Bang) return startsExpression(close + 2) && kindAt(close + 2) !== Token.OpenBracket;
  if (kindAt(open + 1) === Token.Delegate) return true;
  const last = kindAt(close - 1);
  if (last === Token.Identifier)
    return next === Token.OpenBracket ? closerOf(close + 1) === close + 2 : kindAt(close - 2) === Token.ColonColon;
  // A tuple and a generic method are operands too, as in `(Parse<int>) * text`.
  return (last !== Token.CloseParen && last !== Token.Greater) || next === Token.OpenBracket;
}

export function startsAwait(token: TokenIndex): boolean {
  if (wordAt(token) !== Word.Await || !startsExpression(token + 1)) return false;
  const next = kindAt(token + 1);
  if (next === Token.OpenParen) return closerOf(token + 1) !== token + 2;
  return PREFIX_OR_INFIX[next] === 0 || (next !== Token.OpenBracket && startsExpression(token + 2));
}

export function startsQuery(token: TokenIndex): boolean {
  if (wordAt(token) !== Word.From) return false;
  const afterType = skipType(token + 1);
  if (kindAt(afterType) === Token.In) return afterType === token + 2;
  return kindAt(afterType) === Token.Identifier && kindAt(afterType + 1) === Token.In;
}

export function skipAttributes(start: TokenIndex): TokenIndex {
  let token = start;
  while (kindAt(token) === Token.OpenBracket && closerOf(token) !== NO_TOKEN) token = closerOf(token) + 1;
  return token;
}

export function isLambdaModifier(token: TokenIndex): boolean {
  return kindAt(token) === Token.Static || (wordAt(token) === Word.Async && kindAt(token + 1) !== Token.FatArrow);
}

export function opensLambdaParameters(token: TokenIndex): boolean {
  return (
    kindAt(token) === Token.OpenParen && closerOf(token) !== NO_TOKEN && kindAt(closerOf(token) + 1) === Token.FatArrow
  );
}

const MAY_START_LAMBDA = tokenSet(Token.OpenParen, Token.OpenBracket, Token.Static, Token.Ref, Token.Delegate).fill(
  1,
  Token.Void,
  Token.Ulong + 1,
);

/** Called for every expression, so the cheap tests come first. */
export function startsLambda(start: TokenIndex): boolean {
  const kind = kindAt(start);
  if (kind !== Token.Identifier) return MAY_START_LAMBDA[kind] === 1 && hasLambdaHead(start);
  const end = skipDottedName(start);
  if (end === NO_TOKEN || wordAt(start) === Word.Async) return hasLambdaHead(start);
  return kindAt(end) === Token.FatArrow ? end === start + 1 : opensLambdaParameters(end);
}

function hasLambdaHead(start: TokenIndex): boolean {
  let token = skipAttributes(start);
  while (isLambdaModifier(token)) token++;
  if (kindAt(token + 1) === Token.FatArrow) return kindAt(token) === Token.Identifier;
  if (opensLambdaParameters(token)) return true;
  const parameters = skipRefType(token);
  if (!opensLambdaParameters(parameters)) return false;
  // `T? (x) => y` against `c ? (x) => y : z`
  return kindAt(parameters - 1) !== Token.Question || !hasSpareColon(parameters);
}

/** `a?[i]` against `c ? [x] : y` */
export function opensConditionalIndex(question: TokenIndex): boolean {
  const close = closerOf(question + 1);
  if (close === question + 2 || startsLambda(question + 1)) return false;
  return kindAt(close + 1) !== Token.Colon || (context.pendingColons > 0 && !hasSpareColon(close + 1));
}

/** Whether the rest of the expression holds a `:` that no other `?` accounts for. */
function hasSpareColon(start: TokenIndex): boolean {
  let owed = context.pendingColons;
  for (let token = start; ; token = afterGroup(token)) {
    const kind = kindAt(token);
    if (kind === Token.Colon && --owed < 0) return true;
    if (kind === Token.Question && startsConditionalBranch(token + 1)) owed++;
    if (kind === Token.Identifier) token = Math.max(token, skipName(token) - 1);
    if (
      isClosingBracket(kind) ||
      kind === Token.Semicolon ||
      kind === Token.Comma ||
      kind === Token.Case ||
      kind === Token.EndOfFile
    )
      return false;
  }
}

function startsConditionalBranch(token: TokenIndex): boolean {
  return kindAt(token) === Token.OpenBracket ? kindAt(closerOf(token) + 1) === Token.Colon : startsExpression(token);
}

/** `var (a, (b, _))` */
export function startsVarDeconstruction(token: TokenIndex): boolean {
  if (wordAt(token) !== Word.Var || kindAt(token + 1) !== Token.OpenParen) return false;
  const close = closerOf(token + 1);
  let hasComma = false;
  for (let inner = token + 2; inner < close; inner++) {
    const kind = kindAt(inner);
    if (kind === Token.Comma) hasComma = true;
    else if (kind !== Token.Identifier && kind !== Token.OpenParen && kind !== Token.CloseParen) return false;
  }
  return hasComma;
}

/** Whether `scoped` is the modifier, and not the name of a type or a variable. */
export function isScopedModifier(token: TokenIndex): boolean {
  if (wordAt(token) !== Word.Scoped) return false;
  const next = kindAt(token + 1);
  return (
    next === Token.Ref || next === Token.In || next === Token.Out || kindAt(skipType(token + 1)) === Token.Identifier
  );
}
