// Kills, damage and disks that refuse.
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  statSync,
  truncateSync,
  writeSync,
} from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, inWorkspace, manyFiles, problemsOf, project, SHOP, withErrors, Workspace } from './workspace.js';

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
  'cut to one byte': (path) => truncateSync(path, 1),
  'cut within its last page': (path) => truncateSync(path, statSync(path).size - 1024),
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

test(
  'a database that is truncated under a watcher is rebuilt',
  inWorkspace(SHOP, async (workspace) => {
    const solution = await workspace.watch();
    truncateSync(workspace.databasePath, 0);
    workspace.write({ 'Core/Money.cs': '// Gone.' });
    await workspace.log.next(withErrors(1));
    assert.match(workspace.log.notices[0], 'damaged');
    assert.equal(await solution.verify(), []);
  }),
);

const WRECKS = { zeros: { '': Buffer.alloc(8192) }, text: { '': 'x'.repeat(99) }, 'a folder': { '/inner': '' } };
for (const [title, contents] of Object.entries(WRECKS)) {
  test(
    `side files that have become ${title} stop nothing`,
    inWorkspace(SHOP, async (workspace) => {
      await (await workspace.index()).close();
      for (const suffix of ['-watcher', '-watcher-journal', '-wal', '-shm', '-journal', '.damaged'])
        for (const [inner, content] of Object.entries(contents))
          workspace.write({ [`.sharpwatch/index.db${suffix}${inner}`]: content });
      workspace.write({ 'Core/Money.cs': '// Gone.' });
      assert.is((await workspace.index()).totals().errors, 1);
      assert.equal(await (await workspace.watch()).verify(), []);
    }),
  );
}

for (const signal of isWindows ? [] : ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  test(
    `${signal} during verify leaves no temporary database`,
    inWorkspace({ ...SHOP, ...bulk(0) }, async (workspace) => {
      const temporary = (workspace.environment.TMPDIR = workspace.path('../tmp'));
      mkdirSync(temporary);
      const { child, ended } = workspace.start('verify');
      while (child.exitCode === null && readdirSync(temporary).length === 0) await sleep(2);
      child.kill(signal);
      await ended;
      assert.equal([child.signalCode, readdirSync(temporary)], [signal, []]);
    }),
  );
}

const probe = new Workspace({});
const unprivileged = probe.runUnprivileged('--version') ? test : test.skip;
await probe.dispose();

function withMode(paths, mode, body) {
  for (const path of paths) chmodSync(path, mode);
  try {
    body();
  } finally {
    for (const path of paths) chmodSync(path, 0o755);
  }
}

unprivileged(
  'a read-only folder with no database gets one clear line',
  inWorkspace(SHOP, (workspace) =>
    withMode([workspace.root], 0o555, () => {
      const { status, stderr } = workspace.runUnprivileged('check');
      assert.is(status, 2);
      assert.match(stderr, /^sharpwatch: cannot write .*read-only.*--db\n$/);
    }),
  ),
);

for (const name of ['.sharpwatch', '.sharpwatch/index.db']) {
  unprivileged(
    `with a read-only ${name}, the database is read, and brought up to date in a copy`,
    inWorkspace(SHOP, (workspace) => {
      workspace.run('check');
      workspace.write({ 'Core/Money.cs': '// Gone.' });
      withMode([workspace.path(name)], 0o555, () => {
        const updated = workspace.runUnprivileged('check');
        assert.is(updated.status, 1);
        assert.match(updated.stderr, 'is read-only');
        const { status, stderr } = workspace.runUnprivileged('check', '--no-refresh');
        assert.equal([status, stderr], [0, '']);
      });
    }),
  );
}

unprivileged(
  'a source folder that may not be listed is named, until it may',
  inWorkspace({ ...SHOP, 'Core/Secret/A.cs': 'class A { }' }, (workspace) => {
    for (const mode of [0o000, 0o111]) {
      withMode([workspace.path('Core/Secret')], mode, () => {
        const { status, stdout } = workspace.runUnprivileged('check');
        assert.is(status, 1);
        assert.match(stdout, /Secret.*SW0002.*its folder cannot be listed/);
      });
      assert.is(workspace.runUnprivileged('check').status, 0);
    }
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
