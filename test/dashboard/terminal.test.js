// The built command line in a real pseudo-terminal.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, inWorkspace, project, SHOP } from '../engine/workspace.js';

const loaded = await import('../../scripts/dashboard/pseudo-terminal.js').catch((error) => error);
if (loaded instanceof Error) console.log(`Skipped, as no pseudo-terminal can be had here: ${loaded.message}`);
const inTerminal = loaded instanceof Error ? test.skip : test;
// Windows has no signals or job control, and its pseudo-console rewrites what a program prints.
const onPosix = process.platform === 'win32' ? test.skip : inTerminal;

/** Says what it was given and waits for a line, as an editor that has the terminal to itself. */
const EDITOR = `
console.log('editing', process.argv[2], process.argv[3].split(/[\\\\/]/).at(-1), 'in', process.env.NODE_ENV);
process.stdin.once('data', (line) => {
  require('node:fs').writeFileSync(process.argv[3], String(line));
  process.exit();
});`;

function withTerminal(command, environment, body) {
  return inWorkspace({ ...SHOP, '../editor.cjs': EDITOR }, async (workspace) => {
    const editor = `"${process.execPath}" "${workspace.path('../editor.cjs')}"`;
    const terminal = new loaded.PseudoTerminal(command, {
      cwd: workspace.root,
      environment: { ...workspace.environment, EDITOR: editor, NODE_ENV: 'mine', CI: 'true', ...environment },
    });
    try {
      await body(terminal, workspace);
    } finally {
      await terminal.close();
    }
  });
}

function assertRestored(terminal) {
  assert.not.ok(terminal.isOnAlternateScreen);
  assert.ok(
    terminal.output.lastIndexOf('\x1b[?25h') > terminal.output.lastIndexOf('\x1b[?25l'),
    'the cursor is hidden',
  );
  assert.ok(terminal.emulator.modes.wraparoundMode);
}

const SHARPWATCH = [process.execPath, CLI];

inTerminal(
  'a save breaks the solution, the editor mends it, and q gives the terminal back',
  withTerminal(SHARPWATCH, {}, async (terminal, workspace) => {
    await terminal.shows('No problems');
    assert.ok(terminal.isOnAlternateScreen);
    assert.match(terminal.output, /is opening the solution[^]*1049h/);
    workspace.write({ 'Shop/A $x & b.cs': '\nclass Bag { Core.Itemm item; }' });
    await terminal.shows(/new +✗ A \$x & b.cs:2[^]*\^{5}/);
    terminal.type('e');
    await terminal.shows('How Itemm is looked up');

    terminal.type('\r');
    await terminal.shows('editing +2 A $x & b.cs in mine');
    assert.not.ok(terminal.isOnAlternateScreen);
    terminal.type('class Bag { Core.Item item; }\r');
    await terminal.shows('1 fixed');

    terminal.resize(60, 20);
    await terminal.shows('needs 80×24');
    terminal.resize(130, 30);
    terminal.type('3');
    workspace.write({ 'Tools/Tools.csproj': project({ references: ['Core'] }) });
    await terminal.shows(/Tools +unused/);
    terminal.type('4/Bag\r');
    await terminal.shows(/╮╭─ Bag ─+╮\n[^]*item: Item/);
    terminal.type('q');
    assert.is(await terminal.ended, 0);
    assertRestored(terminal);
  }),
);

onPosix(
  'with NO_COLOR no colour is written, a missing editor is told of, and SIGTERM restores the terminal',
  withTerminal(SHARPWATCH, { NO_COLOR: '1', EDITOR: '/no/such/editor' }, async (terminal) => {
    await terminal.shows('up to date');
    terminal.type('3');
    await terminal.shows('Core/Core.csproj');
    terminal.type('\r');
    await terminal.shows('Cannot run /no/such/editor');
    terminal.child.kill('SIGTERM');
    assert.is(await terminal.ended, 0);
    assertRestored(terminal);
    assert.not.match(terminal.output, /\[(\d+;)*[349]\d[;m]/);
  }),
);

onPosix(
  'Ctrl-Z gives the shell its terminal, fg takes it again, and Ctrl-C quits',
  withTerminal(['/bin/sh', '-i'], { ENV: '' }, async (terminal) => {
    terminal.type(`"${SHARPWATCH.join('" "')}"\r`);
    await terminal.shows('up to date');
    terminal.type('\x1a');
    await terminal.shows(/stopped|suspended/i);
    assertRestored(terminal);
    terminal.type('fg; echo "status $?"\r');
    await terminal.shows('up to date');
    terminal.type('2');
    await terminal.shows('╭─ Saves');
    terminal.type('\x03');
    await terminal.shows('status 0');
    assertRestored(terminal);
  }),
);

const CRASH = "data:text/javascript,process.on('SIGUSR2', () => { throw new Error('a fault') })";

onPosix(
  'a crash restores the terminal before it is reported',
  withTerminal([process.execPath, '--import', CRASH, CLI], {}, async (terminal) => {
    await terminal.shows('up to date');
    terminal.child.kill('SIGUSR2');
    assert.is(await terminal.ended, 1);
    assertRestored(terminal);
    assert.match(terminal.text, 'Error: a fault');
  }),
);

inTerminal(
  "the engine's failure ends the dashboard with its message",
  withTerminal([...SHARPWATCH, 'Absent.sln'], {}, async (terminal) => {
    assert.is(await terminal.ended, 2);
    assert.match(terminal.text, /^sharpwatch: [^]*Absent.sln/);
    assert.not.ok(terminal.isOnAlternateScreen);
  }),
);

inTerminal(
  'a second dashboard says who is watching',
  withTerminal(SHARPWATCH, {}, async (terminal, workspace) => {
    await terminal.shows('up to date');
    const second = new loaded.PseudoTerminal(SHARPWATCH, {
      cwd: workspace.root,
      environment: workspace.environment,
      columns: 300,
    });
    assert.is(await second.ended, 2);
    assert.match(second.text, `process ${terminal.child.pid}`);
    assert.not.ok(second.isOnAlternateScreen);
  }),
);

inTerminal(
  '--plain prints lines on a terminal too',
  withTerminal([...SHARPWATCH, '--plain'], {}, async (terminal) => {
    await terminal.shows('ready in');
    assert.not.ok(terminal.isOnAlternateScreen);
  }),
);

test.run();
