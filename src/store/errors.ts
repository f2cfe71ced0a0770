// Sorts SQLite's failures into those that a rebuild cures and those that a person must cure.

/** The database cannot be used. The message is one line, fit to print. */
export class DatabaseError extends Error {
  override readonly name = 'DatabaseError';
}

/** SQLite read the pages, but what they hold makes no sense. */
export class DamageError extends Error {
  override readonly name = 'DamageError';
}

function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function isDamage(error: unknown): boolean {
  return error instanceof DamageError || /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

export function isBusy(error: unknown): boolean {
  return codeOf(error).startsWith('SQLITE_BUSY');
}

/** Puts a failure of the disk into words that name the file and the remedy; returns other errors as they are. */
export function describeFailure(error: unknown, path: string): unknown {
  const code = codeOf(error);
  const refusal = (cause: string, remedy: string) =>
    new DatabaseError(`cannot write ${path}: ${cause}; ${remedy} or choose another place with --db`, { cause: error });
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT)/.test(code)) return refusal('the disk is full', 'free some space');
  if (/^(SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EPERM|EROFS)/.test(code))
    return refusal('it or its folder is read-only', 'change the permissions');
  if (code.startsWith('SQLITE_IOERR')) return refusal(`the disk failed or is full (${code})`, 'check the disk');
  return error;
}

export function parseStored<Value>(json: string): Value {
  try {
    return JSON.parse(json) as Value;
  } catch {
    throw new DamageError('a stored value is not valid JSON');
  }
}

/** Another process holds the lock that a watcher needs. */
export class AlreadyWatchedError extends DatabaseError {}
