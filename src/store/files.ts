// The database as files on disk: what can be told without SQLite, and the files beside it.
// Closing a descriptor drops all of this process's locks on the file, so one that may be in use is only ever stat-ed.
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { DatabaseError } from './errors.js';
import { APPLICATION_ID } from './migrations.js';
import { Sqlite } from './sqlite.js';

export const OWN_FOLDER = '.sharpwatch';
export const OWN_FILE = 'index.db';

const APPLICATION_ID_OFFSET = 68;
const SIDE_FILES = ['-wal', '-shm', '-journal'];

/** Makes the folder, and clears away what would keep SQLite from opening the file. */
export function preparePlace(path: string): void {
  const folder = dirname(path);
  try {
    // Git then leaves the folder alone, with no change to the user's own ignore files.
    if (mkdirSync(folder, { recursive: true }) && basename(folder) === OWN_FOLDER)
      writeFileSync(join(folder, '.gitignore'), '*\n');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' || code === 'ENOTDIR' || code === 'ENOENT')
      throw new DatabaseError(`cannot write ${path}: ${folder} is not a folder`);
    throw error;
  }
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new DatabaseError(`${path} is a folder; --db takes the name of a file`);
  if (stats && !stats.isFile()) throw notOurs(path);
  for (const suffix of SIDE_FILES) clearUnlessFile(path, suffix);
}

/** A folder or a pipe with the name of a side file. Outside our own folder it may be somebody's work. */
export function clearUnlessFile(path: string, suffix: string): void {
  if (lstatSync(path + suffix, { throwIfNoEntry: false })?.isFile() !== false) return;
  if (!isOwnFile(path))
    throw new DatabaseError(`${path + suffix} is in the way of the database; choose another file with --db`);
  rmSync(path + suffix, { recursive: true });
}

/** SQLite takes a file of one byte for an empty database, and fills up a last page that is cut short with zeros. */
export function endsWithinPage(path: string, pageBytes: number): boolean {
  const isUneven = () => (statSync(path, { throwIfNoEntry: false })?.size ?? 0) % pageBytes !== 0;
  if (!isUneven()) return false;
  // Another process may be writing that page.
  block(20);
  return isUneven();
}

/** Whether a file that SQLite cannot read was a database of ours. */
export function wasOurs(path: string): boolean {
  return isOwnFile(path) || hasOurHeader(path);
}

export function notOurs(path: string): DatabaseError {
  return new DatabaseError(`${path} is not a sharpwatch database and was left as it is; choose another file with --db`);
}

/** Moves a damaged database, which must be closed, out of the way. Returns what to tell the user. */
export function setAside(path: string): string {
  const kept = `${path}.damaged`;
  clearUnlessFile(path, '.damaged');
  if (existsSync(path)) renameSync(path, kept);
  for (const suffix of SIDE_FILES) rmSync(path + suffix, { force: true });
  return `the database was damaged and is being rebuilt; the old one is kept as ${kept}`;
}

/** Whether there is a database that can be read, but not written. */
export function isReadOnly(path: string): boolean {
  if (!allows(path, constants.R_OK) || !statSync(path).isFile()) return false;
  return !allows(path, constants.W_OK) || !allows(dirname(path), constants.W_OK);
}

export function copyDatabase(from: string, to: string): void {
  try {
    // While the files of the log exist, a process of another user may be writing.
    if (existsSync(`${from}-shm`)) return writeFileSync(to, readSnapshot(from));
  } catch {
    // Then they were left by one that was killed, or the copy will prove damaged.
  }
  if (!wasOurs(from)) throw notOurs(from);
  for (const suffix of ['', '-wal'].filter((name) => existsSync(from + name))) {
    copyFileSync(from + suffix, to + suffix);
    chmodSync(to + suffix, 0o600);
  }
}

export function block(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

function readSnapshot(path: string): Buffer {
  const database = new Sqlite(path, { readonly: true });
  try {
    return database.serialize();
  } finally {
    database.close();
  }
}

function allows(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

function isOwnFile(path: string): boolean {
  return basename(path) === OWN_FILE && basename(dirname(path)) === OWN_FOLDER;
}

function hasOurHeader(path: string): boolean {
  const id = Buffer.alloc(4);
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, id, 0, id.length, APPLICATION_ID_OFFSET);
  } finally {
    closeSync(descriptor);
  }
  return id.readUInt32BE() === APPLICATION_ID;
}
