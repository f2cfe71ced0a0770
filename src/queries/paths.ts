// From the paths that people type to stored ones.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { bindingsOfFile, readFiles } from '../store/reads/projects.js';
import { NameError } from './errors.js';
import type { Place } from './model.js';
import type { QuerySource } from './source.js';

const PLACE = /^(.+?)(?::(\d+):(\d+):?|\((\d+),(\d+)\))$/;

export function storedPath(root: string, absolute: string): string {
  return relative(root, absolute).replaceAll(sep, '/') || '.';
}

/** The stored paths that a typed one may mean, the likeliest first: it starts at the current folder, or at the root. */
export function readingsOf(root: string, path: string): string[] {
  const readings = [resolve(path), resolve(root, path)].flatMap((absolute) => {
    const typed = storedPath(root, absolute);
    const real = storedPath(realPath(root), realPath(absolute));
    // A link above the root, such as macOS's /tmp, makes a file of the solution look like one outside it.
    const isDetour = (typed.startsWith('..') || isAbsolute(typed)) && real.length < typed.length;
    return isDetour || real.toLowerCase() === typed.toLowerCase() ? [real, typed] : [typed];
  });
  return [...new Set(readings)];
}

/** Without links, and in the letter case that the disk has, for as much of the path as exists. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** Undefined if no reading of it is a file or a folder. */
export function existingPath({ database, root }: QuerySource, path: string): string | undefined {
  const readings = readingsOf(root, path);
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
