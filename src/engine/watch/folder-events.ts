// Watches a set of folders, none of them recursively, so that bin, obj and .git cost nothing.
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { type ChokidarOptions, type FSWatcher, watch } from 'chokidar';

export interface FolderEvent {
  readonly folder: string;
  /** Undefined when the system does not say what in the folder changed. */
  readonly name: string | undefined;
  /** Whether the entry came, went or was replaced, rather than written to. */
  readonly isRename: boolean;
}

export interface EventHandlers {
  onEvent(event: FolderEvent): void;
  onError(error: NodeJS.ErrnoException, folder: string): void;
  /** Asks for a look at folders that no event can be expected from; at all inputs if there is no list. */
  onPoll(folders: readonly string[] | undefined): void;
}

/** A way of watching folders. */
export interface EventSource {
  /** Settles when all the folders are watched, and returns those that were not before. */
  follow(folders: ReadonlySet<string>): Promise<string[]>;
  /** A folder that was replaced is watched again only after it has been forgotten and followed anew. */
  forget(folders: Iterable<string>): Promise<void>;
  close(): Promise<void>;
}

export class FolderEvents implements EventSource {
  private readonly watchers = new Map<string, FSWatcher>();

  constructor(private readonly handlers: EventHandlers) {}

  async follow(folders: ReadonlySet<string>): Promise<string[]> {
    await this.forget([...this.watchers.keys()].filter((folder) => !folders.has(folder)));
    const added = [...folders].filter((folder) => !this.watchers.has(folder));
    await Promise.all(
      added.map((folder) => {
        const { watcher, ready } = startWatching(folder, { backend: 'native', depth: 0 }, this.handlers);
        this.watchers.set(folder, watcher);
        return ready;
      }),
    );
    return added;
  }

  async forget(folders: Iterable<string>): Promise<void> {
    const closings = [...folders].map((folder) => {
      const watcher = this.watchers.get(folder);
      this.watchers.delete(folder);
      return watcher?.close();
    });
    await Promise.all(closings);
  }

  close(): Promise<void> {
    return this.forget(this.watchers.keys());
  }
}

/**
 * Chokidar's digested events wait to see how a save ends, and merge saves that come close together.
 * The engine checks the disk itself, so it takes the raw events, and has chokidar track no entry.
 */
export function startWatching(
  folder: string,
  reach: Pick<ChokidarOptions, 'backend' | 'depth'>,
  { onEvent, onError }: EventHandlers,
): { watcher: FSWatcher; ready: Promise<void> } {
  const ignored = (path: string) => resolve(path) !== folder;
  const watcher = watch(folder, { ...reach, atomic: false, ignoreInitial: true, ignored });
  // Chokidar's own polling, which its environment variable can force, does not look at files that it does not track.
  if (watcher.options.backend === 'polling') onError(new Error('CHOKIDAR_USEPOLLING is set'), folder);
  if (sep === '/' && folder.includes('\\')) onError(new Error('chokidar takes its backslash for a separator'), folder);
  watcher.on('raw', (event, name) => {
    const isRename = event === 'rename';
    // A recursive watch gives a path below the folder.
    const path = typeof name === 'string' && name !== '' && !isAbsolute(name) ? join(folder, name) : undefined;
    onEvent(path ? { folder: dirname(path), name: basename(path), isRename } : { folder, name: undefined, isRename });
  });
  const ready = new Promise<void>((settle) => {
    watcher.once('ready', settle).on('error', (error) => {
      onError(error as NodeJS.ErrnoException, folder);
      settle();
    });
  });
  return { watcher, ready };
}
