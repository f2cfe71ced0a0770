// When worker threads can be started, and how they share the cores with the main thread.
import { realpathSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { isMainThread } from 'node:worker_threads';

const NICENESS_ADDED = 5;
const MOST_NICENESS = 19;

/** Node cannot start one once the working directory has been deleted, as it is when a watched tree is cloned anew. */
export function canStartThreads(): boolean {
  try {
    realpathSync.native('.');
    return true;
  } catch {
    return false;
  }
}

/**
 * The main thread has the most to do, so where cores are few the others give way to it.
 * Only on Linux is the priority that of the calling thread, and not of the whole process.
 */
export function yieldToMainThread(): void {
  if (process.platform !== 'linux' || isMainThread) return;
  try {
    setPriority(Math.min(getPriority() + NICENESS_ADDED, MOST_NICENESS));
  } catch {
    // A sandbox may forbid it, which costs only time.
  }
}
