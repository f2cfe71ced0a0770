// Patterns, designations and the arms of a switch expression.
import { Syntax } from '../node-kinds.js';
import { NO_TOKEN } from '../sentinels.js';
import { Token, Word } from '../token-kinds.js';
import { closerOf, kindAt, type TokenIndex } from '../tokens.js';
import { mark } from '../tree.js';
import { parseBracketed, parseElements } from './creations.js';
import { advance, ascend, at, atWord, current, descend, eat, finish, leaf, peek, position, takeAs } from './cursor.js';
import { parseBinary, parseExpression, Precedence, precedenceAt } from './expressions.js';
import { continuesPattern, isName, opensCast, startsPattern } from './lookahead.js';
import { expect, expectIdentifier } from './recovery.js';
import { skipName, skipType, TypeContext } from './type-lookahead.js';
import { parseName, parseType } from './types.js';

/** pattern: conjunction ('or' conjunction)*. A constant in it takes the operators from `precedence` up. */
export function parsePattern(precedence: Precedence): void {
  const start = mark();
  parseConjunction(precedence);
  while (atWord(Word.Or)) {
    const operator = advance();
    parseConjunction(precedence);
    finish(Syntax.BinaryPattern, operator, start);
  }
}

function parseConjunction(precedence: Precedence): void {
  const start = mark();
  parseNegation(precedence);
  while (atWord(Word.And)) {
    const operator = advance();
    parseNegation(precedence);
    finish(Syntax.BinaryPattern, operator, start);
  }
}

function parseNegation(precedence: Precedence): void {
  const start = mark();
  const first = position;
  descend();
  if (atWord(Word.Not) && startsPattern(position + 1)) {
    advance();
    parseNegation(precedence);
    finish(Syntax.NotPattern, first, start);
  } else {
    finish(parsePrimaryPattern(precedence), first, start);
  }
  ascend();
}

/** Parses the children of a pattern, and returns its kind. */
function parsePrimaryPattern(precedence: Precedence): Syntax {
  switch (current()) {
    case Token.OpenBracket:
      parseElements(Token.CloseBracket, parseInnerPattern);
      if (startsDesignation(position)) parseDesignation();
      return Syntax.ListPattern;
    case Token.DotDot:
      advance();
      if (startsPattern(position)) parsePattern(precedence);
      return Syntax.SlicePattern;
    case Token.Less:
    case Token.LessEquals:
    case Token.Greater:
    case Token.GreaterEquals:
      advance();
      parseBinary(Precedence.Shift);
      return Syntax.RelationalPattern;
    case Token.OpenBrace:
      return parseRecursivePattern();
    case Token.OpenParen: {
      if (opensCast(position) || precedenceAt(closerOf(position) + 1) >= precedence) return parseConstant(precedence);
      const end = skipType(position, TypeContext.Operand);
      const isTupleArray = end !== NO_TOKEN && kindAt(end - 1) === Token.CloseBracket;
      return isTupleArray ? parseTypeOrConstant(precedence) : parseRecursivePattern();
    }
    default:
      return parseTypeOrConstant(precedence);
  }
}

function parseTypeOrConstant(precedence: Precedence): Syntax {
  if (atWord(Word.Var) && (peek(1) === Token.OpenParen || startsDesignation(position + 1))) {
    advance();
    parseDesignation();
    return Syntax.VarPattern;
  }
  if (atWord(Word.Underscore) && peek(1) !== Token.Dot) {
    advance();
    return Syntax.DiscardPattern;
  }
  const end = skipType(position, TypeContext.Operand);
  const next = kindAt(end);
  if (end === NO_TOKEN || next === Token.Dot || (atWord(Word.Nameof) && next === Token.OpenParen))
    return parseConstant(precedence);
  if (next === Token.OpenParen || next === Token.OpenBrace) {
    parseType(TypeContext.Operand);
    return parseRecursivePattern();
  }
  if (startsDesignation(end) || !at(Token.Identifier) || skipName(position) !== end) {
    parseType(TypeContext.Operand);
    if (startsDesignation(position)) parseDesignation();
    return Syntax.TypePattern;
  }
  if (precedenceAt(end) >= precedence) return parseConstant(precedence);
  parseName(Syntax.Name, false);
  return Syntax.ConstantPattern;
}

function parseConstant(precedence: Precedence): Syntax {
  parseBinary(precedence);
  return Syntax.ConstantPattern;
}

/** ('(' subpatterns ')')? ('{' subpatterns '}')? designation?. A pattern in parentheses is read as one of these. */
function parseRecursivePattern(): Syntax {
  if (at(Token.OpenParen)) parseBracketed(Syntax.Subpatterns, Token.CloseParen, parseSubpattern);
  if (at(Token.OpenBrace)) parseBracketed(Syntax.Subpatterns, Token.CloseBrace, parseSubpattern);
  if (startsDesignation(position)) parseDesignation();
  return Syntax.RecursivePattern;
}

function parseInnerPattern(): void {
  parsePattern(Precedence.Coalescing);
}

/** (identifier ('.' identifier)* ':')? pattern */
function parseSubpattern(): void {
  let last = position;
  while (kindAt(last) === Token.Identifier && kindAt(last + 1) === Token.Dot) last += 2;
  if (kindAt(last) !== Token.Identifier || kindAt(last + 1) !== Token.Colon) return parseInnerPattern();
  const start = mark();
  const first = position;
  do takeAs(Syntax.NamePart);
  while (eat(Token.Dot));
  advance();
  parseInnerPattern();
  finish(Syntax.MemberPattern, first, start);
}

function startsDesignation(token: TokenIndex): boolean {
  return isName(token) && !continuesPattern(token);
}

/** designation: identifier | '_' | '(' designation,* ')' */
export function parseDesignation(): void {
  if (at(Token.OpenParen)) parseBracketed(Syntax.TupleDesignation, Token.CloseParen, parseDesignation);
  else if (atWord(Word.Underscore)) takeAs(Syntax.DiscardDesignation);
  else leaf(Syntax.Designation, expectIdentifier());
}

export function parseSwitchArms(): void {
  parseElements(Token.CloseBrace, parseSwitchArm);
}

/** pattern ('when' expression)? '=>' expression */
function parseSwitchArm(): void {
  const start = mark();
  const first = position;
  parseInnerPattern();
  if (atWord(Word.When)) parseWhen(parseArmCondition);
  if (expect(Token.FatArrow)) parseExpression();
  finish(Syntax.SwitchArm, first, start);
}

/** Not a whole expression, which would read `when ready => 1` as a lambda. */
function parseArmCondition(): void {
  const start = mark();
  parseBinary(Precedence.Coalescing);
  if (!at(Token.Question)) return;
  const question = advance();
  descend();
  parseExpression(1);
  expect(Token.Colon);
  parseArmCondition();
  ascend();
  finish(Syntax.Conditional, question, start);
}

export function parseWhen(parseCondition: () => void): void {
  const start = mark();
  const keyword = advance();
  parseCondition();
  finish(Syntax.When, keyword, start);
}
