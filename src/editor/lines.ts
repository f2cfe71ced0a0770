// Between offsets and lines, as the compiler counts lines.
import { LINE_BREAK } from '../queries/source-text.js';
import type { Position } from '../summary/index.js';

export function splitLines(text: string): string[] {
  return text.split(LINE_BREAK);
}

export class Lines {
  private readonly starts = [0];

  /** `breaks` is a global pattern. */
  constructor(
    readonly text: string,
    breaks = LINE_BREAK,
  ) {
    for (const { 0: mark, index } of text.matchAll(breaks)) this.starts.push(index + mark.length);
  }

  /** A position past the end of its line, or of the text, stands for that end. */
  offsetAt({ line, column }: Position): number {
    const { starts, text } = this;
    if (line > starts.length) return text.length;
    const next = starts.at(line);
    const end = next === undefined ? text.length : next - (text.startsWith('\r\n', next - 2) ? 2 : 1);
    return Math.min(starts[line - 1] + column - 1, end);
  }

  positionAt(offset: number): Position {
    let low = 0;
    for (let high = this.starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.starts[low] + 1 };
  }
}
