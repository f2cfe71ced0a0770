// An edit within one member binds only that member again, and gives what binding the whole file would.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findEditedMember } from '../../src/bodies/edited-member.js';
import { FileBodies } from '../../src/bodies/file-bodies.js';
import { summarize, unpackSummary } from '../../src/summary/index.js';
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

const versionOf = (text) => ({ text, summary: unpackSummary(summarize(text, new Set(), 14)) });
const editedBy = (from, to) => findEditedMember(versionOf(TILL), versionOf(TILL.replace(from, to)));

test('the edited member is found only where nothing else can have changed', () => {
  const found = { type: 0, member: 1, firstLine: 3, lastLineBefore: 5, lastLineAfter: 6 };
  assert.equal(editedBy('drawer.Open();', '$&\n$&'), found);
  assert.is(editedBy(/Open/g, 'Shut'), undefined);
  assert.is(editedBy('drawer.Open();', '#pragma warning disable'), undefined);
  assert.is(editedBy('drawer.Open();', '/*'), undefined);
  assert.is(editedBy('drawer.Open();', 'drawer.'), undefined);
  assert.is(editedBy('Open();\n  } }', 'Shut();\n  } }'), undefined);
  assert.is(editedBy('IDisposable', 'ICloneable'), undefined);
});

test(
  'a second save binds one member, and what the others looked up still counts',
  inWorkspace(FILES, async (workspace) => {
    const solution = await workspace.index();
    const { addUses } = FileBodies.prototype;
    const bound = [];
    FileBodies.prototype.addUses = function (uses, from, context) {
      bound.push(from);
      addUses.call(this, uses, from, context);
    };
    try {
      for (const inserted of ['\n', '\n\ndrawer.Open();']) {
        bound.length = 0;
        workspace.write({ 'Till.cs': TILL.replace('drawer.Open();', `$&${inserted}`) });
        await solution.refresh();
      }
    } finally {
      FileBodies.prototype.addUses = addUses;
    }
    assert.equal(bound, ['M:Till.First(Drawer)']);
    workspace.write({ 'Drawer.cs': FILES['Drawer.cs'].replace('int[]', 'int') });
    await solution.refresh();
    assert.ok(problemsOf(solution).includes('Till.cs:17 CS1579'));
    assert.equal(await solution.verify(), []);
  }),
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
];

test(
  'random typing equals a fresh run',
  inWorkspace(FILES, async (workspace) => {
    const solution = await workspace.index();
    const places = [...TILL.matchAll(/[;{]|\n +/g)].map(({ 0: text, index }) => index + text.length);
    const burst = fc.tuple(
      fc.constantFrom(...places),
      fc.array(fc.constantFrom(...PIECES), { minLength: 3, maxLength: 3 }),
    );
    const numRuns = 4 * Number(process.env.SHARPWATCH_RUNS ?? 3);
    for (const [place, pieces] of fc.sample(fc.noBias(burst), {
      seed: Number(process.env.SHARPWATCH_SEED ?? 1),
      numRuns,
    })) {
      for (const typed of [pieces[0], pieces[0] + pieces[1], pieces[2], '']) {
        const text = TILL.slice(0, place) + typed + TILL.slice(place);
        workspace.write({ 'Till.cs': text });
        await solution.refresh();
        assert.equal(await solution.verify(), [], text);
      }
    }
  }),
);

test.run();
