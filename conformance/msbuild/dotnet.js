// Asks the installed MSBuild about a project, and loads sharpwatch's own evaluator from its sources.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { register } from 'tsx/esm/api';
import { CannotRun } from '../process.js';

/** Neither side sees the rest of the environment, since each variable is a property too. */
const KEPT_VARIABLE =
  /^(PATH|HOME|USERPROFILE|(LOCAL)?APPDATA|SYSTEMROOT|TE?MP|TMPDIR|PROGRAMFILES.*|DOTNET_.*|NUGET_.*)$/i;
export const ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => KEPT_VARIABLE.test(name)));

let isRegistered = false;

/** The build does not export the evaluator, so this takes a module of src/projects. */
export function importSource(path) {
  if (!isRegistered) register();
  isRegistered = true;
  return import(`../../src/projects/${path}.ts`);
}

/** Gives what MSBuild prints. The switches go through a response file, since they can be too long for a command line. */
export function msbuild(project, switches, { mayFail = false } = {}) {
  return inScratchFolder((folder) => {
    const responseFile = join(folder, 'switches.rsp');
    writeFileSync(responseFile, switches.join('\n'));
    const args = ['msbuild', project, '-nologo', '-nodeReuse:false', '-tl:off', `@${responseFile}`];
    const { error, status, stdout, stderr } = spawnSync('dotnet', args, {
      env: ENVIRONMENT,
      encoding: 'utf8',
      maxBuffer: 1 << 30,
    });
    if (error) throw new CannotRun(`could not start dotnet: ${error.message}`);
    if (status !== 0 && !mayFail)
      throw new CannotRun(`dotnet msbuild failed on ${project}:\n${(stderr + stdout).slice(0, 1000)}`);
    return stdout;
  });
}

/** `{ Properties, Items }`, after evaluation or else after `target`. */
export function query(project, { properties, items = [], globals = {}, target }) {
  return inScratchFolder((folder) => {
    const output = join(folder, 'result.json');
    msbuild(project, [
      ...propertySwitches(globals),
      ...['MSBuildProjectName', 'MSBuildVersion', ...properties].map((name) => `-getProperty:${name}`),
      ...items.map((type) => `-getItem:${type}`),
      ...(target ? [`-target:${target}`] : []),
      `-getResultOutputFile:"${output}"`,
    ]);
    return JSON.parse(readFileSync(output, 'utf8'));
  });
}

export function propertySwitches(globals) {
  // A backslash before the closing quote would escape it.
  return Object.entries(globals).map(([name, value]) => `-p:${name}="${value.replace(/\\$/, '%5C')}"`);
}

export function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'sharpwatch-msbuild-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
