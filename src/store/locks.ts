// Lets several processes share a database. Both locks are SQLite's, so the system frees them when a process dies.
import { accessSync, constants, rmSync, statSync, truncateSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { AlreadyWatchedError, DatabaseError, isBusy } from './errors.js';
import { clearUnlessFile } from './files.js';
import { BUSY_TIMEOUT_MS, type Database, KEPT_LOG_BYTES } from './open.js';
import { Sqlite } from './sqlite.js';

/** Servers have a lock of their own, so that an open editor never keeps a `watch` command from starting. */
const LOCK_SUFFIXES = { command: '-watcher', server: '-server' } as const;
const RETRY_MS = 10;
/** Long enough to outlast a process that is only looking at the lock. */
const CLAIM_TIMEOUT_MS = 500;

/** Starts the write transaction, unless another process has it. */
export function tryBeginWriting(database: Database): boolean {
  return tryAtOnce(database, 'BEGIN IMMEDIATE');
}

/** Empties the write-ahead log, unless another connection is using it. */
export function tryEmptyingLog(database: Database): void {
  tryAtOnce(database, 'PRAGMA wal_checkpoint(TRUNCATE)');
}

/** For an idle moment. Left to SQLite, this would wait for the disk in the middle of a later save. */
export function checkpointLongLog(database: Database): void {
  const bytes = statSync(`${database.name}-wal`, { throwIfNoEntry: false })?.size ?? 0;
  if (bytes > KEPT_LOG_BYTES) tryAtOnce(database, 'PRAGMA wal_checkpoint(PASSIVE)');
}

function tryAtOnce(database: Database, sql: string): boolean {
  database.pragma('busy_timeout = 0');
  try {
    database.exec(sql);
    return true;
  } catch (error) {
    if (isBusy(error)) return false;
    throw error;
  } finally {
    database.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`);
  }
}

/** Waits its turn without blocking the thread. `whileWaiting` may throw to give up. */
export async function beginWriting(database: Database, whileWaiting: (waitedMs: number) => void): Promise<void> {
  const start = performance.now();
  while (!tryBeginWriting(database)) {
    whileWaiting(performance.now() - start);
    await sleep(RETRY_MS);
  }
}

export type WatcherKind = keyof typeof LOCK_SUFFIXES;

export interface WatcherProcess {
  readonly pid: number;
  readonly host: string;
  /** The solution and options that it watches with. */
  readonly setup: string;
}

/** Makes this process the database's one watcher of its kind. Returns the function that gives that up. */
export function claimWatching(databasePath: string, setup: string, kind: WatcherKind = 'command'): () => void {
  for (const suffix of ['', '-journal']) clearUnlessFile(databasePath, LOCK_SUFFIXES[kind] + suffix);
  try {
    return takeLock(databasePath, setup, kind);
  } catch (error) {
    if (error instanceof DatabaseError) throw error;
    resetLock(lockPathOf(databasePath, kind));
    return takeLock(databasePath, setup, kind);
  }
}

/** The file is emptied rather than replaced where that can be done, so that a living watcher keeps its hold on it. */
function resetLock(path: string): void {
  try {
    accessSync(path, constants.R_OK);
    truncateSync(path);
  } catch {
    rmSync(path, { force: true });
  }
}

function takeLock(databasePath: string, setup: string, kind: WatcherKind): () => void {
  const lock = new Sqlite(lockPathOf(databasePath, kind), { timeout: CLAIM_TIMEOUT_MS });
  try {
    lock.pragma('synchronous = OFF');
    lock.exec('BEGIN IMMEDIATE; CREATE TABLE IF NOT EXISTS watcher (pid, host, setup); DELETE FROM watcher');
    lock.prepare('INSERT INTO watcher VALUES (?, ?, ?)').run(process.pid, hostname(), setup);
    // Others can read who holds the lock only once that is committed.
    lock.exec('COMMIT; BEGIN IMMEDIATE');
    return () => lock.close();
  } catch (error) {
    lock.close();
    if (!isBusy(error)) throw error;
    const holder = findWatcher(databasePath, kind);
    const who = holder ? `process ${holder.pid} on ${holder.host}` : 'another process';
    throw new AlreadyWatchedError(
      `${who} is already watching with ${databasePath}; stop it, or choose another file with --db`,
    );
  }
}

/** A lock that cannot be read counts as free. That is safe, since writers take turns whether or not one is a watcher. */
export function findWatcher(databasePath: string, kind?: WatcherKind): WatcherProcess | undefined {
  if (kind === undefined) return findWatcher(databasePath, 'command') ?? findWatcher(databasePath, 'server');
  const path = lockPathOf(databasePath, kind);
  let lock: Database | undefined;
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
    lock = new Sqlite(path);
    if (tryBeginWriting(lock)) return undefined;
    return lock.prepare<[], WatcherProcess>('SELECT pid, host, setup FROM watcher').get();
  } catch {
    return undefined;
  } finally {
    lock?.close();
  }
}

function lockPathOf(databasePath: string, kind: WatcherKind): string {
  return databasePath + LOCK_SUFFIXES[kind];
}
