// Watches a set of folders, none of them recursively, so that bin, obj and .git cost nothing.
import { join, resolve } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';

export interface FolderEvent {
  readonly folder: string;
  /** Undefined when the system does not say what in the folder changed. */
  readonly name: string | undefined;
  /** Whether the entry came, went or was replaced, rather than written to. */
  readonly isRename: boolean;
}

export class FolderEvents {
  private readonly watchers = new Map<string, FSWatcher>();

  constructor(
    private readonly onEvent: (event: FolderEvent) => void,
    private readonly onError: (error: NodeJS.ErrnoException, folder: string) => void,
  ) {}

  /** Settles when all the folders are watched, and returns those that were not before. */
  async follow(folders: ReadonlySet<string>): Promise<string[]> {
    await this.forget([...this.watchers.keys()].filter((folder) => !folders.has(folder)));
    const added = [...folders].filter((folder) => !this.watchers.has(folder));
    await Promise.all(added.map((folder) => this.add(folder)));
    return added;
  }

  /** A folder that was replaced is watched again only after it has been forgotten and followed anew. */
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

  /**
   * Chokidar's digested events wait to see how a save ends, and merge saves that come close together.
   * The engine checks the disk itself, so it takes the raw events, and has chokidar track no entry.
   */
  private add(folder: string): Promise<void> {
    const watcher = watch(folder, {
      backend: 'native',
      depth: 0,
      atomic: false,
      ignoreInitial: true,
      ignored: (path) => resolve(path) !== folder,
    });
    this.watchers.set(folder, watcher);
    // Chokidar's own polling, which its environment variable can force, does not look at files that it does not track.
    if (watcher.options.backend === 'polling') this.onError(new Error('CHOKIDAR_USEPOLLING is set'), folder);
    watcher.on('raw', (event, name) => {
      const isEntry = typeof name === 'string' && name !== '' && resolve(folder, name) === join(folder, name);
      this.onEvent({ folder, name: isEntry ? name : undefined, isRename: event === 'rename' });
    });
    return new Promise((settle) => {
      watcher.once('ready', settle).on('error', (error) => {
        this.onError(error as NodeJS.ErrnoException, folder);
        settle();
      });
    });
  }
}
