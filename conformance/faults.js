// Replays the oracle's planted faults in a copy of a solution, one at a time, and scores the diagnostics.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readRecords, readUnits, unitsOf } from './records.js';
import { Score } from './score.js';

export async function scoreFaults(bench, solution, count, { incomplete, members, spans, seed }) {
  const { path, root } = bench.copy(solution);
  const seeds = [String(seed), String(count)];
  const faults = await readFaults(bench.ask(['faults', resolve(solution), ...seeds], ['faults', path, ...seeds]));
  const frameworks = new Set(faults.flatMap(({ records }) => records.map((record) => record.framework)));
  const flags = frameworks.size === 1 ? ['--framework', ...frameworks] : [];
  const score = new Score({ diagnosticsOnly: true, incomplete, members, spans });
  for (const [index, { kind, file, line, start, end, text, records }] of faults.entries()) {
    const original = readFileSync(join(root, file));
    const source = new TextDecoder().decode(original);
    writeFileSync(join(root, file), source.slice(0, start) + text + source.slice(end));
    const actual = await readUnits(bench.export(path, flags));
    writeFileSync(join(root, file), original);
    score.add(await unitsOf(records), actual, () => `#${seed + index} ${kind} at ${file}:${line}`);
  }
  return score;
}

async function readFaults(path) {
  const faults = [];
  for await (const record of readRecords(path)) {
    if (record.record === 'fault') faults.push({ ...record, records: [] });
    else faults.at(-1).records.push(record);
  }
  return faults;
}
