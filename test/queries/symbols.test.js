// Questions about symbols, through the library.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { displaySymbol } from '../../src/index.js';
import { inWorkspace, Workspace } from '../engine/workspace.js';
import { placeOf, solutionWith, STORE } from './store.js';

let workspace;
let solution;
let symbols;
test.before(async () => ({ symbols } = solution = await (workspace = new Workspace(STORE)).index()));
test.after(() => workspace.dispose());

const keysOf = (rows) => rows.map(({ symbol }) => symbol);

function failureOf(ask) {
  try {
    ask();
  } catch (error) {
    return error;
  }
  assert.unreachable('it gave an answer');
}

test('the example compiles', () => assert.equal(solution.problems({ unknown: true }), []));

test('a name may be short, qualified, generic, an ID or a place', () => {
  const meanings = {
    Item: 'T:Core.Item',
    'global::Core.Item': 'T:Core.Item',
    Cache: 'T:Core.Cache',
    'Cache<>': 'T:Core.Cache`1',
    'Core.Cache<Dictionary<int, (int, int)>>': 'T:Core.Cache`1',
    'Cache`1+Entry': 'T:Core.Cache`1.Entry',
    'Cache.Entry': 'T:Core.Cache`1.Entry',
    List: 'T:System.Collections.Generic.List`1',
    Core: 'N:Core',
    'Item.Item': 'M:Core.Item.#ctor',
    'Cart.Add(Core.Item,System.Int32)': 'M:Shop.Cart.Add(Core.Item,System.Int32)',
    'Add(Item, int)': 'M:Shop.Cart.Add(Core.Item,System.Int32)',
    'T:Shop.Order': 'T:Shop.Order',
    'Shop/Cart.cs:8:51': 'T:Core.Item',
    'Cart.cs:4:25': 'T:Shop.Cart',
    'Shop/Cart.cs(4,2)': 'T:Core.HotTagAttribute',
  };
  for (const [name, key] of Object.entries(meanings)) assert.is(symbols.resolve(name).symbol, key, name);
});

test('every symbol can be asked for by the name that is shown for it', () => {
  for (const { symbol } of solution.query('SELECT DISTINCT symbol FROM declarations'))
    assert.ok(keysOf(symbols.definitions(displaySymbol(symbol))).includes(symbol), symbol);
});

test('an ambiguous name lists its candidates, and an absent one its near misses', () => {
  const outcomeOf = (name) =>
    (({ reason, candidates }) => [reason, candidates])(failureOf(() => symbols.resolve(name)));
  assert.equal(outcomeOf('Order'), ['ambiguous', ['Data.Order', 'Shop.Order']]);
  assert.equal(outcomeOf('OrderRepsitory'), ['absent', ['Data.OrderRepository']]);
  assert.equal(outcomeOf('Data.Cart'), ['absent', ['Shop.Cart', 'CartTests.cart']]);
  for (const name of ['', '.', '<', "'; --", 'T:', 'Cache<,>', 'Shop/Cart.cs:1:1', 'Gone.cs:1:1', 'Cart.cs:99:0'])
    assert.is(outcomeOf(name)[0], 'absent', name);
});

test('def gives each part once, each overload, or the assembly', () => {
  const parts = symbols.definitions('Item');
  assert.equal(parts.map(placeOf), ['Core/Item.Weight.cs:2:22', 'Core/Item.cs:5:22']);
  assert.equal([parts[0].frameworks, parts[0].inEveryFramework], [['net10.0', 'netstandard2.0'], true]);
  assert.equal(symbols.definitions('Cart.Add').map(placeOf), [
    'Shop/Cart.cs:7:15',
    'Shop/Cart.cs:8:15',
    'Shop/Cart.cs:9:15',
  ]);
  const [list] = symbols.definitions('List<T>');
  assert.equal([list.file, list.assembly], [null, 'System.Collections']);
});

test('refs gives each place once, with its use, its line, and its frameworks where they differ', () => {
  assert.equal(
    symbols.references('Money').map((row) => [placeOf(row), row.use, row.from, row.inEveryFramework]),
    [
      ['Core/Item.Weight.cs:2:36', 'signature', 'T:Core.Item', true],
      ['Core/Item.cs:4:50', 'attribute', 'T:Core.Item', true],
      ['Core/Item.cs:11:10', 'signature', 'T:Core.Item', false],
    ],
  );
  assert.is(symbols.references('Money')[2].text, '  public Money Modern;');
  const inShop = (uses) => symbols.references('Item', { project: 'shop', uses }).map(placeOf);
  assert.equal(inShop(['using', 'body', 'base']), ['Shop/Cart.cs:2:20', 'Shop/Cart.cs:8:51', 'Shop/Cart.cs:11:21']);
  assert.equal(symbols.references('N:Data').map(placeOf), ['Shop/Cart.cs:5:3']);
});

test('members come in the order of their declarations, with values', () => {
  const valuesOf = (name) => symbols.members(name).map((row) => [row.name, row.value]);
  assert.equal(valuesOf('Size'), [
    ['Small', 0],
    ['Large', 4],
    ['Huge', 5],
  ]);
  assert.equal(
    valuesOf('Item').map(([name]) => name),
    ['Weigh', 'Limit', 'Item', 'Price', 'Dispose', 'Modern'],
  );
  assert.equal(keysOf(symbols.members('Data')), ['T:Data.Order', 'T:Data.OrderRepository']);
  assert.equal(keysOf(symbols.members('N:')), ['N:Core', 'N:Data', 'N:Shop', 'N:Spare', 'T:CartTests']);
  assert.match(failureOf(() => symbols.members('List<>')).message, 'System.Collections');
});

test('bases and derived are trees that hold each type once', () => {
  const treeOf = (rows) => rows.map(({ depth, name }) => `${depth} ${name}`);
  assert.equal(treeOf(symbols.bases('Atlas')), ['1 Book', '2 Item', '3 IDisposable', '1 IPriced']);
  assert.equal(treeOf(symbols.derived('IPriced')), ['1 Item', '2 Book', '1 Atlas']);
  assert.equal(treeOf(symbols.derived('IDisposable')), ['1 Item', '2 Book', '3 Atlas']);
  assert.is(failureOf(() => symbols.bases('Cart.Add')).name, 'QueryError');
});

test('attributes have evaluated arguments, and are found with or without their ending', () => {
  const [onParameter, onType] = symbols.attributed('Tag');
  assert.equal(
    [onParameter.symbol, onParameter.target, onParameter.part],
    ['M:Core.Item.Weigh(System.Int32)', 'param', 'unit'],
  );
  assert.equal(onType.arguments, {
    positional: ['stock', { enum: 'T:Core.Size', value: 4 }],
    named: { Kinds: [{ typeof: 'Core.Money' }] },
  });
  assert.equal(symbols.attributes('Item'), [onType]);
  assert.equal(keysOf(symbols.attributed('Core.TagAttribute', { derived: true })).slice(2), ['T:Shop.Cart']);
});

test('find ranks exact names, prefixes, humps and substrings, and types before members', () => {
  const found = (text, options) => symbols.find(text, options).map(({ match, symbol }) => `${match} ${symbol}`);
  assert.equal(found('order'), [
    'exact T:Data.Order',
    'exact T:Shop.Order',
    'prefix T:Data.OrderRepository',
    'prefix F:Shop.Cart.orders',
  ]);
  assert.equal(found('OrRe'), ['humps T:Data.OrderRepository']);
  assert.equal(found('hta'), ['humps T:Core.HotTagAttribute']);
  assert.equal(found('posit'), ['substring T:Data.OrderRepository']);
  assert.equal(found('order', { project: 'Shop', kinds: ['type'] }), ['exact T:Shop.Order']);
  assert.equal(found('dat.ord', { limit: 1 }), ['prefix T:Data.Order']);
  assert.equal(found('Item', { kinds: ['constructor'] }), ['exact M:Core.Item.#ctor']);
  for (const text of ['%', '_', '\\', 'x'.repeat(60_000)]) assert.equal(found(text), []);
});

const UNUSUAL = solutionWith({
  App: [
    [],
    {
      'Wide.cs': Buffer.from('\ufeffclass Ärger { }\rclass Über {\u2028Ärger grund; }', 'utf16le'),
      'Ring.cs': 'interface IA : IB { } interface IB : IA { }',
    },
  ],
});

test(
  'any encoding, line end and alphabet is read, and bases that form a ring end',
  inWorkspace(UNUSUAL, async (unusual) => {
    const { symbols: asked } = await unusual.index();
    assert.equal(keysOf(asked.find('ärg')), ['T:Ärger']);
    assert.equal(
      asked.references('Ärger').map(({ line, text }) => [line, text]),
      [[3, 'Ärger grund; }']],
    );
    assert.ok(asked.bases('IA').length <= 1);
    unusual.write({ 'App/Wide.cs': null });
    assert.is(asked.references('Ärger')[0].text, null);
  }),
);

test.run();
