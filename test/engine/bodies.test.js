// The second phase: which bodies an edit binds again, and the queue that lets other work go before them.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, manyFiles, problemsOf, project, SHOP, solutionOf } from './workspace.js';

const item = (members) => `namespace Core;\npublic class Item { ${members} }`;
const ITEM = 'public void Weigh(long grams) { } public Money Price;';
/** Most bodies use Item without naming it. */
const CALLS = {
  ...SHOP,
  'Core/Item.cs': item(ITEM),
  'Shop/Cart.cs': 'using Core;\nnamespace Shop;\nclass Cart { public Item Top; }',
  'Shop/Scales.cs': 'namespace Shop;\nclass Scales { void Run(Cart cart) {\n  cart.Top.Weigh(1);\n} }',
  'Shop/Till.cs': 'namespace Shop;\nclass Till { object Run(Cart cart) => cart.Top.Price; }',
  'Shop/Paper.cs': 'namespace Shop;\nclass Paper { void Run(Cart cart) => cart.Top.Price.Wrap(); }',
  'Shop/Crate.cs': 'class Crate : Core.Item { object Run() => new Core.Item(); }',
  'Tools/Hammer.cs': 'namespace Core;\nclass Item { public void Weigh() { } void Run() => Weigh(); }',
};
const NO_WRAP = 'Shop/Paper.cs:2 CS1061';

const usesIn = (solution, file) =>
  solution
    .query('SELECT symbol FROM member_refs WHERE file = ? ORDER BY line, "column"', file)
    .map(({ symbol }) => symbol);

/** `checked` gives a part of the reason for each file. */
function edit(title, { change, checked, problems = [NO_WRAP] }) {
  for (const isRestart of [false, true]) {
    test(
      isRestart ? `${title}, while it was off` : title,
      inWorkspace(CALLS, async (workspace) => {
        let solution = await workspace.index();
        if (isRestart) {
          await solution.close();
          solution = await workspace.open();
        }
        workspace.write(change);
        const update = await solution.refresh();
        assert.equal(update.checked, Object.keys(checked));
        for (const [file, reason] of Object.entries(checked)) assert.match(update.checkReasons[file], reason);
        assert.equal(problemsOf(solution), problems);
        assert.is(update.errors, problems.length);
        assert.equal(await solution.verify(), []);
      }),
    );
  }
}

edit('an edit in a body checks one file', {
  change: { 'Core/Item.cs': item(ITEM.replace('{ }', '{ _ = Price; }')) },
  checked: { 'Core/Item.cs': 'its text changed' },
});

edit('a new overload reaches the callers of that name in the projects that see it', {
  change: { 'Core/Item.cs': item(`${ITEM} public void Weigh(int grams) { }`) },
  checked: { 'Core/Item.cs': 'its text changed', 'Shop/Scales.cs': 'Core.Item.Weigh changed in Core/Item.cs' },
});

edit('a changed type reaches the readers of that member', {
  change: { 'Core/Item.cs': item(ITEM.replace('Money', 'int')) },
  checked: {
    'Core/Item.cs': 'its text changed',
    'Shop/Paper.cs': 'Core.Item.Price changed',
    'Shop/Till.cs': 'Core.Item.Price changed',
  },
});

edit('a new extension method reaches the bodies that missed its name', {
  change: { 'Shop/Gifts.cs': 'namespace Shop;\nstatic class Gifts { public static void Wrap(this object it) { } }' },
  checked: { 'Shop/Gifts.cs': 'new to its project', 'Shop/Paper.cs': 'Wrap appeared in Shop/Gifts.cs' },
  problems: [],
});

test(
  'the uses of members are in the view and in the export, and move with their lines',
  inWorkspace(CALLS, async (workspace) => {
    const solution = await workspace.index();
    workspace.write({ 'Shop/Scales.cs': `\n${CALLS['Shop/Scales.cs']}` });
    await solution.refresh();
    const place = { project: 'Shop/Shop.csproj', framework: 'net10.0', file: 'Shop/Scales.cs', line: 4, column: 12 };
    const use = { ...place, symbol: 'M:Core.Item.Weigh(System.Int64)', assembly: 'Core', access: 'call' };
    const from = 'M:Shop.Scales.Run(Shop.Cart)';
    assert.equal(solution.query('SELECT * FROM member_refs WHERE symbol = ?', use.symbol), [
      { ...use, name: 'Weigh', is_implicit: 0, from_member: from, cause: null },
    ]);
    const members = [...solution.records({ members: true })].filter(({ record }) => record === 'member');
    assert.equal(
      members.filter(({ symbol }) => symbol === use.symbol),
      [{ record: 'member', ...use, from }],
    );
    assert.is(members.length, solution.query('SELECT * FROM member_refs').length);
    assert.not.ok([...solution.records()].some(({ record }) => record === 'member'));
  }),
);

test(
  'a member that only bodies use is in no list of symbols, and loses its row with its last use',
  inWorkspace({ ...SHOP, 'Core/Log.cs': 'class Log { void Run() => System.Console.Beep(); }' }, async (workspace) => {
    const solution = await workspace.index();
    const rowsIn = (table) => solution.query(`SELECT 1 FROM ${table} WHERE name = 'Beep'`).length;
    assert.equal([rowsIn('symbol'), rowsIn('symbols'), solution.symbols.find('Beep').length], [1, 0, 0]);
    workspace.write({ 'Core/Log.cs': null });
    await solution.refresh();
    assert.is(rowsIn('symbol'), 0);
  }),
);

test(
  'a run without bodies hides their errors and leaves them queued, and a later one catches up',
  inWorkspace(CALLS, async (workspace) => {
    const names = await workspace.index({ namesOnly: true });
    assert.equal([names.staleFiles(), names.query('SELECT * FROM member_refs')], [8, []]);
    const whole = await workspace.index();
    assert.equal([whole.staleFiles(), problemsOf(whole)], [0, [NO_WRAP]]);

    assert.is(await names.refresh(), undefined);
    assert.equal([problemsOf(names), names.totals().errors, whole.totals().errors], [[], 0, 1]);
    assert.equal(await names.verify(), []);
    workspace.write({ 'Core/Item.cs': item('public Money Price;') });
    const { checked, errors } = await names.refresh();
    assert.equal([checked, errors], [[], 0]);
    assert.equal(await names.verify(), []);
    assert.equal((await whole.refresh()).checked, ['Core/Item.cs', 'Shop/Paper.cs', 'Shop/Scales.cs']);
    assert.equal(problemsOf(whole), [NO_WRAP, 'Shop/Scales.cs:3 CS1061']);
  }),
);

test(
  'a query about declarations does not wait for bodies, and a check that cannot see them says so',
  inWorkspace(CALLS, (workspace) => {
    const definition = workspace.run('def', 'Cart');
    assert.equal([definition.status, definition.stderr], [0, '']);
    assert.match(workspace.run('check', '--no-refresh').stderr, 'the bodies of 8 files have not been checked');
    assert.is(workspace.run('check', '--names-only').status, 0);
    const { status, stderr } = workspace.run('check');
    assert.equal([status, stderr], [1, '']);
  }),
);

const callers = (count) =>
  manyFiles('Shop', count, (index) => `class Bulk${index} { void Run(Shop.Cart cart) => cart.Top.Weigh(${index}); }`);
const isCommit = ({ committed }) => committed !== undefined;

test(
  'the saved file is committed before the others, and a later save joins the same update',
  inWorkspace({ ...CALLS, ...callers(40) }, async (workspace) => {
    const solution = await workspace.watch();
    const seen = [];
    solution.on((event) => {
      if (!isCommit(event) || event.done === 0 || seen.length > 0) return;
      seen.push(event.done, event.total, solution.staleFiles(), usesIn(solution, 'Core/Item.cs'));
      workspace.write({ 'Core/Item.cs': item(ITEM) });
    });
    workspace.write({ 'Core/Item.cs': item('public Money Price; object Cost => Price;') });
    await workspace.log.next(({ event, errors }) => event === 'update' && errors === 1);
    assert.equal(seen, [1, 42, 41, ['F:Core.Item.Price']]);
    assert.equal(await solution.verify(), []);
  }),
);

test(
  'a file that is written between its two phases is taken up again',
  inWorkspace({ ...CALLS, ...callers(40) }, async (workspace) => {
    const solution = await workspace.index();
    const stop = solution.on((event) => {
      if (!isCommit(event)) return;
      stop();
      workspace.write({ 'Shop/Scales.cs': 'class Scales { void Run() => Run(); }' });
    });
    workspace.write({ 'Core/Item.cs': item(ITEM.replace('long', 'int')) });
    assert.equal((await solution.refresh()).changed, ['Core/Item.cs', 'Shop/Scales.cs']);
    assert.equal(usesIn(solution, 'Shop/Scales.cs'), ['M:Scales.Run']);
    assert.equal(await solution.verify(), []);
  }),
);

test(
  'bodies that were queued when the process ended are bound by the next',
  inWorkspace({ ...CALLS, ...callers(40) }, async (workspace) => {
    const first = await workspace.index();
    first.on((event) => {
      if (isCommit(event) && event.done > 0) throw new Error('ended');
    });
    workspace.write({ 'Core/Item.cs': item(ITEM.replace('long', 'int')) });
    assert.is(await first.refresh().catch(({ message }) => message), 'ended');
    const second = await workspace.open();
    const { parsed, rebound, checked, checkReasons } = await second.refresh();
    assert.equal([parsed, rebound, checked.length], [0, [], 41]);
    assert.match(checkReasons['Shop/Bulk0.cs'], 'Core.Item.Weigh changed');
    assert.equal(await second.verify(), []);
  }),
);

test(
  'a project that builds only a reference assembly has no errors in its bodies',
  inWorkspace(CALLS, async (workspace) => {
    const solution = await workspace.index();
    assert.equal(problemsOf(solution), [NO_WRAP]);
    const property = '<PropertyGroup><ProduceOnlyReferenceAssembly>true</ProduceOnlyReferenceAssembly></PropertyGroup>';
    workspace.write({ 'Shop/Directory.Build.props': `<Project>${property}</Project>` });
    await solution.refresh();
    assert.equal(problemsOf(solution), []);
  }),
);

test(
  'a protected member is inherited through a project that was built for another framework',
  inWorkspace(
    {
      'All.slnx': solutionOf('Core', 'Middle', 'App'),
      'Core/Core.csproj': project({ frameworks: 'netstandard2.0;net10.0' }),
      'Core/Clock.cs': 'public class Clock { protected virtual void Tick() { } }',
      'Middle/Middle.csproj': project({ frameworks: 'netstandard2.0', references: ['Core'] }),
      'Middle/Alarm.cs': 'public class Alarm : Clock { }',
      'App/App.csproj': project({ references: ['Middle'] }),
      'App/Bell.cs': 'class Bell : Alarm { protected override void Tick() => base.Tick(); }',
    },
    async (workspace) => {
      const solution = await workspace.index();
      assert.equal(problemsOf(solution), []);
      assert.ok(usesIn(solution, 'App/Bell.cs').includes('M:Clock.Tick'));
    },
  ),
);

for (const [before, after] of [
  ['sealed class', 'class'],
  ['struct', 'class'],
]) {
  test(
    `a base that was dropped as a ${before} gives its members once it is a ${after}`,
    inWorkspace(
      {
        'App.csproj': project(),
        'Clock.cs': `${before} Clock { public int Hour; }`,
        'Alarm.cs': 'class Alarm : Clock { }',
        'Bell.cs': 'class Bell { int Ring(Alarm alarm) => alarm.Hour; }',
      },
      async (workspace) => {
        const solution = await workspace.index();
        workspace.write({ 'Clock.cs': `${after} Clock { public int Hour; }` });
        await solution.refresh();
        assert.equal(usesIn(solution, 'Bell.cs'), ['F:Clock.Hour']);
        assert.equal(await solution.verify(), []);
      },
    ),
  );
}

test(
  'before native integers, a pointer-sized integer has the operators that it declares',
  inWorkspace(
    {
      'App.csproj': project({ frameworks: 'net48' }),
      'Heap.cs': 'class Heap { System.IntPtr Next(System.IntPtr start) => start + 4; }',
    },
    async (workspace) => {
      const solution = await workspace.index();
      assert.equal(problemsOf(solution), []);
      assert.equal(usesIn(solution, 'Heap.cs').at(-1), 'M:System.IntPtr.op_Addition(System.IntPtr,System.Int32)');
    },
  ),
);

test.run();
