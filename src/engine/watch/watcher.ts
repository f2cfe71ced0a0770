// Turns what happens on disk into batches: a lone save at once, a burst when it has ended.
import { statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Totals } from '../../store/model.js';
import type { Listener } from '../api.js';
import type { UpdateEvent } from '../events.js';
import { type FolderEvent, FolderEvents } from './folder-events.js';
import type { InputKey, Inputs } from '../inputs/inputs.js';
import { rounded } from '../update/phase-timer.js';
import type { Setup } from '../setup.js';
import { tuneForWatching } from '../runtime/tuning.js';
import { warmUp } from './warm-up.js';
import { WatchMap } from './watch-map.js';

export interface WatchHost {
  readonly setup: Setup;
  /** Looks at the suspects, or else at every input. */
  refresh(suspects: readonly InputKey[] | undefined): Promise<{ update: UpdateEvent | undefined; inputs: Inputs }>;
  /** Parses and binds a source, and keeps nothing. */
  readonly warmUpWith: (path: string) => Promise<void>;
  /** Shortens the write-ahead log, which a batch has put off. */
  checkpoint(): Promise<void>;
  totals(): Totals;
  readonly emit: Listener;
}

/** A burst is over when nothing has happened for this long. It is cut off at the longest, to show progress. */
const QUIET_MS = 30;
const LONGEST_BURST_MS = 1500;
const MOST_FILES_OF_A_SAVE = 3;
/** The system drops events without a word when too many wait, so after this many every input is looked at. */
const MOST_TRUSTED_EVENTS = 1000;
const POLL_INTERVAL_MS = 250;
const LIMIT_ADVICE: Record<string, string> = {
  ENOSPC:
    'the system has run out of file watches (raise the limit with `sudo sysctl fs.inotify.max_user_watches=524288`)',
  EMFILE:
    'the system has run out of open files or watchers (raise `ulimit -n`, or on Linux fs.inotify.max_user_instances)',
};

export async function watch(
  host: WatchHost,
  { poll = false, signal }: { poll?: boolean; signal: AbortSignal },
): Promise<void> {
  const watcher = new Watcher(host, poll, signal);
  try {
    await watcher.run();
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    await watcher.events.close();
  }
}

class Watcher {
  readonly events: FolderEvents;
  private readonly map: WatchMap;
  private readonly suspects = new Map<string, InputKey>();
  private readonly replacedFolders = new Set<string>();
  private eventCount = 0;
  private inputs!: Inputs;
  private arranged: { inputs: Inputs; membership: number } | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly host: WatchHost,
    private isPolling: boolean,
    private readonly signal: AbortSignal,
  ) {
    this.map = new WatchMap(host.setup.paths);
    this.events = new FolderEvents(
      (event) => this.onFolderEvent(event),
      (error, folder) => this.fallBackToPolling(error, folder),
    );
    signal.addEventListener('abort', () => this.wake?.(), { once: true });
  }

  async run(): Promise<void> {
    const start = performance.now();
    let parsed = (await this.refresh(undefined))?.parsed ?? 0;
    // What was saved before its folder was watched shows when that folder's inputs are looked at once more.
    while (await this.followInputs()) parsed += (await this.refresh(this.takeSuspects()))?.parsed ?? 0;
    if (this.host.setup.options.tunesRuntime) tuneForWatching();
    this.host.emit({ event: 'ready', ...this.host.totals(), parsed, ms: rounded(performance.now() - start) });
    if (this.host.setup.options.tunesRuntime) this.warmUp();

    for (;;) {
      await this.awaitBatch();
      const { inputs } = this;
      const update = await this.refresh(this.takeSuspects());
      if (update) this.host.emit(update);
      else if (this.inputs !== inputs) this.host.emit(adoptedUpdate(this.host.totals()));
      await this.followInputs();
      await nextTurn();
      if (this.suspects.size === 0) await this.host.checkpoint();
    }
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

  private async refresh(suspects: readonly InputKey[] | undefined): Promise<UpdateEvent | undefined> {
    const { update, inputs } = await this.host.refresh(suspects);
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
    const { inputs, folders } = this.map.invalidatedBy(event);
    for (const folder of folders) this.replacedFolders.add(folder);
    this.suspect(inputs);
    if (++this.eventCount > MOST_TRUSTED_EVENTS || inputs.length > 0) this.wake?.();
  }

  private suspect(inputs: readonly InputKey[]): void {
    for (const input of inputs) this.suspects.set(`${input.role} ${input.path}`, input);
  }

  private takeSuspects(): InputKey[] | undefined {
    const suspects = this.isPolling || this.eventCount > MOST_TRUSTED_EVENTS ? undefined : [...this.suspects.values()];
    this.suspects.clear();
    this.eventCount = 0;
    return suspects;
  }

  private async awaitBatch(): Promise<void> {
    if (this.isPolling) return void (await this.nextEvent(POLL_INTERVAL_MS));
    if (this.suspects.size === 0 && this.eventCount <= MOST_TRUSTED_EVENTS) await this.nextEvent();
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
    const isOutside = this.host.setup.paths.relative(folder).startsWith('..');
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

/** Another process has committed a change before this one came to it. */
function adoptedUpdate(totals: Totals): UpdateEvent {
  const lists = { changed: [], rebound: [], reasons: {}, reached: [], declarations: [], introduced: [], fixed: [] };
  const phases = { scan: 0, projects: 0, parse: 0, bind: 0, store: 0 };
  return { event: 'update', ...lists, parsed: 0, ...totals, phases, ms: 0 };
}
