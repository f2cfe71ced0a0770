// Which files are taken as a database, and how formats are migrated.
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { describeFailure } from '../../src/store/errors.js';
import { formatVersionOf, listMigrations, migrate } from '../../src/store/migrations.js';
import { openForWriting } from '../../src/store/open.js';
import { inWorkspace, SHOP } from '../engine/workspace.js';

const open = (path) => openForWriting(path, assert.unreachable);
const schemaOf = (database) => database.prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all();

function assertRefusedUntouched(workspace, name, message) {
  const before = [readFileSync(workspace.path(name)), readdirSync(workspace.root)];
  assert.throws(() => open(workspace.path(name)), message);
  assert.equal([readFileSync(workspace.path(name)), readdirSync(workspace.root)], before);
}

test(
  'a file that is no database is refused untouched',
  inWorkspace(
    { 'notes.txt': 'Buy milk.\n'.repeat(500), 'short.txt': 'x\n', 'one.txt': 'x', '.sharpwatch/mine': 'x' },
    (workspace) => {
      for (const name of ['notes.txt', 'short.txt', 'one.txt', '.sharpwatch/mine'])
        assertRefusedUntouched(workspace, name, /is not a sharpwatch database/);
    },
  ),
);

test(
  "another program's database is refused untouched",
  inWorkspace({}, (workspace) => {
    new Sqlite(workspace.path('other.db')).exec('CREATE TABLE orders (id)').close();
    assertRefusedUntouched(workspace, 'other.db', /is not a sharpwatch database/);
  }),
);

test(
  'a database of a newer release is refused untouched',
  inWorkspace({}, (workspace) => {
    open(workspace.path('new.db')).exec('PRAGMA user_version = 999').close();
    assertRefusedUntouched(workspace, 'new.db', /newer release \(format 999/);
  }),
);

test(
  'a folder in the place of the database, or a file in the place of its folder, is named',
  inWorkspace({ 'folder/file': '' }, (workspace) => {
    assert.throws(() => open(workspace.path('folder')), /folder is a folder/);
    assert.throws(() => open(workspace.path('folder/file/index.db')), /file is not a folder/);
  }),
);

test(
  'a full or read-only disk is put into words',
  inWorkspace({}, (workspace) => {
    const failureOf = (database) => {
      try {
        database.exec("INSERT INTO meta VALUES ('large', zeroblob(1000000))");
        return 'no failure';
      } catch (error) {
        return describeFailure(error, 'index.db').message;
      } finally {
        database.close();
      }
    };
    const path = workspace.path('index.db');
    assert.match(failureOf(open(path).exec('PRAGMA max_page_count = 1')), 'cannot write index.db: the disk is full');
    assert.match(
      failureOf(new Sqlite(path, { readonly: true })),
      'cannot write index.db: it or its folder is read-only',
    );
  }),
);

test(
  'migrations run in order, once, and all or none',
  inWorkspace({ 'steps/001_a.sql': 'CREATE TABLE t (a)', 'steps/002_b.sql': 'ALTER TABLE t ADD b' }, (workspace) => {
    const database = new Sqlite(':memory:');
    const run = () => migrate(database, listMigrations(workspace.path('steps')));
    const state = () => [formatVersionOf(database), database.pragma('table_info(t)').map(({ name }) => name)];
    run();
    run();
    assert.equal(state(), [2, ['a', 'b']]);
    workspace.write({ 'steps/003_c.sql': 'ALTER TABLE t ADD c', 'steps/004_d.sql': 'ALTER TABLE absent ADD d' });
    assert.throws(run, /absent/);
    assert.equal(state(), [2, ['a', 'b']]);
    workspace.write({ 'steps/003_c.sql': null });
    assert.throws(run, /004_d.sql should be migration 3/);
  }),
);

// After adding a migration, store a database of the new format with `node --import tsx test/store/save-format.js`.
for (const version of listMigrations().map((_, index) => index + 1)) {
  test(
    `a stored database of format ${version} is migrated and brought up to date`,
    inWorkspace(SHOP, async (workspace) => {
      const stored = gunzipSync(readFileSync(new URL(`formats/${version}.db.gz`, import.meta.url)));
      workspace.write({ '.sharpwatch/index.db': stored });
      const solution = await workspace.open();
      const fresh = await workspace.open({ database: workspace.path('../fresh.db') });
      assert.equal(schemaOf(solution.database), schemaOf(fresh.database));
      assert.equal(solution.query("SELECT file FROM refs WHERE symbol = 'T:Core.Item'"), [{ file: 'Shop/Cart.cs' }]);
      assert.is((await solution.explain('Shop/Cart.cs', 3, 14)).symbol, 'T:Core.Item');
      await solution.refresh();
      assert.equal(await solution.verify(), []);
      assert.equal(workspace.log.notices, []);
    }),
  );
}

test.run();
