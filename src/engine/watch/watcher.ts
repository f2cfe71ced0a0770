// Turns what happens on disk into batches: a lone save at once, a burst when it has ended.
import { statSync } from 'node:fs';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { SolutionError } from '../../projects/locate.js';
import type { Problem, Totals } from '../../store/model.js';
import { UNREADABLE_PROJECT } from '../../store/problems.js';
import type { Listener, WatchOptions } from '../api.js';
import type { UpdateEvent } from '../events.js';
import { isOutsideRoot } from '../paths.js';
import { type EventHandlers, type EventSource, type FolderEvent, FolderEvents } from './folder-events.js';
import { TreeEvents } from './tree-events.js';
import { hasVanished } from './vanished-tree.js';
import type { InputKey, Inputs } from '../inputs/inputs.js';
import type { LaterChanges, RefreshRequest } from '../update/indexer.js';
import { rounded } from '../update/phase-timer.js';
import type { Setup } from '../setup.js';
import { tuneForWatching } from '../runtime/tuning.js';
import { warmUp } from './warm-up.js';
import { WatchMap } from './watch-map.js';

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

/** A burst is over when nothing has happened for this long. It is cut off at the longest, to show progress. */
const QUIET_MS = 30;
const LONGEST_BURST_MS = 1500;
const MOST_FILES_OF_A_SAVE = 3;
/** The system drops events without a word when too many wait, so after this many every input is looked at. */
const MOST_TRUSTED_EVENTS = 1000;
const POLL_INTERVAL_MS = 250;
/** Whatever removed the database may go on to remove the tree, and a folder made in it meanwhile would stop that. */
const REMOVAL_QUIET_MS = 400;
const WATCHES_RECURSIVELY = process.platform === 'win32' || process.platform === 'darwin';
const LIMIT_ADVICE: Record<string, string> = {
  ENOSPC:
    'the system has run out of file watches (raise the limit with `sudo sysctl fs.inotify.max_user_watches=524288`)',
  EMFILE:
    'the system has run out of open files or watchers (raise `ulimit -n`, or on Linux fs.inotify.max_user_instances)',
};

export async function watch(host: WatchHost, options: WatchOptions & { signal: AbortSignal }): Promise<void> {
  const { poll = false, recursive = WATCHES_RECURSIVELY, signal } = options;
  const watcher = new Watcher(host, poll, recursive, signal);
  try {
    await watcher.run();
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    await watcher.events.close();
  }
}

class Watcher {
  readonly events: EventSource;
  private readonly map: WatchMap;
  private readonly suspects = new Map<string, InputKey>();
  private readonly replacedFolders = new Set<string>();
  private eventCount = 0;
  private suspectsAll = false;
  private inputs!: Inputs;
  private arranged: { inputs: Inputs; membership: number } | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly host: WatchHost,
    private isPolling: boolean,
    private readonly isRecursive: boolean,
    private readonly signal: AbortSignal,
  ) {
    this.map = new WatchMap(host.setup.paths);
    const handlers: EventHandlers = {
      onEvent: (event) => this.onFolderEvent(event),
      onError: (error, folder) => this.fallBackToPolling(error, folder),
      onPoll: (folders) => this.onPoll(folders),
    };
    this.events = isRecursive ? new TreeEvents(host.setup.paths, handlers) : new FolderEvents(handlers);
    signal.addEventListener('abort', () => this.wake?.(), { once: true });
  }

  async run(): Promise<void> {
    const start = performance.now();
    let parsed = (await this.refresh(undefined, false))?.parsed ?? 0;
    // What was saved before its folder was watched shows when that folder's inputs are looked at once more.
    await this.followInputs();
    do parsed += (await this.refresh(this.takeSuspects()))?.parsed ?? 0;
    while (await this.followInputs());
    if (this.host.setup.options.tunesRuntime) tuneForWatching();
    this.host.emit({ event: 'ready', ...this.host.totals(), parsed, ms: rounded(performance.now() - start) });
    if (this.host.setup.options.tunesRuntime) this.warmUp();

    for (;;) {
      await this.awaitBatch();
      await this.takeInBatch();
      await this.followInputs();
      await nextTurn();
      if (this.suspects.size === 0) await this.host.checkpoint();
    }
  }

  private async takeInBatch(): Promise<void> {
    const { host, inputs } = this;
    const { location } = host.setup;
    let absence: Problem | undefined;
    for (;;) {
      const isDatabaseGone = host.isDatabaseGone();
      if (isDatabaseGone) while (await this.nextEvent(REMOVAL_QUIET_MS));
      try {
        if (hasVanished(location, isDatabaseGone)) throw new SolutionError('it was removed or renamed');
        if (absence) this.distrustWatches();
        const update = await this.refresh(this.takeSuspects());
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

  private distrustWatches(): void {
    for (const folder of this.map.reset()) this.replacedFolders.add(folder);
    this.suspectsAll = true;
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
      exist: () => (this.suspects.size > 0 || this.suspectsAll) && !this.host.isDatabaseGone(),
      take: () => this.awaitEndOfBurst().then(() => this.takeSuspects()),
    };
    const { update, inputs } = await this.host.refresh({ suspects, bindsBodies, laterChanges });
    this.inputs = inputs;
    this.suspect(inputs.takeInvalidated());
    return update;
  }

  /** Says whether there are folders that were not watched before. */
  private async followInputs(): Promise<boolean> {
    const { inputs, map, events } = this;
    if (this.isPolling) return events.close().then(() => false);
    if (!map.isStale && this.arranged?.inputs === inputs && this.arranged.membership === inputs.membership)
      return false;
    this.arranged = { inputs, membership: inputs.membership };
    const replaced = [...this.replacedFolders];
    this.replacedFolders.clear();
    const { folders, newcomers } = map.arrange(inputs.all());
    await events.forget(replaced);
    const added = await events.follow(folders);
    for (const folder of added) this.suspect(map.inputsIn(folder));
    // Events for an input were passed over until it was known to be one.
    this.suspect(newcomers);
    return added.length > 0;
  }

  private onFolderEvent(event: FolderEvent): void {
    // A recursive watch reports on build output and .git too, and says so when it drops events.
    if (this.isRecursive && !this.map.has(event.folder)) return;
    const { inputs, folders } = this.map.invalidatedBy(event);
    for (const folder of folders) this.replacedFolders.add(folder);
    this.suspect(inputs);
    this.suspectsAll ||= ++this.eventCount > MOST_TRUSTED_EVENTS;
    if (this.suspectsAll || inputs.length > 0) this.wake?.();
  }

  private onPoll(folders: readonly string[] | undefined): void {
    const inputs = folders?.flatMap((folder) => this.map.inputsIn(folder)) ?? this.inputs.all();
    this.suspect(inputs.filter((input) => this.inputs.mayHaveChanged(input)));
    if (this.suspects.size > 0) this.wake?.();
  }

  private suspect(inputs: readonly InputKey[]): void {
    for (const input of inputs) this.suspects.set(`${input.role} ${input.path}`, input);
  }

  private takeSuspects(): InputKey[] | undefined {
    const suspects = this.isPolling || this.suspectsAll ? undefined : [...this.suspects.values()];
    this.suspects.clear();
    this.eventCount = 0;
    this.suspectsAll = false;
    return suspects;
  }

  private async awaitBatch(): Promise<void> {
    if (this.isPolling) return void (await this.nextEvent(POLL_INTERVAL_MS));
    if (this.suspects.size === 0 && !this.suspectsAll) await this.nextEvent();
    await this.awaitEndOfBurst();
  }

  private async awaitEndOfBurst(): Promise<void> {
    const deadline = performance.now() + LONGEST_BURST_MS;
    do {
      // Events that the system has already delivered join the batch.
      await nextTurn();
    } while (this.isUnderWay() && performance.now() < deadline && (await this.nextEvent(QUIET_MS)));
  }

  /** Many files at once are a checkout. A file that is empty or gone is most likely halfway through a save. */
  private isUnderWay(): boolean {
    const files = [...this.suspects.values()].filter(({ role }) => role !== 'folder');
    if (files.length > MOST_FILES_OF_A_SAVE || this.suspects.size - files.length > MOST_FILES_OF_A_SAVE) return true;
    return files.some(({ path }) => !hasContent(this.host.setup.paths.absolute(path)));
  }

  /** False if the time ran out first. */
  private async nextEvent(timeoutMs?: number): Promise<boolean> {
    this.signal.throwIfAborted();
    let timer: NodeJS.Timeout | undefined;
    const isWoken = await new Promise<boolean>((settle) => {
      this.wake = () => settle(true);
      if (timeoutMs !== undefined) timer = setTimeout(settle, timeoutMs, false);
    });
    clearTimeout(timer);
    this.signal.throwIfAborted();
    return isWoken;
  }

  private fallBackToPolling({ code = '', message }: NodeJS.ErrnoException, folder: string): void {
    // A folder that has gone is reported by its parent; one that we may not list, above the root, holds nothing new.
    const isOutside = isOutsideRoot(this.host.setup.paths.relative(folder));
    if (
      this.isPolling ||
      code === 'ENOENT' ||
      code === 'ENOTDIR' ||
      (isOutside && (code === 'EACCES' || code === 'EPERM'))
    )
      return;
    this.isPolling = true;
    const cause = LIMIT_ADVICE[code] ?? `${folder} cannot be watched (${message})`;
    this.host.emit({ event: 'notice', severity: 'notice', message: `${cause}; polling for changes instead` });
    this.wake?.();
  }
}

function hasContent(path: string): boolean {
  try {
    return statSync(path).size > 0;
  } catch {
    return false;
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
