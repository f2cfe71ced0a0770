// The members of a type.
import { isType, Syntax } from '../node-kinds.js';
import { NO_TOKEN } from '../sentinels.js';
import { isReservedWord, isTypeKeyword, Token, tokenSet, Word } from '../token-kinds.js';
import { beginsLine, kindAt, nameAt, wordAt, type TokenIndex } from '../tokens.js';
import { kindOf, mark } from '../tree.js';
import { parseAttributeSections } from './attributes.js';
import {
  advance,
  ascend,
  at,
  atEndOfBody,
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
import { advanceOperator } from './expressions.js';
import {
  ParameterStyle,
  parseBody,
  parseExpressionBody,
  parseInitializer,
  parseParameterList,
  parseSignature,
} from './functions.js';
import { parseDeclarators } from './locals.js';
import { skipAttributes } from './lookahead.js';
import { parseModifiers, skipModifiers } from './modifiers.js';
import { parseArguments } from './primaries.js';
import {
  beginConstruct,
  reportAt,
  endConstruct,
  expect,
  expectCloser,
  expectIdentifier,
  expectSemicolon,
  failAt,
  failMissing,
  failUnexpected,
  skipToken,
} from './recovery.js';
import { parseTypeDeclaration, typeDeclarationAt } from './type-declarations.js';
import { skipType, skipTypeArguments } from './type-lookahead.js';
import { parseAlias, parseNamePart, parseRefType, parseType } from './types.js';

/** Takes at least one token. `typeName` is that of the enclosing type, or `NO_TOKEN`. */
export function parseMember(typeName: TokenIndex): void {
  const start = mark();
  const first = position;
  const isOuterBroken = beginConstruct();
  descend();
  parseAttributeSections();
  parseModifiers();
  const declaration = typeDeclarationAt(position, typeName !== NO_TOKEN);
  if (declaration !== Syntax.None) parseTypeDeclaration(declaration, first, start);
  else parseOtherMember(typeName, first, start);
  if (position === first) skipToken();
  ascend();
  endConstruct(first, isOuterBroken);
}

const FOLLOWS_QUALIFIER = tokenSet(Token.Dot, Token.Less, Token.ColonColon);

function parseOtherMember(typeName: TokenIndex, first: TokenIndex, start: number): void {
  const kind = current();
  if (kind === Token.Identifier && peek(1) === Token.OpenParen) return parseConstructor(typeName, first, start);
  if (kind === Token.Tilde) return parseFinalizer(first, start);
  if (kind === Token.Implicit || kind === Token.Explicit) return parseConversion(first, start);
  const isEvent = eat(Token.Event);
  if (!isEvent && !startsType(kind)) return abandonMember(first, start);

  parseRefType();
  const isExplicit = FOLLOWS_QUALIFIER[peek(1)] === 1 && parseExplicitInterface();
  if (at(Token.Operator)) return parseOperator(first, start);
  if (at(Token.This)) return parseIndexer(first, start);
  if (!at(Token.Identifier)) return abandonMember(first, start);
  // A type alone on its line is an unfinished member: the next line begins another.
  if (beginsLine(position) && kindAt(skipType(position)) === Token.Identifier) return abandonMember(first, start);

  const next = peek(1);
  if (next === Token.OpenParen || next === Token.Less) {
    const name = advance();
    parseSignature();
    parseBody(first);
    finish(Syntax.Method, name, start);
  } else if (next === Token.OpenBrace || next === Token.FatArrow || isExplicit) {
    const name = advance();
    context.isInProperty = !isEvent;
    parseAccessors(first);
    context.isInProperty = false;
    finish(isEvent ? Syntax.Event : Syntax.Property, name, start);
  } else {
    parseDeclarators();
    expectSemicolon(first);
    finish(isEvent ? Syntax.EventField : Syntax.Field, first, start);
  }
}

function startsType(kind: Token): boolean {
  return (
    kind === Token.Identifier ||
    isTypeKeyword(kind) ||
    kind === Token.OpenParen ||
    kind === Token.Ref ||
    kind === Token.Delegate
  );
}

function abandonMember(first: TokenIndex, start: number): void {
  reportUnfinishedMember(first, start);
  while (!atEndOfBody() && !(position > first && beginsLine(position) && !at(Token.OpenBrace))) {
    const isLast = at(Token.Semicolon) || at(Token.OpenBrace);
    if (position > first && current() >= Token.Public && current() <= Token.Static) break;
    skipToken();
    if (isLast) break;
  }
  finish(Syntax.Skipped, first, start);
}

/** Reported on the same line as by the compiler, which reads the attributes of the next member as part of this one. */
function reportUnfinishedMember(first: TokenIndex, start: number): void {
  const hasType = mark() > start && isType(kindOf(mark() - 1));
  if (at(Token.OpenBracket) && !hasType) failMissing('CS1031', 'a type');
  else if (hasType && (at(Token.FatArrow) || at(Token.OpenBrace))) failMissing('CS1001', 'a name');
  else if (at(Token.OpenBracket))
    failAt(skipAttributes(position), 'CS1585', 'The declaration before this one is unfinished');
  else if (position === first && at(Token.OpenBrace) && kindOf(start - 1) === Syntax.Field)
    failMissing('CS1519', 'a member');
  else failUnexpected('CS1519', position > first ? 'the rest of the declaration' : 'a member');
}

/** (name '.')?, before the name of a member. Returns whether there is one. */
function parseExplicitInterface(): boolean {
  if (!at(Token.Identifier) || (peek(1) !== Token.ColonColon && !isQualifier(position))) return false;
  const start = mark();
  const first = position;
  parseAlias();
  do parseNamePart(false);
  while (expect(Token.Dot) && isQualifier(position));
  finish(Syntax.ExplicitInterface, first, start);
  return true;
}

function isQualifier(token: TokenIndex): boolean {
  if (kindAt(token) !== Token.Identifier) return false;
  return kindAt(kindAt(token + 1) === Token.Less ? skipTypeArguments(token + 1) : token + 1) === Token.Dot;
}

/** identifier parameters (':' ('base' | 'this') arguments)? body */
function parseConstructor(typeName: TokenIndex, first: TokenIndex, start: number): void {
  const name = advance();
  if (typeName !== NO_TOKEN && nameAt(name) !== nameAt(typeName)) {
    // Renaming a class leaves its constructors so, and the names in them are still worth checking.
    reportAt(name, 'CS1520', 'A method needs a return type, and a constructor the name of its type');
  }
  parseParameterList();
  if (eat(Token.Colon)) {
    const initializerStart = mark();
    const keyword = position;
    if (!eat(Token.Base) && !eat(Token.This)) failMissing('CS1018', "'base' or 'this'");
    if (at(Token.OpenParen)) parseArguments(Token.CloseParen);
    else expect(Token.OpenParen);
    finish(Syntax.ConstructorInitializer, keyword, initializerStart);
  }
  parseBody(first);
  finish(Syntax.Constructor, name, start);
}

/** After the type: 'this' '[' parameters ']' accessors */
function parseIndexer(first: TokenIndex, start: number): void {
  const keyword = advance();
  parseParameterList(ParameterStyle.Declared, Token.OpenBracket);
  parseAccessors(first);
  finish(Syntax.Indexer, keyword, start);
}

/** '~' identifier '(' ')' body */
function parseFinalizer(first: TokenIndex, start: number): void {
  advance();
  const name = expectIdentifier();
  parseParameterList();
  parseBody(first);
  finish(Syntax.Finalizer, name, start);
}

/** ('implicit' | 'explicit') (name '.')? 'operator' 'checked'? type parameters body */
function parseConversion(first: TokenIndex, start: number): void {
  const keyword = advance();
  parseExplicitInterface();
  expect(Token.Operator);
  if (at(Token.Checked)) takeAs(Syntax.Modifier);
  parseType();
  parseParameterList();
  parseBody(first);
  finish(Syntax.Conversion, keyword, start);
}

/** After the type: 'operator' 'checked'? operator parameters body */
function parseOperator(first: TokenIndex, start: number): void {
  advance();
  if (at(Token.Checked)) takeAs(Syntax.Modifier);
  const kind = current();
  const isOperator = (kind >= Token.Bang && kind < Token.Identifier) || kind === Token.True || kind === Token.False;
  if (!isOperator) failMissing('CS1037', 'an operator');
  const operator = isOperator ? advanceOperator() : NO_TOKEN;
  parseParameterList();
  parseBody(first);
  finish(Syntax.Operator, operator, start);
}

/** '{' accessor* '}' ('=' value ';')? | '=>' expression ';' */
function parseAccessors(first: TokenIndex): void {
  if (!at(Token.FatArrow)) {
    const open = position;
    if (!expect(Token.OpenBrace)) return;
    parseBareAccessors();
    while (isAccessorKeyword(skipModifiers(skipAttributes(position)))) parseAccessor();
    if (!atEndOfBody() && !isReservedWord(current()))
      failAt(skipAttributes(position), 'CS1014', 'Expected an accessor');
    if (!atEndOfBody() && context.unclosedBraces > 0) {
      context.unclosedBraces--;
      return void expect(Token.CloseBrace);
    }
    expectCloser(open, Token.CloseBrace);
  }
  context.isInProperty &&= at(Token.FatArrow);
  if (at(Token.FatArrow)) parseExpressionBody();
  else if (at(Token.Equals)) parseInitializer();
  else if (at(Token.Semicolon)) return reportAt(advance(), 'CS1597', 'No semicolon follows the accessors');
  else return;
  expectSemicolon(first);
}

function isAccessorKeyword(token: TokenIndex): boolean {
  const word = wordAt(token);
  return word === Word.Get || word === Word.Set || word === Word.Init || word === Word.Add || word === Word.Remove;
}

/** Those of most properties: `get; set;` */
function parseBareAccessors(): void {
  while (peek(1) === Token.Semicolon && isAccessorKeyword(position)) {
    const keyword = advance();
    advance();
    leaf(Syntax.Accessor, keyword);
  }
}

/** attributes modifier* keyword body */
function parseAccessor(): void {
  const start = mark();
  const first = position;
  parseAttributeSections();
  parseModifiers();
  if (!isAccessorKeyword(position)) return void finish(Syntax.Skipped, first, start);
  const keyword = advance();
  if (at(Token.Semicolon) || at(Token.OpenBrace) || at(Token.FatArrow)) parseBody(first);
  else failMissing('CS8180', "'{', ';' or '=>'");
  finish(Syntax.Accessor, keyword, start);
}
