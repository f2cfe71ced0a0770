import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { SHOP, shareServer } from './shop.js';

const test = suite('lsp navigation');
const CART = 'Shop/Cart.cs';
const ITEM = 'Core/Item.cs';
const capabilities = { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } };
shareServer(test, SHOP, { capabilities });
test.before(({ client }) => client.open(CART));

const DEFINITIONS = [
  ['List<It|em>', 'Core/Item.cs:11 Item'],
  ['item.Pri|ce(', 'Core/Item.cs:20 Price'],
  ['item.Price|(', 'Core/Item.cs:20 Price'],
  ['|Add(new Item', 'Shop/Cart.cs:11 Add'],
  ['new |Item("pen")', 'Core/Item.cs:13 Item'],
  ['new |Money(1)', 'Core/Item.cs:29 Money'],
  ['.|Amount', 'Core/Item.cs:29 Amount'],
  ['return |total', 'Shop/Cart.cs:15 total'],
  ['tax: |rate', 'Shop/Cart.cs:13 rate'],
  ['|tax: rate', 'Core/Item.cs:20 tax'],
  ['|each.Weight', 'Shop/Cart.cs:17 each'],
  ['each.|Weight', 'Core/Item.cs:16 Weight'],
  ['pair.|Cost', 'Shop/Cart.cs:25 Cost'],
  ['|Twice(1)', 'Shop/Cart.cs:27 Twice'],
  ['goto |again', 'Shop/Cart.cs:28 again'],
  ['public |TTag', 'Shop/Cart.cs:5 TTag'],
  ['(|var item', 'Core/Item.cs:11 Item'],
];

for (const [where, expected] of DEFINITIONS) {
  test(`the definition at ${where}`, async ({ client }) => {
    assert.equal(await client.places('definition', CART, where), [expected]);
  });
}

test('a file need not be open, and white space has no definition', async ({ client }) => {
  assert.equal(await client.places('definition', 'Shop/Book.cs', '|title.Length'), ['Shop/Book.cs:3 title']);
  assert.equal(await client.places('definition', CART, '// he|re'), []);
});

test('a compiled member leads to its line in an outline of its type, which is a file that works', async ({
  client,
}) => {
  const [location] = await client.ask('definition', CART, 'items.|Add(item)');
  assert.match(
    client.describe(location),
    /^\.sharpwatch\/metadata\/.*\/System\.Collections\.Generic\.List_1\.cs:\d+ Add$/,
  );
  const text = readFileSync(fileURLToPath(location.uri), 'utf8');
  assert.is(text.split('\n')[location.range.start.line], '    public void Add(T item);');
  client.open(location.uri);
  assert.match(
    (await client.places('definition', location.uri, '(|IEnumerable<T>'))[0],
    /IEnumerable_1\.cs:\d+ IEnumerable$/,
  );
  await client.whenCodes(location.uri, []);
});

test("an alias's name leads to what it stands for", async ({ client }) => {
  client.open('Shop/Aliased.cs', 'using Goods = Core.Item; class Aliased { Goods goods; }');
  for (const where of ['using |Goods', '|Goods goods'])
    assert.equal(await client.places('definition', 'Shop/Aliased.cs', where), ['Core/Item.cs:11 Item']);
  client.close('Shop/Aliased.cs');
});

test('the type definition is that of a variable or a member', async ({ client }) => {
  assert.equal(await client.places('typeDefinition', CART, '+= |item.'), ['Core/Item.cs:11 Item']);
  assert.match((await client.places('typeDefinition', CART, 'in |items'))[0], / List$/);
});

test('references follow overrides and interfaces, and take in the declaration on request', async ({ client }) => {
  const at = (file, where, includeDeclaration) =>
    client.places('references', file, where, { context: { includeDeclaration } });
  assert.equal(await at(ITEM, 'decimal |Price(decimal tax);', false), [
    'Shop/Book.cs:5 Price',
    'Shop/Cart.cs:16 Price',
  ]);
  assert.equal(await at(CART, 'each.|Weight', true), ['Core/Item.cs:16 Weight', 'Shop/Cart.cs:17 Weight']);
  assert.equal(await at(CART, 'void |Add(Item item)', false), []);
  assert.equal(await at(CART, '|Money', false), ['Shop/Cart.cs:25 Money']);
  assert.equal(await at(CART, 'var |total', false), ['Shop/Cart.cs:16 total', 'Shop/Cart.cs:19 total']);
});

test('implementations of a member and of a type', async ({ client }) => {
  assert.equal(await client.places('implementation', ITEM, '|Price(decimal tax);'), [
    'Core/Item.cs:20 Price',
    'Shop/Book.cs:5 Price',
  ]);
  assert.equal(await client.places('implementation', ITEM, 'interface |IPriced'), [
    'Core/Item.cs:11 Item',
    'Shop/Book.cs:3 Book',
  ]);
});

test('highlights tell writes from reads, and one local from another of its name', async ({ client }) => {
  const lines = async (where) =>
    (await client.ask('documentHighlight', CART, where)).map(({ range, kind }) => [range.start.line + 1, kind]);
  assert.equal(await lines('return |total'), [
    [15, 3],
    [16, 3],
    [19, 2],
  ]);
  assert.equal(await lines('Add(|item);'), [
    [10, 3],
    [10, 2],
  ]);
});

test('document symbols are a tree, and workspace symbols are found by their humps', async ({ client }) => {
  const [namespace] = await client.request('textDocument/documentSymbol', {
    textDocument: { uri: client.uriOf(CART) },
  });
  const [cart] = namespace.children;
  assert.equal([namespace.name, cart.name, cart.range.start.line, cart.range.end.line], ['Shop', 'Cart', 4, 29]);
  assert.equal(
    cart.children.map(({ name, detail }) => `${name} ${detail}`),
    [
      'items List<Item>',
      'Tag TTag?',
      'Add (Item item) : void',
      'Add (Item item, int count) : void',
      'Total (decimal rate) : decimal',
      'Fill () : void',
    ],
  );
  const [found] = await client.request('workspace/symbol', { query: 'IPr' });
  assert.equal([client.describe(found.location), found.containerName], ['Core/Item.cs:3 IPriced', 'Core']);
});

test('the call hierarchy goes both ways', async ({ client }) => {
  const [price] = await client.ask('prepareCallHierarchy', CART, 'item.|Price');
  const incoming = await client.request('callHierarchy/incomingCalls', { item: price });
  assert.equal(
    incoming.map(
      ({ from, fromRanges }) =>
        `${from.detail}.${from.name} ${client.describe({ uri: from.uri, range: fromRanges[0] })}`,
    ),
    ['Shop.Book.Price Shop/Book.cs:5 Price', 'Shop.Cart.Total Shop/Cart.cs:16 Price'],
  );
  const [fill] = await client.ask('prepareCallHierarchy', CART, '|Fill');
  const outgoing = await client.request('callHierarchy/outgoingCalls', { item: fill });
  assert.equal(
    outgoing.map(({ to }) => to.name),
    ['Add', 'Item', 'Money', 'Amount', 'WriteLine'],
  );
});

test('the type hierarchy goes both ways', async ({ client }) => {
  const [item] = await client.ask('prepareTypeHierarchy', CART, 'List<|Item>');
  const names = async (method) => (await client.request(`typeHierarchy/${method}`, { item })).map(({ name }) => name);
  assert.equal(await names('supertypes'), ['Object', 'IPriced']);
  assert.equal(await names('subtypes'), ['Book']);
});

test.run();
