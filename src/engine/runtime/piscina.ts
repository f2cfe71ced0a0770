// Starts worker threads.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Piscina } from 'piscina';
import { PACKAGE_ROOT } from '../../store/package-root.js';

export function workerPath(name: 'parse' | 'bind'): string {
  return join(PACKAGE_ROOT, 'dist', 'workers', `${name}.cjs`);
}

export function startThreads<Task, Result>(filename: string, count: number): Piscina<Task, Result> {
  const { Piscina } = createRequire(import.meta.url)('piscina') as typeof import('piscina');
  const threads = new Piscina<Task, Result>({
    filename,
    minThreads: count,
    maxThreads: count,
    // Piscina's own queue moves only when the main thread is free; a thread's queue does not need it.
    concurrentTasksPerWorker: Number.MAX_SAFE_INTEGER,
    recordTiming: false,
    // By default each thread's young generation grows to twice this or more, and collects no faster for it.
    resourceLimits: { maxYoungGenerationSizeMb: 24 },
    // The host's loaders and flags are of no use to the bundled worker, and some are refused in a thread.
    execArgv: [],
  });
  // A thread that fails between tasks is replaced, and a failure to start shows in the next task.
  return threads.on('error', () => undefined);
}
