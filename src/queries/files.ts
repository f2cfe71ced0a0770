// From the paths that people type to stored ones, and from those to the text on disk.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { bindingsOfFile, readFiles } from '../store/reads/projects.js';
import { decodeSource } from '../syntax/decoding.js';
import { NameError } from './errors.js';
import type { Place } from './model.js';
import type { QuerySource } from './source.js';

const LINE_BREAK = /\r\n?|[\n\u0085\u2028\u2029]/g;
const PLACE = /^(.+?)(?::(\d+):(\d+):?|\((\d+),(\d+)\))$/;

export function storedPath(root: string, absolute: string): string {
  return relative(root, absolute).replaceAll(sep, '/') || '.';
}

/** A path is taken from the current folder, or else from the root. Undefined if neither has it. */
export function existingPath({ database, root }: QuerySource, path: string): string | undefined {
  const readings = [resolve(path), resolve(root, path)].map((absolute) => storedPath(root, absolute));
  return (
    readings.find((file) => bindingsOfFile(database, file).length > 0) ??
    readings.find((file) => existsSync(resolve(root, file)))
  );
}

/** Also accepts the end of a path, such as the bare name, if only one file has it. */
export function resolveSourceFile(source: QuerySource, path: string): string {
  const file = existingPath(source, path);
  if (file !== undefined && bindingsOfFile(source.database, file).length > 0) return file;
  const ending = `/${path.replaceAll('\\', '/')}`;
  const matches = readFiles(source.database).filter((known) => `/${known}`.endsWith(ending));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) throw new NameError('ambiguous', `${path} could be any of these files`, matches);
  throw new NameError('absent', `no project of the solution compiles ${path}`);
}

/** Reads `FILE:LINE:COLUMN`, and `FILE(LINE,COLUMN)` as diagnostics have it. */
export function parsePlace(text: string): Place | undefined {
  const match = PLACE.exec(text);
  return match
    ? { file: match[1], line: Number(match[2] ?? match[4]), column: Number(match[3] ?? match[5]) }
    : undefined;
}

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
