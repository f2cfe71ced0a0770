import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { pathOfUri } from '../../cli/lsp/text-file.js';
import { quickFixFor } from '../../src/editor/index.js';
import { project, solutionOf } from '../engine/workspace.js';
import { SHOP, startServer, withServers } from './shop.js';

const test = suite('lsp protocol');
const CART = 'Shop/Cart.cs';
const BROKEN = { ...SHOP, 'Shop/Broken.cs': 'class Broken : Gone { }' };

test(
  'what is malformed or out of turn gets the protocol’s error, and the server goes on',
  withServers(SHOP, async (workspace) => {
    const client = await startServer(workspace, { capabilities: null, input: ['--stdio'] });
    const codeOf = async (method, params) => (await client.call(method, params)).error?.code;
    const textDocument = { uri: client.uriOf(CART) };
    assert.is(await codeOf('textDocument/hover', {}), -32002);
    await client.initialize();
    client.write('{"jsonrpc":');
    client.write('[]');
    client.write('{"jsonrpc":"2.0","id":"x"}');
    client.child.stdin.write('nonsense\r\n\r\n');
    client.notify('textDocument/didOpen', { textDocument: 1 });
    client.notify('textDocument/didChange', null);
    client.notify('$/cancelRequest');
    assert.is(await codeOf('no/such', {}), -32601);
    assert.is(await codeOf('initialize', {}), -32600);
    for (const params of [undefined, {}, { textDocument }, { textDocument, position: { line: -1, character: 'a' } }])
      assert.is(await codeOf('textDocument/definition', params), -32602);
    assert.is(await codeOf('callHierarchy/incomingCalls', { item: {} }), -32602);
    const rejections = client.received.filter(({ error }) => error).map(({ id, error }) => [id, error.code]);
    assert.equal(rejections, [
      [null, -32700],
      [null, -32600],
      ['x', -32600],
      [null, -32700],
    ]);
    assert.is(
      await client.request('textDocument/hover', { textDocument, position: { line: 999, character: 999 } }),
      null,
    );
    assert.equal(await client.places('definition', CART, '|Money'), ['Core/Item.cs:29 Money']);
    await client.request('shutdown');
    assert.is(await codeOf('textDocument/hover', {}), -32600);
    client.notify('exit');
    assert.is(await client.ended, 0);
  }),
);

test(
  'a request can be cancelled while the solution is indexed, whose progress is reported without a reply',
  withServers(SHOP, async (workspace) => {
    const client = await startServer(workspace, { capabilities: { window: { workDoneProgress: true } } });
    const waiting = client.call('workspace/symbol', { query: 'Cart' });
    client.notify('$/cancelRequest', { id: waiting.id });
    assert.is((await waiting).error.code, -32800);
    const kinds = () =>
      client.received.filter(({ method }) => method === '$/progress').map(({ params }) => params.value.kind);
    await client.until(() => kinds().includes('end'));
    assert.is(kinds()[0], 'begin');
    client.child.stdin.end();
    assert.is(await client.ended, 1);
  }),
);

test(
  'diagnostics can be pulled, for a document and for the solution',
  withServers(BROKEN, async (workspace) => {
    const capabilities = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
    const client = await startServer(workspace, { capabilities });
    assert.ok(client.server.capabilities.diagnosticProvider.interFileDependencies);
    const { items } = await client.request('workspace/diagnostic', { previousResultIds: [] });
    assert.equal(
      items.map(({ uri, items: [{ code }] }) => `${client.fileOf(uri)} ${code}`),
      ['Shop/Broken.cs CS0246'],
    );
    await client.whenCodes('Shop/Broken.cs', ['CS0246']);
    client.open('Shop/Broken.cs');
    // An open document's are pulled, and would stand twice if they were pushed too.
    await client.whenCodes('Shop/Broken.cs', []);
    const pull = () =>
      client.request('textDocument/diagnostic', {
        textDocument: { uri: items[0].uri },
        previousResultId: items[0].resultId,
      });
    assert.is((await pull()).kind, 'unchanged');
    client.replace('Shop/Broken.cs', ': Gone', '');
    assert.equal((await pull()).items, []);
  }),
);

test(
  'a file outside every project has its own symbols, and is never read from disk',
  withServers(SHOP, async (workspace) => {
    const client = await startServer(workspace);
    const secret = join(workspace.folder, 'Secret.cs');
    writeFileSync(secret, 'class Secret { Secret self; }');
    writeFileSync(join(workspace.folder, 'Secret.csproj'), project());
    workspace.write({ 'Notes.cs': 'class Notes { }' });
    for (const file of [secret, 'Notes.cs'])
      assert.is(
        await client.request('textDocument/documentSymbol', { textDocument: { uri: client.uriOf(file) } }),
        null,
      );
    assert.is(await client.ask('hover', secret, '|Secret self'), null);
    assert.not.ok(existsSync(join(workspace.folder, '.sharpwatch')));
    for (const file of ['Notes.cs', 'untitled:One']) {
      client.open(file, 'class Draft { Unseen other; int Size(string text) => text.Length; ) }');
      const symbols = await client.request('textDocument/documentSymbol', {
        textDocument: { uri: client.uriOf(file) },
      });
      assert.equal(
        symbols.map(({ name }) => name),
        ['Draft', 'other', 'Size'],
      );
      assert.equal(await client.places('definition', file, '|text.'), [`${file}:1 text`]);
      assert.match((await client.ask('hover', file, '|Length')).contents.value, 'int string.Length');
      await client.whenCodes(file, ['CS1519']);
    }
  }),
);

const TWO = {
  'One.slnx': solutionOf('A'),
  'Two.slnx': solutionOf('B', 'C'),
  'A/A.csproj': project(),
  'A/A.cs': 'class A { A self; }',
  'B/B.csproj': project(),
  'B/B.cs': 'public class B { }',
  'C/C.csproj': project({ references: ['B'] }),
  'C/C.cs': 'class C : B { }',
  'D/D.csproj': project(),
  'D/D.cs': 'class D : Gone { }',
};

test(
  'of several solutions, each file gets the one that holds it, and a project that none lists stands alone',
  withServers(TWO, async (workspace) => {
    const client = await startServer(workspace);
    for (const file of ['B/B.cs', 'A/A.cs', 'D/D.cs']) client.open(file);
    assert.equal(await client.places('references', 'B/B.cs', 'class |B'), ['C/C.cs:1 B']);
    assert.equal(await client.places('references', 'A/A.cs', 'class |A'), ['A/A.cs:1 A']);
    await client.whenCodes('D/D.cs', ['CS0246']);
  }),
);

test(
  'a solution that cannot be read is reported, and is taken up once it can be',
  withServers({ ...BROKEN, 'Shop.slnx': '<Solution' }, async (workspace) => {
    const client = await startServer(workspace);
    await client.until(() =>
      client.received.some(
        ({ method, params }) => method === 'window/showMessage' && params.message.includes('Shop.slnx'),
      ),
    );
    workspace.write({ 'Shop.slnx': SHOP['Shop.slnx'] });
    assert.equal(await client.places('definition', CART, '|Money'), ['Core/Item.cs:29 Money']);
    await client.whenCodes('Shop/Broken.cs', ['CS0246']);
  }),
);

test('URIs with drive letters, shares and stray percent signs', () => {
  assert.is(pathOfUri('file:///c%3A/My%20Shop/100%25.cs', true), 'c:\\My Shop\\100%.cs');
  assert.is(pathOfUri('file:///C:/Shop/A.cs', true), 'C:\\Shop\\A.cs');
  assert.is(pathOfUri('file://server/share/A.cs', true), '\\\\server\\share\\A.cs');
  assert.is(pathOfUri('file:///shop/100%/A b.cs', false), '/shop/100%/A b.cs');
  assert.is(pathOfUri('untitled:One', false), undefined);
});

test('a using is added where it belongs', () => {
  const added = (text) => {
    const { line, text: inserted } = quickFixFor(
      text,
      { line: text.split('\n').length, column: 1 },
      'add `using M;`',
    ).edit;
    return text
      .split(/(?<=\n)/)
      .toSpliced(line - 1, 0, inserted)
      .join('');
  };
  assert.is(added('// Licence\r\n/// Doc\r\nclass A'), '// Licence\r\nusing M;\r\n\r\n/// Doc\r\nclass A');
  assert.is(
    added('using System;\n#if X\nusing N;\n#endif\nclass A'),
    'using System;\nusing M;\n#if X\nusing N;\n#endif\nclass A',
  );
  assert.is(added('namespace A {\n  using Z;\n  class A'), 'namespace A {\n  using M;\n  using Z;\n  class A');
  assert.is(
    added('global using Z;\n/*\nusing N;\n*/\nclass A'),
    'global using Z;\nusing M;\n/*\nusing N;\n*/\nclass A',
  );
  assert.is(added('#define X\n#if X\nclass A'), '#define X\nusing M;\n\n#if X\nclass A');
});

test.run();
