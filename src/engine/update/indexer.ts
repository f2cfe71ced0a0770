// Brings the database up to date: the names in one transaction, then the bodies in slices. Until something proves to
// have changed it only stats files, and loads neither the parser, the binders nor the project evaluator.
import type { Explanation } from '../../binding/results.js';
import { InputTable } from '../../store/inputs.js';
import { tryBeginWriting, tryEmptyingLog } from '../../store/locks.js';
import { Meta } from '../../store/meta.js';
import type { Database } from '../../store/open.js';
import { hasStaleFiles } from '../../store/reads/member-uses.js';
import type { Listener } from '../api.js';
import type { PendingUpdate, UpdateEvent } from '../events.js';
import { type InputChange, type InputKey, Inputs } from '../inputs/inputs.js';
import { ParserPool } from '../parse/pool.js';
import { canStartThreads } from '../runtime/threads.js';
import type { Setup } from '../setup.js';
import type { EarlySymbols } from '../units/early-symbols.js';
import type { Analysis } from './analysis.js';
import { PhaseTimer } from './phase-timer.js';
import { ANALYZER, isEvaluationCurrent } from './provenance.js';
import { WriteTurns } from './write-turns.js';

export interface RefreshRequest {
  readonly signal: AbortSignal;
  /** The inputs that may have changed; by default all. */
  readonly suspects?: readonly InputKey[];
  /** Keeps the solution in memory even if nothing has changed, and outlives a solution file that is half written. */
  readonly isWatching?: boolean;
  /** Without it, stale bodies stay in the queue. */
  readonly bindsBodies: boolean;
  readonly laterChanges?: LaterChanges;
}

/** What a watcher learns while bodies are being bound. It goes before the rest of them, in the same update. */
export interface LaterChanges {
  exist(): boolean;
  /** Gives the suspects, or undefined for all inputs. */
  take(): Promise<readonly InputKey[] | undefined>;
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

/** Why the binding of bodies has ended. Unless it is done, the names must be brought up to date before it goes on. */
type BodiesEnd = 'done' | 'interrupted' | 'outdated' | 'other writer';

/** A file that is written again each time before its bodies are bound is left in the queue after this many tries. */
const MOST_TRIES = 5;

export class Indexer {
  private readonly meta: Meta;
  private readonly turns: WriteTurns;
  private state: LoadedState | undefined;
  /** Results that a first index would give again are not worth a wait for the disk. */
  private isDurable = true;

  constructor(
    readonly database: Database,
    private readonly setup: Setup,
    private readonly emit: Listener,
  ) {
    this.meta = new Meta(database);
    this.turns = new WriteTurns(database, this.meta, emit);
  }

  /** As of the last refresh. */
  get inputs(): Inputs | undefined {
    return this.state?.inputs;
  }

  pendingUpdate(): PendingUpdate | undefined {
    return this.state?.analysis?.peekUpdate();
  }

  earlySymbols(path: string): EarlySymbols | undefined {
    return this.state?.analysis?.earlySymbols(path);
  }

  async refresh(request: RefreshRequest): Promise<UpdateEvent | undefined> {
    const timer = new PhaseTimer(this.emit, request.signal);
    this.isDurable = true;
    try {
      let { suspects } = request;
      for (let tries = 0; tries < MOST_TRIES;) {
        await this.updateNames({ ...request, suspects }, timer);
        const end = request.bindsBodies ? await this.updateBodies(request, timer) : 'done';
        if (end === 'done') break;
        if (end === 'outdated') tries++;
        suspects = end === 'interrupted' ? await request.laterChanges!.take() : undefined;
      }
      // The log is as large as the database now, and cutting it down would fall to the first save.
      if (!this.isDurable) tryEmptyingLog(this.database);
      const update = this.state?.analysis?.takeUpdate();
      return update && { event: 'update', ...update, ...timer.finish() };
    } catch (error) {
      await this.close();
      throw error;
    } finally {
      this.endTransaction();
    }
  }

  async explain(path: string, line: number, column: number, framework?: string): Promise<Explanation | undefined> {
    const { Analysis } = await import('./analysis.js');
    const restore = this.database.transaction(() => {
      const state = this.isSameGeneration() ? this.state! : this.readState();
      if (!state.isFirst) state.analysis ??= new Analysis(this.database, this.meta, state.inputs, this.setup, false);
      return state.analysis;
    });
    return restore()?.explain(path, line, column, framework);
  }

  warmUpWith(path: string): void {
    this.state?.analysis?.warmUpWith(path);
  }

  /** Lets go of the solution in memory, and of its workers. */
  async close(): Promise<void> {
    const analysis = this.state?.analysis;
    this.state = undefined;
    await analysis?.bodies.close();
  }

  private async updateNames(request: RefreshRequest, timer: PhaseTimer): Promise<void> {
    const { signal, suspects, isWatching } = request;
    let hasWaitedForWatcher = isWatching;
    timer.enter('scan');
    // Events report each change once, so they must be judged against what another writer is about to commit.
    if (suspects) await this.turns.begin(this.isDurable, signal);
    for (;;) {
      const isSameGeneration = this.isSameGeneration();
      const state = isSameGeneration ? this.state! : this.readState();
      const changed = state.inputs.scan(isSameGeneration ? suspects : undefined);
      const mustEvaluate = !state.isEvaluated || (isWatching === true && !state.analysis);
      if (changed.length === 0 && !mustEvaluate) return this.saveStamps(state.inputs);

      if (!hasWaitedForWatcher && state.isEvaluated)
        await this.turns.awaitWatcher(state.generation, () => true, signal);
      hasWaitedForWatcher = true;
      if (!this.database.inTransaction && this.isSameGeneration()) {
        await this.turns.begin((this.isDurable &&= !state.isFirst), signal);
        // They may have changed again during the wait.
        state.inputs.scan(changed);
      }
      if (this.isSameGeneration()) return this.commitNames(state, changed, mustEvaluate, request, timer);
    }
  }

  private async commitNames(
    state: LoadedState,
    changed: readonly InputChange[],
    mustEvaluate: boolean,
    { isWatching = false, bindsBodies }: RefreshRequest,
    timer: PhaseTimer,
  ): Promise<void> {
    const { setup } = this;
    const isTolerant = isWatching && state.analysis !== undefined;
    const expectsBodies = bindsBodies || (isWatching && !setup.options.namesOnly);
    const generation = state.generation + 1;
    const pool = new ParserPool(canStartThreads() ? setup.workers : 0);
    try {
      await this.tuneRuntime(state);
      if (state.isFirst) pool.start();
      const analysis = await this.loadAnalysis(state);
      const notices = await analysis.bindNames({
        changed,
        mustEvaluate,
        isTolerant,
        expectsBodies,
        generation,
        timer,
        pool,
      });
      this.meta.set('analyzer', ANALYZER);
      this.commit(state);
      Object.assign(state, { isFirst: false, isEvaluated: true });
      for (const notice of notices) this.emit({ event: 'notice', ...notice });
    } finally {
      await pool.close();
    }
  }

  private async updateBodies(
    { signal, isWatching, laterChanges }: RefreshRequest,
    timer: PhaseTimer,
  ): Promise<BodiesEnd> {
    const { database, turns } = this;
    const state = this.state!;
    const isDone = () => !hasStaleFiles(database);
    if (isDone()) return 'done';
    if (!isWatching && !state.analysis) await turns.awaitWatcher(state.generation, isDone, signal);
    const isInterrupted = () => laterChanges?.exist() ?? false;
    for (;;) {
      await turns.begin(this.isDurable, signal);
      if (!this.isSameGeneration()) return this.awaitOtherWriter(isDone, signal);
      await this.tuneRuntime(state);
      const analysis = await this.loadAnalysis(state);
      const isLast = await analysis.bindBodies(state.generation + 1, timer, isInterrupted);
      this.commit(state);
      if (isLast) return isDone() ? 'done' : 'outdated';
      this.emit({
        event: 'progress',
        phase: 'bodies',
        ...analysis.bodies.progress,
        committed: this.meta.get('totals'),
      });
      if (isInterrupted()) return 'interrupted';
    }
  }

  /** It may be between two slices. Taking over would cost each of us a loading of the solution, time after time. */
  private async awaitOtherWriter(isDone: () => boolean, signal: AbortSignal): Promise<BodiesEnd> {
    this.endTransaction();
    if (!isDone()) await this.turns.awaitCommits(this.meta.get('generation') ?? 0, isDone, signal);
    return isDone() ? 'done' : 'other writer';
  }

  /** V8's flags are shared by all threads, so they are set before there are workers. */
  private async tuneRuntime({ analysis }: LoadedState): Promise<void> {
    if (this.setup.options.tunesRuntime && !analysis) (await import('../runtime/tuning.js')).tuneForIndexing();
  }

  private async loadAnalysis(state: LoadedState): Promise<Analysis> {
    const { database, meta, setup } = this;
    state.analysis ??= new (await import('./analysis.js')).Analysis(database, meta, state.inputs, setup, state.isFirst);
    return state.analysis;
  }

  private commit(state: LoadedState): void {
    state.inputs.save();
    this.meta.set('generation', state.generation + 1);
    this.database.exec('COMMIT');
    state.generation++;
  }

  private endTransaction(): void {
    if (this.database.inTransaction) this.database.exec('ROLLBACK');
  }

  private isSameGeneration(): boolean {
    return this.state?.generation === (this.meta.get('generation') ?? 0);
  }

  private readState(): LoadedState {
    const { database, meta, setup } = this;
    void this.close();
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
    return (this.state = read());
  }

  /** Stamps only save time at the next start, so this does not wait for another writer. */
  private saveStamps(inputs: Inputs): void {
    if (!inputs.hasUnsaved || !(this.database.inTransaction || tryBeginWriting(this.database)))
      return this.endTransaction();
    inputs.saveStamps();
    this.database.exec('COMMIT');
  }
}
