// What a database is worth to the next process.
import { cpSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, manyFiles, problemsOf, project, SHOP } from './workspace.js';

test(
  'with nothing changed, or files only touched, there is no update',
  inWorkspace(SHOP, async (workspace) => {
    await (await workspace.index()).close();
    assert.is(await (await workspace.open()).refresh(), undefined);
    workspace.write(SHOP);
    assert.is(await (await workspace.open()).refresh(), undefined);
  }),
);

test(
  'a watcher on a current database parses nothing',
  inWorkspace(SHOP, async (workspace) => {
    await (await workspace.index()).close();
    await workspace.watch();
    assert.is(workspace.log.events.find(({ event }) => event === 'ready').parsed, 0);
  }),
);

test(
  'a write that keeps the size and the modification time is seen',
  inWorkspace(SHOP, async (workspace) => {
    const path = workspace.path('Core/Money.cs');
    utimesSync(path, 1e9, 1e9);
    const solution = await workspace.index();
    for (const name of ['Honey', 'Money', 'Boney']) {
      workspace.write({ 'Core/Money.cs': SHOP['Core/Money.cs'].replace('Money', name) });
      utimesSync(path, 1e9, 1e9);
      assert.is((await solution.refresh()).errors, name === 'Money' ? 0 : 1);
    }
  }),
);

test(
  'returning to a branch parses nothing',
  inWorkspace({ ...SHOP, ...manyFiles('Core', 20) }, async (workspace) => {
    await (await workspace.index()).close();
    workspace.write(manyFiles('Core', 20, (index) => `struct Other${index} { }`));
    assert.is((await (await workspace.open()).refresh()).parsed, 20);
    workspace.write(manyFiles('Core', 20));
    const solution = await workspace.open();
    const { parsed, rebound } = await solution.refresh();
    assert.equal([parsed, rebound.length], [0, 20]);
    assert.equal(await solution.verify(), []);
  }),
);

test(
  'the database does not grow with the number of edits',
  inWorkspace(SHOP, async (workspace) => {
    const solution = await workspace.index();
    const pagesAfter = async (first, last) => {
      for (let edit = first; edit < last; edit++) {
        workspace.write({
          'Core/Item.cs': `namespace Core;\npublic class Item { class Part${edit} { Money price${edit}; } }`,
        });
        await solution.refresh();
      }
      return solution.database.pragma('page_count', { simple: true });
    };
    const early = await pagesAfter(0, 100);
    const late = await pagesAfter(100, 600);
    assert.ok(late <= early * 1.2, `${early} pages grew to ${late}`);
  }),
);

test(
  'a database copied with its tree stays valid',
  inWorkspace(SHOP, async (workspace) => {
    await (await workspace.index()).close();
    const path = join(workspace.folder, 'deeper', 'copy');
    cpSync(workspace.root, path, { recursive: true });
    workspace.write({ Core: null, '../deeper/copy/Shop/Till.cs': 'class Till { }' });
    const copy = await workspace.open({ path });
    const { parsed, rebound } = await copy.refresh();
    assert.equal([parsed, rebound], [1, ['Shop/Till.cs']]);
    assert.equal(await copy.verify(), []);
  }),
);

test(
  'other options or environment variables cause a new evaluation',
  inWorkspace(
    {
      ...SHOP,
      'Core/Core.csproj': project({ properties: '<DefineConstants>$(DefineConstants);$(Flavour)</DefineConstants>' }),
      'Core/Extra.cs': '#if SOUR\nclass Sour : Absent { }\n#endif\n#if !DEBUG\nclass Fast : Absent { }\n#endif',
    },
    async (workspace) => {
      const problemsWith = async (options) => problemsOf(await workspace.index(options));
      assert.equal(await problemsWith({}), []);
      assert.equal(await problemsWith({ environment: { ...workspace.environment, Flavour: 'SOUR' } }), [
        'Core/Extra.cs:2 CS0246',
      ]);
      assert.equal(await problemsWith({ configuration: 'Release' }), ['Core/Extra.cs:5 CS0246']);
      assert.equal(await problemsWith({ properties: { Flavour: 'SOUR' } }), ['Core/Extra.cs:2 CS0246']);
      assert.equal(await problemsWith({}), []);
    },
  ),
);

test(
  'the results of another analyzer are computed again',
  inWorkspace(SHOP, async (workspace) => {
    await (await workspace.index()).close();
    const database = new Sqlite(workspace.databasePath);
    database.exec(`UPDATE meta SET value = '"older"' WHERE name = 'analyzer'; UPDATE declaration SET line = 99`);
    database.close();
    const solution = await workspace.open();
    assert.is((await solution.refresh()).parsed, 5);
    assert.equal(await solution.verify(), []);
  }),
);

test(
  'explain works from the stored state, and leaves the database as it is',
  inWorkspace(SHOP, async (workspace) => {
    await (await workspace.index()).close();
    const { mtimeMs } = statSync(workspace.databasePath);
    const solution = await workspace.open();
    assert.is((await solution.explain('Shop/Cart.cs', 3, 14)).symbol, 'T:Core.Item');
    assert.is(await solution.explain('Shop/Absent.cs', 1, 1), undefined);
    await solution.close();
    assert.is(statSync(workspace.databasePath).mtimeMs, mtimeMs);
  }),
);

test.run();
