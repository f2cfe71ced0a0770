import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildTree } from '../../cli/dashboard/views/build-tree.js';
import { project, SHOP, solutionOf } from '../engine/workspace.js';
import { KEYS, withDashboard } from './harness.js';

const WITH_APP = {
  ...SHOP,
  'Shop.slnx': solutionOf('App', 'Core', 'Shop', 'Tools'),
  'App/App.csproj': project({ references: ['Shop', 'Tools'] }),
  'App/Main.cs': 'class Main { Shop.Counter counter; }',
  'Shop/Counter.cs': 'namespace Shop;\npublic class Counter { }',
};

test(
  'the tree is in build order, and a project shows its size, dependencies and dependents',
  withDashboard(WITH_APP, async (dashboard) => {
    await dashboard.press('3');
    await dashboard.shows(/Core net10.0 2 files │\n│ └ Shop net10.0 3 files │\n│ Tools .*\n│ └ App /);
    await dashboard.press('j');
    await dashboard.shows(
      'Shop/Shop.csproj',
      'build stage 2',
      '3 files · 5 symbols',
      /Depends on 1 │\n│ Core/,
      /Used by 1 │\n│ App/,
    );
  }),
);

test(
  'an unused reference is marked',
  withDashboard(WITH_APP, async (dashboard) => {
    await dashboard.press('3');
    await dashboard.shows('App unused');
    await dashboard.press('G');
    await dashboard.shows('Tools unused');
    dashboard.lacks('Shop unused');
  }),
);

test(
  'a cycle is marked, and its projects are all listed',
  withDashboard({ ...SHOP, 'Core/Core.csproj': project({ references: ['Shop'] }) }, async (dashboard) => {
    await dashboard.press('3');
    await dashboard.shows(/Core .*cycle/, /Shop .*cycle/, '1 of 3');
    dashboard.lacks(/Tools .*cycle/);
  }),
);

test(
  'a save marks the projects that it reached, those after them, and their problems',
  withDashboard(WITH_APP, async (dashboard) => {
    await dashboard.press('3');
    await dashboard.save({ 'Core/Item.cs': 'namespace Core;\npublic class Ware { }' });
    await dashboard.shows('Core ●', 'Shop ✗1 ●', /App (unused )?○/, 'Tools net10.0');
  }),
);

test(
  '/ finds a project, Enter opens its file, and p shows its problems',
  withDashboard(
    { ...SHOP, 'Shop/Bad.cs': 'class Bad { No no; }', 'Core/Bad.cs': 'class Worse { No no; }' },
    async (dashboard) => {
      await dashboard.press('3', '/', 'sho', KEYS.enter);
      await dashboard.shows('Shop/Shop.csproj', '1 of 1');
      await dashboard.press(KEYS.enter, 'p');
      assert.equal(dashboard.commands, [{ command: 'edit', place: { file: 'Shop/Shop.csproj', line: 1, column: 1 } }]);
      await dashboard.shows('Problems · Shop', 'Shop/Bad.cs:1', '1 of 1');
      await dashboard.press(KEYS.escape);
      await dashboard.shows('Projects in build order /sho');
    },
  ),
);

test('a long chain keeps its order and leaves room for names', () => {
  const chain = Array.from({ length: 5000 }, (_, stage) => ({
    project: `${stage}`,
    stage,
    dependencies: stage > 0 ? [`${stage - 1}`] : [],
    dependents: stage < 4999 ? [`${stage + 1}`] : [],
  }));
  const tree = buildTree(chain);
  assert.ok(tree.length === chain.length && tree.every((branch, index) => branch.project === chain[index]));
  assert.is(tree.at(-1).stem.length, 26);
});

test.run();
