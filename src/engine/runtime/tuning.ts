// Settings of V8 that suit an index run. They hold for the whole process, so the host must ask for them.
import { setFlagsFromString } from 'node:v8';

interface Tuning {
  /** A run is over in seconds, and by default V8 spends more processor time optimizing than the result saves. */
  readonly indexing: readonly string[];
  /** An idle watcher has time to optimize, and each save runs too little code to wait for it. */
  readonly watching: readonly string[];
}

/**
 * By V8's major version: 11 is that of Node 20, and 13 that of Node 24. Others tier up differently and are left alone.
 * Each flag must be safe to change while a function is being optimized: lowering `--max-inlined-bytecode-size` then aborts V8.
 */
const MEASURED: Readonly<Partial<Record<string, Tuning>>> = {
  11: {
    indexing: [
      '--max-inlined-bytecode-size-cumulative=35',
      '--ticks-before-optimization=10',
      '--no-turbo-loop-peeling',
      // What survives the first collections is no guide: most of what is unpacked later dies young.
      '--no-allocation-site-pretenuring',
    ],
    watching: ['--ticks-before-optimization=1'],
  },
  13: {
    indexing: [
      // Maglev's code is nearly as fast here as TurboFan's, and takes a fifth of the time to make.
      '--invocation-count-for-turbofan=100000',
      // A binder's caches die unit by unit, and would otherwise wait long for a collection.
      '--heap-growing-percent=50',
    ],
    watching: ['--invocation-count-for-turbofan=3000'],
  },
};

/** By default the heap may grow to four times what is live before it is collected. */
const LONG_RUN = '--heap-growing-percent=20';

const tuning = MEASURED[process.versions.v8.split('.')[0]];

export function tuneForIndexing(): void {
  for (const flag of tuning?.indexing ?? []) setFlagsFromString(flag);
}

export function tuneForWatching(): void {
  for (const flag of [LONG_RUN, ...(tuning?.watching ?? [])]) setFlagsFromString(flag);
}
