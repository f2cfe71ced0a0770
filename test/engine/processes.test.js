// Several processes on one database.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, manyFiles, SHOP } from './workspace.js';

const RENAMED = 'namespace Core;\npublic struct Cash { }';

async function startWatcher(workspace, ...options) {
  const watcher = workspace.start('watch', '--json', ...options);
  await watcher.log.next('ready');
  return watcher;
}

test(
  'check beside a watcher sees the save before it, and the watcher reports that save',
  inWorkspace(SHOP, async (workspace) => {
    const { log } = await startWatcher(workspace);
    for (const [text, status] of [
      [RENAMED, 1],
      [SHOP['Core/Money.cs'], 0],
    ]) {
      workspace.write({ 'Core/Money.cs': text });
      const check = workspace.run('check');
      assert.equal([check.status, check.stderr], [status, '']);
      assert.is((await log.next('update')).errors, status);
    }
  }),
);

test(
  'a second watcher says who holds the database, and takes over once that one is killed',
  inWorkspace(SHOP, async (workspace) => {
    const first = await startWatcher(workspace);
    const { status, stderr } = await workspace.start('watch', '--json').ended;
    assert.is(status, 2);
    assert.match(stderr, `process ${first.child.pid} `);
    first.child.kill('SIGKILL');
    await first.ended;
    await startWatcher(workspace);
  }),
);

test(
  'a run with other options leaves the results of a watcher alone',
  inWorkspace({ ...SHOP, 'Core/Fast.cs': '#if !DEBUG\nclass Fast : Absent { }\n#endif' }, async (workspace) => {
    await startWatcher(workspace);
    const release = workspace.run('check', '--configuration', 'Release');
    assert.equal([release.status, /temporary database/.test(release.stderr)], [1, true]);
    assert.is(workspace.run('check', '--no-refresh').status, 0);
  }),
);

test(
  'processes that start together on no database all succeed',
  inWorkspace({ ...SHOP, ...manyFiles('Core', 40) }, async (workspace) => {
    const runs = await Promise.all([1, 2, 3].map(() => workspace.start('check').ended));
    for (const { status, stderr } of runs) assert.equal([status, /locked/.test(stderr)], [0, false]);
  }),
);

test(
  'two sessions that write in turn take up each other’s work',
  inWorkspace(SHOP, async (workspace) => {
    const [first, second] = [await workspace.index(), await workspace.index()];
    workspace.write({ 'Core/Money.cs': RENAMED });
    assert.is((await second.refresh()).errors, 1);
    assert.is(await first.refresh(), undefined);
    workspace.write({ 'Shop/Till.cs': 'class Till { Core.Cash takings; }' });
    const { rebound, errors } = await first.refresh();
    assert.equal([rebound, errors], [['Shop/Till.cs'], 0]);
    assert.equal(await second.verify(), []);
  }),
);

test(
  'a reader sees whole batches only, and one state for as long as it reads',
  inWorkspace(SHOP, async (workspace) => {
    const solution = await workspace.index();
    const countFiles = () => solution.query('SELECT count(*) AS files FROM files')[0].files;
    const seen = new Set();
    solution.on(({ event }) => event === 'progress' && seen.add(countFiles()));
    workspace.write(manyFiles('Core', 1000));
    await solution.refresh();
    assert.equal([...seen.add(countFiles())], [5, 1005]);

    const other = await workspace.open();
    await solution.read(async () => {
      workspace.write({ 'Core/Late.cs': 'class Late { }' });
      assert.is((await other.refresh()).files, 1006);
      assert.is(countFiles(), 1005);
    });
    assert.is(countFiles(), 1006);
  }),
);

test.run();
