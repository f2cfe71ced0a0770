// Tells a tree that was deleted or moved away from one that is only being changed.
import { existsSync, readdirSync } from 'node:fs';
import type { SolutionLocation } from '../../projects/locate.js';
import { OWN_FOLDER } from '../../store/files.js';

/** Whether there is nothing to analyze. A database that has gone with the solution is not made again until it is back. */
export function hasVanished({ path, root }: SolutionLocation, isDatabaseGone: boolean): boolean {
  if (path !== root && existsSync(path)) return false;
  if (path !== root && isDatabaseGone) return true;
  // A clone begins with `.git`, and brings the files last.
  const names = namesIn(root);
  return isDatabaseGone ? names.every((name) => name.startsWith('.')) : names.every((name) => name === OWN_FOLDER);
}

export function holdsOnlyOwnFolder(root: string): boolean {
  return namesIn(root).join() === OWN_FOLDER;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
