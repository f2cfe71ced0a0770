import { test } from 'uvu';
import * as assert from 'uvu/assert';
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
  'projects are listed by build stage, and a project shows its size, dependencies and dependents',
  withDashboard(WITH_APP, async (dashboard) => {
    await dashboard.press('3');
    await dashboard.shows(
      'Stage Project Framework Uses Used by Files',
      /1 Core net10.0 0 1 2 │\n│ 1 Tools .*\n│ 2 Shop net10.0 1 1 3 │\n│ 3 App /,
    );
    await dashboard.press('j', 'j');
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
  'an analyzer is called one, so that it is not taken for the base of the solution',
  withDashboard(
    {
      ...SHOP,
      'Core/Core.csproj': project({
        items:
          '<ProjectReference Include="../Tools/Tools.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />',
      }),
    },
    async (dashboard) => {
      await dashboard.press('3');
      await dashboard.shows('1 Tools (analyzer) net10.0', '2 Core net10.0');
    },
  ),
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

test.run();
