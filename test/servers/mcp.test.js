import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, inWorkspace, manyFiles, project, solutionOf, Workspace } from '../engine/workspace.js';
import { SHOP } from './shop.js';

const test = suite('mcp');
const FILES = {
  ...SHOP,
  'Shop.slnx': solutionOf('Core', 'Shop', 'Tests'),
  'Tests/Tests.csproj': project({
    references: ['Core'],
    items: '<PackageReference Include="xunit" Version="2.9.0" />',
  }),
  'Tests/ItemTests.cs': `using Xunit;
public class ItemTests { [Fact] public void Weighs() { Assert.Equal(0, Core.Item.Free.Weight); Assert.Single(null).Note = ""; } }`,
};

async function connect(workspace, options) {
  const env = { ...process.env, ...workspace.environment };
  const client = new Client({ name: 'test', version: '1' }, options);
  await client.connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [CLI, 'mcp', '--workers', '0'],
      cwd: workspace.root,
      env,
    }),
  );
  const call = async (name, input = {}, isError = undefined, signal = undefined) => {
    const result = await client.callTool({ name, arguments: input }, { timeout: 120_000, signal });
    assert.is(result.isError, isError, result.content[0].text);
    return result.content[0].text.split('\n');
  };
  return { client, call };
}

test.before(async (context) => {
  context.workspace = new Workspace(FILES);
  Object.assign(context, await connect(context.workspace));
});
test.after(async ({ client, workspace }) => {
  await client.close();
  await workspace.dispose();
});

test('there are six read-only tools, briefly described', async ({ client }) => {
  const { tools } = await client.listTools();
  assert.equal(
    tools.map(({ name }) => name),
    ['search_symbols', 'describe_symbol', 'find_references', 'check', 'impact', 'sql'],
  );
  assert.ok(tools.every(({ annotations }) => annotations.readOnlyHint));
  // JSON takes more than three characters a token, so this is under 1,500 tokens.
  assert.ok(JSON.stringify(tools).length < 4500);
});

test('search_symbols', async ({ call }) => {
  assert.equal(await call('search_symbols', { query: 'IPri', kind: 'type' }), [
    '1 symbol found.',
    'Core/Item.cs:3: interface Core.IPriced | public interface IPriced',
  ]);
});

test('describe_symbol, of a member, a type and a compiled type', async ({ call }) => {
  assert.equal(await call('describe_symbol', { symbol: 'Item.Price' }), [
    'Core/Item.cs:20: method Core.Item.Price(decimal)',
    'public virtual decimal Item.Price(decimal tax)',
    'Summary: The price with tax added.',
    '  tax: A share, such as 0.2.',
    'Source of Core/Item.cs:',
    '20  public virtual decimal Price(decimal tax) => 1 + tax;',
  ]);
  assert.equal((await call('describe_symbol', { symbol: 'Book' })).slice(1, 7), [
    'internal class Shop.Book : Item',
    'Bases: Core.Item, Core.IPriced',
    'Members:',
    '  3: public Book(string title)',
    '  5: public override decimal Price(decimal tax)',
    'Source of Shop/Book.cs:',
  ]);
  assert.ok((await call('describe_symbol', { symbol: 'List<T>' })).includes('  public void Add(T item)'));
});

test('find_references, with callers, callees and implementations', async ({ call }) => {
  const use = 'foreach (var item in items) total += item.Price(tax: rate);';
  assert.equal(await call('find_references', { symbol: 'IPriced.Price', offset: 1 }), [
    '2 references to Core.IPriced.Price(decimal).',
    `Shop/Cart.cs:16: call in Cart<>.Total | ${use}`,
    '[2-2 of 2.]',
  ]);
  assert.match(
    (await call('find_references', { symbol: 'Item.Price', kind: 'callers' }))[2],
    'Cart<>.Total -> Item.Price',
  );
  assert.match(
    (await call('find_references', { symbol: 'Fill', kind: 'callees' }))[1],
    'Shop/Cart.cs:24: Cart<>.Fill -> Cart<>.Add',
  );
  assert.match(
    (await call('find_references', { symbol: 'Item.Price', kind: 'implementations' }))[1],
    'Shop/Book.cs:5: method',
  );
});

test('an ambiguous or absent name gives candidates, and an incomplete answer says why', async ({ call }) => {
  assert.equal((await call('find_references', { symbol: 'Price' })).slice(1).sort(), [
    'Core.IPriced.Price(decimal)',
    'Core.Item.Price(decimal)',
    'Shop.Book.Price(decimal)',
  ]);
  assert.ok((await call('describe_symbol', { symbol: 'Mony' })).includes('Core.Money'));
  const [total, possible, why] = await call('find_references', { symbol: 'Item.Note' });
  assert.is(total, '0 references to Core.Item.Note.');
  assert.match(possible, 'Tests/ItemTests.cs:2: possible');
  assert.match(why, /^Incomplete: 1 place .* because .*package/);
  assert.match((await call('check')).at(-1), /^Incomplete: .*dotnet restore/);
  assert.match((await call('check', { unknown: true }))[1], /^Tests\/ItemTests.cs:1:7: info SW0001/);
});

test('each answer reflects the save just before it', async ({ call, workspace }) => {
  for (let round = 0; round < 5; round++) {
    workspace.write({ 'Shop/Till.cs': `class Till { int Count => Core.Item.Free.Gone${round}; }` });
    const [total, error] = await call('check', { path: 'Shop' });
    assert.is(total, '1 error, 0 warnings in 3 files.');
    assert.match(error, new RegExp(`^Shop/Till.cs:1:42: error CS1061: .*Gone${round}.* \\| class Till`));
    workspace.write({ 'Shop/Till.cs': null });
    assert.match((await call('check'))[0], '0 errors');
  }
});

test('a long answer is cut, with its total and the way to the rest', async ({ call, workspace }) => {
  workspace.write(
    manyFiles('Shop/Many', 120, (index) => `class Bulk${index} { Core.Size size; } // ${'x'.repeat(900)}`),
  );
  const lines = await call('find_references', { symbol: 'Core.Size', limit: 1000 });
  const [, shown] = /^\[1-(\d+) of 120\. For more, call again with offset: \1\]$/.exec(lines.at(-1));
  assert.ok(lines.join('\n').length < 21_000);
  assert.is((await call('find_references', { symbol: 'Core.Size', offset: Number(shown) })).length, 120 - shown + 2);
  workspace.write({ 'Shop/Many': null });
});

test('impact names the files and the tests', async ({ call }) => {
  const lines = await call('impact', { changes: ['Item.Weight'] });
  assert.match(lines[1], /^Test filter: .*ItemTests/);
  assert.ok(lines.some((line) => line.startsWith('Shop/Cart.cs (recompile)')));
  assert.not.ok(lines.some((line) => line.startsWith('Core/Tools')));
});

test('sql reads, cannot write, and cannot block the server', async ({ call }) => {
  assert.equal(await call('sql', { query: "SELECT name, line FROM declarations WHERE name = 'Book'" }), [
    '1 row.',
    'name | line',
    'Book | 3',
  ]);
  assert.ok((await call('sql')).some((line) => line.startsWith('member_refs | symbol')));
  assert.match((await call('sql', { query: 'DELETE FROM symbol' }, true))[0], 'read-only');
  const endless = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)';
  assert.match((await call('sql', { query: `${endless} SELECT i FROM n`, limit: 2 })).at(-1), /^\[1-2 of at least \d+/);
  const stop = new AbortController();
  const counting = call('sql', { query: `${endless} SELECT count(*) FROM n` }, undefined, stop.signal).catch(
    () => 'stopped',
  );
  assert.is((await call('sql', { query: 'SELECT 1' }))[0], '1 row.');
  stop.abort();
  assert.is(await counting, 'stopped');
});

test('no path reads a file outside the solution', async ({ call, workspace }) => {
  writeFileSync(join(workspace.folder, 'Secret.cs'), 'class Hidden { }');
  assert.equal(await call('describe_symbol', { symbol: '../Secret.cs:1:7' }), [
    'no project of the solution compiles ../Secret.cs.',
  ]);
  assert.match((await call('check', { path: '../Secret.cs' }))[0], 'was not checked');
  assert.not.match((await call('impact', { changes: ['../Secret.cs'] })).join(), 'Hidden');
});

test('a malformed line gets its error, and calls that are read before the input ends are answered', ({ workspace }) => {
  const request = (id, method, params) => JSON.stringify({ jsonrpc: '2.0', id, method, params });
  const lines = [
    request(1, 'initialize', {
      protocolVersion: '2025-06-18',
      capabilities: {},
      clientInfo: { name: 'test', version: '1' },
    }),
    '{"jsonrpc":',
    '{"jsonrpc":"2.0","id":2}',
    request(3, 'no/such'),
    request(4, 'tools/call', { name: 'check' }),
  ];
  const env = { ...process.env, ...workspace.environment };
  const { stdout, status } = spawnSync(process.execPath, [CLI, 'mcp'], {
    cwd: workspace.root,
    env,
    input: lines.join('\n'),
    encoding: 'utf8',
  });
  const answers = new Map(
    stdout
      .trim()
      .split('\n')
      .map(JSON.parse)
      .map((answer) => [answer.id, answer]),
  );
  assert.equal(
    [null, 2, 3].map((id) => answers.get(id).error.code),
    [-32700, -32600, -32601],
  );
  assert.match(answers.get(4).result.content[0].text, /^0 errors/);
  assert.is(status, 0);
});

test(
  'a solution that cannot be opened is the answer to each call, until it can be',
  inWorkspace({ ...SHOP, 'Other.slnx': solutionOf('Core') }, async (workspace) => {
    const { client, call } = await connect(workspace, { versionNegotiation: { mode: 'auto' } });
    try {
      assert.match((await call('check', {}, true))[0], 'several solutions');
      workspace.write({ 'Other.slnx': null });
      assert.equal(await call('check'), ['0 errors, 0 warnings in 4 files.']);
    } finally {
      await client.close();
    }
  }),
);

test.run();
