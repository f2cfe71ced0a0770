// Integer and real literals.
import { ASCII_WORD_CHARS, Char, isDigit } from '../characters.js';
import { reportBadText } from '../parse-log.js';
import { chars, text } from '../source.js';
import { Token } from '../token-kinds.js';
import { addToken } from '../tokens.js';

const NUMBER =
  /0x[\da-f_]*(?:ul?|lu?)?|0b[01_]*(?:ul?|lu?)?|[\d_]*(?:\.\d[\d_]*)?(?:e[+-]?[\d_]*)?(?:[fdm]|ul?|lu?)?/iy;

export function scanNumber(start: number): number {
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
