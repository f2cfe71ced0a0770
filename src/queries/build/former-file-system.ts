// The disk as it was before some changes, for evaluating a former revision without checking it out.
import { basename, dirname, resolve } from 'node:path';
import { ABSENT, type FileSystem, type Listing, REAL_FILE_SYSTEM } from '../../projects/io/file-system.js';
import type { FileChange } from '../git/revisions.js';
import { addTo } from '../grouping.js';

const EMPTY: Listing = { files: [], folders: [], links: [], others: [] };

export function formerFileSystem(root: string, changes: readonly FileChange[]): FileSystem {
  const known = changes.filter(({ change, isFolder, readFormer }) => !isFolder && (readFormer || change === 'added'));
  const byPath = new Map(known.map((change) => [resolve(root, change.file), change]));
  // By folder: the names of the deleted files, and of the folders that lead to them.
  const deletedFiles = new Map<string, string[]>();
  const foldersToDeleted = new Map<string, string[]>();
  for (const [path, { change }] of byPath) {
    if (change !== 'deleted') continue;
    addTo(deletedFiles, dirname(path), basename(path));
    for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder))
      addTo(foldersToDeleted, dirname(folder), basename(folder));
  }
  const heldDeleted = (folder: string) => deletedFiles.has(folder) || foldersToDeleted.has(folder);
  const isAdded = (path: string) => byPath.get(path)?.change === 'added';

  /** Git knows no empty folders, so one that holds only new files is new itself. */
  const isNewFolder = (folder: string): boolean => {
    if (heldDeleted(folder)) return false;
    const { files, folders, links } = REAL_FILE_SYSTEM.listFolder(folder) ?? EMPTY;
    if (files.length + folders.length === 0 || links.length > 0) return false;
    const below = (name: string) => resolve(folder, name);
    return files.map(below).every(isAdded) && folders.map(below).every(isNewFolder);
  };

  return {
    kindOf(path) {
      if (heldDeleted(path)) return 'folder';
      if (byPath.has(path)) return isAdded(path) ? undefined : 'file';
      const kind = REAL_FILE_SYSTEM.kindOf(path);
      return kind === 'folder' && isNewFolder(path) ? undefined : kind;
    },
    listFolder(folder) {
      const listing = REAL_FILE_SYSTEM.listFolder(folder) ?? (heldDeleted(folder) ? EMPTY : undefined);
      if (!listing) return undefined;
      const files = listing.files.filter((name) => !isAdded(resolve(folder, name)));
      const folders = listing.folders.filter((name) => !isNewFolder(resolve(folder, name)));
      return {
        ...listing,
        files: [...new Set([...files, ...(deletedFiles.get(folder) ?? [])])].sort(),
        folders: [...new Set([...folders, ...(foldersToDeleted.get(folder) ?? [])])].sort(),
      };
    },
    readBytes(path) {
      const change = byPath.get(path);
      return change ? (change.readFormer?.() ?? ABSENT) : REAL_FILE_SYSTEM.readBytes(path);
    },
  };
}
