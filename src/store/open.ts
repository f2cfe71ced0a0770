// Opens a database: creates it, migrates it, sets a damaged one aside, and refuses one that is not ours.
import type BetterSqlite from 'better-sqlite3';
import { DamageError, DatabaseError, describeFailure, isBusy, isDamage } from './errors.js';
import { block, endsWithinPage, notOurs, preparePlace, setAside, wasOurs } from './files.js';
import { APPLICATION_ID, formatVersionOf, listMigrations, migrate } from './migrations.js';
import { Sqlite } from './sqlite.js';

export type Database = BetterSqlite.Database;

export const BUSY_TIMEOUT_MS = 60_000;
/** The log of a first index is as large as the database; later ones need far less. */
export const KEPT_LOG_BYTES = 4 << 20;
/** Of a new file. Twice the default spares a first index half its system calls; more would slow each save. */
const PAGE_BYTES = 8192;
const SMALLEST_PAGE_BYTES = 512;

/** `onDamage` is told of a damaged file that was replaced by an empty database. */
export function openForWriting(path: string, onDamage: (message: string) => void): Database {
  try {
    preparePlace(path);
    try {
      return connect(path);
    } catch (error) {
      if (!isDamage(error)) throw error;
      if (!wasOurs(path)) throw notOurs(path);
      onDamage(setAside(path));
      return connect(path);
    }
  } catch (error) {
    throw describeFailure(error, path);
  }
}

/** A second connection, which sees only whole batches and can change nothing. */
export function openForReading(path: string): Database {
  return new Sqlite(path, { readonly: true, timeout: BUSY_TIMEOUT_MS });
}

/**
 * Whether writes wait for the disk, so that they outlast a power cut. A killed process loses nothing either way.
 * A database that holds no results yet is not worth the wait.
 */
export function setDurability(database: Database, isDurable: boolean): void {
  database.pragma(`synchronous = ${isDurable ? 'NORMAL' : 'OFF'}`);
}

function connect(path: string): Database {
  if (endsWithinPage(path, SMALLEST_PAGE_BYTES)) throw new DamageError('the file is cut short');
  const database = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
  try {
    const migrations = listMigrations();
    const version = database.transaction(() => checkedVersion(database, migrations.length))();
    if (endsWithinPage(path, database.pragma('page_size', { simple: true }) as number))
      throw new DamageError('the file is cut short');
    if (version < migrations.length) {
      setDurability(database, version > 0);
      database.pragma(`page_size = ${PAGE_BYTES}`);
      enableWriteAheadLog(database);
      migrate(database, migrations);
    }
    setDurability(database, true);
    database.pragma('temp_store = MEMORY');
    database.pragma(`journal_size_limit = ${KEPT_LOG_BYTES}`);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function checkedVersion(database: Database, newest: number): number {
  const owner = database.pragma('application_id', { simple: true });
  const version = formatVersionOf(database);
  if (owner !== APPLICATION_ID) {
    const isEmpty = owner === 0 && version === 0 && !database.prepare('SELECT 1 FROM sqlite_schema').get();
    if (!isEmpty) throw notOurs(database.name);
  }
  if (version > newest) {
    throw new DatabaseError(
      `${database.name} was written by a newer release (format ${version}; this one reads up to ${newest}); ` +
        'upgrade sharpwatch, or choose another file with --db',
    );
  }
  return version;
}

/** SQLite does not wait for this lock itself, and two processes may be creating the file at once. */
function enableWriteAheadLog(database: Database): void {
  const deadline = Date.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      database.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error;
      block(5);
    }
  }
}
