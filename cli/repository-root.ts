// Finds the top of the Git working tree that holds a folder, without running Git.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';

/** A submodule counts as part of its superproject, unless the current folder is inside the submodule. */
export function repositoryRootOf(folder: string): string | undefined {
  const root = nearestRepository(folder);
  if (root === undefined || root === dirname(root) || (process.cwd() + sep).startsWith(root + sep)) return root;
  const outer = nearestRepository(dirname(root));
  return outer !== undefined && submodulesOf(outer).includes(root) ? repositoryRootOf(outer) : root;
}

function nearestRepository(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

function submodulesOf(root: string): string[] {
  try {
    const text = readFileSync(join(root, '.gitmodules'), 'utf8');
    return [...text.matchAll(/^\s*path\s*=\s*"?(.*?)"?\s*$/gm)].map(([, path]) => resolve(root, path));
  } catch {
    return [];
  }
}
