// Kills, damage and disks that refuse.
import { spawnSync } from 'node:child_process';
import { chmodSync, closeSync, existsSync, openSync, statSync, truncateSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, inWorkspace, manyFiles, problemsOf, project, SHOP } from './workspace.js';

const isWindows = process.platform === 'win32';
const bulk = (round) =>
  manyFiles('Core', 150, (index) => `class Bulk${index} : Bulk${index + 1} { Core.Item round${round}; }`);

function overwrite(path, position, length) {
  const descriptor = openSync(path, 'r+');
  writeSync(descriptor, Buffer.alloc(length, 0x5a), 0, length, position);
  closeSync(descriptor);
}

test(
  'a process that is killed at any moment leaves a database that the next run completes',
  inWorkspace({ ...SHOP, ...bulk(0) }, async (workspace) => {
    const start = performance.now();
    workspace.run('check', '--db', '../timing.db');
    const duration = performance.now() - start;
    for (const [round, share] of [0.35, 0.6, 0.85, 0.5, 0.7, 0.9].entries()) {
      workspace.write(round < 3 ? { '.sharpwatch': null } : bulk(round));
      const { child, ended } = workspace.start('check');
      await sleep(duration * share);
      child.kill('SIGKILL');
      await ended;
      const { status, stderr } = workspace.run('verify');
      assert.equal([status, stderr], [0, '']);
    }
  }),
);

const DAMAGES = {
  'cut short': (path) => truncateSync(path, 10_000),
  'overwritten at its start': (path) => overwrite(path, 0, 200),
  'overwritten in the middle': (path) => overwrite(path, statSync(path).size >> 1, statSync(path).size >> 2),
};
for (const [title, damage] of Object.entries(DAMAGES)) {
  test(
    `a database that is ${title} is set aside and rebuilt`,
    inWorkspace({ ...SHOP, ...bulk(0) }, async (workspace) => {
      const first = await workspace.index();
      const expected = [...first.records()];
      await first.close();
      damage(workspace.databasePath);
      const solution = await workspace.index();
      assert.equal(await solution.read(() => [...solution.records()]), expected);
      assert.equal(
        workspace.log.notices.map((message) => /damaged/.test(message)),
        [true],
      );
      assert.ok(existsSync(`${workspace.databasePath}.damaged`));
    }),
  );
}

(isWindows ? test.skip : test)(
  'a disk that takes no more gets one clear line, and the earlier results stay',
  inWorkspace(SHOP, async (workspace) => {
    workspace.run('check');
    workspace.write(manyFiles('Core', 1500));
    const limited = ['-c', 'ulimit -f 600; exec "$@"', 'sh', process.execPath, CLI, 'check'];
    const env = { ...process.env, ...workspace.environment };
    const { status, stderr } = spawnSync('sh', limited, { cwd: workspace.root, env, encoding: 'utf8' });
    assert.is(status, 2);
    assert.match(stderr, /^sharpwatch: cannot write .*index\.db: the disk .*full.*--db\n$/);
    assert.match(workspace.run('check', '--no-refresh').stdout, 'in 5 files');
    assert.match(workspace.run('check').stdout, 'in 1,505 files');
  }),
);

// Permissions do not hold back the superuser.
(isWindows || process.getuid() === 0 ? test.skip : test)(
  'a read-only folder gets one clear line',
  inWorkspace(SHOP, async (workspace) => {
    chmodSync(workspace.root, 0o555);
    const { status, stderr } = workspace.run('check');
    chmodSync(workspace.root, 0o755);
    assert.is(status, 2);
    assert.match(stderr, /^sharpwatch: cannot write .*read-only.*--db\n$/);
  }),
);

test(
  'a file that is refused costs only itself, until it is mended',
  inWorkspace({ ...SHOP, 'Core/Money.cs': Buffer.alloc(1000) }, async (workspace) => {
    const solution = await workspace.index();
    assert.equal(problemsOf(solution), ['Core/Money.cs:1 SW0002', 'Shop/Till.cs:3 SW0001']);
    workspace.write(SHOP);
    await solution.refresh();
    assert.equal(problemsOf(solution), []);
  }),
);

test(
  'a corrupt assembly is a notice, and the names that it could supply are unknown',
  inWorkspace(
    {
      ...SHOP,
      'Tools/Tools.csproj': project({
        items: '<Reference Include="Vendor"><HintPath>../lib/Vendor.dll</HintPath></Reference>',
      }),
      'Tools/Hammer.cs': 'class Hammer : Handle { }',
      'lib/Vendor.dll': 'MZ and no more',
    },
    async (workspace) => {
      const solution = await workspace.index();
      assert.equal(
        solution.notices().map(({ file }) => file),
        ['lib/Vendor.dll'],
      );
      assert.equal(problemsOf(solution), ['Tools/Hammer.cs:1 SW0001']);
    },
  ),
);

test.run();
