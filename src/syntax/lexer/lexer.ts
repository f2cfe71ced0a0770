// Text to tokens. Comments, directives and excluded code leave no token.
import { ASCII_WORD_CHARS, Char, isBlank, isDigit, isLineBreak } from '../characters.js';
import { findings, reportBadText } from '../findings.js';
import { extendHash, intern, internText, prepareNameTable } from '../name-table.js';
import { chars, endOfLine, loadSource, passLineBreak, passLines, text } from '../source.js';
import { isClosingBracket, isOpeningBracket, spellingOf, Token } from '../token-kinds.js';
import { addToken, clearTokens, endTokens, kindAt, NameFlag, tokenCount } from '../tokens.js';
import { isConflictMarker, skipConflictMarker } from './conflict-markers.js';
import { beginDirectives, endDirectives, scanDirective } from './preprocessor.js';
import { scanCharacter, scanString, startsString } from './strings.js';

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
  const length = text.length;
  let offset = start;
  let openBrackets = 0;
  while (offset < length) {
    let char = units[offset];
    if (char === Char.Space) {
      do offset++;
      while (units[offset] === Char.Space);
    } else if (ASCII_WORD_CHARS[char] === 1 && char > Char.Nine) {
      const first = offset;
      let hash = 0;
      do {
        hash = extendHash(hash, char);
        char = units[++offset];
      } while (ASCII_WORD_CHARS[char] === 1);
      if (char > Char.LastAscii || char === Char.Backslash) {
        offset = scanUnusualWord(first);
      } else {
        const name = intern(units, first, offset, hash);
        addToken(name <= Token.Refvalue ? name : Token.Identifier, first, offset, name);
      }
    } else if (char === Char.LineFeed || char === Char.Return) {
      offset = passLineBreak(offset);
    } else {
      const kind: Token = char <= Char.LastAscii ? LONE_PUNCTUATORS[char] : Token.EndOfFile;
      if (holeDepth > 0) {
        if (openBrackets === 0 && endsHole(offset)) break;
        if (kind === Token.Semicolon && openBrackets === 0) break;
        if (isOpeningBracket(kind)) openBrackets++;
        else if (isClosingBracket(kind) && openBrackets > 0) openBrackets--;
      }
      if (kind === Token.EndOfFile) offset = scanOther(offset, holeDepth);
      else addToken(kind, offset, ++offset, 0);
    }
  }
  return offset;
}

/** By character: the punctuators that begin no longer one. */
const LONE_PUNCTUATORS = new Uint8Array(Char.LastAscii + 1);
/** A trie of the others: indexed by the kind read so far and the next character, it gives the longer kind. */
const LONGER_PUNCTUATORS = new Uint8Array(Token.Count << 7);

for (let kind = Token.OpenParen; kind <= Token.ShiftLeftEquals; kind++) {
  const spelling = spellingOf(kind);
  const last = spelling.charCodeAt(spelling.length - 1);
  if (kind <= Token.Comma) LONE_PUNCTUATORS[last] = kind;
  else if (!spelling.startsWith('>>'))
    LONGER_PUNCTUATORS[(punctuatorSpelled(spelling.slice(0, -1)) << 7) | last] = kind;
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

function scanOther(start: number, holeDepth: number): number {
  const char = chars[start];
  const next = chars[start + 1];
  if (char === Char.Slash && next === Char.Slash) return endOfLine(start + 2);
  if (char === Char.Slash && next === Char.Star) return skipBlockComment(start);
  if (isDigit(char) || (char === Char.Dot && isDigit(next))) return scanNumber(start);
  if (char === next && isConflictMarker(start)) return skipConflictMarker(start);

  let kind = Token.EndOfFile;
  let end = start;
  while (chars[end] <= Char.LastAscii && LONGER_PUNCTUATORS[(kind << 7) | chars[end]] !== 0) {
    kind = LONGER_PUNCTUATORS[(kind << 7) | chars[end++]];
  }
  if (end > start) {
    addToken(kind, start, end, 0);
    return end;
  }

  if (startsString(start)) return scanString(start, holeDepth);
  if (char === Char.Apostrophe) return scanCharacter(start);
  if (char === Char.Hash) return scanDirective(start);
  if (isBlank(char)) return start + 1;
  return isLineBreak(char) ? passLineBreak(start) : scanUnusualWord(start);
}

function skipBlockComment(start: number): number {
  const close = hasOpenComment ? -1 : text.indexOf('*/', start + 2);
  if (close < 0) {
    hasOpenComment = true;
    reportBadText('CS1035', "This comment is never closed with '*/'", start, start + 2);
    findings.silentAfter = Math.min(findings.silentAfter, start);
    return endOfLine(start);
  }
  passLines(start, close);
  return close + 2;
}

const NUMBER =
  /0x[\da-f_]*(?:ul?|lu?)?|0b[01_]*(?:ul?|lu?)?|[\d_]*(?:\.\d[\d_]*)?(?:e[+-]?[\d_]*)?(?:[fdm]|ul?|lu?)?/iy;

function scanNumber(start: number): number {
  let end = start;
  while (isDigit(chars[end])) end++;
  if (ASCII_WORD_CHARS[chars[end]] === 1 || chars[end] === Char.Dot) {
    NUMBER.lastIndex = start;
    NUMBER.test(text);
    end = NUMBER.lastIndex;
    if (/^0[xb]$|_$|^[\d._]+e[+-]?$/i.test(text.slice(start, end))) {
      reportBadText('CS1013', 'This number lacks a digit at its end', start, end);
    }
  }
  addToken(Token.NumberLiteral, start, end, 0);
  return end;
}

const ESCAPE = String.raw`\\u[\da-fA-F]{4}|\\U000[\da-fA-F]{5}`;
const WORD = new RegExp(
  String.raw`@?(?:[\p{L}\p{Nl}_]|${ESCAPE})(?:[\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}\p{Cf}]|${ESCAPE})*`,
  'uy',
);

/** An identifier with `@`, escapes or letters beyond ASCII; or else a character that has no place in C#. */
function scanUnusualWord(start: number): number {
  WORD.lastIndex = start;
  const written = WORD.exec(text)?.[0];
  if (written === undefined) return skipBadCharacters(start);
  const name = internText(
    written
      .replace(/\\u(.{4})|\\U(.{8})/g, (_, short?: string, long?: string) =>
        String.fromCodePoint(parseInt(short ?? long ?? '', 16)),
      )
      .replace(/^@|\p{Cf}/gu, ''),
  );
  const end = start + written.length;
  if (/[@\\]/.test(written)) addToken(Token.Identifier, start, end, name | NameFlag.Escaped);
  else addToken(name > 0 && name <= Token.Refvalue ? name : Token.Identifier, start, end, name);
  return end;
}

const BAD_CHARACTERS = /.(?:[$`\p{So}\p{Co}]|(?!\s|\x85)\p{Cc})*/suy;

function skipBadCharacters(start: number): number {
  BAD_CHARACTERS.lastIndex = start;
  BAD_CHARACTERS.test(text);
  const end = Math.max(BAD_CHARACTERS.lastIndex, start + 1);
  const point = (text.codePointAt(start) as number).toString(16).toUpperCase().padStart(4, '0');
  reportBadText('CS1056', `The character U+${point} has no meaning here`, start, end);
  return end;
}
