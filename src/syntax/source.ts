// The text being parsed, as code units, and where its lines start.
import { grown, MAX_KEPT_LENGTH } from './buffers.js';
import { Char, isBlank, isLineBreak } from './characters.js';

/** Zeros after the text, so that the lexer can look ahead without a bounds check. */
const PADDING = 8;
const INITIAL_LENGTH = 1 << 17;

export let text = '';
/** A typed array has one representation where V8's strings have five, which keeps the lexer monomorphic. */
export let chars = new Uint16Array(INITIAL_LENGTH);
/** The line that the lexer has reached; in the end, the last one. */
export let lineCount = 1;
let lineStarts = new Int32Array(1 << 12);

export function loadSource(source: string): void {
  const needed = source.length + PADDING;
  if (needed > chars.length || chars.length > MAX_KEPT_LENGTH) chars = new Uint16Array(needed + INITIAL_LENGTH);
  Buffer.from(chars.buffer).write(source, 'utf16le');
  chars.fill(0, source.length, needed);
  text = source;
  lineCount = 1;
}

/** Steps over the line break at `offset` and records the line after it. */
export function passLineBreak(offset: number): number {
  const next = chars[offset] === Char.Return && chars[offset + 1] === Char.LineFeed ? offset + 2 : offset + 1;
  if (++lineCount === lineStarts.length) lineStarts = grown(lineStarts);
  lineStarts[lineCount] = next;
  return next;
}

/** Records the lines that begin within a comment or a literal. */
export function passLines(start: number, end: number): void {
  for (let offset = start; offset < end;) offset = isLineBreak(chars[offset]) ? passLineBreak(offset) : offset + 1;
}

/** The offset of the next line break, or the end of the text. */
export function endOfLine(start: number): number {
  const units = chars;
  for (let offset = start; ; offset++) {
    const char = units[offset];
    if (char > Char.Return && char < Char.NextLine) continue;
    if (isLineBreak(char) || offset >= text.length) return offset;
  }
}

export function skipBlanks(start: number): number {
  let offset = start;
  while (isBlank(chars[offset])) offset++;
  return offset;
}

/** How many times `char` repeats from `start` on. */
export function runLength(start: number, char: Char): number {
  let end = start;
  while (chars[end] === char) end++;
  return end - start;
}

export function startOfLine(line: number): number {
  return lineStarts[line];
}

export function lineAt(offset: number): number {
  let low = 1;
  for (let high = lineCount; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (lineStarts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
