// Deletes all that `unused --symbols` lists from a copy of a solution, has Roslyn compile the rest, and runs its tests.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { allRecords } from './records.js';
import { groupBy } from './report.js';
import { buildTests, runTests, testProjectsOf } from './test-runs.js';

const LINE_BREAK = /\r\n?|[\n\u0085\u2028\u2029]/g;
const TRIVIA_LINE = /^\s*(\/\/|#|$)/;

export async function deleteDeadCode(bench, original, buildArguments, { closed, tests, framework, show }) {
  const { path, root } = bench.copy(original);
  const solution = await bench.open(path, closed ? { IsPackable: 'false' } : undefined);
  const rows = await solution.graph.unusedSymbols({ kept: true });
  const listed = rows.filter(({ keptBecause }) => keptBecause === null);
  const dead = listed.filter(({ usedBy }) => usedBy !== 'tests');
  console.log(`unused: ${describe(dead)}`);
  console.log(`used only by tests: ${describe(listed.filter(({ usedBy }) => usedBy === 'tests'))}`);
  console.log(`kept for a doubt: ${rows.length - listed.length}`);

  const originals = new Map(listed.map(({ file }) => [file, new TextDecoder().decode(readFileSync(join(root, file)))]));
  const remove = (removed) => {
    const byFile = groupBy(removed, ({ file }) => file);
    for (const [file, text] of originals) writeFileSync(join(root, file), without(text, byFile.get(file) ?? []));
  };
  const errorsWithout = async (removed) => {
    remove(removed);
    const errors = await allRecords(bench.ask(['errors', original, removed], ['errors', path]));
    return new Map(errors.map((error) => [`${error.file}:${error.line} ${error.code}`, error]));
  };
  const before = await errorsWithout([]);
  const compiles = async (what, removed, counts) => {
    const added = [...(await errorsWithout(removed))].filter(([key, error]) => !before.has(key) && counts(error));
    console.log(`${what}: ${added.length} new errors, beside ${before.size} earlier ones`);
    for (const [key, { message }] of added.slice(0, show)) console.log(`  ${key} ${message}`);
    return added.length === 0;
  };
  const verdicts = [await compiles('without the unused', dead, () => true)];
  if (listed.length > dead.length) {
    const testProjects = testProjectsOf(solution);
    const isInProduction = ({ project }) => !testProjects.includes(project);
    verdicts.push(await compiles('without those that tests use too, outside the tests', listed, isInProduction));
  }
  if (tests && verdicts[0]) {
    const [earlier, later] = [[], dead].map((removed) => {
      remove(removed);
      const assemblies = buildTests(root, testProjectsOf(solution, tests), framework, buildArguments);
      return runTests(assemblies, bench.scratchFolder('results'));
    });
    verdicts.push(passAsBefore(earlier, later, show));
  }
  return verdicts.every(Boolean);
}

function describe(rows) {
  const types = rows.filter(({ symbol }) => symbol.startsWith('T:')).length;
  const lines = rows.reduce((sum, { range }) => sum + range.endLine - range.startLine + 1, 0);
  return `${types} types and ${rows.length - types} members, ${lines} lines in ${new Set(rows.map(({ file }) => file)).size} files`;
}

/** Blanks the declarations and their documentation comments, so that every other line keeps its number. */
function without(text, rows) {
  const starts = [0, ...[...text.matchAll(LINE_BREAK)].map((match) => match.index + match[0].length)];
  let rest = text;
  for (const { range } of rows) {
    const declaration = starts[range.startLine - 1] + range.startColumn - 1;
    let first = range.startLine - 1;
    while (first > 0 && TRIVIA_LINE.test(text.slice(starts[first - 1], starts[first]))) first--;
    const start = text.slice(starts[range.startLine - 1], declaration).trim() === '' ? starts[first] : declaration;
    const end = starts[range.endLine - 1] + range.endColumn - 1;
    // A directive may have its other half outside the declaration.
    const blank = rest.slice(start, end).replace(/^(?![ \t]*#).+/gm, (line) => ' '.repeat(line.length));
    rest = rest.slice(0, start) + blank + rest.slice(end);
  }
  return rest;
}

function passAsBefore(earlier, later, show) {
  const passed = ({ results }) => results.filter(({ outcome }) => outcome === 'Passed').length;
  const failing = [...later.failed].filter((name) => !earlier.failed.has(name));
  console.log(
    `tests: ${passed(earlier)} of ${earlier.results.length} passed before, ${passed(later)} of ${later.results.length} after`,
  );
  for (const name of [...earlier.failed].slice(0, show)) console.log(`  failed before: ${name}`);
  for (const name of failing.slice(0, show)) console.log(`  now fails: ${name}`);
  return failing.length === 0 && passed(later) > 0 && later.results.length === earlier.results.length;
}
