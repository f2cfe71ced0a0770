// Builds a solution's test projects and runs them with `dotnet test`.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CannotRun, run } from './process.js';

const LONGEST_TEST = '60s';

/** The paths of the test projects with those names, or of all. */
export function testProjectsOf(solution, names) {
  const projects = solution.graph.projects().filter(({ isTest }) => isTest);
  const absent = names?.find((name) => !projects.some((project) => project.name === name));
  if (absent) throw new CannotRun(`there is no test project ${absent}`);
  return projects.filter(({ name }) => names?.includes(name) ?? true).map(({ project }) => project);
}

/** Returns each project by the path of its assembly. */
export function buildTests(root, projects, framework, buildArguments) {
  const assemblies = new Map();
  for (const project of projects) {
    const build = ['build', project, '-f', framework, '--disable-build-servers', '-v', 'quiet', '-clp:ErrorsOnly'];
    run('dotnet', [...build, ...buildArguments], { cwd: root, output: process.stderr.fd });
    const ask = [...build, ...buildArguments, '--no-restore', '-getProperty:TargetPath'];
    assemblies.set(spawnSync('dotnet', ask, { cwd: root, encoding: 'utf8' }).stdout.trim(), project);
  }
  return assemblies;
}

/** One result for each case that ran, named by its method. A crash or a hang aborts the run, and leaves cases out. */
export function runTests(assemblies, folder, { filter, env } = {}) {
  const log = join(folder, 'results.trx');
  rmSync(log, { force: true });
  const logging = ['--logger', `trx;LogFileName=${log}`, '--results-directory', folder];
  const limit = ['--blame-hang-timeout', LONGEST_TEST, '--blame-hang-dump-type', 'none'];
  const args = ['test', ...assemblies.keys(), ...logging, ...limit, ...(filter ? ['--filter', filter] : [])];
  spawnSync('dotnet', args, { cwd: folder, env: { ...process.env, ...env }, stdio: 'ignore' });
  if (!existsSync(log)) throw new CannotRun(`dotnet ${args.join(' ')} wrote no results`);
  const text = readFileSync(log, 'utf8');
  const tests = new Map();
  for (const [, test, method] of text.matchAll(/<UnitTest (.*?)>.*?<TestMethod (.*?)\/>/gs)) {
    const name = `${attribute(method, 'className')}.${attribute(method, 'name')}`;
    tests.set(attribute(test, 'id'), { name, project: assemblies.get(attribute(method, 'codeBase')) });
  }
  const results = [...text.matchAll(/<UnitTestResult (.*?)>/gs)]
    .map(([, result]) => ({ ...tests.get(attribute(result, 'testId')), outcome: attribute(result, 'outcome') }))
    .filter(({ outcome }) => outcome !== 'NotExecuted');
  const failed = new Set(results.filter(({ outcome }) => outcome !== 'Passed').map(({ name }) => name));
  return { results, failed, isAborted: /test run was aborted/i.test(text) };
}

function attribute(tag, name) {
  return new RegExp(`(?:^| )${name}="([^"]*)"`).exec(tag)?.[1];
}
