// The words and strings of the summary being written, in buffers that are reused from file to file.
import {
  columnOf,
  endOf,
  grown,
  kindAt,
  lineAt,
  lineOf,
  MAX_KEPT_LENGTH,
  nameAt,
  nameCount,
  resizeTable,
  startOfLine,
  Token,
  type NameId,
  type TokenIndex,
} from '../../syntax/index.js';
import { isResolving } from '../bodies/resolutions.js';
import type { PackedSummary } from '../summary.js';
import { Header, PositionLayout } from './layout.js';
import { TextBuffer } from './text-buffer.js';

const INITIAL_LENGTH = 1 << 17;
const QUOTE = '"'.charCodeAt(0);
const COMMA = ','.charCodeAt(0);
const SPACE = ' '.charCodeAt(0);

const output = { words: new Int32Array(INITIAL_LENGTH) };
let wordCount = 0;

/** The items of the JSON array, each followed by a comma. */
const strings = new TextBuffer();
let stringCount = 0;
const textIndexes = new Map<string, number>();

const accessedNames = new TextBuffer();

/** Counts summaries, so that the table by name needs no clearing: an entry holds only if it bears this number. */
let generation = 0;
const byName = {
  stringIndexes: new Int32Array(INITIAL_LENGTH),
  stringGenerations: new Int32Array(INITIAL_LENGTH),
  accessGenerations: new Int32Array(INITIAL_LENGTH),
};

/** Called after the parse, when all names are known. */
export function beginOutput(): void {
  if (wordCount > MAX_KEPT_LENGTH) output.words = new Int32Array(INITIAL_LENGTH);
  if (byName.stringIndexes.length < nameCount) resizeTable(byName, nameCount * 2);
  generation++;
  if (textIndexes.size > 0) textIndexes.clear();
  strings.clear();
  accessedNames.clear();
  wordCount = stringCount = 0;
  while (wordCount < Header.Size) write(0);
}

export function endOutput(testedDefines: readonly string[]): PackedSummary {
  return {
    words: output.words.slice(0, wordCount),
    strings: `[${strings.joined()}]`,
    testedDefines,
    accessedNames: accessedNames.joined(),
  };
}

export function write(word: number): void {
  if (wordCount === output.words.length) output.words = grown(output.words);
  output.words[wordCount++] = word;
}

/** Writes a word to be filled in later, such as the length of a list, and returns its offset. */
export function reserve(): number {
  write(0);
  return wordCount - 1;
}

export function fillIn(offset: number, word: number): void {
  output.words[offset] = word;
}

/** Notes in the header, or in a reserved word, that a part begins here. */
export function beginPart(field: number): void {
  output.words[field] = wordCount;
}

export function endSkeleton(): void {
  output.words[Header.SkeletonStringsLength] = `[${strings.joined()}`.length;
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

export function writeRange(first: TokenIndex, last: TokenIndex): void {
  writePosition(first);
  const end = endOf(last);
  // Only a string can span lines.
  const line = kindAt(last) < Token.Identifier ? lineOf(last) : lineAt(end);
  writeLineAndColumn(line, end - startOfLine(line) + 1);
}

export function writeIdentifier(token: TokenIndex): void {
  writeName(nameAt(token));
  writePosition(token);
}

export function writeName(name: NameId): void {
  if (byName.stringGenerations[name] !== generation) addString(name);
  write(byName.stringIndexes[name]);
}

/** No character of an identifier needs an escape in JSON. */
function addString(name: NameId): void {
  byName.stringGenerations[name] = generation;
  byName.stringIndexes[name] = stringCount++;
  strings.addAscii(QUOTE);
  strings.addName(name);
  strings.addAscii(QUOTE);
  strings.addAscii(COMMA);
}

export function writeText(text: string): void {
  const known = textIndexes.get(text);
  if (known !== undefined) return write(known);
  strings.addText(JSON.stringify(text));
  strings.addAscii(COMMA);
  textIndexes.set(text, stringCount);
  write(stringCount++);
}

/** Adds the identifier to `accessedNames`. */
export function noteAccess(token: TokenIndex): void {
  if (isResolving) return;
  const name = nameAt(token);
  if (byName.accessGenerations[name] === generation) return;
  byName.accessGenerations[name] = generation;
  accessedNames.addName(name);
  accessedNames.addAscii(SPACE);
}
