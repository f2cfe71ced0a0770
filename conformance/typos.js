// Misspells type names across a copy of a solution, one to a file, and counts how each is noticed.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CannotRun } from './process.js';
import { Dice } from './random/dice.js';
import { readRecords } from './records.js';
import { share } from './report.js';

/** The names come from the export `expected` if given, else from sharpwatch's own. Returns whether none went unnoticed. */
export async function plantTypos(bench, solution, count, { expected, seed, show }) {
  const { path, root } = bench.copy(solution);
  const clean = bench.export(path);
  const before = await findingsIn(clean);
  const typos = plant(await typeReferencesIn(expected ?? clean), count, root, new Dice(seed));
  if (typos.length < count)
    throw new CannotRun(`only ${typos.length} files of ${solution} have a type name to misspell`);
  const after = [...(await findingsIn(bench.export(path)))]
    .filter(([key]) => !before.has(key))
    .map(([, found]) => found);

  const outcomes = { error: [], 'newly unknown': [], unnoticed: [] };
  for (const typo of typos) {
    const found = after.filter(({ file, line }) => file === typo.file && line === typo.line);
    const unknown = found.find(({ code }) => code === 'SW0001');
    const outcome = found.some(({ severity }) => severity === 'error')
      ? 'error'
      : unknown
        ? 'newly unknown'
        : 'unnoticed';
    outcomes[outcome].push(typo);
  }
  for (const outcome of ['unnoticed', 'newly unknown'])
    for (const { file, line, column, misspelt } of outcomes[outcome].slice(0, show))
      console.log(`${outcome}: ${file}:${line}:${column} ${misspelt}`);
  console.log(
    Object.entries(outcomes)
      .map(([outcome, list]) => `${outcome} ${share(list.length, count)}`)
      .join('; '),
  );
  return outcomes.unnoticed.length === 0;
}

async function findingsIn(path) {
  const findings = new Map();
  for await (const record of readRecords(path))
    if (record.record === 'diagnostic')
      // The message names the name: an unknown one that is misspelt is another unknown name.
      findings.set(`${record.file}:${record.line}:${record.column} ${record.code} ${record.message}`, record);
  return findings;
}

async function typeReferencesIn(path) {
  const references = [];
  for await (const { record, symbol, file, line, column } of readRecords(path))
    if (record === 'reference' && symbol?.startsWith('T:') && !file.startsWith('..'))
      references.push({ file, line, column });
  return references;
}

function plant(references, count, root, dice) {
  const typos = new Map();
  for (const { file, line, column } of dice.shuffle(references)) {
    if (typos.size === count) break;
    if (typos.has(file)) continue;
    const text = new TextDecoder().decode(readFileSync(join(root, file)));
    const lines = text.split(/(?<=\n|\r(?!\n))/);
    const name = lines[line - 1]?.slice(column - 1).match(/^[A-Z]\w{3,}/)?.[0];
    if (!name) continue;
    // One letter is replaced, so that every other position in the file stays as it was.
    const at = 1 + dice.below(name.length - 1);
    const misspelt = name.slice(0, at) + (name[at] === 'q' ? 'z' : 'q') + name.slice(at + 1);
    if (text.includes(misspelt)) continue;
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + misspelt + lines[line - 1].slice(column - 1 + name.length);
    writeFileSync(join(root, file), lines.join(''));
    typos.set(file, { file, line, column, misspelt });
  }
  return [...typos.values()];
}
