// Statements.
import { Syntax } from '../node-kinds.js';
import { Token, tokenSet, Word } from '../token-kinds.js';
import { kindAt, type TokenIndex } from '../tokens.js';
import { mark } from '../tree.js';
import {
  advance,
  ascend,
  at,
  atEndOfBody,
  atWord,
  current,
  descend,
  eat,
  eatWord,
  finish,
  peek,
  position,
  takeAs,
} from './cursor.js';
import { parseExpression, Precedence } from './expressions.js';
import { parseLocal, parseVariables, startsLocal } from './locals.js';
import { isScopedModifier, startsExpression } from './lookahead.js';
import { passMemberInBlock, startsMember } from './misplaced-members.js';
import { parsePattern, parseWhen } from './patterns.js';
import { parseDeclarationExpression } from './primaries.js';
import {
  beginConstruct,
  endConstruct,
  expect,
  expectCloser,
  expectEndOfBody,
  expectIdentifier,
  expectOpener,
  expectSemicolon,
  failAt,
  failMissing,
  failUnexpected,
  skipToken,
} from './recovery.js';
import { skipRefType } from './type-lookahead.js';
import { parseRefType, parseType } from './types.js';

/** block: '{' statement* '}' */
export function parseBlock(): void {
  const start = mark();
  const open = position;
  if (expect(Token.OpenBrace)) {
    parseStatements(false);
    expectEndOfBody();
  }
  finish(Syntax.Block, open, start);
}

function parseStatements(isInSwitch: boolean): void {
  for (;;) {
    // An identifier begins neither a label of a switch nor a member.
    if (at(Token.Identifier)) parseListedStatement();
    else if (atEndOfBody() || (isInSwitch && startsSwitchLabel())) return;
    else if (!startsMember()) parseListedStatement();
    else if (!passMemberInBlock(isInSwitch)) return;
  }
}

/** A statement of a list, which takes at least one token. */
export function parseListedStatement(): void {
  const first = position;
  parseStatement();
  if (position === first) skipToken();
}

function parseStatement(): void {
  const first = position;
  const isOuterBroken = beginConstruct();
  descend();
  parseBareStatement();
  ascend();
  endConstruct(first, isOuterBroken);
}

/** What makes a label, a `yield` or an `await` of the identifier before it. */
const FOLLOWS_STATEMENT_WORD = tokenSet(Token.Colon, Token.Return, Token.Break, Token.Foreach, Token.Using);

function parseBareStatement(): void {
  const kind = current();
  if (kind === Token.Identifier && FOLLOWS_STATEMENT_WORD[peek(1)] === 0) parseLocalOrExpression();
  else if (kind === Token.OpenBrace) parseBlock();
  else if (kind === Token.If) parseIf();
  else if (kind === Token.Return) parseJump();
  else parseRareStatement();
}

function parseRareStatement(): void {
  switch (current()) {
    case Token.Identifier:
      if (peek(1) === Token.Colon) return parseKeyworded(Syntax.Labeled, parseLabeled);
      if (atWord(Word.Yield) && (peek(1) === Token.Return || peek(1) === Token.Break)) return parseJump();
      if ((peek(1) === Token.Foreach || peek(1) === Token.Using) && eatWord(Word.Await)) return parseBareStatement();
      break;
    case Token.Throw:
    case Token.Break:
    case Token.Continue:
      return parseJump();
    case Token.Foreach:
      return parseKeyworded(Syntax.Foreach, parseForeach);
    case Token.For:
      return parseKeyworded(Syntax.For, parseFor);
    case Token.While:
      return parseKeyworded(Syntax.While, parseGuardedStatement);
    case Token.Lock:
      return parseKeyworded(Syntax.Lock, parseGuardedStatement);
    case Token.Do:
      return parseKeyworded(Syntax.Do, parseDo);
    case Token.Switch:
      return parseKeyworded(Syntax.Switch, parseSwitch);
    case Token.Try:
      return parseKeyworded(Syntax.Try, parseTry);
    case Token.Using:
      if (peek(1) === Token.OpenParen) return parseKeyworded(Syntax.ResourceStatement, parseResource);
      advance();
      return parseLocal();
    case Token.Fixed:
      return parseKeyworded(Syntax.ResourceStatement, parseResource);
    case Token.Checked:
    case Token.Unchecked:
    case Token.Unsafe:
      if (peek(1) === Token.OpenBrace) return parseKeyworded(Syntax.KeywordBlock, parseBlock);
      break;
    case Token.Goto:
      return parseGoto();
    case Token.Semicolon:
      return takeAs(Syntax.EmptyStatement);
    case Token.Else:
    case Token.Catch:
    case Token.Finally:
      return parseStrayClause();
  }
  parseLocalOrExpression();
}

function parseLocalOrExpression(): void {
  if (startsLocal(position)) return parseLocal();
  const start = mark();
  const first = position;
  parseExpression();
  // After what may be a type, the compiler takes the first word of the next line for a variable, and reports the error there.
  if (at(Token.Identifier) && peek(1) === Token.Identifier && skipRefType(first) === position) {
    failUnexpected('CS1002', "';'");
  }
  if (position > first) expectSemicolon(first);
  finish(Syntax.ExpressionStatement, first, start);
}

/** Makes a node of the next token and whatever `parseRest` reads after it. */
function parseKeyworded(kind: Syntax, parseRest: () => void): void {
  const start = mark();
  const keyword = advance();
  parseRest();
  finish(kind, keyword, start);
}

function parseStrayClause(): void {
  if (at(Token.Else)) failMissing('CS8641', 'a statement');
  else failMissing('CS1003', "'try'");
  if (at(Token.Catch)) parseKeyworded(Syntax.Catch, parseCatch);
  else takeAs(Syntax.EmptyStatement);
}

function parseLabeled(): void {
  advance();
  parseStatement();
}

/** '(' expression ')' */
function parseCondition(): void {
  const open = expectOpener(Token.OpenParen);
  parseExpression();
  expectCloser(open, Token.CloseParen);
}

function parseGuardedStatement(): void {
  parseCondition();
  parseStatement();
}

/** 'if' condition statement ('else' statement)?, where a chain of `else if` costs no stack. */
function parseIf(): void {
  const start = mark();
  const keyword = advance();
  parseGuardedStatement();
  if (at(Token.Else)) parseElse();
  finish(Syntax.If, keyword, start);
}

function parseElse(): void {
  const chain: { keyword: TokenIndex; start: number }[] = [];
  while (at(Token.Else) && peek(1) === Token.If) {
    advance();
    chain.push({ start: mark(), keyword: advance() });
    parseGuardedStatement();
  }
  if (eat(Token.Else)) parseStatement();
  for (const link of chain.toReversed()) finish(Syntax.If, link.keyword, link.start);
}

/** 'yield'? ('return' | 'throw' | 'break' | 'continue') expression? ';' */
function parseJump(): void {
  const start = mark();
  const first = position;
  eatWord(Word.Yield);
  const keyword = kindAt(advance());
  if ((keyword === Token.Return || keyword === Token.Throw) && !at(Token.Semicolon)) parseExpression();
  expectSemicolon(first);
  finish(Syntax.Jump, first, start);
}

/** 'goto' (identifier | 'case' expression | 'default') ';' */
function parseGoto(): void {
  const start = mark();
  const keyword = advance();
  const target = at(Token.Case) || at(Token.Default) ? advance() : expectIdentifier();
  if (kindAt(target) === Token.Case) parseExpression();
  expectSemicolon(keyword);
  finish(Syntax.Goto, target, start);
}

function parseDo(): void {
  const keyword = position - 1;
  parseStatement();
  expect(Token.While);
  parseCondition();
  expectSemicolon(keyword);
}

/** '(' (variables | expression,*) ';' expression? ';' expression,* ')' statement */
function parseFor(): void {
  const open = expectOpener(Token.OpenParen);
  parseForClause(startsLocal(position));
  expect(Token.Semicolon);
  parseForClause(false);
  expect(Token.Semicolon);
  parseForClause(false);
  expectCloser(open, Token.CloseParen);
  parseStatement();
}

function parseForClause(declaresVariables: boolean): void {
  const start = mark();
  const first = position;
  if (declaresVariables) {
    parseVariables();
  } else if (startsExpression(position)) {
    do parseExpression();
    while (eat(Token.Comma));
  }
  finish(Syntax.ForClause, first, start);
}

/** '(' (type identifier | deconstruction) 'in' expression ')' statement */
function parseForeach(): void {
  const open = expectOpener(Token.OpenParen);
  const afterType = skipRefType(isScopedModifier(position) ? position + 1 : position);
  if (kindAt(afterType) === Token.Identifier) {
    const start = mark();
    const first = position;
    if (isScopedModifier(position)) advance();
    parseRefType();
    // Here even `_` is a variable.
    takeAs(Syntax.Designation);
    finish(Syntax.DeclarationExpression, first, start);
  } else if (at(Token.OpenParen)) {
    parseExpression();
  } else {
    parseDeclarationExpression();
  }
  expect(Token.In);
  parseExpression();
  expectCloser(open, Token.CloseParen);
  parseStatement();
}

/** '(' (variables | expression) ')' statement */
function parseResource(): void {
  const open = expectOpener(Token.OpenParen);
  if (startsLocal(position)) parseVariables();
  else parseExpression();
  expectCloser(open, Token.CloseParen);
  parseStatement();
}

/** block catch* ('finally' block)? */
function parseTry(): void {
  parseBlock();
  if (!at(Token.Catch) && !at(Token.Finally))
    failAt(position - 1, 'CS1524', "Expected 'catch' or 'finally' after this block");
  while (at(Token.Catch)) parseKeyworded(Syntax.Catch, parseCatch);
  if (at(Token.Finally)) parseKeyworded(Syntax.KeywordBlock, parseBlock);
}

/** ('(' type identifier? ')')? ('when' condition)? block */
function parseCatch(): void {
  if (at(Token.OpenParen)) {
    const open = advance();
    parseType();
    if (at(Token.Identifier)) takeAs(Syntax.Designation);
    expectCloser(open, Token.CloseParen);
  }
  if (atWord(Word.When)) parseWhen(parseCondition);
  parseBlock();
}

/** '(' expression ')' '{' (label+ statement*)* '}', where the parentheses may be those of a tuple. */
function parseSwitch(): void {
  if (!at(Token.OpenParen)) expect(Token.OpenParen);
  parseExpression();
  if (!expect(Token.OpenBrace)) return;
  while (!atEndOfBody() && !startsMember()) {
    const start = mark();
    const first = position;
    if (!startsSwitchLabel()) failMissing('CS1513', "'case' or 'default'");
    while (startsSwitchLabel())
      parseKeyworded(at(Token.Case) ? Syntax.CaseLabel : Syntax.DefaultLabel, parseSwitchLabel);
    parseStatements(true);
    finish(Syntax.SwitchSection, first, start);
  }
  expectEndOfBody();
}

function startsSwitchLabel(): boolean {
  return at(Token.Case) || (at(Token.Default) && peek(1) !== Token.OpenParen);
}

/** After the keyword: (pattern ('when' expression)?)? ':' */
function parseSwitchLabel(): void {
  if (peek(-1) === Token.Case) {
    parseCasePattern();
    if (atWord(Word.When)) parseWhen(() => parseExpression(1));
  }
  expect(Token.Colon);
}

/** Unlike any other pattern, that of a case label may be a conditional expression. */
function parseCasePattern(): void {
  const start = mark();
  const first = position;
  parsePattern(Precedence.Coalescing);
  if (!at(Token.Question)) return;
  const question = advance();
  parseExpression(2);
  expect(Token.Colon);
  parseExpression(1);
  finish(Syntax.Conditional, question, start);
  finish(Syntax.ConstantPattern, first, start);
}
