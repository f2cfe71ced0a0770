// Reads the text of the solution's files, which the database does not hold.
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeSource } from '../syntax/decoding.js';

const LINE_BREAK = /\r\n?|[\n\u0085\u2028\u2029]/g;

/** Undefined for a file that is gone or holds no text. */
export function readText(root: string, file: string): string | undefined {
  const path = resolve(root, file);
  try {
    // Reading a pipe or a device would never end.
    if (!statSync(path).isFile()) return undefined;
    const decoded = decodeSource(readFileSync(path));
    return 'text' in decoded ? decoded.text : undefined;
  } catch {
    return undefined;
  }
}

/** A file's lines as the compiler counts them; none if it is gone or holds no text. */
export function readSourceLines(root: string, file: string): string[] {
  return readText(root, file)?.split(LINE_BREAK) ?? [];
}

/** Gives the lines of files, quickest when they are asked for file by file and in ascending order. */
export class LineReader {
  private file: string | undefined;
  private text: string | undefined;
  private line = 1;
  private start = 0;

  constructor(private readonly root: string) {}

  read(file: string, line: number): string | null {
    if (file !== this.file) this.text = withLineFeeds(readText(this.root, file));
    if (file !== this.file || line < this.line) [this.file, this.line, this.start] = [file, 1, 0];
    const { text } = this;
    if (text === undefined) return null;
    for (; this.line < line; this.line++) {
      const feed = text.indexOf('\n', this.start);
      if (feed < 0) return null;
      this.start = feed + 1;
    }
    const end = text.indexOf('\n', this.start);
    return text.slice(this.start, end < 0 ? undefined : end).replace(/\r$/, '');
  }
}

/** Ends every line with a line feed, which is far quicker to search for than all the kinds of break. */
function withLineFeeds(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const hasOtherBreaks =
    ['\u0085', '\u2028', '\u2029'].some((mark) => text.includes(mark)) ||
    (text.includes('\r') && /\r(?!\n)/.test(text));
  return hasOtherBreaks ? text.replace(LINE_BREAK, '\n') : text;
}
