// Stores a database of the current format, from which the tests of later migrations start.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { listMigrations } from '../../src/store/migrations.js';
import { inWorkspace, SHOP } from '../engine/workspace.js';

await inWorkspace(SHOP, async (workspace) => {
  await (await workspace.index()).close();
  new Sqlite(workspace.databasePath)
    .exec(`UPDATE meta SET value = '"an earlier release"' WHERE name = 'analyzer'`)
    .close();
  const folder = new URL('formats/', import.meta.url);
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL(`${listMigrations().length}.db.gz`, folder), gzipSync(readFileSync(workspace.databasePath)));
})();
