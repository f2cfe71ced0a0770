// The rules of sharpwatch.json, as diagnostics.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, problemsOf } from '../engine/workspace.js';
import { solutionWith } from './store.js';

const LAYERED = solutionWith({
  Web: [[], { 'Page.cs': 'namespace Shop.Web.Pages { public class Page { } }' }],
  Domain: [
    ['Web'],
    {
      'Order.cs':
        'using Shop.Web.Pages;\nnamespace Shop.Domain;\nclass Order {\nPage page;\nSystem.DateTime placed;\nRules.Tax tax; }',
      'Tax.cs': 'namespace Shop.Domain.Rules;\nclass Tax { }',
    },
    { frameworks: 'net10.0;net10.0-windows' },
  ],
});

async function problemsWith(workspace, solution, settings) {
  workspace.write({ 'sharpwatch.json': typeof settings === 'string' ? settings : JSON.stringify(settings) });
  await solution.refresh();
  return problemsOf(solution);
}

test(
  'forbidden and allowed dependencies of namespaces and projects',
  inWorkspace(LAYERED, async (workspace) => {
    const solution = await workspace.index();
    const under = (rule) => problemsWith(workspace, solution, { rules: [rule] });
    const at = (...lines) => lines.map((line) => `Domain/Order.cs:${line} SW0201`);
    assert.equal(await under({ from: 'Shop.Domain', forbid: 'Shop.Web', reason: 'it is the core' }), at(1, 4));
    assert.is(solution.problems()[1].message, 'Namespace Shop.Domain may not use Shop.Web.Pages.Page: it is the core');
    assert.equal(await under({ from: '*', forbid: ['System.DateTime', 'Shop.We'], severity: 'warning' }), at(5));
    assert.equal([solution.totals().errors, solution.totals().warnings], [0, 1]);
    assert.equal(await under({ from: 'Shop', except: 'Shop.Domain', forbid: 'Shop.*' }), []);
    assert.equal(await under({ from: 'Shop.Domain', allow: [] }), at(4));
    assert.equal(await under({ from: 'Shop.Domain', allow: '*.Pages' }), []);
    assert.equal(await under({ level: 'project', from: 'Domain', forbid: 'W*' }), [
      'Domain/Domain.csproj:3 SW0201',
      ...at(4),
    ]);
    assert.equal(await under({ from: 'Shop.Domian', forbid: 'Shop.Web' }), ['sharpwatch.json:1 SW0200']);
  }),
);

test(
  'a baseline accepts what is known and nothing more',
  inWorkspace(LAYERED, async (workspace) => {
    workspace.write({ 'Domain/Back.cs': 'namespace Shop.Domain.Rules;\nclass Back { Order order; }' });
    const solution = await workspace.index();
    const settings = { rules: [{ from: 'Shop.Domain', allow: [] }], noCycles: ['namespace', 'project'] };
    const codes = (await problemsWith(workspace, solution, settings)).map((problem) => problem.split(' ')[1]);
    assert.equal(codes.sort(), ['SW0201', 'SW0202']);
    const baseline = await solution.graph.baseline();
    assert.equal(baseline, [
      'Shop.Domain.Order -> Shop.Web.Pages.Page',
      'namespace cycle Shop.Domain -> Shop.Domain.Rules',
      'namespace cycle Shop.Domain.Rules -> Shop.Domain',
    ]);
    assert.equal(await problemsWith(workspace, solution, { ...settings, baseline }), []);

    workspace.write({
      'Domain/Tax.cs': 'namespace Shop.Domain.Rules;\nclass Tax { Web.Pages.Page page;\nRates.Rate rate; }',
      'Domain/Rate.cs': 'namespace Shop.Domain.Rates;\nclass Rate { Order order; }',
    });
    await solution.refresh();
    assert.equal(problemsOf(solution), ['Domain/Rate.cs:2 SW0202', 'Domain/Tax.cs:2 SW0201', 'Domain/Tax.cs:3 SW0202']);
    assert.equal(await solution.verify(), []);
  }),
);

test(
  'faulty settings are an error that names the fault, and the valid rules still hold',
  inWorkspace(LAYERED, async (workspace) => {
    const solution = await workspace.index();
    const faults = [
      ['{ "rules": ', 'not valid JSON'],
      ['[]', 'must be an object'],
      [{ rule: [] }, 'did you mean "rules"'],
      [{ rules: {} }, 'rules must be an array'],
      [{ rules: [{ from: 'A' }] }, 'rules[0] must have either'],
      [{ rules: [{ from: 7, allow: [] }] }, 'rules[0].from must be a string'],
      [{ noCycles: true }, 'noCycles must be'],
    ];
    for (const [settings, cause] of faults) {
      assert.equal(await problemsWith(workspace, solution, settings), ['sharpwatch.json:1 SW0200']);
      assert.match(solution.problems()[0].message, cause);
    }
    const mixed = '{ // Comments are fine\n"rules": [null, { "from": "Shop.Domain", "allow": [] },] }';
    assert.equal(await problemsWith(workspace, solution, mixed), [
      'Domain/Order.cs:4 SW0201',
      'sharpwatch.json:2 SW0200',
    ]);
  }),
);

test(
  'a fault of the settings has its place, and the file is decoded like a source',
  inWorkspace(LAYERED, async (workspace) => {
    const solution = await workspace.index();
    const faultsIn = async (content) => {
      workspace.write({ 'sharpwatch.json': content });
      await solution.refresh();
      return solution
        .problems()
        .map(({ line, column, message }) => `${line}:${column} ${message}`)
        .join('\n');
    };
    assert.match(await faultsIn('{\r\n "rules": []\r\n "noCycles": [] }'), /^3:2 .*a comma is missing/);
    assert.match(await faultsIn('{\n rules: [] }'), /^2:2 .*rules must be in straight double quotes/);
    assert.match(await faultsIn('{\n"rules": [],\n"rules": [] }'), /^3:1 .*"rules" twice/);
    assert.match(
      await faultsIn('{ "rules": [\n{ "from": "A", "allow": [],\n "level": "type" }] }'),
      /^3:11 .*level must be/,
    );
    assert.match(await faultsIn('['.repeat(100_000)), 'nested too deeply');

    const text = '{ "rules": [{ "from": "Shop.Domain", "allow": [], "reason": "café" }] }';
    const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
    const utf32 = Buffer.from(Uint32Array.from(`\ufeff${text}`, (letter) => letter.codePointAt(0)).buffer);
    for (const bytes of [`\ufeff${text}`, utf16, Buffer.from(utf16).swap16(), utf32, Buffer.from(text, 'latin1')])
      assert.match(await faultsIn(bytes), /^4:\d+ .*: café$/);
  }),
);

test(
  'the watcher follows the code and the rules',
  inWorkspace(
    { ...LAYERED, 'sharpwatch.json': '{ "rules": [{ "from": "Shop.Domain", "allow": [] }] }' },
    async (workspace) => {
      await workspace.watch();
      const after = (edits, errors) => {
        workspace.write(edits);
        return workspace.log.next((event) => event.event === 'update' && event.errors === errors);
      };
      const { introduced } = await after(
        { 'Domain/Tax.cs': 'namespace Shop.Domain.Rules;\nclass Tax : Web.Pages.Page { }' },
        2,
      );
      assert.equal(
        introduced.map(({ file, code }) => [file, code]),
        [['Domain/Tax.cs', 'SW0201']],
      );
      await after({ 'Domain/Order.cs': null }, 1);
      await after({ 'sharpwatch.json': null }, 0);
    },
  ),
);

const CALLS = solutionWith({
  App: [
    [],
    {
      'Usings.cs': 'global using Shop.Storage;',
      'Storage.cs': `namespace Shop.Storage { public static class Db { public static void Save(this object o) { } public static void Read() { } } }
namespace Shop.Time { class Clock { object Now => System.DateTime.Now; } }`,
      'Domain.cs': `namespace Shop.Domain;
class Order {
  void A() => this.Save();
  void B() => Db.Read();
  object C() => System.DateTime.Now;
  object D(System.Exception e) => (System.DateTime.UtcNow, e.Data);
  void E() { System.Console.WriteLine(1);
    System.Console.WriteLine("a"); }
}`,
    },
  ],
});

test(
  'the uses of members count once a line, and a rule can name one member',
  inWorkspace(CALLS, async (workspace) => {
    const solution = await workspace.index();
    const linesUnder = async (rule) => {
      await problemsWith(workspace, solution, { rules: [{ from: 'Shop', except: 'Shop.Time', ...rule }] });
      return solution.problems().map(({ file, line }) => `${file}:${line}`.replace('App/Domain.cs:', ''));
    };
    assert.equal(await linesUnder({ forbid: 'Shop.Storage' }), ['3', '4']);
    assert.equal(await linesUnder({ forbid: ['System.DateTime.Now', '*.Data'] }), ['5']);
    assert.match(solution.problems()[0].message, 'may not use System.DateTime.Now');
    assert.equal(await solution.graph.baseline(), ['Shop.Domain.Order -> System.DateTime.Now']);
    assert.equal(await linesUnder({ forbid: 'System.Console.WriteLine(string)' }), ['8']);
    assert.equal(await linesUnder({ from: 'Shop.Domain', allow: 'Shop.Storage.Db.Save' }), ['4']);
  }),
);

test.run();
