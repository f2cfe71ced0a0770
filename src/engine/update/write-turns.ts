// When this process may write: writers take turns, and a running watcher goes first.
import { setTimeout as sleep } from 'node:timers/promises';
import { beginWriting, findWatcher } from '../../store/locks.js';
import type { Meta } from '../../store/meta.js';
import { type Database, setDurability } from '../../store/open.js';
import type { Listener } from '../api.js';

/** How long another writer is given to commit something before this process does the work itself. */
const GRACE_MS = 1000;
const WAIT_NOTICE_MS = 2000;
const LOOK_INTERVAL_MS = 5;

export class WriteTurns {
  constructor(
    private readonly database: Database,
    private readonly meta: Meta,
    private readonly emit: Listener,
  ) {}

  /** Begins the write transaction, unless it has begun. */
  async begin(isDurable: boolean, signal: AbortSignal): Promise<void> {
    if (this.database.inTransaction) return;
    setDurability(this.database, isDurable);
    let hasTold = false;
    await beginWriting(this.database, (waitedMs) => {
      signal.throwIfAborted();
      if (hasTold || waitedMs < WAIT_NOTICE_MS) return;
      hasTold = true;
      const message = 'waiting for another process to finish writing the database';
      this.emit({ event: 'notice', severity: 'notice', message });
    });
  }

  /** A watcher has the solution in memory, so it is quicker than we would be, and would have to load it anew after us. */
  async awaitWatcher(generation: number, isDone: () => boolean, signal: AbortSignal): Promise<void> {
    if (findWatcher(this.database.name)) await this.awaitCommits(generation, isDone, signal);
  }

  /** Waits for as long as another process goes on committing, or until `isDone`, which is asked after each commit. */
  async awaitCommits(generation: number, isDone: () => boolean, signal: AbortSignal): Promise<void> {
    let seen = generation;
    for (let deadline = performance.now() + GRACE_MS; performance.now() < deadline;) {
      const now = this.meta.get('generation') ?? 0;
      if (now !== seen && isDone()) return;
      if (now !== seen) deadline = performance.now() + GRACE_MS;
      seen = now;
      await sleep(LOOK_INTERVAL_MS, undefined, { signal });
    }
  }
}
