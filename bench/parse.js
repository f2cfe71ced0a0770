// The speed of text to packed summary over the .cs files of a folder: the first pass (cold), then the best of several.
// Usage: npx esbuild bench/parse.js --bundle --platform=node --format=esm --outfile=dist/bench/parse.js
//        node dist/bench/parse.js FOLDER
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { summarize, unpackSummary } from '../src/summary/index.js';
import { decodeSource } from '../src/syntax/index.js';

const WARM_PASSES = 5;
const DEFINES = new Set(['DEBUG', 'TRACE', 'NET', 'NETCOREAPP']);

const folder = process.argv[2];
if (folder === undefined) {
  console.error('Usage: node dist/bench/parse.js FOLDER');
  process.exit(2);
}
const texts = readdirSync(folder, { recursive: true })
  .map((name) => join(folder, name))
  .filter((path) => path.endsWith('.cs') && statSync(path).isFile())
  .flatMap((path) => decodeSource(readFileSync(path)).text ?? []);
const megabytes = texts.reduce((sum, text) => sum + text.length, 0) / 1e6;

/** CPU time includes the threads of the JIT compiler and the garbage collector. */
function measure(work) {
  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  const result = work();
  const wall = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuBefore);
  return { result, wall, cpu: (user + system) / 1000 };
}

function show(label, { wall, cpu }) {
  const speed = (megabytes / cpu) * 1000;
  console.log(`${label.padEnd(16)} ${wall.toFixed(0)} ms, ${cpu.toFixed(0)} ms of CPU, ${speed.toFixed(1)} MB/s`);
}

const summarizeAll = () => texts.map((text) => summarize(text, DEFINES));
console.log(`${texts.length} files, ${megabytes.toFixed(1)} MB`);
const cold = measure(summarizeAll);
show('cold', cold);
const summaries = cold.result.map(unpackSummary);
show(
  'unpack outlines',
  measure(() => summaries.map(({ outline }) => outline)),
);
show(
  'unpack mentions',
  measure(() => summaries.forEach((summary) => summary.readMentions())),
);
const warm = Array.from({ length: WARM_PASSES }, () => measure(() => summarizeAll().length));
show('warm', warm.toSorted((a, b) => a.cpu - b.cpu)[0]);
