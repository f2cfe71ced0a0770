// Character and string literals: regular, verbatim and raw, each of which may be interpolated.
import { ASCII_WORD_CHARS, Char, isLineBreak, STRING_STOPS } from '../characters.js';
import { parseLog, report, reportBadText } from '../parse-log.js';
import { MAX_NESTING, NestingError } from '../limits.js';
import { chars, endOfLine, passLines, runLength, skipBlanks, text } from '../source.js';
import { Token } from '../token-kinds.js';
import { addQuotedToken, addToken, StringStyle } from '../tokens.js';
import { scanTokens } from './lexer.js';

interface Delimiters {
  readonly style: StringStyle;
  readonly quotes: number;
  /** How many braces open a hole; 0 in a string that is not interpolated. */
  readonly braces: number;
}

const PLAIN: Delimiters = { style: StringStyle.Regular, quotes: 1, braces: 0 };
const RAW_QUOTES = 3;

export function startsString(start: number): boolean {
  return chars[skipPrefix(start)] === Char.Quote;
}

function skipPrefix(start: number): number {
  let offset = chars[start] === Char.At ? start + 1 : start;
  offset += runLength(offset, Char.Dollar);
  return chars[offset] === Char.At ? offset + 1 : offset;
}

/** Most strings have no escapes or holes, and take the fast path. */
export function scanQuoted(start: number, holeDepth: number): number {
  const stop = nextStop(start + 1);
  const next = chars[stop + 1];
  if (chars[stop] !== Char.Quote || next === Char.Quote || ASCII_WORD_CHARS[next] === 1)
    return scanString(start, holeDepth);
  addQuotedToken(Token.StringLiteral, start, stop + 1, StringStyle.Regular);
  return stop + 1;
}

function nextStop(start: number): number {
  const units = chars;
  let offset = start;
  while (STRING_STOPS[units[offset]] === 0) offset++;
  return offset;
}

export function scanString(start: number, holeDepth: number): number {
  const quote = skipPrefix(start);
  const delimiters = readDelimiters(start, quote);
  const content = quote + delimiters.quotes;
  if (delimiters.braces > 0) return scanInterpolation(start, content, delimiters, holeDepth);

  const close = skipText(content, delimiters);
  if (chars[close] !== Char.Quote) return abandonString(start, start, close, delimiters);
  let end = close + closingQuotes(close, delimiters);
  if ((chars[end] === Char.LowerU || chars[end] === Char.UpperU) && text[end + 1] === '8') end += 2;
  addQuotedToken(Token.StringLiteral, start, end, delimiters.style);
  if (delimiters !== PLAIN) passLines(start, end);
  return end;
}

function readDelimiters(start: number, quote: number): Delimiters {
  const quotes = runLength(quote, Char.Quote);
  if (quote === start && quotes < RAW_QUOTES) return PLAIN;
  const isVerbatim = quote > start && (chars[start] === Char.At || chars[quote - 1] === Char.At);
  const braces = quote - start - (isVerbatim ? 1 : 0);
  if (isVerbatim) return { style: StringStyle.Verbatim, quotes: 1, braces };
  if (quotes < RAW_QUOTES) return { style: StringStyle.Regular, quotes: 1, braces };
  const isMultiLine = isLineBreak(chars[skipBlanks(quote + quotes)]);
  return { style: isMultiLine ? StringStyle.MultiLineRaw : StringStyle.SingleLineRaw, quotes, braces };
}

function closingQuotes(close: number, { quotes }: Delimiters): number {
  if (quotes === 1) return 1;
  const written = runLength(close, Char.Quote);
  if (written > quotes)
    report('CS8998', 'This raw string closes with more quotes than it opens with', close, close + written);
  return written;
}

function spansLines(style: StringStyle): boolean {
  return style === StringStyle.Verbatim || style === StringStyle.MultiLineRaw;
}

/** Stops at the closing quotes, at the braces that open a hole, or where the string breaks off. */
function skipText(start: number, { style, quotes, braces }: Delimiters): number {
  let offset = start;
  while ((offset = nextStop(offset)) < text.length) {
    const char = chars[offset];
    if (char === Char.Quote) {
      if (style === StringStyle.Regular) break;
      const run = runLength(offset, Char.Quote);
      if (style === StringStyle.Verbatim ? run % 2 === 1 : run >= quotes) return quotes > 1 ? offset : offset + run - 1;
      offset += run;
    } else if (char === Char.OpenBrace && braces > 0) {
      const run = runLength(offset, Char.OpenBrace);
      if (quotes > 1 ? run >= braces : run % 2 === 1) return offset + run - (quotes > 1 ? braces : 1);
      offset += run;
    } else if (char === Char.CloseBrace && braces > 0 && quotes === 1) {
      const run = runLength(offset, Char.CloseBrace);
      if (run % 2 === 1)
        reportBadText('CS8086', "Write '}}' for a brace in an interpolated string", offset, offset + run);
      offset += run;
    } else if (char === Char.Backslash && style === StringStyle.Regular) {
      offset = skipEscape(offset);
    } else if (isLineBreak(char) && !spansLines(style)) {
      break;
    } else {
      offset++;
    }
  }
  return offset;
}

const ESCAPE = /\\(?:['"\\0abefnrtv]|x[\da-fA-F]{1,4}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/y;

function skipEscape(start: number): number {
  ESCAPE.lastIndex = start;
  if (ESCAPE.test(text)) return ESCAPE.lastIndex;
  report('CS1009', 'This backslash begins no known escape sequence', start, start + 1);
  return start + 1;
}

/** Reports a string that never closes, and goes on with the next line so that the declarations after it stand. */
function abandonString(start: number, rest: number, brokenAt: number, { style }: Delimiters): number {
  const message = 'This string is never closed';
  const end = endOfLine(rest);
  if (style === StringStyle.Verbatim) report('CS1039', message, rest > start ? brokenAt : start, end);
  else if (style === StringStyle.Regular) report('CS1010', message, rest, end);
  else report('CS8997', message, brokenAt, brokenAt);
  if (spansLines(style)) parseLog.silentAfter = Math.min(parseLog.silentAfter, start);
  addToken(Token.BrokenLiteral, rest, end, 0);
  return end;
}

function scanInterpolation(start: number, content: number, delimiters: Delimiters, holeDepth: number): number {
  if (holeDepth >= MAX_NESTING) throw new NestingError();
  addQuotedToken(Token.InterpolationStart, start, content, delimiters.style);
  for (let offset = content; ;) {
    const stop = skipText(offset, delimiters);
    if (chars[stop] !== Char.Quote && chars[stop] !== Char.OpenBrace)
      return abandonString(start, offset, stop, delimiters);
    if (stop > offset) addToken(Token.InterpolationText, offset, stop, 0);
    passLines(offset, stop);
    if (chars[stop] === Char.Quote) {
      const end = stop + closingQuotes(stop, delimiters);
      addToken(Token.InterpolationEnd, stop, end, 0);
      return end;
    }
    offset = scanHole(stop, delimiters, holeDepth + 1);
  }
}

function scanHole(start: number, { style, quotes, braces }: Delimiters, holeDepth: number): number {
  const width = quotes > 1 ? braces : 1;
  addToken(Token.HoleStart, start, start + width, 0);
  let offset = scanTokens(start + width, holeDepth);
  if (chars[offset] === Char.Colon) {
    const colon = offset;
    for (; offset < text.length && chars[offset] !== Char.CloseBrace; offset++) {
      if (style === StringStyle.Regular && chars[offset] === Char.Backslash && !isLineBreak(chars[offset + 1]))
        offset++;
      else if (style === StringStyle.Verbatim && text.startsWith('""', offset)) offset++;
      else if (chars[offset] === Char.Quote || (isLineBreak(chars[offset]) && !spansLines(style))) break;
    }
    offset = Math.min(offset, text.length);
    addToken(Token.HoleFormat, colon, offset, 0);
    passLines(colon, offset);
  }
  const written = Math.min(runLength(offset, Char.CloseBrace), width);
  if (written < width) {
    reportBadText('CS8076', "This interpolation lacks its closing '}'", start, start + width);
    // The compiler reads on as if the hole were open.
    parseLog.silentAfter = Math.min(parseLog.silentAfter, start);
  }
  addToken(Token.HoleEnd, offset, offset + written, 0);
  return offset + written;
}

export function scanCharacter(start: number): number {
  let offset = start + 1;
  let count = 0;
  for (; chars[offset] !== Char.Apostrophe; count++) {
    if (offset >= text.length || isLineBreak(chars[offset])) return abandonString(start, start, offset, PLAIN);
    offset = chars[offset] === Char.Backslash ? skipEscape(offset) : offset + 1;
  }
  if (count !== 1)
    reportBadText(
      count === 0 ? 'CS1011' : 'CS1012',
      'A character literal holds exactly one character',
      start,
      offset + 1,
    );
  addQuotedToken(Token.CharacterLiteral, start, offset + 1, StringStyle.Regular);
  return offset + 1;
}
