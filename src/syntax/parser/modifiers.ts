// The modifiers of types and members, and the words that begin a type declaration.
import { Syntax } from '../node-kinds.js';
import { Token, Word } from '../token-kinds.js';
import { isOrdinaryIdentifier, kindAt, nameAt, textOf, wordAt, type TokenIndex } from '../tokens.js';
import { position, takeAs } from './cursor.js';
import { reportAt } from './recovery.js';
import { skipRefType } from './type-lookahead.js';

export function parseModifiers(): void {
  const first = position;
  while (isModifier(position)) {
    let earlier = first;
    while (nameAt(earlier) !== nameAt(position)) earlier++;
    if (earlier < position) reportAt(position, 'CS1004', `'${textOf(position)}' is written twice`);
    takeAs(Syntax.Modifier);
  }
}

export function skipModifiers(start: TokenIndex): TokenIndex {
  let token = start;
  while (isModifier(token)) token++;
  return token;
}

function isModifier(token: TokenIndex): boolean {
  const kind = kindAt(token);
  if (kind === Token.Identifier) return !isOrdinaryIdentifier(token) && isContextualModifier(token);
  if (kind !== Token.Ref) return kind >= Token.Public && kind <= Token.New;
  // Anywhere else, `ref` is part of a type.
  const next = wordAt(token + 1) === Word.Partial ? token + 2 : token + 1;
  return kindAt(next) === Token.Struct || (wordAt(next) === Word.Record && kindAt(next + 1) === Token.Struct);
}

function isModifierWord(word: Word): boolean {
  return (
    word === Word.Async || word === Word.Partial || word === Word.Required || word === Word.File || word === Word.Closed
  );
}

/** `async Task Run()` against `async field;`, where `async` is a type. */
export function isContextualModifier(token: TokenIndex): boolean {
  if (!isModifierWord(wordAt(token))) return false;
  const next = kindAt(token + 1);
  if ((next >= Token.Void && next <= Token.Ref) || next === Token.Event || isTypeDeclarationKeyword(next)) return true;
  if (next === Token.Implicit || next === Token.Explicit) return true;
  if (wordAt(token) === Word.Partial && next === Token.Identifier && kindAt(token + 2) === Token.OpenParen) return true;
  const after = kindAt(skipRefType(token + 1));
  return (
    after === Token.Identifier ||
    after === Token.This ||
    after === Token.Operator ||
    (after >= Token.Void && after <= Token.Ref) ||
    isTypeDeclarationKeyword(after)
  );
}

export function isTypeDeclarationKeyword(kind: Token): boolean {
  return (
    kind === Token.Class ||
    kind === Token.Struct ||
    kind === Token.Interface ||
    kind === Token.Enum ||
    kind === Token.Delegate
  );
}

/** A modifier that no statement can begin with. */
export function isMemberOnlyModifier(kind: Token): boolean {
  return kind >= Token.Public && kind <= Token.Override;
}
