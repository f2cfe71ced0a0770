// Binds the bodies of a set of files against one state of the symbols, on the calling thread and in the workers at once.
// Bodies publish no facts, so any file can go to any thread, in any order.
import type { Paths } from '../paths.js';
import type { UnitFile } from '../units/live-unit.js';
import type { UnitGraph } from '../units/unit-graph.js';
import { type BodyJob, type BodyOutcome, failedBodies, FileBodyBinder } from './bind-bodies.js';
import type { BodyWorker } from './body-worker.js';
import type { StaleBodies } from './stale-bodies.js';
import { WorkList } from './work-list.js';

export type BoundFile = readonly [file: UnitFile, outcome: BodyOutcome];

const FILES_PER_TASK = 6;
/** A worker gets a new task only when the main thread yields, so a few wait in its queue. */
const TASKS_PER_WORKER = 3;

export class BodyRun {
  private readonly work: WorkList;
  private readonly urgent: UnitFile[];
  private readonly arrived: BoundFile[] = [];
  private binder: FileBodyBinder | undefined;
  private filesInWorkers = 0;
  private isCancelled = false;
  private wake: (() => void) | undefined;

  /** The files that were just saved come first, on the calling thread. */
  constructor(
    private readonly graph: UnitGraph,
    private readonly paths: Paths,
    private readonly stale: StaleBodies,
  ) {
    const files = [...stale.reasons.keys()];
    this.urgent = files.filter((file) => stale.saved.has(file));
    this.work = new WorkList(files.filter((file) => !stale.saved.has(file)));
  }

  get hasUrgentFiles(): boolean {
    return this.urgent.length > 0;
  }

  /** A worker is given files only once it has its symbols, so one that is slow to start delays nothing. */
  async employ(worker: BodyWorker): Promise<void> {
    while (await this.synchronize(worker)) {
      const lost = (await Promise.all(Array.from({ length: TASKS_PER_WORKER }, () => this.feed(worker)))).flat();
      if (lost.length === 0) return;
      for (const file of lost) await this.retryAlone(worker, file);
    }
  }

  /** A worker's result, or else one that is worked out now. Undefined if all that remain are in the workers. */
  next(): BoundFile | undefined {
    if (this.urgent.length === 0 && this.arrived.length > 0) return this.arrived.pop();
    const file = this.urgent.pop() ?? this.work.take(this, 1).at(0);
    if (!file) return undefined;
    this.binder ??= new FileBodyBinder(this.graph.table);
    return [file, this.binder.bind(file.unit.source, file.unit.variant, this.jobFor(file), this.stale.saved.get(file))];
  }

  /** Waits for a worker's result, or for the time to run out. False if none is to come. */
  async awaitWorkers(timeoutMs: number): Promise<boolean> {
    if (this.filesInWorkers === 0) return false;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((settle) => (timer = setTimeout((this.wake = settle), timeoutMs)));
    clearTimeout(timer);
    return true;
  }

  /** Call it before the symbols change. */
  cancel(): void {
    this.isCancelled = true;
  }

  /** If it fails, no file is to blame, and the calling thread does the work. */
  private async synchronize(worker: BodyWorker): Promise<boolean> {
    if (this.isCancelled) return false;
    return worker.synchronize(this.graph).then(
      () => !this.isCancelled,
      () => false,
    );
  }

  /** Gives the worker one task after another. Returns the files of a task that failed. */
  private async feed(worker: BodyWorker): Promise<UnitFile[]> {
    while (!this.isCancelled) {
      const files = this.work.take(worker, FILES_PER_TASK);
      if (files.length === 0) break;
      this.filesInWorkers += files.length;
      try {
        const outcomes = await worker.bind(files[0].unit.id, files.map(this.jobFor));
        files.forEach((file, index) => this.receive(file, outcomes[index]));
      } catch {
        return files;
      }
    }
    return [];
  }

  /** All the tasks that waited on a thread fail with it. The calling thread is not risked on the file that did it. */
  private async retryAlone(worker: BodyWorker, file: UnitFile): Promise<void> {
    try {
      if (this.isCancelled) return;
      await worker.synchronize(this.graph);
      if (!this.isCancelled) this.receive(file, (await worker.bind(file.unit.id, [this.jobFor(file)]))[0]);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      this.receive(file, failedBodies(`binding them brought down a worker (${cause})`));
    }
  }

  private receive(file: UnitFile, outcome: BodyOutcome): void {
    this.arrived.push([file, outcome]);
    this.filesInWorkers--;
    this.wake?.();
  }

  private readonly jobFor = (file: UnitFile): BodyJob => ({
    path: file.path,
    absolutePath: this.paths.contentOf(file.path),
    hash: file.content.key.hash,
    sections: this.stale.sectionsOf(file),
  });
}
