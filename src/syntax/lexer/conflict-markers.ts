// The markers that a merge leaves. As in the compiler, the first side counts as code and the others are skipped.
import { Char } from '../characters.js';
import { report } from '../parse-log.js';
import { chars, endOfLine, lineCount, passLineBreak, runLength, startOfLine, text } from '../source.js';

const MARKER_LENGTH = 7;

export function isConflictMarker(offset: number): boolean {
  if (offset !== startOfLine(lineCount)) return false;
  const char = chars[offset];
  if (char === Char.Equals || char === Char.Bar) return runLength(offset, char) >= MARKER_LENGTH;
  if (char !== Char.Less && char !== Char.Greater) return false;
  return runLength(offset, char) === MARKER_LENGTH && chars[offset + MARKER_LENGTH] === Char.Space;
}

export function skipConflictMarker(start: number): number {
  report('CS8300', 'A merge conflict is still unresolved here', start, start + MARKER_LENGTH);
  let offset = endOfLine(start);
  if (chars[start] === Char.Less || chars[start] === Char.Greater) return offset;
  const ending = chars[start] === Char.Bar ? Char.Equals : Char.Greater;
  while (offset < text.length) {
    offset = passLineBreak(offset);
    if (chars[offset] === ending && isConflictMarker(offset)) break;
    offset = endOfLine(offset);
  }
  return offset;
}
