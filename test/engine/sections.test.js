// A changed fact binds only the sections of a large file that looked it up, and gives what binding the whole file would.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FileBodies } from '../../src/bodies/file-bodies.js';
import { inWorkspace, problemsOf, project } from './workspace.js';

/** Enough to fill a section. */
const PADDING = '"".Trim();'.repeat(80);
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
  const { addUses } = FileBodies.prototype;
  const bound = [];
  FileBodies.prototype.addUses = function (uses, from, context) {
    if (from.startsWith('M:Till.')) bound.push(from.slice('M:Till.'.length));
    addUses.call(this, uses, from, context);
  };
  await act().finally(() => (FileBodies.prototype.addUses = addUses));
  return bound;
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
