// Pairs each opening bracket with its closer, so that the parser can look past a group in one step.
import { NO_TOKEN } from '../sentinels.js';
import { Token } from '../token-kinds.js';
import { kindAt, setCloser, tokenCount, type TokenIndex } from '../tokens.js';

const OPENER_TO_CLOSER = Token.CloseParen - Token.OpenParen;

/** The brackets that are open, above `NO_TOKEN`. */
const open: TokenIndex[] = [NO_TOKEN];

/**
 * Returns how many more `{` than `}` there are.
 * An unclosed `(` or `[` is given up where its statement ends, so that it cannot disturb the pairs after it.
 */
export function pairBrackets(): number {
  let top = 0;
  let unclosedBraces = 0;
  for (let token = 1; token < tokenCount; token++) {
    const kind = kindAt(token);
    if (kind < Token.OpenParen || kind > Token.Semicolon) continue;
    if (kind === Token.OpenBrace) unclosedBraces++;
    if (kind === Token.CloseBrace) unclosedBraces--;
    if (kind <= Token.OpenBrace) {
      open[++top] = token;
      setCloser(token, NO_TOKEN);
    } else if (closes(kind, open[top])) {
      setCloser(open[top--], token);
    } else if (kind !== Token.Semicolon || (top > 0 && kindAt(open[top]) !== Token.OpenBrace)) {
      top = giveUpOpeners(token, top);
    }
  }
  return unclosedBraces;
}

/** For a closer or a semicolon that does not fit the innermost bracket. Returns the new top. */
function giveUpOpeners(token: TokenIndex, innermost: number): number {
  const kind = kindAt(token);
  let top = innermost;
  if (kind >= Token.CloseBrace) {
    while (top > 0 && kindAt(open[top]) !== Token.OpenBrace) {
      if (kind === Token.Semicolon && kindAt(open[top] - 1) === Token.For) break;
      top--;
    }
  } else if (top > 1 && kindAt(open[top]) !== Token.OpenBrace && closes(kind, open[top - 1])) {
    top--;
  }
  if (closes(kind, open[top])) setCloser(open[top--], token);
  return top;
}

function closes(kind: Token, opener: TokenIndex): boolean {
  return kind === kindAt(opener) + OPENER_TO_CLOSER;
}
