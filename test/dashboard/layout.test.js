import fc from 'fast-check';
import stringWidth from 'string-width';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editorArguments } from '../../cli/dashboard/terminal/editor.js';
import { Screen } from '../../cli/dashboard/terminal/screen.js';
import { clipStart, fit, plain, wrap } from '../../cli/dashboard/text/line.js';
import { choosePalette, paintLine } from '../../cli/dashboard/text/theme.js';
import { problemsView } from '../../cli/dashboard/views/problems.js';
import { SHOP } from '../engine/workspace.js';
import { withDashboard, withErrors } from './harness.js';

const textOf = (line) => paintLine(line, 'none');

function assertFills({ lines, frame }, { columns, rows }) {
  assert.is(lines.length, rows, frame);
  for (const line of lines.slice(3, -1)) assert.is(stringWidth(line), columns, frame);
  for (const line of lines) assert.ok(stringWidth(line) <= columns, frame);
}

test(
  'the first index shows its phase and progress, and keys work meanwhile',
  withDashboard(
    SHOP,
    async (dashboard) => {
      dashboard.reporter.report({ event: 'progress', phase: 'bind', done: 1, total: 2 });
      await dashboard.shows(/indexing binding █{15}░{15} 50%/);
      await dashboard.press('3', 'j', 'l', 'p', '\r');
      await dashboard.shows('╭─ Projects', 'Indexing…');
      await dashboard.watch();
      await dashboard.shows('Core/Core.csproj');
    },
    { isWatching: false },
  ),
);

test(
  'a long update says so, until it ends even without a change',
  withDashboard(SHOP, async (dashboard) => {
    dashboard.reporter.report({ event: 'progress', phase: 'parse', done: 1, total: 4 });
    await dashboard.shows(/updating parsing █+░+ 25%/, 'up to date');
  }),
);

test(
  'every view fills each size exactly, with wide characters too',
  withDashboard(SHOP, async (dashboard) => {
    await dashboard.save({
      [`Core/${'注文'.repeat(20)}.cs`]: `class 注文 { /* 🛒 e\u0301 */\t商品 品; } // ${'長'.repeat(90)}`,
    });
    await dashboard.shows('^^^^');
    const row = dashboard.lines.findIndex((line) => line.includes('^^^^'));
    assert.is(dashboard.lines[row].indexOf('^^^^ '), stringWidth(dashboard.lines[row - 1].split('商品')[0]));
    for (const [columns, rows] of [
      [80, 24],
      [81, 25],
      [121, 30],
      [160, 50],
    ]) {
      dashboard.store.change({ size: { columns, rows } });
      for (const key of '234?1') {
        await dashboard.press(key);
        assertFills(dashboard, { columns, rows });
      }
    }
  }),
);

test(
  'a terminal that is too small gets a message, and can still quit',
  withDashboard(SHOP, async (dashboard) => {
    dashboard.store.change({ size: { columns: 60, rows: 10 } });
    await dashboard.shows('needs 80×24; this is 60×10');
    await dashboard.press('j', 'q');
    assert.equal(dashboard.commands, [{ command: 'quit' }]);
  }),
);

test(
  'control characters in source and in names of files are shown as escapes',
  withDashboard(SHOP, async (dashboard) => {
    const name = process.platform === 'win32' ? 'Odd\u202e.cs' : 'Odd\x1b[2J\n\u202e.cs';
    await dashboard.save({ [`Core/${name}`]: 'class Odd { No no; } // \x1b]0;title\x07 \x9b' });
    await dashboard.shows(String.raw`// \u001b]0;title\u0007 \u009b`, String.raw`\u202e.cs`);
    for (const key of '21') {
      await dashboard.press(key);
      assert.not.match(dashboard.lines.join(''), /[\p{Cc}\u202e]/u);
      assertFills(dashboard, { columns: 100, rows: 40 });
    }
  }),
);

test(
  'only the visible rows are made',
  withDashboard({ ...SHOP, 'Core/Broken.cs': withErrors(1000) }, async (dashboard) => {
    await dashboard.shows('1 of 1,000');
    const { row } = problemsView;
    const made = new Set();
    problemsView.row = (item, ...rest) => made.add(item) && row(item, ...rest);
    try {
      await dashboard.press('G');
      await dashboard.shows('1,000 of 1,000');
    } finally {
      problemsView.row = row;
    }
    assert.ok(made.size > 0 && made.size < 40, `${made.size} rows`);
  }),
);

test('any text is cut, padded and wrapped to its width, and wrapping loses none of it', () => {
  const text = fc.array(fc.constantFrom('a', 'word', ' ', '字', '🛒', 'e\u0301', '\t', '\u200b', '\x1b'), {
    maxLength: 30,
  });
  const property = fc.property(fc.array(text, { maxLength: 3 }), fc.integer({ min: 4, max: 40 }), (parts, width) => {
    const line = parts.map((part) => plain(part.join('')));
    assert.is(stringWidth(textOf(fit(line, width))), width);
    assert.ok(stringWidth(textOf(clipStart(line, width))) <= width);
    const wrapped = wrap(line, width, 2).map(textOf);
    assert.ok(wrapped.every((row) => stringWidth(row) <= width));
    assert.is(wrapped.join('').replaceAll(' ', ''), textOf(line).replaceAll(' ', ''));
  });
  fc.assert(property, { seed: 8, numRuns: 300 });
});

test('NO_COLOR and the depth of the terminal choose the palette', () => {
  const cases = [
    [24, {}],
    [24, { NO_COLOR: '1' }],
    [4, {}],
    [4, { TERM: 'tmux-256color' }],
    [1, {}],
  ];
  assert.equal(
    cases.map((input) => choosePalette(...input)),
    ['rich', 'none', 'basic', 'rich', 'none'],
  );
});

test('the screen writes only the rows that changed', () => {
  const written = [];
  const screen = new Screen({ setRawMode() {} }, { columns: 80, rows: 3, write: (text) => written.push(text) });
  screen.enter();
  screen.write('one\ntwo\nthree');
  written.length = 0;
  screen.write('one\ntwo\nthree');
  screen.write(`one\n${screen.placeholderFor('@1; left ')}      ${screen.placeholderFor('right')}\nthree`);
  assert.equal(written, ['\x1b[?2026h\x1b[2H\x1b[2K@1; left right\x1b[?2026l']);
});

test('each editor is told the place in its own way', () => {
  const argumentsOf = (editor) => editorArguments(editor, { path: '/a.cs', line: 3, column: 7 }).join(' ');
  assert.is(argumentsOf('code --wait'), '--goto /a.cs:3:7');
  assert.is(argumentsOf('"C:\\Program Files\\VS Code\\bin\\Code.cmd" -w'), '--goto /a.cs:3:7');
  assert.is(argumentsOf('/usr/bin/nvim'), '+call cursor(3,7) /a.cs');
  assert.is(argumentsOf('nano'), '+3,7 /a.cs');
  assert.is(argumentsOf('/opt/code/bin/vi'), '+3 /a.cs');
});

test.run();
