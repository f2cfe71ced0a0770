// Brings a database to the current format by running the numbered files in migrations/ that it lacks.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { PACKAGE_ROOT } from './package-root.js';

/** "SWAT" in ASCII: marks a SQLite file as ours. */
export const APPLICATION_ID = 0x53574154;

/** The files in order. The format version of a database is the number of them that it has had. */
export function listMigrations(folder = join(PACKAGE_ROOT, 'migrations')): string[] {
  const names = readdirSync(folder).filter((name) => name.endsWith('.sql'));
  return names.sort().map((name, index) => {
    if (Number.parseInt(name, 10) !== index + 1) throw new Error(`${name} should be migration ${index + 1}`);
    return join(folder, name);
  });
}

export function formatVersionOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** All the missing steps are one transaction, so a failure leaves the database as it was. */
export function migrate(database: Database, migrations: readonly string[]): void {
  const run = database.transaction(() => {
    // Read under the lock, since another process may just have done the work.
    const version = formatVersionOf(database);
    if (version >= migrations.length) return;
    for (const path of migrations.slice(version)) database.exec(readFileSync(path, 'utf8'));
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${migrations.length}`);
  });
  run.immediate();
}
