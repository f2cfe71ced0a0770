// Lets servers share one database. One of them watches and the rest stand by; all give way to a `watch` command.
import { setTimeout as sleep } from 'node:timers/promises';
import { AlreadyWatchedError } from '../../store/errors.js';
import { findWatcher, type WatcherKind, type WatcherProcess } from '../../store/locks.js';

export interface SharingHost {
  databasePath(): string;
  /** Watches until the signal, as the database's one server that does. */
  lead(signal: AbortSignal): Promise<void>;
  /** Leaves the database to the other process if its options differ. */
  follow(): Promise<void>;
}

const LOOK_INTERVAL_MS = 250;
const SECOND_LOOK_MS = 30;

export async function watchInTurns(host: SharingHost, signal: AbortSignal): Promise<void> {
  try {
    while (!signal.aborted) {
      if (await findSteadyWatcher(host, undefined, signal)) await host.follow();
      else await leadUntilRelieved(host, signal);
      await sleep(LOOK_INTERVAL_MS, undefined, { signal });
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

async function leadUntilRelieved(host: SharingHost, signal: AbortSignal): Promise<void> {
  const ending = new AbortController();
  const either = AbortSignal.any([signal, ending.signal]);
  const awaitCommand = async () => {
    do await sleep(LOOK_INTERVAL_MS, undefined, { signal: either });
    while (!(await findSteadyWatcher(host, 'command', either)));
  };
  const end = () => ending.abort();
  awaitCommand().then(end, end);
  try {
    await host.lead(either);
  } catch (error) {
    // Another server was quicker.
    if (!(error instanceof AlreadyWatchedError)) throw error;
  } finally {
    end();
  }
}

/** A process that only looks at a lock holds it for a moment, so one sighting proves nothing. */
async function findSteadyWatcher(
  host: SharingHost,
  kind: WatcherKind | undefined,
  signal: AbortSignal,
): Promise<WatcherProcess | undefined> {
  if (!findWatcher(host.databasePath(), kind)) return undefined;
  await sleep(SECOND_LOOK_MS, undefined, { signal });
  return findWatcher(host.databasePath(), kind);
}
