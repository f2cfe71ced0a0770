// Sets V8's flags as a run does, again and again, while functions wait to be optimized.
import { setFlagsFromString } from 'node:v8';
import { tuneForIndexing, tuneForWatching } from '../../src/engine/runtime/tuning.js';

const DEFAULTS = ['max-inlined-bytecode-size=460', 'max-inlined-bytecode-size-cumulative=920'];
const ROUNDS = 1000;

for (let round = 0; round < ROUNDS; round++) {
  if (process.versions.v8.startsWith('11.')) for (const flag of DEFAULTS) setFlagsFromString(`--${flag}`);
  const mix = `(a, b) => { let s = ${round}; for (let i = 0; i < 2; i++) s = ((s * 31 + a) ^ (b >>> 3)) + a * 7 + b + i | 0; return s; }`;
  const loop = `(n) => { let t = 0; for (let i = 0; i < n; i++) t = mix(t, i) + mix(i, t) + mix(i, i) | 0; return t; }`;
  const hot = new Function(`const mix = ${mix}; return ${loop};`)();
  for (let call = 0; call < 30 + (round % 200); call++) hot(20);
  tuneForIndexing();
  tuneForWatching();
  for (let call = 0; call < 100; call++) hot(20);
}
console.log('done');
