// The second phase: works the queue of stale bodies off in slices, each of which the caller commits.
import type { Inputs } from '../inputs/inputs.js';
import { canStartThreads } from '../runtime/threads.js';
import type { Setup } from '../setup.js';
import type { PhaseTimer } from '../update/phase-timer.js';
import type { UnitFile } from '../units/live-unit.js';
import type { UnitGraph } from '../units/unit-graph.js';
import { BodyRun } from './body-run.js';
import { BodyWorker } from './body-worker.js';
import { MOST_SAVED_FILES, type StaleBodies } from './stale-bodies.js';

export interface Slice {
  /** The files whose results were written, each with the reason why it was queued. */
  readonly checked: ReadonlyMap<UnitFile, string>;
  /** Whether every file has been tried. Those that changed on disk meanwhile are still queued. */
  readonly isLast: boolean;
}

/** The most work that a kill loses, and how long results wait to be seen. Each commit rewrites much of an index. */
const SLICE_MS = 500;
const WORKER_WAIT_MS = 20;
/** The calling thread binds fewer than this sooner than a worker builds its symbols, or is sent what has changed. */
const FILES_PER_NEW_WORKER = 100;
const FILES_PER_RESIDENT_WORKER = 16;
/** Each holds the symbols of the whole solution. */
const MOST_WORKERS = 6;

export class BodyPhase {
  private readonly workers: BodyWorker[] = [];
  private run: BodyRun | undefined;
  private done = 0;

  constructor(
    private readonly graph: UnitGraph,
    private readonly stale: StaleBodies,
    private readonly inputs: Inputs,
    private readonly setup: Setup,
  ) {}

  get progress(): { done: number; total: number } {
    return { done: this.done, total: this.done + this.stale.reasons.size };
  }

  /** Call it before the symbols change. Results that have not been written are lost, and their files stay queued. */
  interrupt(): void {
    this.run?.cancel();
    this.run = undefined;
  }

  /** Sets the workers going, which they can be as soon as the symbols are complete. */
  start(): BodyRun {
    if (this.run) return this.run;
    this.done = 0;
    this.run = new BodyRun(this.graph, this.setup.paths, this.stale);
    for (const worker of this.workersFor(this.stale.reasons.size)) void this.run.employ(worker);
    return this.run;
  }

  async bindSlice(timer: PhaseTimer, isInterrupted: () => boolean): Promise<Slice> {
    const run = this.start();
    const checked = new Map<UnitFile, string>();
    const deadline = performance.now() + SLICE_MS;
    const endsAfterUrgent = run.hasUrgentFiles && this.stale.reasons.size > this.stale.saved.size + MOST_SAVED_FILES;
    for (;;) {
      timer.enter('bodies');
      const bound = run.next();
      if (bound) {
        const [file, outcome] = bound;
        timer.enter('store');
        if (outcome === 'outdated') {
          this.inputs.invalidate(this.inputs.track('source', file.path));
        } else {
          checked.set(file, this.stale.reasons.get(file)!);
          this.stale.complete(file, outcome);
          this.done++;
        }
      }
      if (this.stale.reasons.size === 0 || (!bound && !(await run.awaitWorkers(WORKER_WAIT_MS)))) {
        this.interrupt();
        return { checked, isLast: true };
      }
      if (timer.isYieldDue) await timer.yield('bodies', this.done, this.progress.total);
      const isOver = performance.now() > deadline || (endsAfterUrgent && !run.hasUrgentFiles) || isInterrupted();
      if (isOver) return { checked, isLast: false };
    }
  }

  async close(): Promise<void> {
    this.interrupt();
    await Promise.all(this.workers.splice(0).map((worker) => worker.close()));
  }

  private workersFor(fileCount: number): BodyWorker[] {
    const wanted = Math.min(this.setup.workers, MOST_WORKERS, Math.floor(fileCount / FILES_PER_NEW_WORKER));
    while (this.workers.length < wanted && canStartThreads()) this.workers.push(new BodyWorker());
    return this.workers.slice(0, Math.floor(fileCount / FILES_PER_RESIDENT_WORKER));
  }
}
