// The words and strings of the summary being written, in buffers that are reused from file to file.
import {
  columnOf,
  copyName,
  grown,
  lineOf,
  MAX_KEPT_LENGTH,
  nameAt,
  nameCount,
  nameLength,
  textOfCodeUnits,
  type NameId,
  type TokenIndex,
} from '../../syntax/index.js';
import type { PackedSummary } from '../summary.js';
import { Header, PositionLayout } from './layout.js';

const INITIAL_LENGTH = 1 << 15;
const QUOTE = '"'.charCodeAt(0);
const COMMA = ','.charCodeAt(0);
const SPACE = ' '.charCodeAt(0);

let words = new Int32Array(INITIAL_LENGTH);
let wordCount = 0;

/** The items of the JSON array, each followed by a comma. */
let stringChars = new Uint16Array(INITIAL_LENGTH);
let stringLength = 0;
let stringCount = 0;
const textIndexes = new Map<string, number>();

let accessedChars = new Uint16Array(INITIAL_LENGTH);
let accessedLength = 0;

/** Counts summaries, so that the tables by name need no clearing: an entry holds only if it bears this number. */
let generation = 0;
let stringIndexes = new Int32Array(INITIAL_LENGTH);
let stringGenerations = new Int32Array(INITIAL_LENGTH);
let accessGenerations = new Int32Array(INITIAL_LENGTH);

/** Called after the parse, when all names are known. */
export function beginOutput(): void {
  if (words.length > MAX_KEPT_LENGTH) words = new Int32Array(INITIAL_LENGTH);
  if (stringChars.length > MAX_KEPT_LENGTH) stringChars = new Uint16Array(INITIAL_LENGTH);
  if (stringIndexes.length < nameCount) {
    stringIndexes = grown(stringIndexes, nameCount);
    stringGenerations = grown(stringGenerations, nameCount);
    accessGenerations = grown(accessGenerations, nameCount);
  }
  generation++;
  textIndexes.clear();
  words.fill(0, 0, Header.Size);
  wordCount = Header.Size;
  stringLength = stringCount = accessedLength = 0;
}

export function endOutput(testedDefines: readonly string[]): PackedSummary {
  return {
    words: words.slice(0, wordCount),
    strings: `[${textOfCodeUnits(stringChars, 0, Math.max(stringLength - 1, 0))}]`,
    testedDefines,
    accessedNames: textOfCodeUnits(accessedChars, 0, Math.max(accessedLength - 1, 0)),
  };
}

export function write(word: number): void {
  if (wordCount === words.length) words = grown(words);
  words[wordCount++] = word;
}

/** Writes a word to be filled in later, such as the length of a list, and returns its offset. */
export function reserve(): number {
  write(0);
  return wordCount - 1;
}

export function fillIn(offset: number, word: number): void {
  words[offset] = word;
}

/** Notes in the header that a part begins here. */
export function beginPart(field: Header): void {
  words[field] = wordCount;
}

export function writeLineAndColumn(line: number, column: number): void {
  if (column <= PositionLayout.ColumnMask && line <= PositionLayout.MaxLine)
    return write((line << PositionLayout.ColumnBits) | column);
  write(-line);
  write(column);
}

export function writePosition(token: TokenIndex): void {
  writeLineAndColumn(lineOf(token), columnOf(token));
}

export function writeIdentifier(token: TokenIndex): void {
  writeName(nameAt(token));
  writePosition(token);
}

export function writeName(name: NameId): void {
  if (stringGenerations[name] !== generation) {
    stringGenerations[name] = generation;
    stringIndexes[name] = stringCount++;
    makeRoomForString(nameLength(name) + 3);
    // No character of an identifier needs an escape in JSON.
    stringChars[stringLength] = QUOTE;
    stringLength = copyName(name, stringChars, stringLength + 1);
    stringChars[stringLength++] = QUOTE;
    stringChars[stringLength++] = COMMA;
  }
  write(stringIndexes[name]);
}

export function writeText(text: string): void {
  const known = textIndexes.get(text);
  if (known !== undefined) return write(known);
  const json = JSON.stringify(text);
  makeRoomForString(json.length + 1);
  for (let index = 0; index < json.length; index++) stringChars[stringLength++] = json.charCodeAt(index);
  stringChars[stringLength++] = COMMA;
  textIndexes.set(text, stringCount);
  write(stringCount++);
}

function makeRoomForString(length: number): void {
  if (stringLength + length > stringChars.length) stringChars = grown(stringChars, stringLength + length);
}

/** Adds the identifier to `accessedNames`. */
export function noteAccess(token: TokenIndex): void {
  const name = nameAt(token);
  if (accessGenerations[name] === generation) return;
  accessGenerations[name] = generation;
  const needed = accessedLength + nameLength(name) + 1;
  if (needed > accessedChars.length) accessedChars = grown(accessedChars, needed);
  accessedLength = copyName(name, accessedChars, accessedLength);
  accessedChars[accessedLength++] = SPACE;
}
