// After every step of a random history, the stored results equal those of a fresh run.
// SHARPWATCH_SEED and SHARPWATCH_RUNS choose other and more histories.
import { statSync, truncateSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { edit, filesOf, solution as randomSolution } from './random-solutions.js';
import { inWorkspace, manyFiles } from './workspace.js';

const seed = Number(process.env.SHARPWATCH_SEED ?? 1);
/** What may befall the files of a database while no process has it open. */
const ACCIDENTS = {
  none: () => {},
  'damaged lock': ({ databasePath }) => writeFileSync(`${databasePath}-watcher`, Buffer.alloc(8192)),
  'damaged log': ({ databasePath }) => writeFileSync(`${databasePath}-wal`, 'x'.repeat(5000)),
  truncated: ({ databasePath }) => truncateSync(databasePath, statSync(databasePath).size - 512),
};
const accident = fc.constantFrom('none', 'none', 'none', 'none', ...Object.keys(ACCIDENTS));
const steps = (count) =>
  fc.array(fc.record({ edit, isRestart: fc.nat(3).map((roll) => roll === 0), accident }), {
    minLength: 1,
    maxLength: count,
    size: 'max',
  });

/** `bulk` gives further files for each step, enough of them for the pool to be used. */
function holdsForHistories({ workers, numRuns, length, bulk = () => ({}) }) {
  const property = fc.asyncProperty(randomSolution, steps(length), (files, history) =>
    inWorkspace({ ...files, ...bulk(-1) }, async (workspace) => {
      const written = { ...files };
      let solution = await workspace.index({ workers });
      for (const [index, step] of history.entries()) {
        if (step.isRestart) {
          await solution.close();
          ACCIDENTS[step.accident](workspace);
          solution = await workspace.open({ workers });
        }
        const changes = filesOf(step.edit, written);
        Object.assign(written, changes);
        workspace.write({ ...changes, ...bulk(index) });
        await solution.refresh();
        assert.equal(await solution.verify(), []);
      }
      const fresh = await workspace.index({ database: workspace.path('../fresh.db') });
      assert.equal([...solution.records()], [...fresh.records()]);
    })(),
  );
  return fc.assert(property, { seed, numRuns, unbiased: true, includeErrorInReport: true });
}

test('on the calling thread', () =>
  holdsForHistories({ workers: 0, numRuns: Number(process.env.SHARPWATCH_RUNS ?? 12), length: 16 }));

for (const workers of [1, 3]) {
  const bulk = (step) =>
    manyFiles(
      'Core/Bulk',
      70,
      (index) => `class Bulk${index} : ${index % 2 ? 'Ant' : 'North.Bee'} { int step${step + 1}; }`,
    );
  test(`with ${workers} in the pool`, () => holdsForHistories({ workers, numRuns: 1, length: 4, bulk }));
}

test.run();
