// The main thread has the most to do, so where cores are few the pool's threads give way to it.
import { getPriority, setPriority } from 'node:os';
import { isMainThread } from 'node:worker_threads';

const NICENESS_ADDED = 5;
const MOST_NICENESS = 19;

/** Only on Linux is the priority that of the calling thread, and not of the whole process. */
export function yieldToMainThread(): void {
  if (process.platform !== 'linux' || isMainThread) return;
  try {
    setPriority(Math.min(getPriority() + NICENESS_ADDED, MOST_NICENESS));
  } catch {
    // A sandbox may forbid it, which costs only time.
  }
}
