// Reads the JSON Lines of `sharpwatch export` and of the oracle.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { CannotRun } from './process.js';

export async function* readRecords(path) {
  let number = 0;
  for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })) {
    number++;
    if (!line) continue;
    try {
      yield JSON.parse(line);
    } catch (error) {
      throw new CannotRun(`${path}:${number}: not a JSON record: ${error.message}`);
    }
  }
}

export async function allRecords(path) {
  const records = [];
  for await (const record of readRecords(path)) records.push(record);
  return records;
}

export const emptyUnit = () => ({
  project: undefined,
  declaration: new Map(),
  reference: new Map(),
  member: new Map(),
  diagnostic: new Map(),
});

/** Groups records by project and framework. Names are keyed by position, diagnostics by line and code. */
export async function unitsOf(records) {
  const units = new Map();
  for await (const record of records) {
    const name = `${record.project} (${record.framework})`;
    if (!units.has(name)) units.set(name, emptyUnit());
    const unit = units.get(name);
    const { file, line, column, length, symbol, assembly, origin, code, severity, at, message } = record;
    if (record.record === 'project') unit.project = record;
    else if (record.record === 'diagnostic') {
      const key = `${file}:${line} ${code}`;
      const spans = [...(unit.diagnostic.get(key)?.spans ?? []), { column, length }];
      // Of two on one line, the one at a name or in an attribute decides whether the code is required there.
      if (at !== 'other' || !unit.diagnostic.has(key))
        unit.diagnostic.set(key, { file, line, code, severity, at, message });
      unit.diagnostic.get(key).spans = spans;
    } else if (!record.implicit)
      unit[record.record]?.set(`${file}:${line}:${column}`, { file, line, symbol, assembly, origin });
  }
  return units;
}

export const readUnits = (path) => unitsOf(readRecords(path));
