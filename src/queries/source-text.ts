// Reads the text of the solution's files, which the database does not hold.
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeSource } from '../syntax/decoding.js';
import { MAX_SOURCE_BYTES } from '../syntax/limits.js';

export const LINE_BREAK = /\r\n?|[\n\u0085\u2028\u2029]/g;
const RARE_BREAKS = ['\u0085', '\u2028', '\u2029'].map((mark) => Buffer.from(mark));
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
const LONE_RETURN = /\r(?!\n)/;

/** Undefined for a file that is gone or holds no text. */
export function readText(root: string, file: string): string | undefined {
  const bytes = readBytes(root, file);
  return bytes && textOf(bytes);
}

/** A file's lines as the compiler counts them; none if it is gone or holds no text. */
export function readSourceLines(root: string, file: string): string[] {
  return readText(root, file)?.split(LINE_BREAK) ?? [];
}

/** Undefined if the bytes are no text. */
export function textOf(bytes: Buffer): string | undefined {
  const decoded = decodeSource(bytes);
  return 'text' in decoded ? decoded.text : undefined;
}

/**
 * Gives the lines of files, quickest when they are asked for file by file and in ascending order.
 * It decodes only those lines, since one accent in a large file makes decoding all of it slow.
 */
export class LineReader {
  private file: string | undefined;
  /** The file's UTF-8, with a character for each byte. Every line ends with a line feed. */
  private bytes: string | undefined;
  private line = 1;
  private start = 0;

  constructor(private readonly root: string) {}

  read(file: string, line: number): string | null {
    if (file !== this.file) this.bytes = searchableBytes(readBytes(this.root, file));
    if (file !== this.file || line < this.line) [this.file, this.line, this.start] = [file, 1, 0];
    const { bytes } = this;
    if (bytes === undefined) return null;
    for (; this.line < line; this.line++) {
      const feed = bytes.indexOf('\n', this.start);
      if (feed < 0) return null;
      this.start = feed + 1;
    }
    const end = bytes.indexOf('\n', this.start);
    const text = Buffer.from(bytes.slice(this.start, end < 0 ? undefined : end), 'latin1').toString();
    return text.replace(/\r$/, '');
  }
}

/** Most files are in that form already. A line feed is far quicker to search for than all the kinds of break. */
function searchableBytes(content: Buffer | undefined): string | undefined {
  if (content === undefined) return undefined;
  if (isUtf8(content) && !content.includes(0) && !RARE_BREAKS.some((mark) => content.includes(mark))) {
    const bytes = content.toString('latin1');
    if (!bytes.includes('\r') || !LONE_RETURN.test(bytes)) return bytes.replace(BYTE_ORDER_MARK, '');
  }
  const text = textOf(content)?.replace(LINE_BREAK, '\n');
  return text && Buffer.from(text).toString('latin1');
}

function readBytes(root: string, file: string): Buffer | undefined {
  const path = resolve(root, file);
  try {
    const stats = statSync(path);
    // Reading a pipe or a device would never end.
    return stats.isFile() && stats.size <= MAX_SOURCE_BYTES ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}
