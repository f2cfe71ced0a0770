// Problems are grouped by the change that caused them, and unfinished work never looks like an all-clear.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { describeEdit, editsOf } from '../../cli/dashboard/engine/edits.js';
import { headerLines } from '../../cli/dashboard/views/header.js';
import { withEvent } from '../../cli/dashboard/state/events.js';
import { manyFiles, project, solutionOf } from '../engine/workspace.js';
import { KEYS, withDashboard } from './harness.js';

const STORE = 'public interface IStore { int Find(int id); }\npublic interface IStorm { }';
const caller = (prefix) => (index) => `class ${prefix}${index} { int Get(IStore store) => store.Find(1); }`;
const solutionWith = (callers) => ({
  'Shop.slnx': solutionOf('Core', 'Shop', 'Tools'),
  'Core/Core.csproj': project(),
  'Core/IStore.cs': STORE,
  'Shop/Shop.csproj': project({ references: ['Core'] }),
  'Shop/Shelf.cs': 'class Shelf : IStore { public int Find(int id) => id; }',
  ...manyFiles('Shop', callers, caller('Cart')),
  'Tools/Tools.csproj': project({ references: ['Core'] }),
  'Tools/Box.cs': 'class Box : IStore { public int Find(int id) => id; }',
  ...manyFiles('Tools', 2, caller('Saw')),
});
const SOLUTION = solutionWith(4);
const edited = (before, after) => ({ 'Core/IStore.cs': STORE.replace(before, after) });

test(
  'a renamed type is one row, which opens to projects and places and suggests the new name',
  withDashboard(SOLUTION, async (dashboard) => {
    await dashboard.save(edited('IStore', 'IDepot'));
    await dashboard.shows('new ▸ IStore became IDepot: 8 errors in 8 files', '1 of 1', 'of 2 projects');
    await dashboard.press(KEYS.enter);
    await dashboard.shows('▸ Shop: 5 errors in 5 files', '▸ Tools: 3 errors in 3 files', '1 of 3');
    await dashboard.press('G', KEYS.right, 'j');
    await dashboard.shows('Tools/Box.cs:1:13', '^^^^^^', "→ 'IStore' was renamed: write 'IDepot'");
    dashboard.lacks('IStorm');
    await dashboard.press(KEYS.enter, KEYS.left);
    assert.is(dashboard.commands[0].place.file, 'Tools/Box.cs');
    await dashboard.selects(/▾ Tools/);
    await dashboard.press(KEYS.left, KEYS.left, KEYS.left);
    await dashboard.shows('▸ IStore became', '1 of 1');
  }),
);

test(
  'a group follows a name that is still being typed, and shrinks as its problems are fixed',
  withDashboard(SOLUTION, async (dashboard) => {
    await dashboard.save(edited('IStore', 'IDe'));
    await dashboard.save(edited('IStore', 'IDepot'));
    await dashboard.shows('#1 ▸ IStore became IDepot: 8 errors');
    await dashboard.save({ 'Tools/Box.cs': SOLUTION['Tools/Box.cs'].replace('IStore', 'IDepot') });
    await dashboard.shows('IStore became IDepot: 7 errors in 7 files');
  }),
);

test(
  'each kind of edit to a member has its own words',
  withDashboard(SOLUTION, async (dashboard) => {
    for (const [before, after, title] of [
      ['Find', 'Seek', 'IStore.Find became Seek: 8 errors'],
      ['int id', 'int id, bool deep', 'IStore.Find gained a parameter: 8 errors'],
      ['int Find(int id);', '', 'IStore.Find was removed: 6 errors'],
      ['int Find', 'string Find', 'IStore.Find changed: 8 errors'],
      ['int Find', 'void Clear(); int Find', 'IStore gained Clear(): 2 errors in 2 files'],
    ]) {
      await dashboard.save(edited(before, after));
      await dashboard.shows(title);
      await dashboard.save({ 'Core/IStore.cs': STORE });
      await dashboard.shows('✓ 0 errors');
    }
    await dashboard.save({ 'Core/IStore.cs': STORE.replace('IStore', 'IDepot') });
    await dashboard.save(edited('Find', 'Seek'));
    await dashboard.shows('IStore.Find became Seek: 8 errors', 'fixed ✓ 8 problems');
  }),
);

test(
  'a slip in the saved file comes first and belongs to no group, and a search opens the groups',
  withDashboard(SOLUTION, async (dashboard) => {
    await dashboard.save({ 'Core/IStore.cs': `${STORE.replace('Find', 'Seek')}\nclass Own { Absent field; }` });
    await dashboard.shows(/new ✗ IStore.cs:3 .*\n│ new ▸ IStore.Find became Seek: 8 errors/);
    await dashboard.press('/', 'Find');
    await dashboard.shows('▾ Tools: 2 errors', '✗ Bulk1.cs:1');
  }),
);

test(
  'problems that no declaration explains are grouped by the saved file',
  withDashboard(SOLUTION, async (dashboard) => {
    await dashboard.save({ 'Tools/Tools.csproj': project() });
    await dashboard.shows('▾ Tools.csproj changed: 3 errors in 3 files');
  }),
);

test(
  "the saved file's results come while others are still being checked, and no green tick comes before the end",
  withDashboard(solutionWith(40), async (dashboard) => {
    const { notify, store } = dashboard;
    let state = store.snapshot();
    const steps = [];
    dashboard.notify = (event) => {
      state = withEvent(state, event);
      const header = headerLines(state)
        .flat()
        .map(({ text }) => text)
        .join('');
      if (event.kind === 'results') steps.push({ header, ...event.save });
      notify(event);
    };
    await dashboard.save({
      'Core/IStore.cs': `${STORE.replace('Find', 'Seek')}\nclass Own { int Size => "".Absent; }`,
    });
    await dashboard.shows('IStore.Find became Seek: 44 errors', 'up to date');
    assert.match(steps[0].header, /✗ 1 error .*checking 44 files/);
    assert.equal(
      steps[0].introduced.first.map(({ file }) => file),
      ['Core/IStore.cs'],
    );
    assert.equal(
      store.snapshot().saves.map(({ number }) => number),
      [1, 0],
    );

    await dashboard.save({ 'Core/IStore.cs': STORE });
    await dashboard.shows('✓ 0 errors');
    steps.length = 0;
    await dashboard.save(edited('int id', 'int id, bool deep = false'));
    assert.match(steps[0].header, /0 errors so far.*checking 44 files/);
    assert.not.match(steps[0].header, /✓|up to date/);
  }),
);

test('declarations that came and went are paired only where that is not a guess', () => {
  const describe = (removed, added, kind = 'method') =>
    editsOf([
      ...removed.map((symbol) => ({ change: 'removed', symbol, kind, file: 'Old.cs' })),
      ...added.map((symbol) => ({ change: 'added', symbol, kind, file: 'New.cs' })),
    ]).map(describeEdit);
  assert.equal(describe(['M:A.Get', 'M:A.Get``1(``0)'], ['M:A.Take``1(``0)', 'M:A.Take']), [
    'A.Get became Take',
    'A.Get became Take',
  ]);
  assert.equal(describe(['M:A.Get', 'M:A.Put'], ['M:A.Take']), [
    'A.Get was removed',
    'A.Put was removed',
    'A gained Take()',
  ]);
  assert.equal(describe(['M:A.#ctor(B{C,D},E)'], ['M:A.#ctor']), ['new A lost 2 parameters']);
  assert.equal(describe(['M:A.Get(B)'], ['M:A.Get(C)']), ['the signature of A.Get changed']);
  assert.equal(describe(['T:N.A'], ['T:N.Inner.A'], 'class'), ['A moved to N.Inner']);
  assert.equal(describe(['T:A', 'M:A.Add(A,B{A})', 'T:A.C'], ['T:Z', 'M:Z.Add(Z,B{Z})', 'T:Z.C']), ['A became Z']);
  assert.equal(describe(['T:N.A'], ['T:N.A'], 'class'), []);
});

test.run();
