import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { project, SHOP } from '../engine/workspace.js';
import { KEYS, withDashboard } from './harness.js';

const BROKEN_HAMMER = { 'Tools/Hammer.cs': 'namespace Tools;\nclass Hammer { Nail nail; }' };
const RENAMED_ITEM = { 'Core/Item.cs': 'namespace Core;\npublic class Itemm { public void Weigh() { } }' };
const MIXED = {
  ...SHOP,
  ...BROKEN_HAMMER,
  'Core/Core.csproj': project({ frameworks: 'net8.0;net10.0' }),
  'Core/Old.cs': '#if NET8_0\nclass Old { Legacy legacy; }\n#endif',
  'Shop/Twice.cs': 'using Core;\nusing Core;',
};
const UNRESTORED = {
  ...SHOP,
  'Tools/Tools.csproj': project({ items: '<PackageReference Include="Acme.Widgets" Version="1.0.0" />' }),
  'Tools/Bench.cs': 'using Acme.Widgets;\nclass Bench { Widget widget; }',
};

test(
  'a clean solution says so',
  withDashboard(SHOP, async (dashboard) => {
    await dashboard.shows('✓ No problems.', '✓ 0 errors', '3 projects · 5 files', 'indexed in');
  }),
);

test(
  'what a save introduces comes first, marked, with a code frame and the suggestion',
  withDashboard({ ...SHOP, 'Core/Aged.cs': 'class Aged { Gone gone; }' }, async (dashboard) => {
    await dashboard.save(RENAMED_ITEM);
    await dashboard.shows('✗ 2 errors', /new ✗ Cart.cs:3 .*\n│ ✗ Aged.cs:1/, 'Last save Item.cs 1 new');
    await dashboard.shows('Shop/Cart.cs:3:14', 'error CS0246', /→ .*Itemm/, 'Shop · net10.0');
    const row = dashboard.lines.findIndex((line) => line.includes('3 │ class Cart { Item item; }'));
    assert.is(dashboard.lines[row + 1].indexOf('^^^^ '), dashboard.lines[row].indexOf('Item'));
  }),
);

test(
  'a fixed problem is acknowledged until the next save',
  withDashboard({ ...SHOP, ...RENAMED_ITEM }, async (dashboard) => {
    await dashboard.save({ 'Core/Item.cs': SHOP['Core/Item.cs'] });
    await dashboard.shows('✓ 1 fixed', 'fixed ✓ Cart.cs:3', 'The last save fixed this', '✓ 0 errors');
    await dashboard.save({ 'Core/Money.cs': `${SHOP['Core/Money.cs']}\n` });
    await dashboard.shows('No problems.');
    dashboard.lacks('fixed');
  }),
);

test(
  'a problem keeps the number of its save as it moves, and is not taken for its twin',
  withDashboard({ ...SHOP, 'Core/Twins.cs': 'class A { Gone a; }' }, async (dashboard) => {
    await dashboard.save({ 'Core/Twins.cs': 'class A { Gone a; }\n\n\nclass B { Gone b; }' });
    await dashboard.shows(/new ✗ Twins.cs:4 .*\n│ ✗ Twins.cs:1/);
    await dashboard.save({ 'Core/Twins.cs': '\nclass A { Gone a; }\n\n\nclass B { Gone b; }' });
    await dashboard.shows(/#1 ✗ Twins.cs:5 .*\n│ ✗ Twins.cs:2/);
  }),
);

test(
  'unknown names are summed up by cause, but a new one is listed',
  withDashboard(UNRESTORED, async (dashboard) => {
    await dashboard.shows(/\? \d names unknown because /, 'dotnet restore');
    dashboard.lacks('Bench.cs');
    await dashboard.save({ 'Tools/Bench.cs': `${UNRESTORED['Tools/Bench.cs']}\nclass Vice { Gadget gadget; }` });
    await dashboard.shows('new ? Bench.cs:3', 'unknown name SW0001');
    dashboard.lacks('Bench.cs:2');
    await dashboard.press('s', 'j', 'j', 'j', KEYS.enter);
    await dashboard.shows('Problems · unknown names', '? Bench.cs:2');
  }),
);

test(
  'e shows the lookup of the selected name, and follows the selection',
  withDashboard({ ...SHOP, ...BROKEN_HAMMER, ...RENAMED_ITEM }, async (dashboard) => {
    await dashboard.shows('Cart.cs:3');
    await dashboard.press('e');
    await dashboard.shows('How Item is looked up', 'namespace Shop: nothing', 'So it is an error.');
    await dashboard.press('j');
    await dashboard.shows('How Nail is looked up');
    await dashboard.press('e');
    dashboard.lacks('looked up');
  }),
);

test(
  'e names the member that a call means, and the signature of each overload',
  withDashboard(
    {
      ...SHOP,
      'Tools/Saw.cs':
        'class Saw {\n[System.Obsolete] void Cut(int depth) { }\nvoid Cut(string pattern) { }\nvoid Use() => Cut(1); }',
    },
    async (dashboard) => {
      await dashboard.shows('Saw.cs:4');
      await dashboard.press('e');
      await dashboard.shows('✓ Saw.Cut(int depth)', '✗ Saw.Cut(string pattern)', 'So it means Saw.Cut(int).');
    },
  ),
);

test(
  '/ filters by words of the message, the code or the file',
  withDashboard(MIXED, async (dashboard) => {
    await dashboard.shows('1 of 3');
    await dashboard.press('/', 'cs0246 HAMM');
    await dashboard.shows('1 of 1', 'Hammer.cs:2');
    await dashboard.press('(');
    await dashboard.shows('Nothing matches');
    await dashboard.press(KEYS.backspace, KEYS.enter);
    await dashboard.shows('Problems /cs0246 HAMM', '1 of 1');
    await dashboard.press(KEYS.escape);
    await dashboard.shows('1 of 3');
  }),
);

test(
  's, p and f filter by severity, project and framework, and Esc lifts them',
  withDashboard(MIXED, async (dashboard) => {
    await dashboard.shows('1 of 3');
    await dashboard.press('s', 'j', 'j', KEYS.enter);
    await dashboard.shows('Problems · warnings', '▲ Twice.cs:2', '1 of 1');
    await dashboard.press(KEYS.escape, 'p');
    await dashboard.shows('Filter by project', 'Core 1', 'Tools 1');
    await dashboard.press('G', KEYS.enter);
    await dashboard.shows('Problems · Tools', 'Hammer.cs:2', '1 of 1');
    await dashboard.press(KEYS.escape, 'f', 'G', KEYS.enter);
    await dashboard.shows('Problems · net8.0', 'Old.cs:2', '1 of 1');
    await dashboard.press('f', 'g', KEYS.escape);
    await dashboard.shows('Problems · net8.0');
  }),
);

test(
  'the selection stays on its problem when one above it is fixed',
  withDashboard(MIXED, async (dashboard) => {
    await dashboard.shows('1 of 3');
    await dashboard.press('j');
    await dashboard.save({ 'Core/Old.cs': '// gone' });
    await dashboard.shows('fixed ✓ Old.cs');
    await dashboard.selects(/Hammer.cs/);
  }),
);

test(
  'a notice is said in the footer and kept in the list',
  withDashboard(SHOP, async (dashboard) => {
    dashboard.reporter.report({ event: 'notice', severity: 'notice', message: 'polling for changes instead' });
    await dashboard.shows('! polling for changes instead');
    assert.is(dashboard.lines.at(-1).trim(), 'polling for changes instead');
    await dashboard.press('j');
    assert.match(dashboard.lines.at(-1), 'q quit');
  }),
);

test.run();
