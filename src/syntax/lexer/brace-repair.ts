// Balances the braces of half-typed code by its indentation, so that declarations keep their containers.
import { parseLog } from '../parse-log.js';
import { NO_TOKEN } from '../sentinels.js';
import { skipBlanks, startOfLine } from '../source.js';
import { Token, Word } from '../token-kinds.js';
import {
  afterGroup,
  beginsLine,
  endOf,
  insertToken,
  kindAt,
  lineOf,
  removeToken,
  startOf,
  tokenCount,
  wordAt,
  type TokenIndex,
} from '../tokens.js';

/** Past this, the file is no edit in progress, and each repair would move all later tokens once more. */
const MAX_REPAIRS = 20;

interface Repair {
  /** The brace that has no partner. */
  readonly brace: TokenIndex;
  /** The token before which the partner belongs, or `NO_TOKEN` if the brace is one too many. */
  readonly partner: TokenIndex;
}

interface OpenBrace {
  readonly brace: TokenIndex;
  readonly indent: number;
  /** The first token inside it that is not indented further than it. */
  outdented: TokenIndex;
}

/** Edits the tokens. Returns the line of the first brace that lacked a partner, or 0 if it changed nothing. */
export function repairBraces(unclosedBraces: number): number {
  if (Math.abs(unclosedBraces) > MAX_REPAIRS || !isIndented()) return 0;
  const repairs = unclosedBraces > 0 ? findUnclosed(unclosedBraces) : findUnopened(-unclosedBraces);
  if (repairs.length === 0) return 0;
  const line = lineOf(repairs[0].brace);
  for (const { brace, partner } of repairs) {
    const last = (partner || brace) - 1;
    parseLog.damage.push({
      start: partner ? startOf(last) : startOf(brace),
      end: partner ? endOf(last) : endOf(brace),
    });
  }
  for (const { brace, partner } of repairs.toSorted((a, b) => (b.partner || b.brace) - (a.partner || a.brace))) {
    if (partner === NO_TOKEN) removeToken(brace);
    else insertToken(partner, unclosedBraces > 0 ? Token.CloseBrace : Token.OpenBrace);
  }
  return line;
}

/** Of the line on which the token stands. */
function indentOf(token: TokenIndex): number {
  const start = startOfLine(lineOf(token));
  return skipBlanks(start) - start;
}

function isIndented(): boolean {
  for (let token = 1; token < tokenCount; token++) if (beginsLine(token) && indentOf(token) > 0) return true;
  return false;
}

/** A `}` that lines up with an outer `{` shows that the inner ones were left open; so does the end of the file. */
function findUnclosed(count: number): Repair[] {
  const repairs: Repair[] = [];
  const open: OpenBrace[] = [];
  const abandonInnermost = (limit: TokenIndex): void => {
    const { brace, outdented } = open.pop() as OpenBrace;
    const partner = opensNamespace(brace) ? limit : outdented || limit;
    if (partner !== NO_TOKEN) repairs.push({ brace, partner });
  };
  for (let token = 1; kindAt(token) !== Token.EndOfFile && repairs.length < count; token++) {
    const kind = kindAt(token);
    if (beginsLine(token)) {
      const indent = indentOf(token);
      if (kind === Token.CloseBrace) {
        const aligned = open.findLastIndex((candidate) => candidate.indent <= indent);
        const fits = open[aligned]?.indent === indent && open.length - 1 - aligned <= count - repairs.length;
        while (fits && open.length - 1 > aligned) abandonInnermost(token);
      } else if (kind !== Token.Case && kind !== Token.Default && kindAt(token + 1) !== Token.Colon) {
        for (let level = open.length - 1; level >= 0 && open[level].indent >= indent; level--)
          open[level].outdented ||= token;
      }
    }
    if (kind === Token.OpenBrace) open.push({ brace: token, indent: indentOf(token), outdented: NO_TOKEN });
    else if (kind === Token.CloseBrace) open.pop();
  }
  while (open.length > 0 && repairs.length < count) abandonInnermost(NO_TOKEN);
  return repairs;
}

/** Many people do not indent the body of a namespace. */
function opensNamespace(brace: TokenIndex): boolean {
  let token = brace - 1;
  while (kindAt(token) === Token.Identifier || kindAt(token) === Token.Dot) token--;
  return kindAt(token) === Token.Namespace;
}

/** A `}` is unopened when it, or the line after it, is indented further than the `{` that it would close. */
function findUnopened(count: number): Repair[] {
  const repairs: Repair[] = [];
  const open: TokenIndex[] = [];
  for (let token = 1; token < tokenCount && repairs.length < count; token++) {
    if (kindAt(token) === Token.OpenBrace) open.push(token);
    if (kindAt(token) !== Token.CloseBrace) continue;
    const opener = open.at(-1);
    if (opener !== undefined && !isInsideBody(token, opener)) open.pop();
    else repairs.push({ brace: token, partner: beginsLine(token) ? findBodyStart(token) : NO_TOKEN });
  }
  return repairs;
}

function isInsideBody(closer: TokenIndex, opener: TokenIndex): boolean {
  if (lineOf(closer) === lineOf(opener) || indentOf(closer) <= indentOf(opener)) return false;
  if (beginsLine(closer)) return true;
  let next = closer + 1;
  while (kindAt(next) !== Token.EndOfFile && !beginsLine(next)) next++;
  return (
    indentOf(next) > indentOf(opener) || (kindAt(next) === Token.CloseBrace && indentOf(next) === indentOf(opener))
  );
}

/** The first line after the header that lines up with `closer`; `NO_TOKEN` if a finished construct stands there. */
function findBodyStart(closer: TokenIndex): TokenIndex {
  const indent = indentOf(closer);
  let token = closer - 1;
  while (token > 0 && !(beginsLine(token) && indentOf(token) <= indent)) token--;
  if (token === NO_TOKEN || indentOf(token) < indent) return NO_TOKEN;
  do token = afterGroup(token);
  while (token < closer && (!beginsLine(token) || continuesHeader(token)));
  const last = kindAt(token - 1);
  return token > closer || last === Token.Semicolon || last === Token.CloseBrace ? NO_TOKEN : token;
}

function continuesHeader(token: TokenIndex): boolean {
  const previous = kindAt(token - 1);
  return (
    kindAt(token) === Token.Colon ||
    wordAt(token) === Word.Where ||
    previous === Token.Colon ||
    previous === Token.Comma
  );
}
