// The watcher against the ways in which editors, git and builds change files.
import { closeSync, existsSync, openSync, symlinkSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, manyFiles, problemsOf, project, SHOP, solutionOf, withErrors } from './workspace.js';

const RENAMED = 'namespace Core;\npublic struct Cash { }';

const updatesIn = ({ log }) => log.events.filter(({ event }) => event === 'update');

for (const poll of [false, true]) {
  test(
    `${poll ? 'polling' : 'watching'} follows edits, new folders, projects and deletions`,
    inWorkspace(SHOP, async (workspace) => {
      const solution = await workspace.watch({ poll });
      workspace.write({ 'Core/Money.cs': RENAMED });
      const { changed, rebound } = await workspace.log.next(withErrors(1));
      assert.equal([changed, rebound], [['Core/Money.cs'], ['Core/Money.cs', 'Shop/Till.cs']]);

      workspace.write({ 'Core/A/B/Money.cs': SHOP['Core/Money.cs'] });
      assert.equal((await workspace.log.next(withErrors(0))).changed, ['Core/A/B/Money.cs']);
      workspace.write({ 'Core/A/B/Money.cs': '// Gone.' });
      await workspace.log.next(withErrors(1));

      workspace.write({
        'Bank/Bank.csproj': project(),
        'Bank/Safe.cs': 'class Safe : Absent { }',
        'Shop.slnx': solutionOf('Core', 'Shop', 'Bank'),
      });
      await workspace.log.next(withErrors(2));
      workspace.write({ 'Bank/Safe.cs': null });
      await workspace.log.next(withErrors(1));
      assert.equal(await solution.verify(), []);
    }),
  );
}

test(
  'a save by rename is one update of that file, time after time',
  inWorkspace(SHOP, async (workspace) => {
    await workspace.watch();
    for (const [text, errors] of [
      [RENAMED, 1],
      [SHOP['Core/Money.cs'], 0],
      [RENAMED, 1],
    ]) {
      workspace.write({ 'Core/Money.cs.tmp': text });
      workspace.move('Core/Money.cs.tmp', 'Core/Money.cs');
      const update = await workspace.log.next('update');
      assert.equal([update.changed, update.errors], [['Core/Money.cs'], errors]);
    }
  }),
);

test(
  'a file that is truncated and written later ends as it was written',
  inWorkspace(SHOP, async (workspace) => {
    await workspace.watch();
    const descriptor = openSync(workspace.path('Core/Money.cs'), 'w');
    await workspace.log.next(withErrors(1));
    writeSync(descriptor, SHOP['Core/Money.cs']);
    closeSync(descriptor);
    await workspace.log.next(withErrors(0));
  }),
);

test(
  'saves that follow each other at once, during an update too, end at the last',
  inWorkspace(SHOP, async (workspace) => {
    const solution = await workspace.watch();
    for (let save = 100; save < 140; save++) {
      workspace.write({ 'Core/Item.cs': `namespace Core;\npublic class Item { int save${save}; }` });
      await sleep(save % 3);
    }
    await workspace.log.next(({ declarations }) => declarations?.some(({ symbol }) => symbol.endsWith('save139')));
    assert.equal(await solution.verify(), []);
  }),
);

test(
  'a save during the first index is in the database when it is ready',
  inWorkspace(SHOP, async (workspace) => {
    const solution = await workspace.open();
    // Progress is first told of before the files are read; any later event finds them read.
    const stop = solution.on(() => {
      stop();
      setImmediate(() =>
        setImmediate(() => workspace.write({ 'Core/Money.cs': RENAMED, 'Core/Late.cs': 'class Late { }' })),
      );
    });
    void solution.watch();
    const { errors, files } = await workspace.log.next('ready');
    assert.equal([errors, files], [1, 6]);
  }),
);

test(
  'a checkout of many files is taken in few batches',
  inWorkspace(SHOP, async (workspace) => {
    const solution = await workspace.watch();
    workspace.write({ ...manyFiles('Core', 600), ...manyFiles('Tools/Deep/Down', 600) });
    await workspace.log.next(({ files }) => files === 1205);
    assert.ok(updatesIn(workspace).length <= 3, `${updatesIn(workspace).length} batches`);
    assert.equal(await solution.verify(), []);
  }),
);

test(
  'a folder that is removed and made again is still watched',
  inWorkspace({ ...SHOP, 'Core/Inner/Deep/Box.cs': 'class Box { }' }, async (workspace) => {
    await workspace.watch();
    workspace.write({ 'Core/Inner': null });
    workspace.write({ 'Core/Inner/Deep/Box.cs': 'class Box : Absent { }' });
    await workspace.log.next(withErrors(1));
    await sleep(100);
    workspace.write({ 'Core/Inner/Deep/Box.cs': 'class Box { }' });
    await workspace.log.next(withErrors(0));
  }),
);

test(
  'what a build writes to bin and obj causes no update',
  inWorkspace(SHOP, async (workspace) => {
    await workspace.watch();
    workspace.write({
      'Core/obj/Debug/net10.0/Core.AssemblyInfo.cs': 'class Broken : Absent { }',
      'Core/bin/Debug/Copy.cs': 'class {',
    });
    await sleep(100);
    workspace.write({ 'Core/Money.cs': RENAMED });
    const { changed, errors, files } = await workspace.log.next('update');
    assert.equal([changed, errors, files], [['Core/Money.cs'], 1, 5]);
  }),
);

test(
  'a linked file outside the root, and a props file that appears above it, are watched',
  inWorkspace(
    {
      ...SHOP,
      '../common/Tax.cs': 'class Tax { }',
      'Core/Core.csproj': project({ items: '<Compile Include="../../common/Tax.cs" />' }),
    },
    async (workspace) => {
      await workspace.watch();
      workspace.write({ '../common/Tax.cs': '#if !FINE\nclass Tax : Absent { }\n#endif' });
      assert.equal((await workspace.log.next(withErrors(1))).changed, ['../common/Tax.cs']);
      workspace.write({
        '../Directory.Build.props':
          '<Project><PropertyGroup><DefineConstants>FINE</DefineConstants></PropertyGroup></Project>',
      });
      await workspace.log.next(withErrors(0));
    },
  ),
);

(process.platform === 'win32' ? test.skip : test)(
  'a write to the target of a symbolic link is watched',
  inWorkspace({ ...SHOP, '../elsewhere/Tax.cs': 'class Tax { }' }, async (workspace) => {
    symlinkSync(workspace.path('../elsewhere/Tax.cs'), workspace.path('Core/Tax.cs'));
    await workspace.watch();
    workspace.write({ '../elsewhere/Tax.cs': 'class Tax : Absent { }' });
    assert.equal((await workspace.log.next(withErrors(1))).changed, ['Core/Tax.cs']);
  }),
);

test(
  'a solution file that is broken for a while is an error, and the sources are still followed',
  inWorkspace(SHOP, async (workspace) => {
    const solution = await workspace.watch();
    workspace.write({ 'Shop.slnx': '<Solution><Project' });
    await workspace.log.next(withErrors(1));
    assert.equal(problemsOf(solution), ['Shop.slnx:1 SW0100']);
    workspace.write({ 'Core/Money.cs': RENAMED });
    await workspace.log.next(withErrors(2));
    workspace.write({ 'Shop.slnx': SHOP['Shop.slnx'] });
    await workspace.log.next(withErrors(1));
    assert.equal(await solution.verify(), []);
  }),
);

test(
  'a signal ends the watching, and frees the database for another watcher',
  inWorkspace(SHOP, async (workspace) => {
    const stop = new AbortController();
    const ended = (await workspace.open()).watch({ signal: stop.signal });
    await workspace.log.next('ready');
    stop.abort();
    await ended;
    await workspace.watch();
    assert.is(workspace.log.events.filter(({ event }) => event === 'ready').length, 2);
  }),
);

(process.platform === 'win32' ? test.skip : test)(
  'a root and a folder that are symbolic links are watched',
  inWorkspace({ ...SHOP, '../elsewhere/Tax.cs': 'class Tax { }' }, async (workspace) => {
    symlinkSync(workspace.path('../elsewhere'), workspace.path('Core/Linked'));
    symlinkSync(workspace.root, workspace.path('../alias'));
    void (await workspace.open({ path: workspace.path('../alias') })).watch();
    await workspace.log.next('ready');
    workspace.write({ '../elsewhere/Tax.cs': 'class Tax : Absent { }' });
    assert.equal((await workspace.log.next(withErrors(1))).changed, ['Core/Linked/Tax.cs']);
    workspace.write({ 'Shop.slnx': solutionOf('Tools') });
    await workspace.log.next(withErrors(0));
  }),
);

(process.platform === 'win32' ? test.skip : test)(
  'a database that is cleaned away under the watcher is made again, and is still that watcher’s',
  inWorkspace(SHOP, async (workspace) => {
    await workspace.watch();
    workspace.write({ '.sharpwatch': null, 'Core/Money.cs': RENAMED });
    await workspace.log.next(withErrors(1));
    assert.ok(existsSync(workspace.databasePath));
    assert.is((await workspace.open()).totals().errors, 1);
    assert.match((await workspace.start('watch').ended).stderr, 'already watching');
  }),
);

test(
  'when the system is out of watches, it says how to raise the limit and polls',
  inWorkspace(SHOP, async (workspace) => {
    const preload = fileURLToPath(new URL('no-watches.cjs', import.meta.url));
    workspace.environment.NODE_OPTIONS = `--require ${JSON.stringify(preload)}`;
    const { child, log, ended } = workspace.start('watch', '--json');
    await log.next('ready');
    workspace.write({ 'Core/Money.cs': RENAMED });
    await log.next(withErrors(1));
    child.kill();
    assert.match((await ended).stderr, /^sharpwatch: notice: .*max_user_watches.*polling.*\n$/);
  }),
);

test.run();
