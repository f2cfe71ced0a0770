// Chooses the solution for a file that an editor has opened. It reads only solution files and lists folders.
import { readdirSync, readFileSync, type Dirent } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { locateSolution, SolutionError } from '../projects/locate.js';

const SOLUTION = /^[^.].*\.slnx?$/i;
const PROJECT = /\.csproj$/i;
const SKIPPED_FOLDER = /^(\.|(bin|obj|node_modules|packages)$)/i;
const SEARCH_DEPTH = 3;

export function isWithin(folder: string, path: string): boolean {
  const rest = relative(folder, path);
  return rest.split(sep)[0] !== '..' && !isAbsolute(rest);
}

/** What a command that is run in the folder would analyze; undefined where that is not obvious. */
export function defaultSolution(folder: string): string | undefined {
  try {
    const { path, root } = locateSolution(undefined, folder);
    // A folder stands for all the projects below it, which is not what those with solutions of their own mean.
    return path === root && solutionsBelow(root, SEARCH_DEPTH).length > 0 ? undefined : path;
  } catch (error) {
    if (error instanceof SolutionError) return undefined;
    throw error;
  }
}

/**
 * Of the solutions that list the file's project: one of `preferred`, else the default one, else the nearest.
 * A project that none lists stands alone. `workspace` is the editor's folder that holds the file, if it has any.
 */
export function solutionFor(
  file: string,
  workspace: string | undefined,
  preferred: readonly string[],
): string | undefined {
  const folders: string[] = [];
  for (let folder = dirname(file); !folders.includes(folder); folder = dirname(folder)) {
    folders.push(folder);
    if (entriesOf(folder).some(({ name }) => name === '.git') && !(workspace && isWithin(workspace, dirname(folder))))
      break;
  }
  // A project above the editor's folder is part of the default solution, or else none of its business.
  const own = folders.filter((folder) => workspace === undefined || isWithin(workspace, folder));
  const projects = own.map((folder) => filesIn(folder, PROJECT)).find(({ length }) => length > 0) ?? [];
  const byDefault = workspace === undefined ? undefined : defaultSolution(workspace);
  if (projects.length === 0) return byDefault;
  const lists = (solution: string) =>
    solution === byDefault && !/\.slnx?$/i.test(solution)
      ? isWithin(solution, projects[0])
      : projectsOf(solution).some((listed) =>
          projects.some((project) => project.toLowerCase() === listed.toLowerCase()),
        );
  // Of the two formats of one solution, the newer comes first.
  const above = folders.flatMap((folder) => filesIn(folder, SOLUTION).sort((a, b) => b.length - a.length));
  return (
    [...preferred, ...(byDefault === undefined ? [] : [byDefault]), ...above].find(lists) ??
    (workspace === undefined ? undefined : solutionsBelow(workspace, SEARCH_DEPTH).find(lists)) ??
    projects[0]
  );
}

/** Both formats write a project's path in quotation marks. */
function projectsOf(solution: string): string[] {
  try {
    const listed = [...readFileSync(solution, 'utf8').matchAll(/"([^"\n]+\.csproj)"/gi)];
    return listed.map(([, path]) => resolve(dirname(solution), path.replaceAll('\\', '/').replaceAll('&amp;', '&')));
  } catch {
    return [];
  }
}

function solutionsBelow(folder: string, depth: number): string[] {
  const folders =
    depth === 0 ? [] : entriesOf(folder).filter((entry) => entry.isDirectory() && !SKIPPED_FOLDER.test(entry.name));
  return [
    ...filesIn(folder, SOLUTION),
    ...folders.flatMap(({ name }) => solutionsBelow(join(folder, name), depth - 1)),
  ];
}

function filesIn(folder: string, pattern: RegExp): string[] {
  const entries = entriesOf(folder).filter(
    (entry) => pattern.test(entry.name) && (entry.isFile() || entry.isSymbolicLink()),
  );
  return entries.map(({ name }) => join(folder, name)).sort();
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
