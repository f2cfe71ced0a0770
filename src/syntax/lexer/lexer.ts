// Text to tokens. Comments, directives and excluded code leave no token.
import { ASCII_WORD_CHARS, Char, charSet, isBlank, isDigit, isLineBreak } from '../characters.js';
import { parseLog, reportBadText } from '../parse-log.js';
import { extendHash, intern, prepareNameTable } from '../name-table.js';
import { bytes, chars, endOfLine, loadSource, passLineBreak, passLines, skipBlanks, text } from '../source.js';
import { isClosingBracket, isOpeningBracket, spellingOf, Token } from '../token-kinds.js';
import { addToken, clearTokens, endTokens, kindAt, tokenCount } from '../tokens.js';
import { isConflictMarker, skipConflictMarker } from './conflict-markers.js';
import { scanNumber } from './numbers.js';
import { beginDirectives, endDirectives, scanDirective } from './preprocessor.js';
import { scanCharacter, scanQuoted, scanString, startsString } from './strings.js';
import { scanUnusualWord } from './unusual-words.js';

const FOUR_SPACES = 0x20202020;
const IS_SPACE = charSet(Char.Space);

/** Once one comment lacks its end, so do all later ones. */
let hasOpenComment = false;

export function tokenize(source: string, defines: ReadonlySet<string>): void {
  loadSource(source);
  prepareNameTable();
  clearTokens();
  hasOpenComment = false;
  beginDirectives(defines);
  scanTokens(0, 0);
  endDirectives();
  endTokens();
}

/**
 * Scans to the end of the text or, when `holeDepth` is above 0, to where the expression of an interpolation ends.
 * Only the commonest tokens are handled here: a small loop is optimized early, which decides the speed of a cold run.
 */
export function scanTokens(start: number, holeDepth: number): number {
  const units = chars;
  const { view } = bytes;
  const length = text.length;
  let offset = start;
  let openBrackets = 0;
  while (offset < length) {
    let char = units[offset];
    if (ASCII_WORD_CHARS[char] === 1 && char > Char.Nine) {
      const first = offset;
      let hash = 0;
      do {
        hash = extendHash(hash, char);
        char = units[++offset];
      } while (ASCII_WORD_CHARS[char] === 1);
      if (char > Char.LastAscii || char === Char.Backslash) {
        offset = scanUnusualWord(first);
      } else {
        const name = intern(view, first, offset, hash);
        addToken(name <= Token.Refvalue ? name : Token.Identifier, first, offset, name);
      }
    } else if (char === Char.LineFeed || char === Char.Return) {
      offset = passLineBreak(offset);
      while (view.getInt32(offset) === FOUR_SPACES) offset += 4;
    } else if (char === Char.Space || char === Char.Tab) {
      offset++;
    } else {
      const kind: Token = LONE_PUNCTUATORS[char];
      if (holeDepth > 0) {
        if (openBrackets === 0 && endsHole(offset)) break;
        if (kind === Token.Semicolon && openBrackets === 0) break;
        if (isOpeningBracket(kind)) openBrackets++;
        else if (isClosingBracket(kind) && openBrackets > 0) openBrackets--;
      }
      if (kind === Token.EndOfFile) offset = scanOther(offset, holeDepth);
      else addToken(kind, offset, ++offset, 0);
    }
    // Half of all tokens have one space after them. A branch on it would be mispredicted.
    offset += IS_SPACE[units[offset]];
  }
  return offset;
}

/** By character: the punctuators that begin no longer one. */
const LONE_PUNCTUATORS = new Uint8Array(1 << 8);
/** A trie of the others: indexed by the kind read so far and the next character, it gives the longer kind. */
const LONGER_PUNCTUATORS = new Uint8Array(Token.Count << 8);

for (let kind = Token.OpenParen; kind <= Token.ShiftLeftEquals; kind++) {
  const spelling = spellingOf(kind);
  const last = spelling.charCodeAt(spelling.length - 1);
  if (kind <= Token.Comma) LONE_PUNCTUATORS[last] = kind;
  else if (!spelling.startsWith('>>'))
    LONGER_PUNCTUATORS[(punctuatorSpelled(spelling.slice(0, -1)) << 8) | last] = kind;
}

function punctuatorSpelled(spelling: string): Token {
  for (let kind = Token.OpenParen; kind < Token.Identifier; kind++) if (spellingOf(kind) === spelling) return kind;
  return Token.EndOfFile;
}

/** A quote straight after an operand is taken to close the string, whose `}` is then missing. */
function endsHole(offset: number): boolean {
  const char = chars[offset];
  if (char !== Char.Quote) return char === Char.CloseBrace || char === Char.Colon;
  const previous = kindAt(tokenCount - 1);
  return previous === Token.CloseParen || (previous === Token.Identifier && ASCII_WORD_CHARS[chars[offset - 1]] === 1);
}

/** Strings, comments and the punctuators that may be longer than one character. */
function scanOther(start: number, holeDepth: number): number {
  const char = chars[start];
  const next = chars[start + 1];
  if (char === Char.Quote) return scanQuoted(start, holeDepth);
  if (char === Char.Slash) {
    if (next === Char.Slash) return endOfLine(start + 2);
    if (next === Char.Star) return skipBlockComment(start);
  }
  if (char === Char.Dot && isDigit(next)) return scanNumber(start);
  if (char === next && isConflictMarker(start)) return skipConflictMarker(start);
  let kind: Token = LONGER_PUNCTUATORS[char];
  if (kind === Token.EndOfFile) return scanRare(start, holeDepth);
  let end = start + 1;
  while (LONGER_PUNCTUATORS[(kind << 8) | chars[end]] !== 0) kind = LONGER_PUNCTUATORS[(kind << 8) | chars[end++]];
  addToken(kind, start, end, 0);
  return end;
}

function scanRare(start: number, holeDepth: number): number {
  const char = chars[start];
  if (isDigit(char)) return scanNumber(start);
  if (startsString(start)) return scanString(start, holeDepth);
  if (char === Char.Apostrophe) return scanCharacter(start);
  if (char === Char.Hash) return scanDirective(start);
  if (isBlank(char)) return skipBlanks(start);
  return isLineBreak(char) ? passLineBreak(start) : scanUnusualWord(start);
}

function skipBlockComment(start: number): number {
  const close = hasOpenComment ? -1 : text.indexOf('*/', start + 2);
  if (close < 0) {
    hasOpenComment = true;
    reportBadText('CS1035', "This comment is never closed with '*/'", start, start + 2);
    parseLog.silentAfter = Math.min(parseLog.silentAfter, start);
    return endOfLine(start);
  }
  passLines(start, close);
  return close + 2;
}
