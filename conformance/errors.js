// How much of a broken build sharpwatch sees: the files and lines with errors that it names, whatever the codes.
import { dirname } from 'node:path';
import { readRecords } from './records.js';
import { groupBy, printable, share } from './report.js';
import { rewind } from './rewind.js';
import { repositoryAround } from './workbench.js';

export async function compareErrors(bench, solution, { expected, before, show }) {
  const answers = expected ?? bench.ask(['diagnostics', solution], ['diagnostics', solution]);
  const sides = await Promise.all([before, answers, bench.export(solution)].map(readDiagnostics));
  const { files, lines, missed, surplus } = scoreErrors(...sides);
  const byCode = [...groupBy(missed, (text) => text.split(' ').at(-1)).values()].sort((a, b) => b.length - a.length);
  for (const texts of byCode) console.log(printable(`missed ${texts.length} like ${texts.slice(0, show).join(', ')}`));
  for (const text of surplus.slice(0, show)) console.log(printable(`false: ${text}`));
  const totals = `broken files ${share(files.found, files.all)}; broken lines ${share(lines.found, lines.all)}`;
  console.log(`${totals}; ${surplus.length} false`);
  return lines.all > 0 && missed.length + surplus.length === 0;
}

export function compareRewound(bench, solution, count, { seed, gitDir, before, show }) {
  const { path, tree } = bench.copy(solution);
  const whole = before ?? bench.ask(['diagnostics', solution], ['diagnostics', path]);
  const files = rewind(gitDir ?? repositoryAround(dirname(solution)), tree, seed, count);
  console.log(`rewound ${files.length} files`);
  const expected = bench.ask(['rewound', solution, seed, count], ['diagnostics', path]);
  return compareErrors(bench, path, { expected, before: whole, show });
}

/** Takes lists of records. Files that were broken before, and units that Roslyn could not load, are left out. */
export function scoreErrors(before, expected, actual) {
  const unitOf = ({ project, framework }) => `${project} ${framework}`;
  const lineOf = ({ file, line }) => `${file}:${line}`;
  const errorsIn = (records) => records.filter(({ severity }) => severity === 'error');
  const loaded = new Set(expected.filter(({ record }) => record === 'project').map(unitOf));
  const brokenBefore = new Set(errorsIn(before).map(({ file }) => file));
  const [want, got] = [expected, actual].map((records) =>
    errorsIn(records).filter((error) => loaded.has(unitOf(error)) && !brokenBefore.has(error.file)),
  );
  const tally = (keyOf) => {
    const [wanted, found] = [want, got].map((errors) => new Set(errors.map(keyOf)));
    return { found: [...wanted].filter((key) => found.has(key)).length, all: wanted.size };
  };
  const onlyIn = (errors, others) => {
    const lines = new Set(others.map(lineOf));
    return [
      ...new Set(errors.filter((error) => !lines.has(lineOf(error))).map((error) => `${lineOf(error)} ${error.code}`)),
    ];
  };
  return {
    files: tally(({ file }) => file),
    lines: tally(lineOf),
    missed: onlyIn(want, got),
    surplus: onlyIn(got, want),
  };
}

async function readDiagnostics(path) {
  const records = [];
  if (path === undefined) return records;
  for await (const record of readRecords(path))
    if (['project', 'diagnostic'].includes(record.record)) records.push(record);
  return records;
}
