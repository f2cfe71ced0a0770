// A later save binds only the members that it concerns, and gives what binding the whole file would.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { membersBoundBy, PADDING } from './bound-members.js';
import { inWorkspace, problemsOf, project } from './workspace.js';

const TILL = `class Till : System.IDisposable {
  [System.Obsolete] int Old() => 1;
  void First(Drawer drawer) {
    drawer.Open();
  }
  int Total {
    get { return Old() + new Drawer().Absent; }
  }
  class Key { void Turn(Drawer drawer) {
    drawer.Open();
  } }
  int a = 1.GetHashCode(),
    b = 2.GetHashCode();
  void Last(Drawer drawer) {
    foreach (var coin in drawer.Coins) coin.ToString(Old());
  }
}`;
const FILES = {
  'App.csproj': project(),
  'Till.cs': TILL,
  'Drawer.cs': 'class Drawer { public void Open() { } public int[] Coins; }',
};

test(
  'a second save binds one member, and what the others looked up still counts',
  inWorkspace(FILES, async (workspace) => {
    const solution = await workspace.index();
    const boundAfter = (inserted) => {
      workspace.write({ 'Till.cs': TILL.replace('drawer.Open();', `$&${inserted}`) });
      return membersBoundBy(() => solution.refresh());
    };
    await boundAfter('\n');
    assert.equal(await boundAfter('\n\ndrawer.Open();'), ['Till.First(Drawer)']);
    workspace.write({ 'Drawer.cs': FILES['Drawer.cs'].replace('int[]', 'int') });
    await solution.refresh();
    assert.ok(problemsOf(solution).includes('Till.cs:17 CS1579'));
    assert.equal(await solution.verify(), []);
  }),
);

const LARGE = `using Goods = System.String;
class Till {
  void Start(Goods goods) { goods.Trim(); ${PADDING} }
  void Count() { Add(1); ${PADDING} }
  void Add(long amount) { ${PADDING} }
  void Stop() { new Key().ToString(); ${PADDING} }
}
class Key { }`;

test(
  'a new declaration in a large file binds the sections that look for its name',
  inWorkspace(
    { 'App.csproj': project(), 'Till.cs': LARGE, 'Old.cs': '[System.Obsolete] class Old { }' },
    async (workspace) => {
      const solution = await workspace.index();
      let text = LARGE;
      const boundAfter = async (from, to) => {
        workspace.write({ 'Till.cs': (text = text.replace(from, to)) });
        const bound = await membersBoundBy(() => solution.refresh());
        assert.equal(await solution.verify(), [], text);
        return bound.map((id) => /\w+/.exec(id.slice('Till.'.length))[0]);
      };
      await boundAfter('class Till', '\n$&');
      assert.equal(await boundAfter('class Till {', '$&\n  class Added { }'), []);
      assert.equal(await boundAfter('  void Add(long', '  void Add(int amount) { }\n$&'), ['Count', 'Add']);
      assert.equal(await boundAfter('class Added', 'class Key'), ['Stop']);
      assert.equal(await boundAfter('System.String', 'System.Int32'), ['Start', 'Count', 'Add', 'Stop']);
      assert.equal(await boundAfter('Add(1);', 'Add(new Old().GetHashCode());'), ['Count']);
      assert.equal(await boundAfter('  void Count', '#pragma warning disable CS0612\n$&'), ['Count', 'Add', 'Stop']);
      assert.equal(problemsOf(solution), ['Till.cs:5 CS1061']);
    },
  ),
);

const PIECES = [
  '\n',
  '\r\n',
  ' ',
  'Old();',
  '\nOld().Absent();\n',
  'drawer.',
  '{',
  '}',
  '"',
  '/*',
  '*/',
  '//',
  ';',
  '(',
  'var drawer = 1;',
  '\n#pragma warning disable\n',
  '\n#if A\n',
  '} void More() {',
  'async ',
  'static ',
  '\nclass Drawer { }\n',
  '\nvoid Old(int age) { }\n',
];

/** Each of its members fills a section. */
const PADDED_TILL = TILL.replace(/drawer\.Open\(\);|foreach|return/g, (found) => `/*padding*/ ${found}`);

for (const [size, source] of [
  ['small', TILL],
  ['large', PADDED_TILL],
]) {
  const padded = (text) => text.replaceAll('/*padding*/', PADDING);
  test(
    `random typing in a ${size} file equals a fresh run`,
    inWorkspace({ ...FILES, 'Till.cs': padded(source) }, async (workspace) => {
      const solution = await workspace.index();
      const places = [...source.matchAll(/[;{]|\n +/g)].map(({ 0: text, index }) => index + text.length);
      const burst = fc.tuple(
        fc.constantFrom(...places),
        fc.array(fc.constantFrom(...PIECES), { minLength: 3, maxLength: 3 }),
      );
      const numRuns = 3 * Number(process.env.SHARPWATCH_RUNS ?? 3);
      const seed = Number(process.env.SHARPWATCH_SEED ?? 1);
      for (const [place, pieces] of fc.sample(fc.noBias(burst), { seed, numRuns })) {
        for (const typed of [pieces[0], pieces[0] + pieces[1], pieces[2], '']) {
          const text = source.slice(0, place) + typed + source.slice(place);
          workspace.write({ 'Till.cs': padded(text) });
          await solution.refresh();
          assert.equal(await solution.verify(), [], text);
        }
      }
    }),
  );
}

test.run();
