// Decides which solution a command line means. Every command starts here, so this module loads nothing heavy.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { trueCase } from './io/file-system.js';

export interface SolutionLocation {
  /** The solution file, project file or file-based app, or the folder that stands for one. */
  readonly path: string;
  readonly root: string;
}

/** The solution as a whole cannot be found or read. The message is one line, fit to print. */
export class SolutionError extends Error {
  override readonly name = 'SolutionError';
}

const SOLUTION = /\.slnx?$/i;
const PROJECT = /\.csproj$/i;
const OPENABLE = /\.(sln[xf]?|csproj|cs)$/i;

export function locateSolution(path: string | undefined, cwd: string): SolutionLocation {
  if (path === undefined) return locateInFolder(searchUpward(trueCase(resolve(cwd))));
  // Projects are spelled as on disk, and would seem to lie outside a root that is spelled otherwise.
  const full = trueCase(resolve(cwd, path));
  if (isFolder(full, path)) return locateInFolder(full);
  if (!OPENABLE.test(full))
    throw new SolutionError(`${path} is not a .sln, .slnx, .slnf, .csproj or .cs file, or a folder`);
  return { path: full, root: dirname(full) };
}

function isFolder(path: string, asTyped: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const isAbsent = code === 'ENOENT' || code === 'ENOTDIR';
    throw new SolutionError(isAbsent ? `${asTyped} does not exist` : `${asTyped} cannot be read (${code})`);
  }
}

/** The nearest folder with a solution, within the repository; else the nearest with a project or an index. */
function searchUpward(start: string): string {
  let fallback: string | undefined;
  for (let folder = start; ; folder = dirname(folder)) {
    const names = namesIn(folder) ?? [];
    if (names.some((name) => SOLUTION.test(name))) return folder;
    if (names.some((name) => PROJECT.test(name) || name === '.sharpwatch')) fallback ??= folder;
    if (names.includes('.git') || folder === dirname(folder)) return fallback ?? start;
  }
}

function locateInFolder(folder: string): SolutionLocation {
  const names = namesIn(folder);
  if (!names) throw new SolutionError(`${folder} cannot be listed`);
  const solutions = names.filter((name) => SOLUTION.test(name) && !name.startsWith('.')).sort();
  if (solutions.length === 0) return { path: folder, root: folder };
  const chosen = obviousSolution(solutions, basename(folder));
  if (chosen) return { path: join(folder, chosen), root: folder };
  throw new SolutionError(
    `${folder} holds several solutions (${solutions.join(', ')}); choose one by giving its path, or with --solution`,
  );
}

/** The only one, or the one named like its folder. Of the two formats of one solution, the newer wins. */
function obviousSolution(solutions: readonly string[], folderName: string): string | undefined {
  const stemOf = (name: string) => basename(name, extname(name)).toLowerCase();
  const stems = new Set(solutions.map(stemOf));
  const stem = stems.size === 1 ? stemOf(solutions[0]) : folderName.toLowerCase();
  return solutions.findLast((name) => stemOf(name) === stem);
}

function namesIn(folder: string): string[] | undefined {
  try {
    return readdirSync(folder);
  } catch {
    return undefined;
  }
}
