// Bodies that are bound in a worker, against its own copy of the symbols.
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BodyRun } from '../../src/engine/bodies/body-run.js';
import { BodyWorker } from '../../src/engine/bodies/body-worker.js';
import { VARIANTS, VariantSolution } from './random-bodies.js';
import { inWorkspace, manyFiles, project, SHOP } from './workspace.js';

const workerAt = (name) => new BodyWorker(fileURLToPath(new URL(name, import.meta.url)));

/** A solution would bind most of a small queue on the calling thread, so these tests take its graph and choose. */
async function bindAll(solution, worker) {
  const { graph } = solution.writer.indexer.state.analysis;
  const files = graph.units.flatMap((unit) => [...unit.files.values()]).filter(({ isGenerated }) => !isGenerated);
  const stale = { reasons: new Map(files.map((file) => [file, ''])), saved: new Map(), sectionsOf: () => undefined };
  const run = new BodyRun(graph, solution.setup.paths, stale);
  if (worker) await run.employ(worker);
  const outcomes = {};
  for (let bound; (bound = run.next());) outcomes[`${bound[0].path} ${bound[0].unit.evaluated.framework}`] = bound[1];
  return { outcomes, usedCallingThread: run.binder !== undefined };
}

const variants = new VariantSolution();
test(
  'a resident worker gives what the calling thread gives, through edits, new files and new references',
  inWorkspace(variants.files, async (workspace) => {
    const solution = await workspace.index();
    const worker = new BodyWorker();
    const edits = [
      {},
      variants.choose(VARIANTS.find(({ text }) => text === 'Cat')),
      { 'Core/More.cs': 'namespace Core; public partial class Dog { public void Purr() { } }', 'Core/Tricks.cs': null },
      { 'Core/Core.csproj': project({ frameworks: 'net8.0;net10.0' }) },
    ];
    try {
      for (const files of edits) {
        workspace.write(files);
        await solution.refresh();
        const { outcomes } = await bindAll(solution);
        assert.equal(await bindAll(solution, worker), { outcomes, usedCallingThread: false });
      }
    } finally {
      await worker.close();
    }
  }),
);

test(
  'a crashed worker costs the bodies of one file',
  inWorkspace({ ...SHOP, ...manyFiles('Core', 20), 'Core/Bomb.cs': 'class Bomb { }' }, async (workspace) => {
    const worker = workerAt('crashing-body-worker.js');
    const { outcomes } = await bindAll(await workspace.index(), worker).finally(() => worker.close());
    const failed = Object.keys(outcomes).filter((key) => outcomes[key].diagnostics[0]?.code === 'SW0101');
    assert.equal([failed, Object.keys(outcomes).length], [['Core/Bomb.cs net10.0'], 26]);
  }),
);

test(
  'the calling thread does the work of a worker that cannot start',
  inWorkspace(SHOP, async (workspace) => {
    const solution = await workspace.index();
    const worker = workerAt('absent-worker.js');
    assert.equal(await bindAll(solution, worker).finally(() => worker.close()), await bindAll(solution));
  }),
);

test.run();
