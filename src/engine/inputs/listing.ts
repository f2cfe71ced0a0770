// What counts as the content of a folder: the names in it that a project could include, and where its links lead.
import { type Dirent, lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';

/** No search for sources enters these. */
const NEVER_SEARCHED = /^\.(sharpwatch|git)$/;
/** The files that editors and databases leave beside the sources for a moment. A folder may have any name. */
const SCRATCH_FILE =
  /^(\.DS_Store|4913|#.*#)$|(~|\.sw[a-p]|\.swx|\.te?mp(\.[\d.]+)?|___|\.db|\.damaged|-(wal|shm|journal|watcher))$/i;
/** Emacs locks a file with a link that leads nowhere. */
const LOCK_LINK = /^\.#/;

type EntryKind = Pick<Dirent, 'isDirectory' | 'isSymbolicLink'>;

/** Two folders that a project cannot tell apart have the same text. */
export function describeListing(folder: string): { text: string; hasLinks: boolean } {
  const entries = listEntries(folder);
  const names = entries.map((entry) => {
    if (entry.isSymbolicLink()) return `${entry.name}>${describeTarget(join(folder, entry.name))}`;
    return entry.isDirectory() ? `${entry.name}/` : entry.name;
  });
  return { text: names.sort().join('\0'), hasLinks: entries.some((entry) => entry.isSymbolicLink()) };
}

export function linksIn(folder: string): string[] {
  try {
    return listEntries(folder).flatMap((entry) => (entry.isSymbolicLink() ? join(folder, entry.name) : []));
  } catch {
    return [];
  }
}

/** Whether something that has just come or gone leaves the content of its folder as it was. */
export function isScratchEntry(path: string): boolean {
  const name = basename(path);
  if (!NEVER_SEARCHED.test(name) && !SCRATCH_FILE.test(name) && !LOCK_LINK.test(name)) return false;
  try {
    return isScratch(name, lstatSync(path));
  } catch {
    // It has gone. If a project had found anything there, its own input reports that.
    return true;
  }
}

function listEntries(folder: string): Dirent[] {
  return readdirSync(folder, { withFileTypes: true }).filter((entry) => !isScratch(entry.name, entry));
}

function isScratch(name: string, kind: EntryKind): boolean {
  if (NEVER_SEARCHED.test(name)) return true;
  return kind.isSymbolicLink() ? LOCK_LINK.test(name) : !kind.isDirectory() && SCRATCH_FILE.test(name);
}

/** A folder is named, since that decides whether a search enters it twice or in a loop. */
function describeTarget(link: string): string {
  try {
    const stats = statSync(link);
    return stats.isDirectory() ? realpathSync.native(link) : stats.isFile() ? 'file' : 'other';
  } catch {
    return 'nothing';
  }
}
