// Query expressions.
import { Syntax } from '../node-kinds.js';
import { Token, Word } from '../token-kinds.js';
import { wordAt, type TokenIndex } from '../tokens.js';
import { mark } from '../tree.js';
import { advance, context, eat, eatWord, finish, leaf, peek, position } from './cursor.js';
import { parseExpression } from './expressions.js';
import { expect, expectIdentifier, failMissing } from './recovery.js';
import { parseType } from './types.js';

/** query: from body; body: (from | let | join | where | orderby)* (select | group) ('into' identifier body)? */
export function parseQuery(): void {
  const start = mark();
  const first = position;
  const wasInQuery = context.isInQuery;
  context.isInQuery = true;
  do {
    while (parseBodyClause());
    parseFinalClause();
  } while (parseInto());
  context.isInQuery = wasInQuery;
  finish(Syntax.Query, first, start);
}

function parseBodyClause(): boolean {
  const start = mark();
  const keyword = position;
  switch (wordAt(keyword)) {
    case Word.From:
      finish(Syntax.FromClause, parseSource(), start);
      return true;
    case Word.Join:
      finish(Syntax.JoinClause, parseJoin(), start);
      return true;
    case Word.Let: {
      advance();
      const variable = expectIdentifier();
      expect(Token.Equals);
      parseExpression();
      finish(Syntax.LetClause, variable, start);
      return true;
    }
    case Word.Where:
      advance();
      parseExpression();
      break;
    case Word.Orderby:
      advance();
      do {
        parseExpression();
        if (!eatWord(Word.Ascending)) eatWord(Word.Descending);
      } while (eat(Token.Comma));
      break;
    default:
      return false;
  }
  finish(Syntax.QueryClause, keyword, start);
  return true;
}

/** ('from' | 'join') type? identifier 'in' expression. Returns the variable. */
function parseSource(): TokenIndex {
  advance();
  if (peek(1) !== Token.In) parseType();
  const variable = expectIdentifier();
  expect(Token.In);
  parseExpression();
  return variable;
}

function parseJoin(): TokenIndex {
  const variable = parseSource();
  if (!eatWord(Word.On)) failMissing('CS0743', "'on'");
  parseExpression();
  if (!eatWord(Word.Equals)) failMissing('CS0744', "'equals'");
  parseExpression();
  parseInto();
  return variable;
}

function parseFinalClause(): void {
  const start = mark();
  const keyword = position;
  if (eatWord(Word.Group)) {
    parseExpression();
    if (!eatWord(Word.By)) failMissing('CS0745', "'by'");
  } else if (!eatWord(Word.Select)) {
    return failMissing('CS0742', "'select' or 'group'");
  }
  parseExpression(context.pendingColons);
  finish(Syntax.QueryClause, keyword, start);
}

function parseInto(): boolean {
  if (!eatWord(Word.Into)) return false;
  leaf(Syntax.IntoClause, expectIdentifier());
  return true;
}
