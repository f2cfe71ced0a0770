// Writes a .slnf file, which makes a build take only some projects of a solution.
import { dirname, relative, resolve } from 'node:path';
import { Disk } from '../io/disk.js';
import { SolutionError, type SolutionLocation } from '../locate.js';
import { unescape } from '../msbuild/syntax.js';
import { FileBasedApps } from './file-based-apps.js';
import { SolutionReader } from './solution-file.js';

/** `projects` are relative to the root, and the filter is to be saved in `folder`. */
export function solutionFilterOf(
  { path, root }: SolutionLocation,
  projects: readonly string[],
  folder: string,
): string {
  const disk = new Disk(root, {});
  const reader = new SolutionReader(disk, new FileBasedApps(disk), () => ({}));
  const named = reader.read(path).properties.SolutionPath;
  if (named === undefined) throw new SolutionError(`a solution filter needs a .sln or .slnx file, and ${path} is none`);
  const solution = unescape(named);
  // MSBuild rejects a filter that names a project which the solution only references.
  const listed = new Set(reader.read(solution).projects);
  const chosen = projects.map((project) => resolve(root, project)).filter((project) => listed.has(project));
  const written = (from: string, to: string) => relative(from, to).replaceAll('/', '\\');
  const filter = { path: written(folder, solution), projects: chosen.map((to) => written(dirname(solution), to)) };
  return JSON.stringify({ solution: filter }, undefined, 2);
}
