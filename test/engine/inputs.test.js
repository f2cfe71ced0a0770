// Changes that fall between two looks at the disk.
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Evaluator } from '../../src/engine/units/evaluator.js';
import { Inputs } from '../../src/engine/inputs/inputs.js';
import { observe } from '../../src/engine/inputs/observe.js';
import { resolveSetup } from '../../src/engine/setup.js';
import { inWorkspace, SHOP } from './workspace.js';

function prepare({ root, environment }) {
  const setup = resolveSetup({ path: root, environment });
  return { setup, inputs: new Inputs(undefined, setup.paths, []) };
}

test(
  'a file that the evaluation saw, and that has gone again, invalidates its folder',
  inWorkspace(SHOP, async (workspace) => {
    const { setup, inputs } = prepare(workspace);
    inputs.track('folder', 'Core');
    workspace.write({ 'Core/Brief.cs': 'class Brief { }' });
    // Long enough for the clock of the file system to tick.
    await sleep(25);
    const removeOnceListed = { isWanted: () => true, want: () => workspace.write({ 'Core/Brief.cs': null }) };
    const { units } = new Evaluator(setup, inputs).evaluate([], removeOnceListed);
    assert.ok(units[0].files.includes(workspace.path('Core/Brief.cs')));
    assert.equal(inputs.scan([{ role: 'folder', path: 'Core' }]), [{ role: 'folder', path: 'Core', isCertain: false }]);
  }),
);

test(
  'a source that changed between the scan and the parsing is looked at again, even if it changes back',
  inWorkspace(SHOP, (workspace) => {
    const { inputs } = prepare(workspace);
    inputs.track('source', 'Core/Item.cs');
    workspace.write({ 'Core/Item.cs': 'class Brief { }' });
    inputs.noteParsed('Core/Item.cs', observe('source', workspace.path('Core/Item.cs')));
    workspace.write(SHOP);
    assert.equal(
      inputs.scan().map(({ path }) => path),
      ['Core/Item.cs'],
    );
    assert.equal(inputs.scan(), []);
  }),
);

test.run();
