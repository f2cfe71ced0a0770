// Keeps answers small: a page of rows with the total and the way to the next, and excerpts of long lines.
import { readSourceLines, type Place } from '../../src/index.js';

export interface Paging {
  readonly offset?: unknown;
  readonly limit?: unknown;
}

const DEFAULT_ROWS = 50;
const MOST_ROWS = 500;
/** About 6,000 tokens, well below what agents refuse. */
const MOST_CHARACTERS = 20_000;
const LONGEST_ROW = 1000;
const LONGEST_EXCERPT = 200;

export function windowOf({ offset, limit }: Paging, defaultRows = DEFAULT_ROWS): { offset: number; limit: number } {
  const whole = (value: unknown, otherwise: number) => (typeof value === 'number' ? Math.floor(value) : otherwise);
  return { offset: Math.max(whole(offset, 0), 0), limit: Math.min(Math.max(whole(limit, defaultRows), 1), MOST_ROWS) };
}

/** Only the rows that are shown are formatted. */
export function page<Row>(
  rows: readonly Row[],
  paging: Paging,
  format: (row: Row) => string,
  defaultRows?: number,
): string[] {
  const { offset, limit } = windowOf(paging, defaultRows);
  return pageOf(rows.slice(offset, offset + limit), offset, rows.length, format);
}

/** `rows` begin at the offset. `total` may be a text, where it is not known exactly. */
export function pageOf<Row>(
  rows: readonly Row[],
  offset: number,
  total: number | string,
  format: (row: Row) => string,
): string[] {
  const lines: string[] = [];
  let size = 0;
  for (const row of rows) {
    const line = cut(format(row), LONGEST_ROW);
    if ((size += line.length + 1) > MOST_CHARACTERS) break;
    lines.push(line);
  }
  const end = offset + lines.length;
  if (lines.length === 0) return offset === 0 ? [] : [`[Nothing at offset ${offset}; there are ${total} in all.]`];
  if (end === total) return offset === 0 ? lines : [...lines, `[${offset + 1}-${end} of ${total}.]`];
  return [...lines, `[${offset + 1}-${end} of ${total}. For more, call again with offset: ${end}]`];
}

export function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Reads the source lines of one answer. */
export class Excerpts {
  private file: string | undefined;
  private lines: readonly string[] = [];

  constructor(private readonly root: string) {}

  /** Trimmed; of a long line, the part around the column. */
  at({ file, line, column }: Place): string {
    if (file !== this.file) [this.file, this.lines] = [file, readSourceLines(this.root, file)];
    const text = this.lines[line - 1] ?? '';
    const start = text.length > LONGEST_EXCERPT ? Math.max(column - LONGEST_EXCERPT / 2, 0) : 0;
    return (start > 0 ? '…' : '') + cut(text.slice(start).trim(), LONGEST_EXCERPT);
  }
}
