// The text being parsed, as a byte for each code unit, and where its lines start.
import { Bytes, grown, MAX_KEPT_LENGTH } from './buffers.js';
import { Char, isBlank, isLineBreak, standInFor } from './characters.js';

/** Zeros after the text, so that the lexer can look ahead without a bounds check. */
const PADDING = 8;
const INITIAL_LENGTH = 1 << 19;

export let text = '';
/** An array has one representation where V8's strings have five, which keeps the lexer monomorphic. */
export let bytes = new Bytes(INITIAL_LENGTH);
/** The same bytes. Beyond ASCII they hold only stand-ins: see `text` for the character itself. */
export let chars = bytes.buffer;
/** The line that the lexer has reached; in the end, the last one. */
export let lineCount = 1;
const lines = { starts: new Int32Array(1 << 16) };

const BEYOND_ASCII = /[^\0-\x7f]+/g;

export function loadSource(source: string): void {
  const needed = source.length + PADDING;
  if (needed > bytes.length || bytes.length > MAX_KEPT_LENGTH) {
    bytes = new Bytes(Math.max(needed, INITIAL_LENGTH));
    chars = bytes.buffer;
  }
  // Only ASCII takes a byte for each code unit in UTF-8.
  if (chars.write(source) !== source.length) loadWideSource(source);
  for (let offset = source.length; offset < needed; offset++) chars[offset] = Char.Null;
  text = source;
  lineCount = 1;
}

function loadWideSource(source: string): void {
  chars.write(source, 'latin1');
  for (const { 0: run, index } of source.matchAll(BEYOND_ASCII)) {
    for (let unit = 0; unit < run.length; unit++) chars[index + unit] = standInFor(run.charCodeAt(unit));
  }
}

/** Steps over the line break at `offset` and records the line after it. */
export function passLineBreak(offset: number): number {
  const next = chars[offset] === Char.Return && chars[offset + 1] === Char.LineFeed ? offset + 2 : offset + 1;
  if (++lineCount === lines.starts.length) lines.starts = grown(lines.starts);
  lines.starts[lineCount] = next;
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
    if (char > Char.Return && char !== Char.WideLineBreak) continue;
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
  return lines.starts[line];
}

export function lineAt(offset: number): number {
  let low = 1;
  for (let high = lineCount; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (lines.starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
