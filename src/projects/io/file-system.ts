// The calls to the file system, none of which throws. They record nothing: `Disk` does that.
import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { childPath } from './paths.js';
import { Unreadable } from './unreadable.js';

export interface Listing {
  readonly files: readonly string[];
  readonly folders: readonly string[];
  /** Those of `folders` that are symbolic links. */
  readonly links: readonly string[];
  /** Neither files nor folders, such as links that lead nowhere. */
  readonly others: readonly string[];
}

/** What evaluation reads files through. `impact` gives it one that shows a former revision. */
export interface FileSystem {
  kindOf(path: string): 'file' | 'folder' | undefined;
  listFolder(folder: string): Listing | undefined;
  readBytes(path: string): Buffer | Unreadable;
}

export const REAL_FILE_SYSTEM: FileSystem = { kindOf, listFolder, readBytes };

const MAX_FILE_MEGABYTES = 64;
export const ABSENT = new Unreadable('does not exist');
/** One buffer serves all but the largest files: a new one for each assets file would set off the garbage collector. */
const sharedBuffer = Buffer.allocUnsafeSlow(1 << 20);

/** Where the file system ignores case, two spellings of a path must give the same project. */
export function trueCase(path: string): string {
  if (process.platform === 'linux') return path;
  const real = realPath(path);
  return real.toLowerCase() === path.toLowerCase() ? real : path;
}

export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function kindOf(path: string): 'file' | 'folder' | undefined {
  const stats = statOf(path);
  return stats && (stats.isDirectory() ? 'folder' : 'file');
}

/** The buffer is valid until the next call. */
export function readBytes(path: string): Buffer | Unreadable {
  const stats = statOf(path);
  if (!stats) return ABSENT;
  // Reading a pipe or a device could block for ever.
  if (!stats.isFile()) return new Unreadable('is not a regular file');
  if (stats.size > MAX_FILE_MEGABYTES << 20) return new Unreadable(`is larger than ${MAX_FILE_MEGABYTES} MB`);
  try {
    return readStart(path, stats.size);
  } catch (error) {
    return new Unreadable(`cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
}

function readStart(path: string, length: number): Buffer {
  const buffer = length <= sharedBuffer.length ? sharedBuffer : Buffer.allocUnsafeSlow(length);
  const descriptor = openSync(path, 'r');
  try {
    let filled = 0;
    for (let count = 1; count > 0 && filled < length; filled += count)
      count = readSync(descriptor, buffer, filled, length - filled, filled);
    return buffer.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}

export function listFolder(folder: string): Listing | undefined {
  const listing: Record<keyof Listing, string[]> = { files: [], folders: [], links: [], others: [] };
  const add = (entry: Dirent) => {
    if (entry.isFile()) return listing.files.push(entry.name);
    if (entry.isDirectory()) return listing.folders.push(entry.name);
    const target = statOf(childPath(folder, entry.name));
    if (!target?.isDirectory()) return (target?.isFile() ? listing.files : listing.others).push(entry.name);
    listing.links.push(entry.name);
    return listing.folders.push(entry.name);
  };
  try {
    readdirSync(folder, { withFileTypes: true }).forEach(add);
  } catch {
    return undefined;
  }
  return listing;
}
