import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { SHOP } from '../engine/workspace.js';
import { KEYS, withDashboard } from './harness.js';

const FILES = {
  ...SHOP,
  'Core/Prices.cs': `namespace Core;
public interface IPriced { }
[System.Obsolete("use money", false)]
public partial class PriceTag : IPriced { public const int Digits = 2; }
public partial class PriceTag { public Money Add(Money other) => other; }`,
  'Shop/Sale.cs': 'namespace Shop;\nclass SaleTag : Core.PriceTag { }',
};
const SCALE = `class Scale { public virtual void Measure() => default(Core.Item).Weigh(); }
class Fine : Scale { public override void Measure() { } }
class Stall { void Sell(Scale scale) => scale.Measure(); }`;

test(
  'with no search the types are listed, and typing narrows them',
  withDashboard(FILES, async (dashboard) => {
    await dashboard.press('4');
    await dashboard.shows('Press / and type', 'class Cart Shop', 'struct Money Core');
    await dashboard.press('/', 'P', 'T');
    await dashboard.selects(/^class PriceTag Core$/);
    dashboard.lacks('Cart');
    await dashboard.press('zz');
    await dashboard.shows('No symbol matches.');
  }),
);

test(
  'a type shows its declarations, attributes, bases, derived types, members and references',
  withDashboard(
    FILES,
    async (dashboard) => {
      await dashboard.press('4', '/', 'PriceTag');
      await dashboard.shows('Declarations 2', 'public class in Core', 'Core/Prices.cs:4', 'Core/Prices.cs:5');
      await dashboard.shows(
        'Obsolete("use money", false)',
        'Bases 1',
        'IPriced Core',
        'Derived types 1',
        'SaleTag Shop',
      );
      await dashboard.shows('constant Digits: int = 2', 'method Add(Money): Money');
      await dashboard.shows('References 1', 'Sale.cs:2 class SaleTag : Core.PriceTag { }');
    },
    { columns: 160, rows: 50 },
  ),
);

test(
  'a member has its implementations, callers, callees and references',
  withDashboard({ ...FILES, 'Shop/Scale.cs': SCALE }, async (dashboard) => {
    await dashboard.press('4', '/', 'Scale.Measure');
    await dashboard.shows(
      '1 implementation · 1 reference',
      'Implementations 1',
      'Measure() Fine',
      'Callers 1',
      'Sell(Scale) Stall',
    );
    await dashboard.shows('Callees 1', 'Weigh() Core.Item', 'Scale.cs:3');
  }),
);

test(
  'the matches and the details follow saves',
  withDashboard(FILES, async (dashboard) => {
    await dashboard.press('4', '/', 'SaleTag', KEYS.enter);
    await dashboard.shows('0 references');
    await dashboard.save({ 'Shop/Shelf.cs': 'class Shelf { Shop.SaleTag tag; }' });
    await dashboard.shows('1 reference', 'Shelf.cs:1');
    await dashboard.save({ 'Shop/Sale.cs': null });
    await dashboard.shows('No symbol matches.');
  }),
);

test(
  '] and [ step through sections, Enter opens a reference, and d follows a base',
  withDashboard(FILES, async (dashboard) => {
    await dashboard.press('4', '/', 'PriceTag', KEYS.enter);
    await dashboard.shows('Declarations 2');
    await dashboard.press(...']]]]]]', 'j', KEYS.enter);
    const [{ command, place }] = dashboard.commands;
    assert.equal([command, place.file, place.line, place.column], ['edit', 'Shop/Sale.cs', 2, 22]);
    await dashboard.press(...'[[[[', 'j', 'd');
    await dashboard.shows('Symbols /T:Core.IPriced', 'Derived types 2');
    await dashboard.press(KEYS.escape);
    await dashboard.shows('Symbols /PriceTag');
  }),
);

test(
  'fast typing asks for the first text and the last, and for none between',
  withDashboard(FILES, async (dashboard) => {
    await dashboard.press('4', '/');
    await dashboard.shows('Declarations');
    dashboard.questions.length = 0;
    for (const letter of 'Money') dashboard.store.press([letter]);
    await dashboard.shows('Core/Money.cs:2');
    assert.equal(
      dashboard.questions.filter(({ topic }) => topic === 'matches').map(({ text }) => text),
      ['M', 'Money'],
    );
  }),
);

test.run();
