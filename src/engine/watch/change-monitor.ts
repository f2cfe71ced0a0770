// Turns what happens on disk into batches of inputs to look at: a lone save at once, a burst when it has ended.
import { statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Listener, WatchOptions } from '../api.js';
import type { InputKey, Inputs } from '../inputs/inputs.js';
import { isOutsideRoot, type Paths } from '../paths.js';
import { type EventHandlers, type EventSource, type FolderEvent, FolderEvents } from './folder-events.js';
import { TreeEvents } from './tree-events.js';
import { WatchMap } from './watch-map.js';

/** A burst is over when nothing has happened for this long. It is cut off at the longest, to show progress. */
const QUIET_MS = 30;
const LONGEST_BURST_MS = 1500;
const MOST_FILES_OF_A_SAVE = 3;
/** The system drops events without a word when too many wait, so after this many every input is looked at. */
const MOST_TRUSTED_EVENTS = 1000;
export const POLL_INTERVAL_MS = 250;
const WATCHES_RECURSIVELY = process.platform === 'win32' || process.platform === 'darwin';
const LIMIT_ADVICE: Record<string, string> = {
  ENOSPC:
    'the system has run out of file watches (raise the limit with `sudo sysctl fs.inotify.max_user_watches=524288`)',
  EMFILE:
    'the system has run out of open files or watchers (raise `ulimit -n`, or on Linux fs.inotify.max_user_instances)',
};

export class ChangeMonitor {
  private readonly events: EventSource;
  private readonly map: WatchMap;
  private readonly suspects = new Map<string, InputKey>();
  private readonly replacedFolders = new Set<string>();
  private readonly isRecursive: boolean;
  private readonly signal: AbortSignal;
  private isPolling: boolean;
  private eventCount = 0;
  private suspectsAll = false;
  private arranged: { inputs: Inputs; membership: number } | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly paths: Paths,
    { poll = false, recursive = WATCHES_RECURSIVELY, signal }: WatchOptions & { signal: AbortSignal },
    private readonly emit: Listener,
  ) {
    this.isPolling = poll;
    this.isRecursive = recursive;
    this.signal = signal;
    this.map = new WatchMap(paths);
    const handlers: EventHandlers = {
      onEvent: (event) => this.onFolderEvent(event),
      onError: (error, folder) => this.fallBackToPolling(error, folder),
      onPoll: (folders) => this.onPoll(folders),
    };
    this.events = recursive ? new TreeEvents(paths, handlers) : new FolderEvents(handlers);
    signal.addEventListener('abort', () => this.wake?.(), { once: true });
  }

  get hasSuspects(): boolean {
    return this.suspects.size > 0 || this.suspectsAll;
  }

  close(): Promise<void> {
    return this.events.close();
  }

  /** After the tree has been away, every input is looked at and every watch made anew. */
  distrustWatches(): void {
    for (const folder of this.map.reset()) this.replacedFolders.add(folder);
    this.suspectsAll = true;
  }

  /** Watches the folders of the inputs. Says whether there are folders that were not watched before. */
  async follow(inputs: Inputs): Promise<boolean> {
    const { map, events } = this;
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
    const { inputs } = this.arranged!;
    const polled = folders?.flatMap((folder) => this.map.inputsIn(folder)) ?? inputs.all();
    this.suspect(polled.filter((input) => inputs.mayHaveChanged(input)));
    if (this.suspects.size > 0) this.wake?.();
  }

  suspect(inputs: readonly InputKey[]): void {
    for (const input of inputs) this.suspects.set(`${input.role} ${input.path}`, input);
  }

  /** Undefined stands for all inputs. */
  takeSuspects(): InputKey[] | undefined {
    const suspects = this.isPolling || this.suspectsAll ? undefined : [...this.suspects.values()];
    this.suspects.clear();
    this.eventCount = 0;
    this.suspectsAll = false;
    return suspects;
  }

  async awaitBatch(): Promise<void> {
    if (this.isPolling) return void (await this.nextEvent(POLL_INTERVAL_MS));
    if (!this.hasSuspects) await this.nextEvent();
    await this.awaitEndOfBurst();
  }

  async awaitEndOfBurst(): Promise<void> {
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
    return files.some(({ path }) => !hasContent(this.paths.absolute(path)));
  }

  /** False if the time ran out first. */
  async nextEvent(timeoutMs?: number): Promise<boolean> {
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
    const isOutside = isOutsideRoot(this.paths.relative(folder));
    if (
      this.isPolling ||
      code === 'ENOENT' ||
      code === 'ENOTDIR' ||
      (isOutside && (code === 'EACCES' || code === 'EPERM'))
    )
      return;
    this.isPolling = true;
    const cause = LIMIT_ADVICE[code] ?? `${folder} cannot be watched (${message})`;
    this.emit({ event: 'notice', severity: 'notice', message: `${cause}; polling for changes instead` });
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
