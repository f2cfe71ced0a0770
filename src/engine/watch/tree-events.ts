// Watches the root with one recursive watch, and polls the folders that lie outside it or behind a link.
// On Windows a watch on a folder keeps the folders above it from being renamed (chokidar#1380), and on macOS each
// watch that is added or removed restarts the stream of events, which can drop some (nodejs/node#52601).
import { realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { FSWatcher } from 'chokidar';
import { isOutsideRoot, type Paths } from '../paths.js';
import { type EventHandlers, type EventSource, startWatching } from './folder-events.js';

const POLL_INTERVAL_MS = 1000;

export class TreeEvents implements EventSource {
  private watch: { watcher: FSWatcher; rootIdentity: string | undefined } | undefined;
  /** For each followed folder, whether the watch reports on it. */
  private isCovered = new Map<string, boolean>();
  private timer: NodeJS.Timeout | undefined;
  /** A watch begins to report some time after it is made, so all inputs are looked at once more. */
  private isNew = false;

  constructor(
    private readonly paths: Paths,
    private readonly handlers: EventHandlers,
  ) {}

  async follow(folders: ReadonlySet<string>): Promise<string[]> {
    const earlier = this.isCovered;
    this.isCovered = new Map([...folders].map((folder) => [folder, earlier.get(folder) ?? this.covers(folder)]));
    if (!this.watch) await this.start();
    this.timer ??= setInterval(() => this.poll(), POLL_INTERVAL_MS);
    return [...folders].filter((folder) => !earlier.has(folder));
  }

  async forget(folders: Iterable<string>): Promise<void> {
    for (const folder of folders) this.isCovered.delete(folder);
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    const watcher = this.watch?.watcher;
    this.timer = this.watch = undefined;
    await watcher?.close();
  }

  private start(): Promise<void> {
    const rootIdentity = identityOf(this.paths.root);
    const { watcher, ready } = startWatching(this.paths.root, { backend: 'native-recursive' }, this.handlers);
    this.watch = { watcher, rootIdentity };
    this.isNew = true;
    return ready;
  }

  private poll(): void {
    const { watch, isNew } = this;
    this.isNew = false;
    if (watch && watch.rootIdentity !== identityOf(this.paths.root)) {
      // The watch has stayed with the folder that was moved away.
      this.watch = undefined;
      void watch.watcher.close();
      return this.handlers.onEvent({ folder: this.paths.root, name: undefined, isRename: true });
    }
    const uncovered = [...this.isCovered].flatMap(([folder, isCovered]) => (isCovered ? [] : folder));
    this.handlers.onPoll(isNew ? undefined : uncovered);
  }

  private covers(folder: string): boolean {
    const path = this.paths.relative(folder);
    try {
      return !isOutsideRoot(path) && realpathSync(folder) === join(realpathSync(this.paths.root), path);
    } catch {
      return false;
    }
  }
}

function identityOf(folder: string): string | undefined {
  try {
    return String(statSync(folder, { bigint: true }).ino);
  } catch {
    return undefined;
  }
}
