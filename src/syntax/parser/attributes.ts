// Attribute sections.
import { Syntax } from '../node-kinds.js';
import { isReservedWord, Token } from '../token-kinds.js';
import { mark } from '../tree.js';
import { parseMemberInitializer } from './creations.js';
import { advance, at, current, finish, peek, position, takeAs } from './cursor.js';
import { parseArgument } from './primaries.js';
import { continuesList, expectCloser, expectIdentifier } from './recovery.js';
import { parseName } from './types.js';

export function parseAttributeSections(): void {
  while (at(Token.OpenBracket)) parseAttributeSection();
}

/** '[' (target ':')? attribute (',' attribute)* ','? ']' */
export function parseAttributeSection(): void {
  const start = mark();
  const open = advance();
  if (peek(1) === Token.Colon && (at(Token.Identifier) || isReservedWord(current()))) {
    takeAs(Syntax.AttributeTarget);
    advance();
  }
  do parseAttribute();
  while (continuesList(open) && !at(Token.CloseBracket));
  expectCloser(open, Token.CloseBracket);
  finish(Syntax.AttributeSection, open, start);
}

/** name ('(' (argument | identifier '=' expression),* ')')? */
function parseAttribute(): void {
  if (!at(Token.Identifier)) return void expectIdentifier();
  const start = mark();
  const first = position;
  parseName(Syntax.NamedType, false);
  if (at(Token.OpenParen)) {
    const open = advance();
    for (let hasMore = !at(Token.CloseParen); hasMore; hasMore = continuesList(open)) {
      if (at(Token.Identifier) && peek(1) === Token.Equals) parseMemberInitializer();
      else parseArgument();
    }
    expectCloser(open, Token.CloseParen);
  }
  finish(Syntax.Attribute, first, start);
}
