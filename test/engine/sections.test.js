// A changed fact binds only the sections of a large file that looked it up, and gives what binding the whole file would.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { membersBoundBy, PADDING } from './bound-members.js';
import { inWorkspace, problemsOf, project } from './workspace.js';

const method = (header, statements) => `  ${header} { ${statements} ${PADDING} }`;
const TILL = [
  'class Till(Drawer spare) : Counter {',
  method('void Start(Drawer drawer)', 'drawer.Open();'),
  method('void Count(Drawer drawer)', 'foreach (var coin in drawer.Coins) coin.ToString();'),
  method('public override void Close()', 'spare.Shut();'),
  method('void Weigh(Drawer drawer)', 'long weight = drawer.Lid;'),
  method('void Start(int times)', 'Make().Polish();'),
  method('static Drawer Make()', 'return new();'),
  '}',
].join('\n');

/** For each place in Drawer.cs, what may stand there. */
const VARIANTS = [
  ['public void Open() { }', 'public void Open(int speed = 1) { }', '[System.Obsolete] public void Open() { }', ''],
  ['public int[] Coins;', 'public string Coins => "";', 'public int Coins;', 'public Acme.Coins Coins;'],
  ['public void Shut() { }', 'void Shut() { }', ''],
  ['public int Lid;', 'public Cover Lid;', 'public Acme.Lid Lid;'],
  ['public Drawer() { }', 'public Drawer(int size) { }'],
  ['public static implicit operator int(Cover cover) => 0;', ''],
  ['public static void Polish(this Drawer drawer) { }', 'public static void Polish(this object thing) { }', ''],
];
const drawerWith = (choices) => {
  const parts = VARIANTS.map((variants, index) => variants[(choices[index] ?? 0) % variants.length]);
  return `class Drawer { ${parts.slice(0, 5).join('\n')} }
    class Cover { ${parts[5]} }
    static class Care { ${parts[6]} }
    class Counter { public virtual void Close() { } }`;
};
const filesWith = (items) => ({ 'App.csproj': project({ items }), 'Till.cs': TILL, 'Drawer.cs': drawerWith([]) });

async function membersOfTillBoundBy(act) {
  return (await membersBoundBy(act)).flatMap((id) => /^Till\.(.*)/.exec(id)?.[1] ?? []);
}

test(
  'a changed member binds the sections that use it, and those that hold an override or an error',
  inWorkspace(filesWith(''), async (workspace) => {
    const solution = await workspace.index();
    const boundAfter = (choices) => {
      workspace.write({ 'Drawer.cs': drawerWith(choices) });
      return membersOfTillBoundBy(() => solution.refresh());
    };
    assert.equal(await boundAfter([0, 2]), ['Count(Drawer)', 'Close']);
    assert.equal(problemsOf(solution), ['Till.cs:3 CS1579']);
    assert.equal(await boundAfter([1, 2]), ['Start(Drawer)', 'Count(Drawer)', 'Close', 'Start(System.Int32)']);
    assert.equal(problemsOf(solution), ['Till.cs:3 CS1579']);
    assert.equal(await solution.verify(), []);
  }),
);

test(
  'a renamed type binds the sections that name it, or use a member whose signature does',
  inWorkspace({ 'App.csproj': project() }, async (workspace) => {
    const members = [
      method('void Start(Drawer drawer)', ''),
      method('void Count()', 'Start(null);'),
      method('void Weigh()', ''),
      method('void Stop()', '_ = new Drawer();'),
    ];
    workspace.write({ 'Till.cs': `class Till {\n${members.join('\n')}\n}`, 'Drawer.cs': 'class Drawer { }' });
    const solution = await workspace.index();
    for (const name of ['Tray', 'Drawer']) {
      workspace.write({ 'Drawer.cs': `class ${name} { }` });
      assert.equal(await membersOfTillBoundBy(() => solution.refresh()), ['Start(Drawer)', 'Count', 'Stop']);
      assert.equal(await solution.verify(), []);
    }
  }),
);

/** What the names in a large file can mean. Each use has a section of its own. */
const MEANINGS = {
  'Tray.cs': [
    'namespace Shop; class Tray { public int Size; }',
    'namespace Store; class Tray { public long Size; }',
    'class Tray { }',
    '',
  ],
  'Counter.cs': [
    'class Counter { public int Total; public class Lid { public int Size; } }',
    'class Counter { public string Total; }',
    'class Counter : Desk { public Counter(int size = 0) { } }',
    '',
  ],
  'Desk.cs': ['class Desk { }', 'class Desk { public void Total() { } public class Lid { } public class Tray { } }'],
  'Tools.cs': ['static class Tools { public static int Twice(int a) => a; }', 'static class Tools { }', ''],
  'Store.cs': ['namespace Store; static class Extras { public static void Shake(this int a) { } }', ''],
  'Part.cs': [
    '',
    'namespace Shop; partial class Till { Tray Total; void Twice() { } }',
    'namespace Shop; class Till { }',
  ],
  'Usings.cs': ['', 'global using Tray = System.String;', 'global using static System.Math;'],
};
const USES = [
  'new Tray().Size.ToString();',
  'Total.ToString();',
  'Twice(1).ToString();',
  '1.Shake();',
  'new Cover().Size.ToString();',
  'spare.Size.ToString();',
  'Take(null).Size.ToString();',
  'Abs(1);',
];

test(
  'random changes of what names mean equal a fresh run',
  inWorkspace({ 'App.csproj': project() }, async (workspace) => {
    const members = USES.map((statement, index) => method(`void Use${index}()`, statement)).join('\n');
    workspace.write({
      ...Object.fromEntries(Object.entries(MEANINGS).map(([path, [first]]) => [path, first])),
      'Till.cs': `using Store; using static Tools; using Cover = Counter.Lid; namespace Shop;
        partial class Till : Counter { Tray spare; ${method('Tray Take(Tray tray)', 'return tray;')} ${members} }`,
      'Stall.cs': `namespace Shop; class Stall(Tray spare) : Counter { ${members} }`,
    });
    const solution = await workspace.index();
    const variants = Object.entries(MEANINGS).flatMap(([path, texts]) => texts.map((text) => ({ [path]: text })));
    const changes = fc.sample(fc.noBias(fc.constantFrom(...variants)), {
      seed: Number(process.env.SHARPWATCH_SEED ?? 1),
      numRuns: 12 * Number(process.env.SHARPWATCH_RUNS ?? 3),
    });
    for (const change of changes) {
      workspace.write(change);
      await solution.refresh();
      assert.equal(await solution.verify(), [], JSON.stringify(change));
    }
  }),
);

for (const [kind, items] of [
  ['restored', ''],
  ['unrestored', '<PackageReference Include="Acme" Version="1.0.0" />'],
]) {
  test(
    `random changes of members equal a fresh run, ${kind}`,
    inWorkspace(filesWith(items), async (workspace) => {
      const solution = await workspace.index();
      const changes = fc.sample(fc.noBias(fc.tuple(fc.nat(VARIANTS.length - 1), fc.integer({ min: 1, max: 3 }))), {
        seed: Number(process.env.SHARPWATCH_SEED ?? 1),
        numRuns: 8 * Number(process.env.SHARPWATCH_RUNS ?? 3),
      });
      const choices = VARIANTS.map(() => 0);
      for (const [place, step] of changes) {
        choices[place] += step;
        workspace.write({ 'Drawer.cs': drawerWith(choices) });
        await solution.refresh();
        assert.equal(await solution.verify(), [], drawerWith(choices));
      }
    }),
  );
}

test.run();
