import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { KEY_GROUPS } from '../../cli/dashboard/keys/bindings.js';
import { SHOP } from '../engine/workspace.js';
import { KEYS, withDashboard, withErrors } from './harness.js';

const MANY = { ...SHOP, 'Core/Broken.cs': withErrors(100) };
const SMALL = { columns: 80, rows: 24 };
const BINDINGS = KEY_GROUPS.flatMap(({ bindings }) => bindings);

test(
  'each moving key moves the selection, which stays visible and within the list',
  withDashboard(
    MANY,
    async (dashboard) => {
      await dashboard.shows('1 of 100');
      const { up, down, pageUp, pageDown, home, end, ctrl } = KEYS;
      const steps = [
        ['k', 1],
        ['j', 2],
        [down, 3],
        [up, 2],
        ['jjj', 5],
        ['k', 4],
        [pageDown, 12],
        [ctrl('d'), 16],
        [pageUp, 8],
        [ctrl('u'), 4],
        ['G', 100],
        ['j', 100],
        ['g', 1],
        [end, 100],
        [home, 1],
      ];
      for (const [key, position] of steps) {
        await dashboard.press(key);
        await dashboard.shows(` ${position} of 100 `);
        assert.match(dashboard.selected[0], `Broken.cs:${position + 1} `);
      }
    },
    SMALL,
  ),
);

test(
  'digits, Tab and Shift-Tab change the view, and each view keeps its place',
  withDashboard(MANY, async (dashboard) => {
    await dashboard.shows('1 of 100');
    const { tab, shiftTab } = KEYS;
    const steps = [
      ['j', 'Problems'],
      ['2', 'Saves'],
      ['3', 'Projects'],
      ['4', 'Symbols'],
      [tab, 'Problems'],
      [shiftTab, 'Symbols'],
      [shiftTab, 'Projects'],
      ['1', 'Problems'],
    ];
    for (const [key, title] of steps) {
      await dashboard.press(key);
      await dashboard.shows(`╭─ ${title}`);
    }
    await dashboard.shows('2 of 100');
  }),
);

test(
  '→ and l turn to the details; ←, h and Esc turn back',
  withDashboard(SHOP, async (dashboard) => {
    await dashboard.press('3');
    await dashboard.shows('Used by');
    for (const [forth, back] of [
      [KEYS.right, KEYS.left],
      ['l', 'h'],
      ['l', KEYS.escape],
    ]) {
      await dashboard.press(forth, 'G');
      assert.equal([dashboard.selected.length, dashboard.selected[1]], [2, 'Shop']);
      await dashboard.press(back);
      assert.is(dashboard.selected.length, 1);
    }
  }),
);

test(
  'while searching, letters are text, arrows still move, and Ctrl-U and Esc empty the search',
  withDashboard(MANY, async (dashboard) => {
    await dashboard.press('/', 'q?2j');
    await dashboard.shows('/q?2j', 'Enter keep', 'Nothing matches');
    await dashboard.press(KEYS.ctrl('u'), 'missing1', KEYS.down);
    await dashboard.shows('2 of 11');
    await dashboard.press(KEYS.escape);
    await dashboard.shows('1 of 100', 'q quit');
    assert.equal(dashboard.commands, []);
  }),
);

test(
  'Enter, q, Ctrl-C, Ctrl-Z and Ctrl-L give their commands',
  withDashboard(MANY, async (dashboard) => {
    await dashboard.shows('1 of 100');
    await dashboard.press('j', KEYS.enter, 'q', KEYS.ctrl('z'), KEYS.ctrl('l'), '/', KEYS.ctrl('c'));
    assert.equal(
      dashboard.commands.map(({ command }) => command),
      ['edit', 'quit', 'suspend', 'redraw', 'quit'],
    );
    const { file, line, column } = dashboard.commands[0].place;
    assert.equal([file, line, column], ['Core/Broken.cs', 3, 1]);
  }),
);

test(
  '? lists every key whole at 80 columns, and ?, q and Esc close it',
  withDashboard(
    SHOP,
    async (dashboard) => {
      await dashboard.press('?');
      let help = dashboard.frame;
      for (const key of [KEYS.pageDown, 'G']) {
        await dashboard.press(key);
        help += dashboard.frame;
      }
      for (const binding of BINDINGS) assert.match(help.replace(/ +/g, ' '), `${binding.label} ${binding.help}`);
      for (const key of ['?', 'q', KEYS.escape]) {
        await dashboard.press(key);
        dashboard.lacks('─ Help');
        await dashboard.press('?');
      }
      assert.equal(dashboard.commands, []);
    },
    SMALL,
  ),
);

test(
  'the footer names the keys that work now',
  withDashboard(MANY, async (dashboard) => {
    await dashboard.shows('Enter edit / search e explain s severity p project f framework ? help q quit');
    await dashboard.press('2');
    dashboard.lacks(/explain|Enter edit/);
  }),
);

test('the manual has every key', () => {
  const manual = readFileSync(new URL('../../docs/dashboard.md', import.meta.url), 'utf8');
  for (const { label } of BINDINGS) for (const key of label.split(' ')) assert.match(manual, `\`${key}\``);
});

test.run();
