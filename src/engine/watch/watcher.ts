// Brings the database up to date after each batch of changes, and waits out a tree that has gone.
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { SolutionError } from '../../projects/locate.js';
import type { Problem, Totals } from '../../store/model.js';
import { UNREADABLE_PROJECT } from '../../store/problems.js';
import type { Listener, WatchOptions } from '../api.js';
import type { UpdateEvent } from '../events.js';
import { ChangeMonitor, POLL_INTERVAL_MS } from './change-monitor.js';
import { hasVanished } from './vanished-tree.js';
import type { InputKey, Inputs } from '../inputs/inputs.js';
import type { LaterChanges, RefreshRequest } from '../update/indexer.js';
import { rounded } from '../update/phase-timer.js';
import type { Setup } from '../setup.js';
import { tuneForWatching } from '../runtime/tuning.js';
import { warmUp } from './warm-up.js';

export interface WatchHost {
  readonly setup: Setup;
  /** Looks at the suspects, or else at every input. */
  refresh(
    request: Pick<RefreshRequest, 'suspects' | 'bindsBodies' | 'laterChanges'>,
  ): Promise<{ update: UpdateEvent | undefined; inputs: Inputs }>;
  /** Parses and binds a source, and keeps nothing. */
  readonly warmUpWith: (path: string) => Promise<void>;
  /** Shortens the write-ahead log, which a batch has put off. */
  checkpoint(): Promise<void>;
  totals(): Totals;
  isDatabaseGone(): boolean;
  /** Removes our folder if nothing else is left of the tree, so that it does not stand in the way of a new clone. */
  leaveEmptyTree(): Promise<void>;
  readonly emit: Listener;
}

/** Whatever removed the database may go on to remove the tree, and a folder made in it meanwhile would stop that. */
const REMOVAL_QUIET_MS = 400;
export async function watch(host: WatchHost, options: WatchOptions & { signal: AbortSignal }): Promise<void> {
  const { signal } = options;
  const monitor = new ChangeMonitor(host.setup.paths, options, host.emit);
  try {
    await new Watcher(host, monitor, signal).run();
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    await monitor.close();
  }
}

class Watcher {
  private inputs!: Inputs;

  constructor(
    private readonly host: WatchHost,
    private readonly monitor: ChangeMonitor,
    private readonly signal: AbortSignal,
  ) {}

  async run(): Promise<void> {
    const start = performance.now();
    let parsed = (await this.refresh(undefined, false))?.parsed ?? 0;
    // What was saved before its folder was watched shows when that folder's inputs are looked at once more.
    await this.monitor.follow(this.inputs);
    do parsed += (await this.refresh(this.monitor.takeSuspects()))?.parsed ?? 0;
    while (await this.monitor.follow(this.inputs));
    if (this.host.setup.options.tunesRuntime) tuneForWatching();
    this.host.emit({ event: 'ready', ...this.host.totals(), parsed, ms: rounded(performance.now() - start) });
    if (this.host.setup.options.tunesRuntime) this.warmUp();

    for (;;) {
      await this.monitor.awaitBatch();
      await this.takeInBatch();
      await this.monitor.follow(this.inputs);
      await nextTurn();
      if (!this.monitor.hasSuspects) await this.host.checkpoint();
    }
  }

  private async takeInBatch(): Promise<void> {
    const { host, inputs } = this;
    const { location } = host.setup;
    let absence: Problem | undefined;
    for (;;) {
      const isDatabaseGone = host.isDatabaseGone();
      if (isDatabaseGone) while (await this.monitor.nextEvent(REMOVAL_QUIET_MS));
      try {
        if (hasVanished(location, isDatabaseGone)) throw new SolutionError('it was removed or renamed');
        if (absence) this.monitor.distrustWatches();
        const update = await this.refresh(this.monitor.takeSuspects());
        if (!update && this.inputs === inputs && !absence) return;
        const event = update ?? emptyUpdate(host.totals());
        return host.emit(absence ? { ...event, fixed: [...event.fixed, absence] } : event);
      } catch (error) {
        // With no earlier projects to go by, there is nothing to do but wait for a solution that can be read.
        if (!(error instanceof SolutionError)) throw error;
        absence ??= this.reportAbsence(error.message);
        await host.leaveEmptyTree();
        await sleep(POLL_INTERVAL_MS, undefined, { signal: this.signal });
      }
    }
  }

  /** It cannot be stored, since the database may have gone too. */
  private reportAbsence(cause: string): Problem {
    const { setup, emit } = this.host;
    const file = setup.paths.relative(setup.location.path);
    const message = `${setup.location.path} cannot be analyzed (${cause}); waiting for it to return`;
    const absence: Problem = {
      file,
      line: 1,
      column: 1,
      length: 0,
      code: UNREADABLE_PROJECT,
      severity: 'error',
      message,
      suggestion: null,
      cause: null,
      remedy: null,
      projects: [],
      frameworks: [],
    };
    emit({ event: 'notice', severity: 'error', message });
    const totals = { projects: 0, files: 0, symbols: 0, errors: 1, warnings: 0, unknown: 0 };
    emit({ ...emptyUpdate(totals), changed: [file], introduced: [absence] });
    return absence;
  }

  private warmUp(): void {
    const sources = this.inputs.all().filter(({ role }) => role === 'source');
    // It fails only once the solution is closed.
    warmUp(
      sources.map(({ path }) => path),
      this.host.warmUpWith,
      this.signal,
    ).catch(() => undefined);
  }

  private async refresh(
    suspects: readonly InputKey[] | undefined,
    bindsBodies = true,
  ): Promise<UpdateEvent | undefined> {
    const laterChanges: LaterChanges = {
      // A tree that is being removed is left to the next batch, which knows how to wait for it.
      exist: () => this.monitor.hasSuspects && !this.host.isDatabaseGone(),
      take: () => this.monitor.awaitEndOfBurst().then(() => this.monitor.takeSuspects()),
    };
    const { update, inputs } = await this.host.refresh({ suspects, bindsBodies, laterChanges });
    this.inputs = inputs;
    this.monitor.suspect(inputs.takeInvalidated());
    return update;
  }
}

/** For a change that another process committed first, and for one that cannot be analyzed. */
function emptyUpdate(totals: Totals): UpdateEvent {
  const lists = {
    changed: [],
    rebound: [],
    reasons: {},
    checked: [],
    checkReasons: {},
    reached: [],
    declarations: [],
    introduced: [],
    fixed: [],
  };
  const phases = { scan: 0, projects: 0, parse: 0, bind: 0, bodies: 0, store: 0 };
  return { event: 'update', ...lists, parsed: 0, ...totals, phases, ms: 0 };
}
