// A resident thread that binds bodies, as the main thread sees it: what it has been sent, and what it must be sent.
import type { Piscina } from 'piscina';
import type { PackedSummary } from '../../summary/summary.js';
import { startThreads, workerPath } from '../runtime/piscina.js';
import type { UnitFile } from '../units/live-unit.js';
import type { SummaryUpdates, UnitDescription } from '../units/replica.js';
import type { UnitGraph } from '../units/unit-graph.js';
import type { BodyJob, BodyOutcome } from './bind-bodies.js';

export type WorkerTask =
  | { readonly kind: 'load'; readonly units: readonly UnitDescription[]; readonly summaries: SummaryUpdates }
  | { readonly kind: 'update'; readonly summaries: SummaryUpdates }
  | { readonly kind: 'bind'; readonly unit: number; readonly jobs: readonly BodyJob[] };

export class BodyWorker {
  private readonly thread: Piscina<WorkerTask, BodyOutcome[]>;
  private structureVersion: number | undefined;
  private sent = new Map<UnitFile, PackedSummary>();

  constructor(filename = workerPath('bind')) {
    this.thread = startThreads(filename, 1);
  }

  /** Makes the thread's symbols those of the graph. Tasks run in the order in which they are given. */
  async synchronize(graph: UnitGraph): Promise<void> {
    const isWhole = this.structureVersion !== graph.structureVersion;
    if (isWhole) this.sent = new Map();
    this.structureVersion = graph.structureVersion;
    const summaries = new Map<number, Map<string, PackedSummary>>();
    for (const { id, files } of graph.units) {
      const changed = [...files.values()].filter((file) => this.sent.get(file) !== file.content.packed);
      for (const file of changed) this.sent.set(file, file.content.packed);
      if (changed.length > 0) summaries.set(id, new Map(changed.map(({ path, content }) => [path, content.packed])));
    }
    if (isWhole) await this.run({ kind: 'load', units: graph.units.map((unit) => unit.describe()), summaries });
    else await this.run({ kind: 'update', summaries });
  }

  bind(unit: number, jobs: readonly BodyJob[]): Promise<BodyOutcome[]> {
    return this.run({ kind: 'bind', unit, jobs });
  }

  close(): Promise<void> {
    return this.thread.destroy();
  }

  private async run(task: WorkerTask): Promise<BodyOutcome[]> {
    try {
      return await this.thread.run(task);
    } catch (error) {
      this.structureVersion = undefined;
      throw error;
    }
  }
}
