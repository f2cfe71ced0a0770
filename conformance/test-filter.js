// Makes seeded methods throw, one at a time, and checks that the filter of `impact` selects every test that then fails.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll } from './git.js';
import { CannotRun } from './process.js';
import { Dice } from './random/dice.js';
import { allRecords } from './records.js';
import { groupBy, median, share } from './report.js';
import { buildTests, runTests, testProjectsOf } from './test-runs.js';

/** It names the method that throws, so that one build serves for all. */
const SWITCH = 'CONFORMANCE_THROWING_METHOD';

export async function scoreTestFilter(bench, original, count, buildArguments, options) {
  const { framework, show } = options;
  const { path, root } = bench.copy(original);
  const bodies = await allRecords(bench.ask(['bodies', original, framework], ['bodies', path, framework]));
  commitAll(root);
  const solution = await bench.open(path);
  const methods = chooseMethods(solution, bodies, count, options);
  const filters = [];
  for (const method of methods) filters.push(await filterAfter(solution, root, method));

  for (const [file, inFile] of groupBy(methods, (method) => method.file)) addThrows(join(root, file), inFile);
  const assemblies = buildTests(root, testProjectsOf(solution, options.tests), framework, buildArguments);
  const test = (how) => runTests(assemblies, bench.scratchFolder('results'), how);
  const baseline = test();
  if (baseline.results.length === 0 || baseline.isAborted) throw new CannotRun('the tests do not run to their end');
  console.log(`${baseline.results.length} tests; ${baseline.failed.size} fail with no method throwing`);
  for (const name of [...baseline.failed].slice(0, show)) console.log(`  ${name}`);
  // The test platform itself says what a filter selects.
  const selections = new Map([...new Set(filters)].map((filter) => [filter, test({ filter }).results]));

  const outcomes = methods.map(({ symbol, project, number }, index) => {
    const selected = selections.get(filters[index]);
    const env = { [SWITCH]: `${number}` };
    const { failed, isAborted } = test({ env });
    const failing = [...failed].filter((name) => !baseline.failed.has(name));
    const missed = failing.filter((name) => !selected.some((result) => result.name === name));
    const dependents = dependentsOf(solution, project);
    const byProject = baseline.results.filter((result) => dependents.has(result.project)).length;
    console.log(
      `${symbol}: ${failing.length} fail, ${selected.length} selected, ${missed.length} missed` +
        (isAborted ? '; the run was aborted' : ''),
    );
    const failedAgain = missed.length > 0 ? test({ env }).failed : undefined;
    for (const name of missed.slice(0, show))
      console.log(`  missed ${name}${failedAgain.has(name) ? '' : ', which passed in a second run'}`);
    return { failing: failing.length, missed: missed.length, selected: selected.length, byProject, isAborted };
  });
  summarize(outcomes, baseline.results.length);
  return outcomes.length > 0 && outcomes.every(({ missed }) => missed === 0);
}

function chooseMethods(solution, bodies, count, { seed, project: only }) {
  const projects = solution.graph.projects().filter(({ name, isTest }) => (only ? name === only : !isTest));
  const candidates = bodies.filter((body) => projects.some(({ project }) => project === body.project));
  if (candidates.length === 0) throw new CannotRun('there is no method in that project and framework');
  return new Dice(seed)
    .shuffle(candidates)
    .slice(0, count)
    .map((method, number) => ({ ...method, number }));
}

async function filterAfter(solution, root, method) {
  const file = join(root, method.file);
  const bytes = readFileSync(file);
  addThrows(file, [method]);
  await solution.refresh();
  const { tests } = await solution.graph.impact({ since: 'HEAD', tests: true });
  writeFileSync(file, bytes);
  return tests.filter;
}

function addThrows(file, methods) {
  let text = new TextDecoder().decode(readFileSync(file));
  for (const { start, end, before, after, number } of methods.toSorted((left, right) => right.start - left.start)) {
    const condition = `global::System.Environment.GetEnvironmentVariable("${SWITCH}") == "${number}"`;
    const statement = ` if (${condition}) throw new global::System.InvalidProgramException(); `;
    text = text.slice(0, start) + before + statement + after + text.slice(end);
  }
  writeFileSync(file, text);
}

function dependentsOf(solution, project) {
  const rows = solution.query('SELECT project FROM project_references WHERE referenced_project = ?', project);
  return new Set([project, ...rows.map((row) => row.project)]);
}

function summarize(outcomes, tests) {
  const total = (field) => outcomes.reduce((sum, outcome) => sum + Number(outcome[field]), 0);
  const middle = (field) => share(median(outcomes.map((outcome) => outcome[field])), tests);
  const noticed = outcomes.filter(({ failing }) => failing > 0);
  console.log(
    `${noticed.length} of ${outcomes.length} methods fail a test; ${total('isAborted')} runs were aborted\n` +
      `methods with every failing test selected ${share(noticed.filter(({ missed }) => missed === 0).length, noticed.length)}; ` +
      `failing tests selected ${share(total('failing') - total('missed'), total('failing'))}\n` +
      `median of tests selected ${middle('selected')}; by project ${middle('byProject')}`,
  );
}
