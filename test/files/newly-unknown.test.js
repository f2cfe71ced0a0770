// SW0003 is for a name that a save has just made unknown, and is never stored.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, project } from '../engine/workspace.js';

const MOQ = '<PackageReference Include="Moq" Version="4.20.72" />';
const tests = (members) => `class Tests { Mock first; Oven oven;\n${members} }`;
const FILES = {
  'App.csproj': project({ items: MOQ }),
  'Types.cs': 'class Dock { } class Oven { }',
  'Tests.cs': tests(''),
};

function afterSave(name, saved, expected, files = FILES) {
  test(
    name,
    inWorkspace(files, async (workspace) => {
      const solution = await workspace.index();
      assert.equal(solution.problems(), []);
      workspace.write(saved);
      await solution.refresh();
      const { introduced } = workspace.log.events.findLast(({ event }) => event === 'update');
      assert.ok(introduced.some(({ code }) => code === 'SW0001'));
      const warnings = introduced.filter(({ code }) => code === 'SW0003');
      assert.equal(
        warnings.map(({ line, severity, suggestion }) => `${line} ${severity}: ${suggestion}`),
        expected,
      );
      assert.equal([solution.problems(), solution.totals().warnings], [[], 0]);
    }),
  );
}

afterSave('a typo is a warning', { 'Tests.cs': tests('Ovem other;') }, ["2 warning: did you mean 'Oven'?"]);
afterSave('so is the use of a type that the save renamed', { 'Types.cs': 'class Dock { } class Kiln { }' }, [
  '1 warning: this save removed a declaration of that name',
]);
afterSave('one more use of an unknown name is not', { 'Tests.cs': tests('Mock second;') }, []);
afterSave('nor a name that resembles none of the solution', { 'Tests.cs': tests('Times times;') }, []);
afterSave('a pragma turns it off', { 'Tests.cs': tests('#pragma warning disable SW0003\nOvem other;') }, []);
afterSave(
  'a change of the project makes no guess a warning',
  { 'App.csproj': project({ items: `${MOQ}<Compile Remove="Mock.cs" />` }) },
  [],
  { ...FILES, 'Mock.cs': 'class Mock { }' },
);

test(
  '`check` tells it once, on standard error, and the database still equals a fresh run',
  inWorkspace(FILES, (workspace) => {
    assert.match(workspace.run('check', '--unknown').stdout, /info SW0001: 'Mock' .*did you mean 'Dock'/);
    workspace.write({ 'Tests.cs': tests('Ovem other;') });
    const [first, second] = [workspace.run('check'), workspace.run('check')];
    assert.match(first.stderr, /^Tests\.cs\(2,1\): warning SW0003: 'Ovem'/);
    assert.equal([first.status, first.stdout, second.stderr], [0, second.stdout, '']);
    assert.is(workspace.run('verify').status, 0);
  }),
);

test.run();
