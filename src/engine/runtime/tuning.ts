// Settings of V8 that suit an index run. They hold for the whole process, so the host must ask for them.
import { setFlagsFromString } from 'node:v8';

/**
 * A run is over in seconds, and by default V8 spends more processor time optimizing than running the result.
 * These flags were measured on V8 11 (Node 20); other versions tier up differently and are left alone.
 * Each must be safe to change while a function is being optimized: lowering `--max-inlined-bytecode-size` then aborts V8.
 */
const BRIEF_RUN = [
  '--max-inlined-bytecode-size-cumulative=35',
  '--ticks-before-optimization=10',
  '--no-turbo-loop-peeling',
  // What survives the first collections is no guide: most of what is unpacked later dies young.
  '--no-allocation-site-pretenuring',
];

/** By default the heap may grow to four times what is live before it is collected. */
const LONG_RUN = '--heap-growing-percent=20';
/** An idle watcher has time to optimize, and each save runs too little code to wait for it. */
const EAGER_OPTIMIZING = '--ticks-before-optimization=1';

const isMeasuredVersion = process.versions.v8.startsWith('11.');

export function tuneForIndexing(): void {
  if (isMeasuredVersion) for (const flag of BRIEF_RUN) setFlagsFromString(flag);
}

export function tuneForWatching(): void {
  setFlagsFromString(LONG_RUN);
  if (isMeasuredVersion) setFlagsFromString(EAGER_OPTIMIZING);
}
