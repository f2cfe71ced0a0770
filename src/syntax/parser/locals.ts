// Local variables and local functions, and how they are told from expression statements.
import { Syntax } from '../node-kinds.js';
import { NO_TOKEN } from '../sentinels.js';
import { isTypeKeyword, Token, tokenSet, Word } from '../token-kinds.js';
import { beginsLine, closerOf, isOrdinaryIdentifier, kindAt, wordAt, type TokenIndex } from '../tokens.js';
import { mark } from '../tree.js';
import { parseAttributeSections } from './attributes.js';
import { parseVariableInitializer } from './creations.js';
import { advance, at, eat, finish, peek, position, takeAs } from './cursor.js';
import { parseBody, parseSignature } from './functions.js';
import { isScopedModifier, skipAttributes, startsAwait, startsQuery } from './lookahead.js';
import { isContextualModifier } from './modifiers.js';
import { parseArgumentList } from './primaries.js';
import { reportAt, expectIdentifier, expectSemicolon, failUnexpected } from './recovery.js';
import { skipDottedName, skipRefType } from './type-lookahead.js';
import { parseRefType } from './types.js';

const LOCAL_MODIFIERS = tokenSet(Token.Const, Token.Static, Token.Extern, Token.Unsafe, Token.Readonly, Token.Volatile);

function isLocalModifier(token: TokenIndex): boolean {
  if (kindAt(token) !== Token.Identifier) return LOCAL_MODIFIERS[kindAt(token)] === 1;
  return wordAt(token) === Word.Async ? isContextualModifier(token) : isScopedModifier(token);
}

/** Called for most statements, so the cheap tests come first. */
export function startsLocal(start: TokenIndex): boolean {
  if (!isOrdinaryIdentifier(start) && wordAt(start) !== Word.Var) return hasLocalHead(start);
  const name = skipDottedName(start);
  if (name === NO_TOKEN) return hasLocalHead(start);
  return kindAt(name) === Token.Identifier && (kindAt(name + 1) === Token.Equals || hasLocalHead(start));
}

function hasLocalHead(start: TokenIndex): boolean {
  const first = skipAttributes(start);
  if (isLocalModifier(first)) return true;
  if (isTypeKeyword(kindAt(first))) return kindAt(first + 1) !== Token.Dot;
  const name = skipRefType(first);
  if (kindAt(name) !== Token.Identifier || startsAwait(first) || startsQuery(first)) return false;
  const next = kindAt(name + 1);
  if (kindAt(name - 1) === Token.Question || kindAt(name - 1) === Token.Star) return followsDeclaredName(name + 1);
  if (wordAt(name) === Word.With && next === Token.OpenBrace) return false;
  // A name alone on its line is an unfinished statement, not the type of what the next line begins with.
  return !beginsLine(name) || (next !== Token.Dot && next !== Token.Identifier);
}

/** `T? x = y` against `c ? x : y`, and `T? F(A a) { }` against `c ? F(a) : y` */
function followsDeclaredName(token: TokenIndex): boolean {
  const kind = kindAt(token);
  if (kind !== Token.OpenParen)
    return (
      kind === Token.Equals ||
      kind === Token.Semicolon ||
      kind === Token.Comma ||
      (kind === Token.Less && followsDeclaredName(skipTypeParameters(token)))
    );
  const after = closerOf(token) + 1;
  return kindAt(after) === Token.OpenBrace || kindAt(after) === Token.FatArrow || wordAt(after) === Word.Where;
}

function skipTypeParameters(less: TokenIndex): TokenIndex {
  let token = less;
  do token = skipAttributes(token + 1) + 1;
  while (kindAt(token - 1) === Token.Identifier && kindAt(token) === Token.Comma);
  return kindAt(token) === Token.Greater && kindAt(token + 1) === Token.OpenParen ? token + 1 : NO_TOKEN;
}

/** attributes modifier* type (declarator,+ ';' | identifier signature body) */
export function parseLocal(): void {
  const start = mark();
  const first = position;
  parseAttributeSections();
  while (isLocalModifier(position)) takeAs(Syntax.Modifier);
  parseRefType();
  if (at(Token.Identifier) && (peek(1) === Token.OpenParen || peek(1) === Token.Less)) {
    const name = advance();
    parseSignature();
    parseBody(first);
    finish(Syntax.LocalFunction, name, start);
  } else {
    if (kindAt(first) === Token.OpenBracket) reportAt(first, 'CS7014', 'A local variable cannot have attributes');
    parseDeclarators();
    expectSemicolon(first);
    finish(Syntax.LocalDeclaration, first, start);
  }
}

/** The variables of `for`, `using` and `fixed`, without a semicolon. */
export function parseVariables(): void {
  const start = mark();
  const first = position;
  if (isScopedModifier(position)) takeAs(Syntax.Modifier);
  parseRefType();
  parseDeclarators();
  finish(Syntax.LocalDeclaration, first, start);
}

/** declarator: identifier ('[' size ']')? ('=' value)? */
export function parseDeclarators(): void {
  do {
    const start = mark();
    const name = expectIdentifier();
    if (at(Token.OpenBracket) && beginsLine(position)) failUnexpected('CS0650', "';'");
    else if (at(Token.OpenBracket)) parseArgumentList(Token.CloseBracket);
    if (eat(Token.Equals)) parseVariableInitializer();
    finish(Syntax.Declarator, name, start);
  } while (eat(Token.Comma));
}
