// A temporary folder that is removed even if the process is interrupted.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const openFolders = new Set<TemporaryFolder>();

export class TemporaryFolder {
  readonly path: string;

  /** `release` closes the files in it, without which Windows does not remove them. */
  constructor(private readonly release: () => void) {
    if (openFolders.size === 0) listen('prependListener');
    openFolders.add(this);
    this.path = mkdtempSync(join(tmpdir(), 'sharpwatch-'));
  }

  remove(): void {
    if (!openFolders.delete(this)) return;
    try {
      this.release();
    } catch {
      // A connection in the middle of a statement cannot be closed.
    }
    if (this.path) rmSync(this.path, { recursive: true, force: true });
    if (openFolders.size === 0) listen('removeListener');
  }
}

function listen(action: 'prependListener' | 'removeListener'): void {
  const events: NodeJS.EventEmitter = process;
  events[action]('exit', removeAll);
  for (const signal of SIGNALS) events[action](signal, onSignal);
}

function removeAll(): void {
  for (const folder of openFolders) folder.remove();
}

/** A program that handles the signal decides for itself when to end. Otherwise it ends as it would have without us. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  process.kill(process.pid, signal);
}
