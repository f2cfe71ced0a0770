// Git submodules that were never checked out: a plain clone leaves their folders empty.
import { dirname } from 'node:path';
import type { Disk } from './disk.js';
import { isBelow, resolvePath } from './paths.js';

export function isInAbsentSubmodule(disk: Disk, path: string): boolean {
  const list = disk.findAbove(disk.root, '.gitmodules');
  const text = list && disk.text(list);
  if (!list || typeof text !== 'string') return false;
  return [...text.matchAll(/^\s*path\s*=\s*"?(.*?)"?\s*$/gm)]
    .map((match) => resolvePath(dirname(list), match[1]))
    .some((folder) => isBelow(folder.toLowerCase(), path.toLowerCase()) && !disk.list(folder)?.files.length);
}
