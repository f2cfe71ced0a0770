// Files as people save them, and broken ones, through the command line.
import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, project, solutionOf, Workspace } from '../engine/workspace.js';

const SOURCE = 'namespace Café;\nclass Till\n{\n    Absent coin;\n}\n';
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const FORMS = {
  marked: (text) => `\ufeff${text}`,
  little: utf16,
  big: (text) => utf16(text).swap16(),
  legacy: (text) => Buffer.from(text, 'latin1'),
  windows: (text) => text.replaceAll('\n', '\r\n'),
  mac: (text) => text.replaceAll('\n', '\r'),
};
const CONFLICT = (ours, theirs) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> topic\n`;
const BINARY = Buffer.from(Array.from({ length: 4096 }, (_, index) => (index % 3 === 0 ? 0 : (index * 37) % 256)));
/** Its error shows that the rest of the work went on. */
const SOUND = { 'App/App.csproj': project(), 'App/Z.cs': 'class Twice { } class Twice { }' };
const isWindows = process.platform === 'win32';

function check(workspace, ...input) {
  const { status, stdout, stderr } = workspace.run('check', '--workers', '0', ...input);
  return { status, stderr, lines: stdout.replaceAll('\\', '/').trimEnd().split('\n') };
}

/** As `file(line,column) code`. */
const findingsOf = ({ lines }) => lines.flatMap((line) => /^(.+\)): \w+ (\w+):/.exec(line)?.slice(1).join(' ') ?? []);
const linesAbout = ({ lines, stderr }, name) =>
  [...lines, ...stderr.split('\n')].filter((line) => line.includes(name)).join('\n');

test(
  'sources and projects give the same result in every encoding and with every line end',
  inWorkspace({}, (workspace) => {
    const names = Object.keys(FORMS).sort();
    for (const name of names) {
      const save = FORMS[name];
      workspace.write({ [`${name}/${name}.csproj`]: save(`<!-- é -->\n${project()}`), [`${name}/A.cs`]: save(SOURCE) });
    }
    workspace.write({ 'All.slnx': utf16(solutionOf(...names)) });
    assert.equal(
      findingsOf(check(workspace)),
      names.map((name) => `${name}/A.cs(4,5) CS0246`),
    );
  }),
);

test(
  'a solution written on Windows finds names with spaces and other scripts, in any letter case',
  inWorkspace({ 'Мой проект/店 App.csproj': project(), 'Мой проект/新 #1 (copy) 100%.cs': SOURCE }, (workspace) => {
    const entry = 'Project("{FAE04EC0-301F-11D3-BF4B-00C04F79EFBC}") = "App", "мой проект\\店 app.csproj", "{1}"';
    workspace.write({ 'My App.sln': utf16(`Microsoft Visual Studio Solution File\r\n${entry}\r\nEndProject\r\n`) });
    assert.equal(findingsOf(check(workspace)), ['Мой проект/新 #1 (copy) 100%.cs(4,5) CS0246']);
  }),
);

test(
  'an empty source is sound; a binary one and conflict markers are named with their cause',
  inWorkspace(SOUND, (workspace) => {
    workspace.write({
      'App/Empty.cs': '',
      'App/Image.cs': BINARY,
      'App/Merge.cs': CONFLICT('class A { }', 'class A { }'),
    });
    const result = check(workspace);
    assert.is(linesAbout(result, 'Empty.cs'), '');
    assert.match(linesAbout(result, 'Image.cs'), /^[^\n]*SW0002[^\n]*binary[^\n]*$/);
    assert.match(linesAbout(result, 'Merge.cs(1,1)'), /conflict/);
    assert.not.match(linesAbout(result, 'Merge.cs'), /CS0101/);
    assert.ok(findingsOf(result).includes('App/Z.cs(1,23) CS0101'));
  }),
);

test(
  'a broken project is named with its cause, and the others are checked',
  inWorkspace(SOUND, (workspace) => {
    workspace.write({
      'Empty/Empty.csproj': '',
      'Image/Image.csproj': BINARY,
      'Merge/Merge.csproj': `<Project>\n${CONFLICT('<ItemGroup />', '<ItemGroup />')}</Project>`,
    });
    const result = check(workspace);
    assert.match(linesAbout(result, 'Empty.csproj'), /error: .*empty/);
    assert.match(linesAbout(result, 'Image.csproj'), /error: .*binary/);
    assert.match(linesAbout(result, 'Merge.csproj'), /\(2.*error: .*conflict/);
    assert.equal([result.status, findingsOf(result)], [1, ['App/Z.cs(1,23) CS0101']]);
  }),
);

test(
  'a broken solution is refused in one line',
  inWorkspace(SOUND, (workspace) => {
    const merged = `Microsoft Visual Studio Solution File\n${CONFLICT('', '')}`;
    workspace.write({ 'Empty.sln': '', 'Merge.sln': merged, 'Merge.slnx': CONFLICT('<Solution />', '<Solution />') });
    for (const [name, cause] of [
      ['Empty.sln', 'empty'],
      ['Merge.sln', 'conflict'],
      ['Merge.slnx', 'conflict'],
    ]) {
      const { status, stderr } = check(workspace, name);
      assert.is(status, 2, name);
      assert.match(stderr, new RegExp(`^sharpwatch: .*${name}.*${cause}.*\\n$`));
    }
  }),
);

test(
  'a truncated assembly is a notice, and what it could declare is unknown',
  inWorkspace({ 'A.cs': 'class Till { Coin coin; }' }, (workspace) => {
    const whole = readFileSync(new URL('../metadata/fixtures/Fixture.dll', import.meta.url));
    workspace.write({
      'App.csproj': project({ items: '<Reference Include="Money" HintPath="Money.dll" />' }),
      'Money.dll': whole.subarray(0, 700),
    });
    const result = check(workspace, '--unknown');
    assert.match(result.stderr, /Money\.dll: notice: it is truncated/);
    assert.equal([result.status, findingsOf(result)], [0, ['A.cs(1,14) SW0001']]);
  }),
);

(isWindows ? test.skip : test)(
  'links that loop or lead nowhere hide no file and repeat none',
  inWorkspace({ ...SOUND, 'Shared/Till.cs': SOURCE }, (workspace) => {
    const links = {
      Up: '.',
      Self: 'Self',
      Linked: '../Shared',
      Again: '../Shared',
      'Loop.cs': 'Loop.cs',
      'Gone.cs': 'x',
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, workspace.path(`App/${name}`));
    const findings = findingsOf(check(workspace, 'App')).filter((finding) => !finding.endsWith('SW0002'));
    assert.equal(findings, ['App/Again/Till.cs(4,5) CS0246', 'App/Z.cs(1,23) CS0101']);
  }),
);

const probe = new Workspace({});
const unprivileged = probe.runUnprivileged('--version') ? test : test.skip;
await probe.dispose();

unprivileged(
  'an unreadable source is named, and what it could declare is unknown',
  inWorkspace(
    { 'App.csproj': project(), 'Coin.cs': 'class Coin { }', 'Till.cs': 'class Till { Coin coin; }' },
    (workspace) => {
      chmodSync(workspace.path('Coin.cs'), 0);
      const lines = workspace.runUnprivileged('check', '--unknown').stdout.split('\n');
      assert.equal(findingsOf({ lines }), ['Coin.cs(1,1) SW0002', 'Till.cs(1,14) SW0001']);
    },
  ),
);

test(
  'a sum of 10,000 terms is checked to its end',
  inWorkspace({ 'App.csproj': project() }, (workspace) => {
    const terms = 'One + '.repeat(10_000);
    workspace.write({ 'A.cs': `class A { const int One = 1, All = ${terms}One; int Sum() => ${terms}\nabsent; }` });
    assert.equal(findingsOf(check(workspace)), ['A.cs(2,1) CS0103']);
  }),
);

test(
  'a file nested past the limit is refused alone',
  inWorkspace(SOUND, (workspace) => {
    workspace.write({ 'App/Deep.cs': `class Deep { int x = ${'('.repeat(50_000)}1${')'.repeat(50_000)}; }` });
    const result = check(workspace);
    assert.match(linesAbout(result, 'Deep.cs'), /^[^\n]*SW0002[^\n]*nest[^\n]*$/);
    assert.ok(findingsOf(result).includes('App/Z.cs(1,23) CS0101'));
  }),
);

test.run();
