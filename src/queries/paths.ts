// From the paths that people type to stored ones.
import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { bindingsOfFile, readFiles } from '../store/reads/projects.js';
import { NameError } from './errors.js';
import type { Place } from './model.js';
import type { QuerySource } from './source.js';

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
