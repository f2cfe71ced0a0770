// Classes, structs, interfaces, records, enums, delegates and extension blocks.
import { Syntax } from '../node-kinds.js';
import { isTypeKeyword, Token, Word } from '../token-kinds.js';
import { beginsLine, closerOf, isOrdinaryIdentifier, kindAt, wordAt, type TokenIndex } from '../tokens.js';
import { mark } from '../tree.js';
import { parseAttributeSections } from './attributes.js';
import { parseBracketed, parseElements } from './creations.js';
import { advance, at, atEndOfBody, current, eat, finish, hasLanguageVersion, position } from './cursor.js';
import { parseExpression } from './expressions.js';
import {
  ParameterStyle,
  parseConstraintClauses,
  parseParameterList,
  parseSignature,
  parseTypeParameterList,
  startsConstraintClause,
} from './functions.js';
import { parseMember } from './members.js';
import { isMemberOnlyModifier, isTypeDeclarationKeyword } from './modifiers.js';
import { parseArgumentList } from './primaries.js';
import { expect, expectEndOfBody, expectIdentifier, expectSemicolon, failMissing, skipToken } from './recovery.js';
import { skipType } from './type-lookahead.js';
import { parseRefType, parseType } from './types.js';

const RECORD_VERSION = 9;
const EXTENSION_VERSION = 14;

/** The kind of type whose declaration goes on at `token`, after its modifiers; or `Syntax.None`. */
export function typeDeclarationAt(token: TokenIndex, isInType: boolean): Syntax {
  if (isOrdinaryIdentifier(token) || isTypeKeyword(kindAt(token))) return Syntax.None;
  const next = kindAt(token + 1);
  switch (kindAt(token)) {
    case Token.Class:
      return Syntax.Class;
    case Token.Struct:
      return Syntax.Struct;
    case Token.Interface:
      return Syntax.Interface;
    case Token.Enum:
      return Syntax.Enum;
    case Token.Delegate: {
      const isAnonymousMethod =
        next === Token.OpenBrace || (next === Token.OpenParen && kindAt(closerOf(token + 1) + 1) === Token.OpenBrace);
      return next === Token.Star || isAnonymousMethod ? Syntax.None : Syntax.Delegate;
    }
  }
  if (wordAt(token) === Word.Record) {
    if (next === Token.Struct) return Syntax.RecordStruct;
    // Outside a type, older code has no other reading.
    const isRecord =
      next === Token.Class || (next === Token.Identifier && (!isInType || hasLanguageVersion(RECORD_VERSION)));
    return isRecord ? Syntax.RecordClass : Syntax.None;
  }
  // A union, which previews of the next version have, is a struct.
  if (wordAt(token) === Word.Union && next === Token.Identifier && kindAt(skipType(token + 1)) === Token.OpenParen) {
    return hasLanguageVersion(EXTENSION_VERSION) ? Syntax.Struct : Syntax.None;
  }
  const mayBeExtension =
    isInType && wordAt(token) === Word.Extension && (next === Token.OpenParen || next === Token.Less);
  return mayBeExtension && hasLanguageVersion(EXTENSION_VERSION) ? Syntax.Extension : Syntax.None;
}

/** keyword identifier type-parameters? parameters? bases? constraints ('{' member* '}' ';'? | ';') */
export function parseTypeDeclaration(kind: Syntax, first: TokenIndex, start: number): void {
  const keyword = advance();
  if (kind === Syntax.Delegate) return parseDelegate(first, start);
  if (kind === Syntax.RecordStruct || (kind === Syntax.RecordClass && at(Token.Class))) advance();
  const name = kind === Syntax.Extension ? keyword : expectIdentifier();
  parseTypeParameterList();
  if (wordAt(keyword) === Word.Union && at(Token.OpenParen))
    parseBracketed(Syntax.UnionCases, Token.CloseParen, parseType);
  else if (at(Token.OpenParen))
    parseParameterList(kind === Syntax.Extension ? ParameterStyle.Receiver : ParameterStyle.Declared);
  if (at(Token.Colon)) parseBaseList();
  parseConstraintClauses();
  if (!at(Token.Semicolon) && findBody()) {
    if (kind === Syntax.Enum) parseElements(Token.CloseBrace, parseEnumMember);
    else parseTypeBody(name);
  }
  eat(Token.Semicolon);
  finish(kind, name, start);
}

/** After a broken header, looks for the `{` as far as the next declaration. */
function findBody(): boolean {
  if (at(Token.OpenBrace)) return true;
  expect(Token.OpenBrace);
  while (!atEndOfBody() && !at(Token.OpenBrace) && !at(Token.Semicolon) && !startsNextDeclaration()) skipToken();
  return at(Token.OpenBrace);
}

function startsNextDeclaration(): boolean {
  const kind = current();
  return (
    beginsLine(position) &&
    (isMemberOnlyModifier(kind) ||
      isTypeDeclarationKeyword(kind) ||
      kind === Token.OpenBracket ||
      kind === Token.Namespace)
  );
}

function parseTypeBody(name: TokenIndex): void {
  advance();
  while (!atEndOfBody() && !at(Token.Namespace)) parseMember(name);
  expectEndOfBody();
}

/** ':' type arguments? (',' type)* */
function parseBaseList(): void {
  const start = mark();
  const colon = advance();
  do {
    if (startsConstraintClause()) failMissing('CS1031', 'a type');
    else parseType();
    if (at(Token.OpenParen)) parseArgumentList(Token.CloseParen);
  } while (eat(Token.Comma));
  finish(Syntax.BaseList, colon, start);
}

/** After the keyword: type identifier signature ';' */
function parseDelegate(first: TokenIndex, start: number): void {
  parseRefType();
  const name = expectIdentifier();
  parseSignature();
  expectSemicolon(first);
  finish(Syntax.Delegate, name, start);
}

/** attributes identifier ('=' expression)? */
function parseEnumMember(): void {
  const start = mark();
  parseAttributeSections();
  const name = expectIdentifier();
  if (eat(Token.Equals)) parseExpression();
  finish(Syntax.EnumMember, name, start);
}
