// Brings the database up to date, one transaction at a time. Until something proves to have changed it only
// stats files, and loads neither the parser, the binder nor the project evaluator.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Explanation } from '../../binding/results.js';
import { InputTable } from '../../store/inputs.js';
import { beginWriting, findWatcher, tryBeginWriting, tryEmptyingLog } from '../../store/locks.js';
import { Meta } from '../../store/meta.js';
import { type Database, setDurability } from '../../store/open.js';
import type { Analysis, BatchReport } from './analysis.js';
import type { Listener } from '../api.js';
import type { UpdateEvent } from '../events.js';
import { type InputChange, type InputKey, Inputs } from '../inputs/inputs.js';
import { PhaseTimer } from './phase-timer.js';
import { ParserPool } from '../parse/pool.js';
import { ANALYZER, isEvaluationCurrent } from './provenance.js';
import { canStartThreads } from '../runtime/threads.js';
import type { Setup } from '../setup.js';

export interface RefreshRequest {
  readonly signal: AbortSignal;
  /** The inputs that may have changed; by default all. */
  readonly suspects?: Iterable<InputKey>;
  /** Keeps the solution in memory even if nothing has changed, and outlives a solution file that is half written. */
  readonly isWatching?: boolean;
}

/** What this process knows of one generation of the database. */
interface LoadedState {
  generation: number;
  /** Whether the database holds no results of this analyzer. */
  isFirst: boolean;
  isEvaluated: boolean;
  readonly inputs: Inputs;
  analysis?: Analysis;
}

/** How long a watcher is given to begin on a change before another process does the work itself. */
const WATCHER_GRACE_MS = 1000;
const WAIT_NOTICE_MS = 2000;
const LOOK_INTERVAL_MS = 5;

export class Indexer {
  private readonly meta: Meta;
  private known: LoadedState | undefined;

  constructor(
    readonly database: Database,
    private readonly setup: Setup,
    private readonly emit: Listener,
  ) {
    this.meta = new Meta(database);
  }

  /** As of the last refresh. */
  get inputs(): Inputs | undefined {
    return this.known?.inputs;
  }

  async refresh({ signal, suspects, isWatching = false }: RefreshRequest): Promise<UpdateEvent | undefined> {
    const timer = new PhaseTimer(this.emit, signal);
    let hasWaitedForWatcher = isWatching;
    try {
      // Events report each change once, so they must be judged against what another writer is about to commit.
      if (suspects) await this.lock(signal);
      for (;;) {
        const isSameGeneration = this.isSameGeneration();
        const known = isSameGeneration ? this.known! : this.readKnown();
        const changed = known.inputs.scan(isSameGeneration ? suspects : undefined);
        const mustEvaluate = !known.isEvaluated || (isWatching && !known.analysis);
        if (changed.length === 0 && !mustEvaluate) return this.saveStamps(known.inputs);

        if (!hasWaitedForWatcher && known.isEvaluated) await this.awaitWatcher(signal);
        hasWaitedForWatcher = true;
        if (!this.database.inTransaction && this.isSameGeneration()) {
          await this.lock(signal);
          // They may have changed again during the wait.
          known.inputs.scan(changed);
        }
        if (this.isSameGeneration()) return await this.commitBatch(known, changed, mustEvaluate, isWatching, timer);
      }
    } catch (error) {
      this.known = undefined;
      throw error;
    } finally {
      if (this.database.inTransaction) this.database.exec('ROLLBACK');
    }
  }

  async explain(path: string, line: number, column: number, framework?: string): Promise<Explanation | undefined> {
    const { Analysis } = await import('./analysis.js');
    const restore = this.database.transaction(() => {
      const known = this.isSameGeneration() ? this.known! : this.readKnown();
      if (!known.isFirst) known.analysis ??= new Analysis(this.database, this.meta, known.inputs, this.setup, false);
      return known.analysis;
    });
    return restore()?.explain(path, line, column, framework);
  }

  warmUpWith(path: string): void {
    this.known?.analysis?.warmUpWith(path);
  }

  private isSameGeneration(): boolean {
    return this.known?.generation === (this.meta.get('generation') ?? 0);
  }

  private readKnown(): LoadedState {
    const { database, meta, setup } = this;
    const read = database.transaction((): LoadedState => {
      const table = new InputTable(database);
      const isFirst = meta.get('analyzer') !== ANALYZER;
      return {
        generation: meta.get('generation') ?? 0,
        isFirst,
        isEvaluated: !isFirst && isEvaluationCurrent(meta.get('evaluation'), setup),
        inputs: new Inputs(table, setup.paths, isFirst ? [] : table.readAll()),
      };
    });
    return (this.known = read());
  }

  /** It is only a saving, so it waits for nobody. */
  private saveStamps(inputs: Inputs): undefined {
    if (!inputs.hasUnsaved || !(this.database.inTransaction || tryBeginWriting(this.database))) return;
    inputs.saveStamps();
    this.database.exec('COMMIT');
  }

  /** A watcher has the solution in memory, so it is quicker than we would be, and would have to load it anew after us. */
  private async awaitWatcher(signal: AbortSignal): Promise<void> {
    if (!findWatcher(this.database.name)) return;
    const deadline = performance.now() + WATCHER_GRACE_MS;
    while (this.isSameGeneration() && performance.now() < deadline)
      await sleep(LOOK_INTERVAL_MS, undefined, { signal });
  }

  private lock(signal: AbortSignal): Promise<void> {
    setDurability(this.database, !this.known?.isFirst);
    let hasTold = false;
    return beginWriting(this.database, (waitedMs) => {
      signal.throwIfAborted();
      if (hasTold || waitedMs < WAIT_NOTICE_MS) return;
      hasTold = true;
      this.emit({
        event: 'notice',
        severity: 'notice',
        message: 'waiting for another process to finish writing the database',
      });
    });
  }

  private async commitBatch(
    known: LoadedState,
    changed: readonly InputChange[],
    mustEvaluate: boolean,
    isWatching: boolean,
    timer: PhaseTimer,
  ): Promise<UpdateEvent | undefined> {
    const { database, meta, setup } = this;
    const { isFirst, inputs } = known;
    const generation = known.generation + 1;
    const isTolerant = isWatching && known.analysis !== undefined;
    const pool = new ParserPool(canStartThreads() ? setup.workers : 0);
    let report: BatchReport;
    try {
      // V8's flags are shared by all threads, so they are set before the pool has any.
      if (setup.options.tunesRuntime && !known.analysis) (await import('../runtime/tuning.js')).tuneForIndexing();
      if (isFirst) pool.start();
      known.analysis ??= new (await import('./analysis.js')).Analysis(database, meta, inputs, setup, isFirst);
      report = await known.analysis.update({ changed, mustEvaluate, isTolerant, generation, timer, pool });
      inputs.save();
      meta.set('generation', generation);
      meta.set('analyzer', ANALYZER);
      database.exec('COMMIT');
      // The log is as large as the database now, and cutting it down would fall to the first save.
      if (isFirst) tryEmptyingLog(database);
    } finally {
      await pool.close();
    }
    Object.assign(known, { generation, isFirst: false, isEvaluated: true });

    for (const notice of report.newNotices) this.emit({ event: 'notice', ...notice });
    const { changed: files, reached, introduced, fixed } = report.update;
    const isWorthReporting = isFirst || files.length + reached.length + introduced.length + fixed.length > 0;
    return isWorthReporting ? { event: 'update', ...report.update, ...timer.finish() } : undefined;
  }
}
