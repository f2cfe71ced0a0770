// Identifiers with `@`, escapes or letters beyond ASCII, and the characters that have no place in C#.
import { reportBadText } from '../parse-log.js';
import { internText } from '../name-table.js';
import { text } from '../source.js';
import { Token } from '../token-kinds.js';
import { addToken, NameFlag } from '../tokens.js';

const FIRST = String.raw`[\p{L}\p{Nl}_]`;
const LATER = String.raw`[\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}\p{Cf}]`;
const ESCAPE = String.raw`\\u[\da-fA-F]{4}|\\U000[\da-fA-F]{5}`;
const WRITTEN_WORD = new RegExp(`@?(?:${FIRST}|${ESCAPE})(?:${LATER}|${ESCAPE})*`, 'uy');
const ESCAPES = new RegExp(ESCAPE, 'g');
const UNESCAPED_WORD = new RegExp(`^@?${FIRST}${LATER}*$`, 'u');

export function scanUnusualWord(start: number): number {
  WRITTEN_WORD.lastIndex = start;
  const written = WRITTEN_WORD.exec(text)?.[0];
  if (written === undefined) return skipBadCharacters(start);
  const end = start + written.length;
  const unescaped = written.replace(ESCAPES, (escape) => String.fromCodePoint(parseInt(escape.slice(2), 16)));
  if (unescaped !== written && !UNESCAPED_WORD.test(unescaped)) {
    reportBadText('CS1056', 'An escape in this name stands for a character that a name cannot hold', start, end);
    addToken(Token.Identifier, start, end, internText(written.replace(/[@\\]/g, '_')) | NameFlag.Escaped);
    return end;
  }
  const name = internText(unescaped.replace(/^@|\p{Cf}/gu, ''));
  if (/[@\\]/.test(written)) addToken(Token.Identifier, start, end, name | NameFlag.Escaped);
  else addToken(name <= Token.Refvalue ? name : Token.Identifier, start, end, name);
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
