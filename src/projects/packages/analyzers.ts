// Finds the analyzer assemblies for C# in a package or a targeting pack.
import type { Disk } from '../io/disk.js';
import type { Analyzer } from '../model.js';
import { findMatches, parseGlob } from '../msbuild/globs.js';
import { compareParts, versionParts } from '../versioning/versions.js';

/** Analyzers for Visual Basic, and satellite assemblies. */
const EXCLUDED = ['analyzers/**/vb/**', 'analyzers/**/cs/*/**'];

/** If there are builds for several versions of the compiler, the newest is taken. */
export function findAnalyzers(disk: Disk, folder: string, origin: Analyzer['origin'], name: string): Analyzer[] {
  if (!disk.list(folder)?.folders.includes('analyzers')) return [];
  const excludes = EXCLUDED.map((pattern) => parseGlob(pattern, folder));
  const found = findMatches(disk, parseGlob('analyzers/**/*.dll', folder), excludes)
    .filter(({ path }) => !path.endsWith('.resources.dll'))
    .map(({ path, relativePath }) => ({
      path,
      compiler: versionParts(/roslyn(\d+\.\d+)/.exec(relativePath)?.[1] ?? ''),
    }));
  const newest =
    found
      .map(({ compiler }) => compiler ?? [])
      .sort(compareParts)
      .at(-1) ?? [];
  return found
    .filter(({ compiler }) => compareParts(compiler ?? newest, newest) === 0)
    .map(({ path }) => ({ path, origin, name }));
}
