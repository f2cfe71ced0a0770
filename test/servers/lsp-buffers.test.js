import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { project } from '../engine/workspace.js';
import { SHOP, shareServer, startServer, withServers } from './shop.js';

const test = suite('lsp buffers');
const CART = 'Shop/Cart.cs';
const ITEM = 'Core/Item.cs';
const WITHOUT_DECLARATION = { context: { includeDeclaration: false } };
shareServer(test, SHOP);

test('an unsaved edit breaks a closed file, never reaches the database, and goes with its buffer', async ({
  client,
  workspace,
}) => {
  client.open(ITEM);
  await client.whenCodes(ITEM, []);
  client.replace(ITEM, 'public int Weight;', 'public int Mass;');
  const [error] = await client.whenCodes(CART, ['CS1061']);
  assert.is(client.describe({ uri: client.uriOf(CART), range: error.range }), 'Shop/Cart.cs:17 Weight');
  assert.is(workspace.run('check').status, 0);
  assert.is(workspace.run('def', 'Mass').status, 1);
  client.close(ITEM);
  await client.whenCodes(CART, []);
});

test('other files see unsaved declarations, at their unsaved places', async ({ client }) => {
  client.open(ITEM);
  client.open(CART);
  client.replace(ITEM, 'public int Weight;', 'public int Stock;\n\npublic int Weight;');
  client.replace(CART, '// here', 'total += items[0].Stock + items[0].Weight;');
  client.replace(
    CART,
    'class Cart',
    'class Pen() : Item("") { public override decimal Price(decimal tax) => 0; }\nclass Cart',
  );
  assert.equal(await client.places('definition', CART, '.|Stock'), ['Core/Item.cs:16 Stock']);
  assert.equal(await client.places('references', ITEM, '|Stock', WITHOUT_DECLARATION), ['Shop/Cart.cs:19 Stock']);
  assert.equal(await client.places('references', ITEM, '|Weight', WITHOUT_DECLARATION), [
    'Shop/Cart.cs:18 Weight',
    'Shop/Cart.cs:19 Weight',
  ]);
  assert.equal(await client.places('implementation', ITEM, 'virtual decimal |Price'), [
    'Shop/Book.cs:5 Price',
    'Shop/Cart.cs:5 Price',
  ]);
  const symbols = await client.request('workspace/symbol', { query: 'Stock' });
  assert.equal(
    symbols.map(({ location }) => client.describe(location)),
    ['Core/Item.cs:16 Stock'],
  );
  client.close(ITEM);
  await client.whenCodes(CART, ['CS1061']);
  client.close(CART);
  await client.whenCodes(CART, []);
});

test('an unsaved overload takes a call in a closed file away from another', async ({ client }) => {
  client.open(ITEM);
  client.replace(
    ITEM,
    'public int Weight;',
    'public int Weight; public decimal Price(decimal tax, int year = 0) => 0;',
  );
  client.replace(ITEM, 'virtual decimal Price(decimal tax)', 'virtual decimal Price(decimal levy)');
  assert.equal(await client.places('references', ITEM, '|Price(decimal tax, int', WITHOUT_DECLARATION), [
    'Shop/Cart.cs:16 Price',
  ]);
  client.close(ITEM);
});

test('a buffer that has never been saved joins the project of its folder, and stays once it is saved', async ({
  client,
  workspace,
}) => {
  const text = 'namespace Shop;\nclass Till { Cart<int> cart; Missing missing; }';
  client.open('Shop/Till.cs', text);
  await client.whenCodes('Shop/Till.cs', ['CS0246']);
  workspace.write({ 'Shop/Till.cs': text, 'Shop/Missing.cs': 'namespace Shop;\nclass Missing { }' });
  await client.whenCodes('Shop/Till.cs', []);
  assert.equal(await client.places('definition', 'Shop/Till.cs', '|Missing'), ['Shop/Missing.cs:2 Missing']);
  workspace.move('Shop/Missing.cs', 'Core/Missing.cs');
  workspace.write({ 'Core/Missing.cs': 'namespace Shop;\nclass Missing { }' });
  await client.whenCodes('Shop/Till.cs', ['CS0122']);
  workspace.write({ 'Shop/Till.cs': null, 'Core/Missing.cs': null });
  client.close('Shop/Till.cs');
  await client.whenCodes('Shop/Till.cs', []);
});

test('a change of a project reaches the buffers', async ({ client, workspace }) => {
  client.open('Shop/Book.cs', `${SHOP['Shop/Book.cs']}#if EXTRA\nclass Extra : Absent { }\n#endif\n`);
  await client.whenCodes('Shop/Book.cs', []);
  workspace.write({
    'Shop/Shop.csproj': SHOP['Shop/Shop.csproj'].replace(
      '<Nullable>',
      '<DefineConstants>EXTRA</DefineConstants><Nullable>',
    ),
  });
  await client.whenCodes('Shop/Book.cs', ['CS0246']);
  client.close('Shop/Book.cs');
});

test('errors in other members stay, and move, while one member is edited', async ({ client }) => {
  const lines = async (codes) => (await client.whenCodes(CART, codes)).map(({ range }) => range.start.line + 1);
  client.open(
    CART,
    SHOP[CART].replace('pair.Cost', 'pair.Price').replace('class Cart<TTag>', 'class Cart<TTag> : IPriced'),
  );
  assert.equal(await lines(['CS0535', 'CS1061']), [5, 26]);
  client.replace(CART, '// here', '\n\nitems.Clear()');
  await client.until(() => client.diagnostics.get(client.uriOf(CART)).version === 2);
  assert.equal(await lines(['CS0535', 'CS1002', 'CS1061']), [5, 20, 28]);
  client.replace(CART, 'Clear()', 'Clean();');
  assert.equal(await lines(['CS0535', 'CS1061', 'CS1061']), [5, 20, 28]);
  client.close(CART);
  await client.whenCodes(CART, []);
});

test('a file is typed in, with a request at each character', async ({ client }) => {
  const methods = [
    'completion',
    'hover',
    'definition',
    'signatureHelp',
    'documentHighlight',
    'documentSymbol',
    'typeDefinition',
  ];
  client.open(CART, '');
  for (const [offset, character] of [...SHOP[CART]].entries()) {
    client.edit(CART, offset, offset, character);
    await client.ask(methods[offset % methods.length], CART, offset + 1);
  }
  await client.whenCodes(CART, []);
  assert.equal(await client.places('definition', CART, 'each.|Weight'), ['Core/Item.cs:16 Weight']);
  assert.equal(
    client.received.filter(({ params }) => /\n|\\u000a +at /.test(params?.message ?? '')),
    [],
  );
});

const ODD =
  'class Odd {\r\n  /* 😀\u2028 */ string 𝒳 = "😀"; Odd self;\r\n  int Size => 𝒳.Length + self.Size; Gone gone; }\r\n';

test(
  'positions are right with CRLF, a byte order mark, astral characters, rare line breaks and an odd folder',
  withServers(
    { 'a b%20#é/App.csproj': project(), 'a b%20#é/Odd.cs': `\ufeff${ODD.replaceAll('𝒳', 'X')}` },
    async (workspace) => {
      const client = await startServer(workspace, { root: workspace.path('a b%20#é') });
      const [error] = await client.whenCodes('Odd.cs', ['CS0246']);
      assert.is(client.describe({ uri: client.uriOf('Odd.cs'), range: error.range }), 'Odd.cs:3 Gone');
      assert.equal(await client.places('definition', 'Odd.cs', '|self.'), ['Odd.cs:2 self']);
      // Some editors keep the mark in the text.
      client.open('Odd.cs', `\ufeff${ODD.replaceAll('𝒳', 'X')}`);
      client.replace('Odd.cs', 'Odd self', '/*😀*/ Odd self');
      assert.equal(
        await client.places('references', 'Odd.cs', '|Odd self', { context: { includeDeclaration: true } }),
        ['Odd.cs:1 Odd', 'Odd.cs:2 Odd'],
      );
    },
  ),
);

test(
  'code that only one framework compiles has its answers, and an error that they share stands once',
  withServers(
    { 'App.csproj': project({ frameworks: 'net8.0;net10.0' }), 'A.cs': 'class A {\n#if NET8_0\nA old;\n#endif\n}' },
    async (workspace) => {
      const client = await startServer(workspace);
      client.open('A.cs');
      client.replace('A.cs', '}', 'Gone gone; }');
      await client.whenCodes('A.cs', ['CS0246']);
      assert.equal(await client.places('definition', 'A.cs', '|A old'), ['A.cs:1 A']);
    },
  ),
);

test.run();
