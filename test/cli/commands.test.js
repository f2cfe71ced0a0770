// check, export, verify and watch, as a script sees them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, manyFiles, project, SHOP } from '../engine/workspace.js';

const BROKEN = {
  ...SHOP,
  'Shop/Shop.csproj': project({ references: ['Core'], frameworks: 'net10.0;net10.0-windows' }),
  'Shop/Till.cs': 'class Till { Absent takings; }',
};
const UNRESTORED = {
  ...SHOP,
  'Tools/Tools.csproj': project({ items: '<PackageReference Include="Vendor" Version="1.0.0" />' }),
  'Tools/Hammer.cs': 'class Hammer : Handle { Steel head; }',
};
const linesOf = (text) => text.trimEnd().split('\n');
const isWindows = process.platform === 'win32';

test(
  'check passes a sound solution, and writes nothing but its own folder',
  inWorkspace(SHOP, (workspace) => {
    const { status, stdout, stderr } = workspace.run('check');
    assert.equal([status, stdout, stderr], [0, '0 errors, 0 warnings in 5 files of 3 projects\n', '']);
    assert.equal(readdirSync(workspace.root).sort(), ['.sharpwatch', 'Core', 'Shop', 'Shop.slnx', 'Tools']);
    assert.is(readFileSync(workspace.path('.sharpwatch/.gitignore'), 'utf8'), '*\n');
  }),
);

test(
  'check prints an error once for all frameworks, in the form of MSBuild or as JSON',
  inWorkspace(BROKEN, (workspace) => {
    const { status, stdout } = workspace.run('check');
    const [error, ...rest] = linesOf(stdout);
    assert.ok(error.startsWith(`${join('Shop', 'Till.cs')}(1,14): error CS0246: `), error);
    assert.equal([status, rest], [1, ['1 error, 0 warnings in 5 files of 3 projects']]);
    const problems = JSON.parse(workspace.run('check', '--format', 'json').stdout);
    assert.equal(
      problems.map(({ file, line, column, code, frameworks }) => [file, line, column, code, frameworks.length]),
      [['Shop/Till.cs', 1, 14, 'CS0246', 2]],
    );
  }),
);

test(
  'check sums unknown names up by cause, lists them on request, and fails on them when strict',
  inWorkspace(UNRESTORED, (workspace) => {
    const plain = workspace.run('check');
    assert.is(plain.status, 0);
    assert.match(
      plain.stdout,
      /^2 names in 1 file are unknown because .*dotnet restore.*\n0 errors, 0 warnings, 2 unknown names/,
    );
    const listed = workspace.run('check', '--unknown');
    assert.equal([listed.status, listed.stdout.match(/info SW0001/g).length], [0, 2]);
    assert.is(workspace.run('check', '--strict').status, 1);
  }),
);

test(
  'properties are given as in MSBuild',
  inWorkspace({ ...SHOP, 'Core/Extra.cs': '#if ONE && TWO\nclass Extra : Absent { }\n#endif' }, (workspace) => {
    assert.is(workspace.run('check', '-p:Other=1;DefineConstants=ONE;TWO').status, 1);
    assert.is(workspace.run('check', '-p', 'DefineConstants=ONE').status, 0);
  }),
);

test(
  'what cannot run gets one line and status 2',
  inWorkspace({ ...SHOP, 'Bad/Bad.csproj': '<Project><Oops></Project>' }, (workspace) => {
    const cases = [
      [['check', 'Absent.sln'], 'Absent.sln does not exist'],
      [['check', 'Bad/Bad.csproj'], 'Bad.csproj'],
      [['check', '--no-refresh'], 'not been indexed'],
      [['check', '--workers', 'many'], 'whole number'],
      [['check', '-p:Nonsense'], 'Name=Value'],
      [['check', '--format', 'yaml'], 'yaml'],
      [['check', '--db', 'Shop.slnx'], 'not a sharpwatch database'],
      [['chekc'], 'check'],
    ];
    for (const [input, message] of cases) {
      const { status, stdout, stderr } = workspace.run(...input);
      assert.equal([status, stdout, linesOf(stderr).length], [2, '', 1], input.join(' '));
      assert.match(stderr, message);
    }
  }),
);

test(
  'a malformed project among sound ones is told of once, on every run, and fails the check',
  inWorkspace({ ...SHOP, 'Tools/Tools.csproj': '<Project><Oops></Project>' }, (workspace) => {
    for (let run = 0; run < 2; run++) {
      const { status, stdout, stderr } = workspace.run('check');
      assert.equal([status, stdout], [1, '1 error, 0 warnings in 4 files of 2 projects\n']);
      assert.match(stderr, /^Tools\/Tools\.csproj\(1\): error: .*\n$/);
    }
  }),
);

(isWindows ? test.skip : test)(
  'control characters in a file name do not reach the terminal',
  inWorkspace({ ...SHOP, 'Core/\x1b[2J.cs': 'class Odd : Absent { }' }, (workspace) => {
    assert.match(workspace.run('check').stdout, 'Core/\\u001b[2J.cs(1,13)');
  }),
);

test(
  'export gives the records of the contract',
  inWorkspace(BROKEN, (workspace) => {
    const records = linesOf(workspace.run('export').stdout).map((line) => JSON.parse(line));
    const unit = { project: 'Shop/Shop.csproj', framework: 'net10.0' };
    const [{ defines, ...head }, ...rest] = records.filter(
      ({ project, framework }) => project === unit.project && framework === unit.framework,
    );
    assert.ok(defines.includes('DEBUG'));
    assert.equal(head, {
      record: 'project',
      ...unit,
      assembly: 'Shop',
      files: ['Shop/Cart.cs', 'Shop/Till.cs'],
      projectReferences: ['Core/Core.csproj'],
    });
    const at = (file, line, column) => ({ ...unit, file: `Shop/${file}.cs`, line, column });
    assert.equal(rest, [
      { record: 'declaration', ...at('Cart', 3, 7), symbol: 'T:Shop.Cart' },
      { record: 'declaration', ...at('Cart', 3, 19), symbol: 'F:Shop.Cart.item' },
      { record: 'reference', ...at('Cart', 1, 7), symbol: 'N:Core' },
      { record: 'reference', ...at('Cart', 3, 14), symbol: 'T:Core.Item', assembly: 'Core' },
      { record: 'declaration', ...at('Till', 1, 7), symbol: 'T:Till' },
      { record: 'declaration', ...at('Till', 1, 21), symbol: 'F:Till.takings' },
      { record: 'reference', ...at('Till', 1, 14), symbol: null },
      { record: 'diagnostic', ...at('Till', 1, 14), code: 'CS0246', severity: 'error', message: rest.at(-1).message },
    ]);
  }),
);

test(
  'a closed pipe ends an export silently',
  inWorkspace(
    { ...SHOP, ...manyFiles('Core', 30, (index) => `class Bulk${index} { ${'Core.Item item;'.repeat(100)} }`) },
    async (workspace) => {
      const { child, log, ended } = workspace.start('export');
      await log.next(() => true);
      child.stdout.destroy();
      assert.equal(await ended, { status: 0, stderr: '' });
    },
  ),
);

test(
  'the help ends silently if nobody reads it',
  inWorkspace({}, async (workspace) => {
    const { child, ended } = workspace.start('help', 'check');
    child.stdout.destroy();
    assert.equal(await ended, { status: 0, stderr: '' });
  }),
);

test(
  'a long answer reaches a slow reader whole and in order',
  inWorkspace(SHOP, async (workspace) => {
    const count = 100_000;
    const sql = `WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT ${count}) SELECT i, 'é' AS e FROM n`;
    const { child, log, ended } = workspace.start('sql', sql);
    await log.next(() => true);
    child.stdout.pause();
    setTimeout(() => child.stdout.resume(), 50);
    assert.equal(await ended, { status: 0, stderr: '' });
    assert.is(log.events.length, count + 1);
    assert.ok(log.events.slice(1).every(({ line }, index) => line === `${index + 1}\té`));
  }),
);

test(
  'verify prints a difference and fails',
  inWorkspace(SHOP, (workspace) => {
    assert.is(workspace.run('verify').status, 0);
    new Sqlite(workspace.databasePath)
      .exec("DELETE FROM declaration WHERE symbol = (SELECT id FROM symbol WHERE name = 'Weigh')")
      .close();
    const { status, stdout } = workspace.run('verify');
    assert.is(status, 1);
    assert.match(stdout, '+ declarations {"symbol":"M:Core.Item.Weigh"');
  }),
);

(isWindows ? test.skip : test)(
  'watch is the default command, prints plain lines in a pipe, and ends cleanly on a signal',
  inWorkspace(SHOP, async (workspace) => {
    for (const signal of ['SIGINT', 'SIGTERM']) {
      workspace.write(SHOP);
      const { child, log, ended } = workspace.start();
      const nextLine = async () => (await log.next(() => true)).line;
      assert.match(await nextLine(), /^ready in \d+ ms: 0 errors, 0 warnings in 5 files of 3 projects$/);
      workspace.write({ 'Core/Money.cs': 'namespace Core;' });
      assert.match(await nextLine(), /^Shop\/Till\.cs\(3,14\): error CS0246: /);
      assert.match(await nextLine(), /^Core\/Money\.cs changed: 2 files bound in [\d.]+ ms; 1 error, 0 warnings$/);
      child.kill(signal);
      assert.equal(await ended, { status: 0, stderr: '' });
    }
  }),
);

test(
  'a plain line counts the files whose bodies alone were bound again',
  inWorkspace(
    {
      ...SHOP,
      'Shop/Scale.cs': 'class Scale { void Use() => Cart.Make().Weigh(); }',
      'Shop/Cart.cs': 'class Cart { public static Core.Item Make() => null; }',
    },
    async (workspace) => {
      const { child, log, ended } = workspace.start();
      const nextLine = async () => (await log.next(() => true)).line;
      try {
        assert.match(await nextLine(), /^ready in \d+ ms: 0 errors/);
        workspace.write({ 'Core/Item.cs': 'namespace Core;\npublic class Item { public void Weigh(int grams) { } }' });
        assert.match(await nextLine(), /^Shop\/Scale\.cs\(1,\d+\): error CS7036: /);
        assert.match(await nextLine(), /^Core\/Item\.cs changed: 2 files bound in /);
      } finally {
        child.kill();
        await ended;
      }
    },
  ),
);

test(
  'the help of each command has an example',
  inWorkspace({}, (workspace) => {
    assert.match(workspace.run('--version').stdout, /^\d+\.\d+\.\d+\n$/);
    const commands = [...workspace.run('--help').stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
    assert.ok(commands.includes('check'));
    for (const name of commands)
      assert.match(workspace.run(name, '--help').stdout, new RegExp(`Examples:\\n {2}sharpwatch ${name}`));
  }),
);

test.run();
