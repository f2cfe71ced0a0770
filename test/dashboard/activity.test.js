import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { SHOP } from '../engine/workspace.js';
import { KEYS, withDashboard } from './harness.js';

const item = (text) => ({ 'Core/Item.cs': `namespace Core;\n${text}` });
const WIDE = { columns: 160, rows: 50 };

test(
  'before any save it tells of the start',
  withDashboard(SHOP, async (dashboard) => {
    await dashboard.press('2');
    await dashboard.shows('start 5 parsed', '5 files ready in');
  }),
);

test(
  'a save tells what changed, what was bound again and why, what it reached and where the time went',
  withDashboard(
    SHOP,
    async (dashboard) => {
      await dashboard.press('2');
      await dashboard.save(item('public class Ware { public void Weigh() { } }'));
      await dashboard.shows('Save #1: Item.cs', 'added class Ware in Core', 'removed class Item in Core');
      await dashboard.shows(
        'Bound again 2 of 5 files',
        /because .*Item.*\n.* Shop\/Cart.cs/,
        'Reaches 2 projects',
        'Core, Shop',
      );
      await dashboard.shows(
        /binding [\d.]+ m?s/,
        '■',
        'Introduced 1',
        /other files 1 .*\n.* altered field item in Cart/,
        /[▁-█] last update/,
      );
      dashboard.lacks('Weigh');
    },
    WIDE,
  ),
);

test(
  'an edit of a body changes no declaration, and one of a signature alters it',
  withDashboard(SHOP, async (dashboard) => {
    await dashboard.press('2');
    await dashboard.save(item('public class Item { public void Weigh() { return; } }'));
    await dashboard.shows('No declaration changed.', 'Bound again 1 of 5 files');
    await dashboard.save(item('public class Item { public int Weigh() { return 1; } }'));
    await dashboard.shows('Save #2', 'altered method Weigh() in Item');
  }),
);

test(
  'an earlier save stays selected as new ones come, and / finds saves by file',
  withDashboard(SHOP, async (dashboard) => {
    await dashboard.save(item('public class Item { }'));
    await dashboard.save({ 'Tools/Saw.cs': 'class Saw { }' });
    await dashboard.press('2', 'j');
    await dashboard.save({ 'Tools/Saw.cs': 'class Saw { int teeth; }' });
    await dashboard.shows('Save #1: Item.cs', '3 of 4');
    await dashboard.press('/', 'saw');
    await dashboard.shows('Save #3: Saw.cs', '1 of 2');
  }),
);

test(
  'd goes to a changed symbol, and Esc comes back',
  withDashboard(SHOP, async (dashboard) => {
    await dashboard.save({ 'Tools/Saw.cs': 'class Saw { int teeth; }' });
    await dashboard.press('2', ']', ']', ']', 'j');
    await dashboard.selects(/added class Saw/);
    await dashboard.press('d');
    await dashboard.shows('Symbols /T:Saw', 'field teeth: int');
    await dashboard.press(KEYS.escape);
    assert.match(dashboard.selected.at(-1), 'added class Saw');
  }),
);

test.run();
