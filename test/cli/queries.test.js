// The query commands and the SARIF report, as a script and a person see them.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import Ajv from 'ajv';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { graphAsDot, graphAsMermaid } from '../../cli/text/graphs.js';
import { CLI, inWorkspace, Workspace } from '../engine/workspace.js';
import { placeOf, solutionWith, STORE } from '../queries/store.js';

let workspace;
test.before(() => void (workspace = new Workspace(STORE)).run('check'));
test.after(() => workspace.dispose());

const ask = (...input) => workspace.run(...input, '--no-refresh');
const rowsOf = (...input) => JSON.parse(ask(...input, '--json').stdout);

function linesOf(...input) {
  const { status, stdout, stderr } = ask(...input);
  assert.equal([status, stderr], [0, '']);
  return stdout.replaceAll('\\', '/').trimEnd().split('\n');
}

test('symbols are printed with places that can be clicked', () => {
  assert.equal(linesOf('find', 'OrRe', '--kind', 'class,record-struct'), [
    'Data/OrderRepository.cs:2:14: class Data.OrderRepository',
  ]);
  assert.equal(linesOf('def', 'Item.Modern'), ['Core/Item.cs:11:16: public field Core.Item.Modern: Money [net10.0]']);
  assert.equal(linesOf('refs', 'Book'), ['Shop/Cart.cs:12:22: base: public class Atlas : Book, IPriced { }']);
  assert.is(linesOf('members', 'Size')[1], 'Core/Types.cs:3:27: enum member Large = 4');
  assert.equal(linesOf('derived', 'IPriced'), [
    'interface Core.IPriced  Core/Item.cs:3:18',
    '├─ class Core.Item  Core/Item.Weight.cs:2:22',
    '│  └─ class Shop.Book  Shop/Cart.cs:11:14',
    '└─ class Shop.Atlas  Shop/Cart.cs:12:14',
  ]);
  assert.is(
    linesOf('attributed', 'Tag')[1],
    'Core/Item.cs:4:2: type Core.Item [Tag("stock", (Size)4, Kinds = [typeof(Core.Money)])]',
  );
  assert.equal(
    rowsOf('bases', 'Book')
      .slice(0, 1)
      .map((row) => [row.symbol, placeOf(row)]),
    [['T:Core.Item', 'Core/Item.Weight.cs:2:22']],
  );
});

test('no such symbol is a finding, and a question that cannot be answered is a failure', () => {
  const outcomeOf = (...input) => (({ status, stdout, stderr }) => [status, stdout, stderr])(ask(...input));
  assert.equal(outcomeOf('def', 'Order', '--json'), [
    1,
    '[]\n',
    'sharpwatch: Order could be any of these:\n  Data.Order\n  Shop.Order\n',
  ]);
  assert.equal(outcomeOf('find', 'zzz'), [1, '', 'No name matches zzz.\n']);
  assert.equal(outcomeOf('refs', 'Bolt', '--json'), [0, '[]\n', '']);
  for (const input of [
    ['bases', 'Cart.Add'],
    ['explain', 'Cart'],
    ['graph', '--why', 'Shop'],
    ['impact'],
    ['find', 'a', '--kind', 'x'],
  ]) {
    const [status, stdout, stderr] = outcomeOf(...input);
    assert.equal([status, stdout, stderr.trimEnd().split('\n').length], [2, '', 1], input.join(' '));
  }
});

test('explain shows the scopes, the loser and the directive that won', () => {
  const text = linesOf('explain', 'Shop/Cart.cs:6:4').join('\n');
  assert.match(text, "Shop/Cart.cs:6:3: 'Cache' means Core.Cache<> in the assembly Core");
  assert.match(text, '1. the members of Shop.Cart (10.8): nothing');
  assert.match(text, /rejected Core\.Cache, .*0 type arguments/);
  assert.match(text, 'found Core.Cache<>, through using Core; (Shop/Cart.cs:1)');
  assert.equal(
    rowsOf('explain', 'Cart.cs:6:3').map((row) => [placeOf(row), row.symbol]),
    [['Shop/Cart.cs:6:3', 'T:Core.Cache`1']],
  );
  assert.is(ask('explain', 'Shop/Cart.cs:1:1').status, 1);
});

test('the graph, impact, cycles and unused references', () => {
  assert.is(linesOf('graph').at(-1), 'Longest chain (4): Tests -> Shop -> Data -> Core');
  assert.ok(
    linesOf('graph', '--format', 'dot').includes(
      '  "Shop/Shop.csproj" -> "Core/Core.csproj" [label="10", style=dashed];',
    ),
  );
  assert.equal(linesOf('graph', '--why', 'Tests', 'Shop'), [
    'Tests/Tests.csproj -> Shop/Shop.csproj (declared, 1 use)',
    '  Tests/CartTests.cs:1:24: Shop.Cart',
  ]);
  assert.equal(
    rowsOf('impact', 'Bolt').map((row) => [row.kind, row.file ?? row.project]),
    [
      ['file', 'Spare/Bolt.cs'],
      ['project', 'Spare/Spare.csproj'],
    ],
  );
  assert.equal(JSON.parse(ask('impact', 'Shop/Cart.cs', '--tests', '--format', 'slnf').stdout), {
    solution: { path: 'Store.slnx', projects: ['Tests\\Tests.csproj'] },
  });
  assert.equal(linesOf('unused'), ['Shop/Shop.csproj: the reference to Spare/Spare.csproj is unused']);
  assert.equal([ask('unused', '--strict').status, ask('cycles', '--strict').status], [1, 0]);
});

test('sql reads, and can do nothing else', () => {
  assert.equal(
    linesOf('sql', '/* count */ SELECT name, count(*) AS parts FROM declarations WHERE symbol = ?', 'T:Shop.Cart'),
    ['name\tparts', 'Cart\t1'],
  );
  assert.equal(rowsOf('sql', "SELECT 1 AS a, x'ff' AS a, 9007199254740993 AS b, NULL AS c"), [
    { a: 1, a_2: 'ff', b: '9007199254740993', c: null },
  ]);
  assert.equal(rowsOf('sql', "SELECT ?2 AS a, ?1 AS b, ? AS c, '?9' AS d, ?2 AS e -- ?7", 'x', 'y', 'z'), [
    { a: 'y', b: 'x', c: 'z', d: '?9', e: 'y' },
  ]);
  assert.equal(rowsOf('sql', 'SELECT ?2 AS a', 'x', 'y'), [{ a: 'y' }]);
  assert.match(ask('sql', 'SELECT ?2', 'x').stderr, 'takes 2 parameter values, not 1');
  assert.ok(rowsOf('sql').some(({ view }) => view === 'refs'));
  const attempts = [
    'DELETE FROM unit',
    'WITH one AS (SELECT 1) DELETE FROM unit RETURNING id',
    'SELECT 1; DELETE FROM unit',
    "VACUUM INTO 'copy.db'",
    "ATTACH 'copy.db' AS other",
    'EXPLAIN PRAGMA query_only = 0',
    'SELECT * FROM absent',
  ];
  for (const sql of attempts) assert.is(ask('sql', sql).status, 2, sql);
  assert.not(existsSync(workspace.path('copy.db')));
  assert.equal(rowsOf('sql', 'SELECT count(*) AS units FROM projects'), [{ units: 6 }]);
});

test('an endless output ends silently when its reader goes', async () => {
  const sql = 'WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n';
  const { child, log, ended } = workspace.start('sql', sql, '--no-refresh');
  await log.next(({ line }) => line === '1');
  child.stdout.destroy();
  assert.equal(await ended, { status: 0, stderr: '' });
});

test('names stay names in DOT and Mermaid', () => {
  const name = 'a"];\\N<b>&amp;`#\n';
  const nodes = [{ id: name, name, dependencies: [] }];
  assert.match([...graphAsDot(nodes, true)][2], String.raw`[label="a\"];\\N<b>&amp;amp;` + '`#\\\\u000a"];');
  assert.is([...graphAsMermaid(nodes, true)][1], '  n0["a#34;#93;#59;#92;N#60;b#62;#38;amp#59;#96;#35;#92;u000a"]');
});

test('a project may be given by its path from the current folder', () => {
  const input = [CLI, 'find', 'Order', '--kind', 'type', '--project', '../Shop/Shop.csproj', '--no-refresh', '--json'];
  const { stdout } = spawnSync(process.execPath, input, { cwd: workspace.path('Core') });
  assert.equal(
    JSON.parse(stdout).map(({ symbol }) => symbol),
    ['T:Shop.Order'],
  );
});

const HOSTILE = solutionWith({
  App: [
    [],
    {
      'c\u009b.cs': '',
      'a b#%.cs':
        '[System.Obsolete("\\u001b[2J\\u009b")] class Loud { Loud self; /* \x1b[31m \u009b \u202e */ Absent gone; }',
    },
  ],
});

test(
  'control characters are shown and not sent, and SARIF is valid',
  inWorkspace({ ...HOSTILE, 'sharpwatch.json': '{ "{0} [a](b)": 1 }' }, (hostile) => {
    for (const input of [
      ['refs', 'Loud'],
      ['refs', 'Loud', '--json'],
      ['attributed', 'Obsolete'],
      ['sql', 'SELECT char(27, 155)'],
      ['export'],
    ]) {
      const { stdout } = hostile.run(...input);
      assert.match(stdout, '\\u009b');
      assert.not.match(stdout.replaceAll('\n', ''), /[\p{Cc}\u202e]/u);
    }

    const { status, stdout } = hostile.run('check', '--format', 'sarif');
    const log = JSON.parse(stdout);
    const schemaPath = createRequire(import.meta.url).resolve(
      '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json',
    );
    const { $schema: _, ...schema } = JSON.parse(readFileSync(schemaPath, 'utf8'));
    const validate = new Ajv({ schemaId: 'auto', format: 'full', validateSchema: false }).compile(schema);
    assert.equal([status, validate(log), validate.errors], [1, true, null]);
    assert.not(validate({ ...log, runs: [{ results: [] }] }));
    const [missing, settings] = log.runs[0].results;
    assert.equal([missing.ruleId, missing.level], ['CS0246', 'error']);
    assert.equal(missing.locations[0].physicalLocation, {
      artifactLocation: { uri: 'App/a%20b%23%25.cs', uriBaseId: 'SRCROOT' },
      region: { startLine: 1, startColumn: 78, endColumn: 84 },
    });
    assert.match(settings.message.text, '{{0}} \\[a\\](b)');
  }),
);

test(
  "SARIF paths start at the repository's root",
  inWorkspace(
    {
      ...solutionWith({ App: [[], { 'A.cs': 'class A : Gone { }' }, { items: '<Compile Include="../../B.cs" />' }] }),
      '../B.cs': 'class B : Gone { }',
      '../.git': 'gitdir: elsewhere',
    },
    (nested) => {
      const [{ results, originalUriBaseIds }] = JSON.parse(nested.run('check', '--format', 'sarif').stdout).runs;
      const uris = results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri);
      assert.equal(uris, ['B.cs', 'root/App/A.cs']);
      assert.is(originalUriBaseIds.SRCROOT.uri, `${pathToFileURL(nested.folder)}/`);
    },
  ),
);

test(
  "explain shows a call's receiver, and why each other overload lost",
  inWorkspace(
    solutionWith({
      App: [
        [],
        { 'A.cs': 'class A { void Put(string s) { } void Put<T>(T[] all) { }\nvoid Go(A a) => a.Put(new[] { 1 }); }' },
      ],
    }),
    (calls) => {
      const [row] = JSON.parse(calls.run('explain', 'A.cs:2:19', '--json').stdout);
      assert.equal([row.outcome, row.symbol, row.receiverType], ['value', 'M:A.Put``1(``0[])', 'A']);
      const candidates = row.steps.flatMap((step) => step.candidates);
      assert.match(candidates.find(({ symbol }) => symbol === 'M:A.Put(System.String)').rejection, 'string');
      assert.match(JSON.stringify(candidates.find(({ rejection }) => !rejection).typeArguments), 'int');
    },
  ),
);

test.run();
