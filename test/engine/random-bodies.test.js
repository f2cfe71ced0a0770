// After each change of one signature, overload, extension or constraint, the stored bodies equal those of a fresh run.
// SHARPWATCH_SEED and SHARPWATCH_RUNS choose other and more histories; with SHARPWATCH_RUNS, every variant is tried too.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { VARIANTS, VariantSolution } from './random-bodies.js';
import { inWorkspace } from './workspace.js';

const seed = Number(process.env.SHARPWATCH_SEED ?? 1);
const STEPS = 20;

/** A step may follow a restart, and may leave the bodies to a later one. */
const step = fc.record({
  variant: fc.noBias(fc.constantFrom(...VARIANTS.filter(({ isFirst }) => !isFirst), ...VARIANTS)),
  run: fc.noBias(fc.constantFrom('live', 'live', 'live', 'live', 'restart', 'names only', 'no bodies')),
});

function follow(steps) {
  const variants = new VariantSolution();
  return inWorkspace(variants.files, async (workspace) => {
    let solution = await workspace.index();
    const faults = [];
    for (const { variant, run } of steps) {
      workspace.write(variants.choose(variant));
      if (run === 'restart') {
        await solution.close();
        solution = await workspace.open();
      }
      if (run === 'names only') await (await workspace.index({ namesOnly: true })).close();
      else await solution.refresh({ bodies: run !== 'no bodies' });
      if (run === 'names only' || run === 'no bodies') continue;
      const differences = await solution.verify();
      if (differences.length === 0) continue;
      faults.push(`${variant.path} with "${variant.text}": ${JSON.stringify(differences.slice(0, 2))}`);
      // A fault is told once, and the rest of the history is still judged.
      await solution.close();
      workspace.write({ '.sharpwatch': null });
      solution = await workspace.index();
    }
    assert.equal(faults, []);
  })();
}

test('random histories', async () => {
  const histories = fc.sample(fc.array(step, { minLength: STEPS, maxLength: STEPS }), {
    seed,
    numRuns: Number(process.env.SHARPWATCH_RUNS ?? 2),
  });
  for (const history of histories) await follow(history);
});

if (process.env.SHARPWATCH_RUNS) {
  test('every variant, and the way back from it', () => {
    const firstOf = ({ path, offset }) => VARIANTS.find((other) => other.path === path && other.offset === offset);
    const others = VARIANTS.filter(({ isFirst }) => !isFirst);
    return follow(
      others.flatMap((variant) => [variant, firstOf(variant)]).map((variant) => ({ variant, run: 'live' })),
    );
  });
}

test.run();
