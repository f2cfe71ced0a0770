// Operators, by precedence. Chains are parsed in loops, so that their length costs no stack.
import { Syntax } from '../node-kinds.js';
import { isAssignmentOperator, Token, tokenSet, Word } from '../token-kinds.js';
import { isOrdinaryIdentifier, kindAt, operatorAt, wordAt, type TokenIndex } from '../tokens.js';
import { mark } from '../tree.js';
import { parseObjectInitializer } from './creations.js';
import { advance, ascend, at, context, current, descend, finish, leaf, moveTo, position } from './cursor.js';
import { parseLambda } from './functions.js';
import { opensCast, startsAwait, startsExpression, startsLambda } from './lookahead.js';
import { parsePattern, parseSwitchArms } from './patterns.js';
import { LITERALS, parsePrimary } from './primaries.js';
import { expect } from './recovery.js';
import { TypeContext } from './type-lookahead.js';
import { parseType } from './types.js';

// prettier-ignore
export const enum Precedence {
  None, Coalescing, ConditionalOr, ConditionalAnd, Or, Xor, And, Equality, Relational, Shift, Additive, Multiplicative,
  Switch, Range, Unary,
}

const PRECEDENCES = new Uint8Array(Token.Count);
for (const [precedence, ...operators] of [
  [Precedence.Coalescing, Token.QuestionQuestion],
  [Precedence.ConditionalOr, Token.BarBar],
  [Precedence.ConditionalAnd, Token.AmpersandAmpersand],
  [Precedence.Or, Token.Bar],
  [Precedence.Xor, Token.Caret],
  [Precedence.And, Token.Ampersand],
  [Precedence.Equality, Token.EqualsEquals, Token.BangEquals],
  [Precedence.Relational, Token.Less, Token.LessEquals, Token.Greater, Token.GreaterEquals, Token.Is, Token.As],
  [Precedence.Shift, Token.ShiftLeft, Token.ShiftRight, Token.UnsignedShiftRight],
  [Precedence.Additive, Token.Plus, Token.Minus],
  [Precedence.Multiplicative, Token.Star, Token.Slash, Token.Percent],
  [Precedence.Range, Token.DotDot],
]) {
  for (const operator of operators) PRECEDENCES[operator] = precedence;
}

/** Of the binary operator at `token`, if there is one. */
export function precedenceAt(token: TokenIndex): Precedence {
  const kind = operatorAt(token);
  if (kind !== Token.Switch && kind !== Token.Identifier) return PRECEDENCES[kind];
  const isOperator = kindAt(token + 1) === Token.OpenBrace && (kind === Token.Switch || wordAt(token) === Word.With);
  return isOperator ? Precedence.Switch : Precedence.None;
}

/** Steps over an operator, which may be made of several `>`. */
export function advanceOperator(): TokenIndex {
  const first = position;
  const kind = operatorAt(first);
  if (kind === Token.ShiftRight || kind === Token.ShiftRightEquals) moveTo(first + 2);
  else if (kind === Token.UnsignedShiftRight || kind === Token.UnsignedShiftRightEquals) moveTo(first + 3);
  else advance();
  return first;
}

/** An operator that groups to the right, and waits for the end of its chain. */
interface PendingOperator {
  readonly kind: Syntax;
  readonly token: TokenIndex;
  readonly start: number;
  readonly outer: PendingOperator | undefined;
}

function finishPending(innermost: PendingOperator | undefined): void {
  for (let pending = innermost; pending; pending = pending.outer) finish(pending.kind, pending.token, pending.start);
}

/** Most operands stand before one of these, and need no search for an operator. */
const ENDS_EXPRESSION = tokenSet(Token.Comma, Token.Semicolon, Token.CloseParen, Token.CloseBracket, Token.CloseBrace);

/** expression: lambda | binary (('?' expression ':' | assignment-operator) expression)? */
export function parseExpression(pendingColons = 0): void {
  const outerColons = context.pendingColons;
  context.pendingColons = pendingColons;
  const start = mark();
  if (parseLambdaOrBinary() && ENDS_EXPRESSION[current()] === 0) parseConditionalsAndAssignments(start);
  context.pendingColons = outerColons;
}

/** Returns whether an operator may follow, as none can a lambda. */
function parseLambdaOrBinary(): boolean {
  const isLambda = startsLambda(position);
  if (isLambda) parseLambda();
  else parseBinary(Precedence.Coalescing);
  return !isLambda;
}

function parseConditionalsAndAssignments(firstStart: number): void {
  let pending: PendingOperator | undefined;
  let start = firstStart;
  do {
    if (at(Token.Question)) {
      pending = { kind: Syntax.Conditional, token: advance(), start, outer: pending };
      if (!parseWhenTrue()) break;
    } else if (isAssignmentOperator(operatorAt(position))) {
      pending = { kind: Syntax.Assignment, token: advanceOperator(), start, outer: pending };
    } else {
      break;
    }
    start = mark();
  } while (parseLambdaOrBinary());
  finishPending(pending);
}

/** expression ':'. Without the colon, it supplies the last operand and returns false. */
function parseWhenTrue(): boolean {
  descend();
  parseExpression(context.pendingColons + 1);
  ascend();
  if (expect(Token.Colon)) return true;
  leaf(Syntax.MissingExpression, position);
  return false;
}

/** Takes the operators that bind at least as tightly as `minimum`. */
export function parseBinary(minimum: Precedence): void {
  const start = mark();
  descend();
  if (isOrdinaryIdentifier(position) || LITERALS[current()] === 1) parsePrimary();
  else parseUnary();
  if (ENDS_EXPRESSION[current()] === 0) parseOperators(minimum, start);
  ascend();
}

function parseOperators(minimum: Precedence, start: number): void {
  for (let precedence = precedenceAt(position); precedence >= minimum; precedence = precedenceAt(position)) {
    if (precedence === Precedence.Coalescing) parseCoalescing(start);
    else parseRightOperand(start, precedence);
  }
}

function parseRightOperand(start: number, precedence: Precedence): void {
  const kind = current();
  const operator = advanceOperator();
  switch (kind) {
    case Token.Is:
      parsePattern(Precedence.Shift);
      finish(Syntax.Is, operator, start);
      break;
    case Token.As:
      parseType(TypeContext.Operand);
      finish(Syntax.As, operator, start);
      break;
    case Token.Switch:
      parseSwitchArms();
      finish(Syntax.SwitchExpression, operator, start);
      break;
    case Token.Identifier:
      parseObjectInitializer();
      finish(Syntax.With, operator, start);
      break;
    case Token.DotDot:
      if (startsExpression(position)) parseBinary(Precedence.Unary);
      finish(Syntax.Range, operator, start);
      break;
    default:
      parseBinary(precedence + 1);
      finish(Syntax.Binary, operator, start);
  }
}

function parseCoalescing(firstStart: number): void {
  let pending: PendingOperator | undefined;
  for (let start = firstStart; at(Token.QuestionQuestion);) {
    pending = { kind: Syntax.Binary, token: advance(), start, outer: pending };
    start = mark();
    parseBinary(Precedence.ConditionalOr);
  }
  finishPending(pending);
}

/** unary: (prefix-operator | 'await' | '(' type ')') unary | 'throw' binary | 'ref' expression | '..' unary? | primary */
function parseUnary(): void {
  switch (current()) {
    case Token.Identifier:
      return startsAwait(position) ? parsePrefixed(Syntax.Prefix, Precedence.Unary) : parsePrimary();
    case Token.OpenParen:
      return opensCast(position) ? parseCast() : parsePrimary();
    case Token.Bang:
    case Token.Minus:
    case Token.Plus:
    case Token.Tilde:
    case Token.PlusPlus:
    case Token.MinusMinus:
    case Token.Ampersand:
    case Token.Star:
    case Token.Caret:
      return parsePrefixed(Syntax.Prefix, Precedence.Unary);
    case Token.Throw:
      return parsePrefixed(Syntax.Prefix, Precedence.Coalescing);
    case Token.Ref: {
      const start = mark();
      const keyword = advance();
      parseExpression();
      finish(Syntax.RefExpression, keyword, start);
      return;
    }
    case Token.DotDot: {
      const start = mark();
      leaf(Syntax.OmittedSize, position);
      return parseRightOperand(start, Precedence.Range);
    }
    default:
      return parsePrimary();
  }
}

function parsePrefixed(kind: Syntax, operandPrecedence: Precedence): void {
  const start = mark();
  const operator = advance();
  parseBinary(operandPrecedence);
  finish(kind, operator, start);
}

function parseCast(): void {
  const start = mark();
  const open = advance();
  parseType();
  expect(Token.CloseParen);
  parseBinary(Precedence.Unary);
  finish(Syntax.Cast, open, start);
}
