import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { SHOP, shareServer } from './shop.js';

const test = suite('lsp assistance');
const CART = 'Shop/Cart.cs';
shareServer(test, SHOP);
test.before(({ client }) => client.open(CART));
test.after.each(({ client }) => void client.edit(CART, 0, client.textOf(CART).length, SHOP[CART]));

/** Puts the code in place of a comment, and asks at its `|`. */
function askIn(client, method, code, comment = '// here') {
  const start = client.textOf(CART).indexOf(comment);
  client.replace(CART, comment, code.replace('|', ''));
  return client.ask(method, CART, start + code.indexOf('|'));
}

const HOVERS = [
  ['|var total', 'decimal'],
  ['|var pair', 'new { decimal Cost }'],
  ['|each.Weight', '(parameter) Item each'],
  ['items.|Add', 'public void List<Item>.Add(Item item)'],
  ['items.|Sum', 'public static int Enumerable.Sum<Item>(this IEnumerable<Item> source, Func<Item, int> selector)'],
  ['|Tag {', 'public TTag? Cart<TTag>.Tag { get; set; }'],
  ['|Twice(1)', '(local function) int Twice(int number)'],
];

for (const [where, signature] of HOVERS) {
  test(`hover at ${where}`, async ({ client }) => {
    assert.is((await client.ask('hover', CART, where)).contents.value.split('\n')[1], signature);
  });
}

test('hover has the documentation, inherited too', async ({ client }) => {
  const { contents } = await client.ask('hover', CART, 'item.|Price');
  const paragraphs = ['The price with `tax` added.', '`tax`: A share, such as 0.2.'];
  assert.equal(contents.value.split('\n\n'), [
    '```csharp\npublic virtual decimal Item.Price(decimal tax)\n```',
    ...paragraphs,
  ]);
});

test('nothing in a comment or a constant becomes markup', async ({ client }) => {
  const code =
    '/// <summary># ![a](https://b.invalid) &lt;img src=x&gt; <c>`x`</c></summary>\nconst string |Odd = "```";\n';
  const { contents } = await askIn(client, 'hover', code, 'public TTag? Tag { get; set; }');
  assert.equal(contents.value.split('\n\n'), [
    '````csharp\nprivate const string Cart<TTag>.Odd = "```"\n````',
    '\\# !\\[a\\](https\\://b.invalid) \\<img src=x\\> `` `x` ``',
  ]);
});

/** The code, the names that must be offered, and those that must not. */
const COMPLETIONS = [
  ['items[0].|', 'Name Price Weight Label ToString', 'secret Free Shout Item total Finalize'],
  ['items.|\n total = 1;', 'Add Count Where Sum', 'Label AsSpan'],
  ['items[0]?.Na|', 'Name', 'total'],
  ['if (items.First().|', 'Name', 'total'],
  ['items.Where(one => one.|', 'Name', 'Count'],
  ['items.Select(one => one.Name.|).ToList();', 'Length Shout', 'Weight'],
  ['var text = $"{items[0].|}";', 'Name', 'total'],
  ['Item.|', 'Free', 'Name'],
  ['var size = Size.|', 'Small Large', 'Parse'],
  ['this.|', 'items Total', 'total'],
  ['System.Collections.|', 'Generic ArrayList', 'List'],
  ['var scale = new Core.Tools.|', 'Scale', 'Item'],
  ['(int Left, int Right) both = default; both.|', 'Left Right', 'total'],
  ['|', 'total weights rate items Add Cart Item List Console TTag return', 'item each pair Scale'],
  ['to|\n var later = 1;', 'total', 'later'],
  ['items.ForEach(one => { var inner = 1; Add(| });', 'one inner total', 'each'],
  ['var other = new |', 'Item List', 'total'],
  ['var other = new Item("") { Weight = 1, | };', 'Note', 'Weight Name Price total'],
  ['var others = new List<Item> { | };', 'Item items', ''],
  ['if (items[0] is { | })', 'Name Weight', 'Price'],
  ['// items.|', '', 'Add'],
  ['var text = "items.|";', '', 'Add'],
  ['var number = 1|', '', 'total'],
  ['Item |', '', 'total Item'],
];

for (const [code, present, absent] of COMPLETIONS) {
  test(`completion of ${JSON.stringify(code)}`, async ({ client }) => {
    const labels = (await askIn(client, 'completion', code)).items.map(({ label }) => label);
    assert.equal(
      `${present} ${absent}`
        .split(' ')
        .filter((name) => labels.includes(name))
        .join(' '),
      present,
    );
  });
}

test('completion outside bodies: a member being begun, a using directive and an attribute', async ({ client }) => {
  const labels = async (code, comment) =>
    (await askIn(client, 'completion', code, comment)).items.map(({ label }) => label);
  assert.ok(
    (await labels('int Size => items.|\n Item Other => null;', 'public TTag? Tag { get; set; }')).includes('Count'),
  );
  assert.ok((await labels('public Mon|', 'int Size => items.')).includes('Money'));
  assert.ok((await labels('[Obs|] public void Fill', 'public void Fill')).includes('Obsolete'));
  assert.ok((await labels('using Core.|', 'using Core;')).includes('Tools'));
});

test('an item has its signature, and its documentation when it is resolved', async ({ client }) => {
  const item = (await askIn(client, 'completion', 'items[0].|')).items.find(({ label }) => label === 'Price');
  assert.is(item.detail, 'decimal Price(decimal tax)');
  assert.match((await client.request('completionItem/resolve', item)).documentation.value, 'The price with');
});

const CALLS = [
  ['Add(|', 'void Cart<TTag>.Add(Item item)', 'Item item', 2],
  ['Add(items[0], |', 'void Cart<TTag>.Add(Item item, int count)', 'int count', 2],
  ['Add(count: |);', 'void Cart<TTag>.Add(Item item, int count)', 'int count', 2],
  ['Add(new Dictionary<int, Item>()[1]|, 2);', 'void Cart<TTag>.Add(Item item, int count)', 'Item item', 2],
  ['Add(new Item((|', 'Item(string name)', 'string name', 1],
  ['items[0].Label(|)', 'string Labels.Label(int width = 8)', 'int width = 8', 1],
  ['var first = items[|', 'Item List<Item>.this[int index] { get; set; }', 'int index', 1],
  ['int Half(int whole) => 1; Half(|', 'int Half(int whole)', 'int whole', 1],
  ['Action<Item> use = null; use(|', 'void Action<Item>.Invoke(Item obj)', 'Item obj', 1],
];

for (const [code, label, parameter, count] of CALLS) {
  test(`signature help in ${code}`, async ({ client }) => {
    const { signatures, activeSignature, activeParameter } = await askIn(client, 'signatureHelp', code);
    const active = signatures[activeSignature];
    assert.equal(
      [active.label, active.parameters[activeParameter].label, signatures.length],
      [label, parameter, count],
    );
  });
}

test('there is no signature help outside a call', async ({ client }) => {
  assert.is(await askIn(client, 'signatureHelp', 'Fill(); var sum = (1 + |'), null);
});

const FIXES = [
  ['var scale = new Scale();', 'CS0246', 'Add using Core.Tools;', 'using Core;\nusing Core.Tools;\n'],
  ['var text = new StringBuilder();', 'CS0246', 'Add using System.Text;', 'using System.Text;\nusing Core;\n'],
  ['total += items[0].Weigt;', 'CS1061', "Change 'Weigt' to 'Weight'", 'items[0].Weight;'],
  ['Itemm other;', 'CS0246', "Change 'Itemm' to 'Item'", 'Item other;'],
];

for (const [code, diagnostic, title, result] of FIXES) {
  test(`the quick fix of ${code} removes its error`, async ({ client }) => {
    await client.whenCodes(CART, []);
    client.replace(CART, '// here', code);
    const [{ range }] = await client.whenCodes(CART, [diagnostic]);
    const textDocument = { uri: client.uriOf(CART) };
    const [action] = await client.request('textDocument/codeAction', {
      textDocument,
      range,
      context: { diagnostics: [] },
    });
    assert.is(action.title, title);
    const [
      {
        range: { start, end },
        newText,
      },
    ] = action.edit.changes[textDocument.uri];
    const offsetAt = ({ line, character }) =>
      client.textOf(CART).split('\n').slice(0, line).join('\n').length + Number(line > 0) + character;
    client.edit(CART, offsetAt(start), offsetAt(end), newText);
    assert.match(client.textOf(CART), result);
    await client.whenCodes(CART, []);
  });
}

test.run();
