// Times the built command line on a copy of any solution, with Roslyn beside it where the SDK is present.
//
//   npm run bench -- SOLUTION [--type NAME] [--rename TYPE.MEMBER] [--runs 7] [--copies N] [--no-roslyn]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { askRoslyn } from '../conformance/oracle.js';
import { open } from '../dist/src/index.js';
import { multiplySolution } from './copies.js';
import { insertInBlock, renameAt, timeEdits } from './edits.js';
import {
  CLI,
  copySolution,
  describeTimes,
  median,
  removeDatabase,
  startWatcher,
  timeNode,
  usageOf,
} from './processes.js';
import { chooseSubjects } from './subjects.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    type: { type: 'string' },
    rename: { type: 'string' },
    runs: { type: 'string', default: '7' },
    copies: { type: 'string' },
    'no-roslyn': { type: 'boolean' },
  },
});
if (positionals.length !== 1) {
  console.error(
    'usage: npm run bench -- SOLUTION [--type NAME] [--rename TYPE.MEMBER] [--runs N] [--copies N] [--no-roslyn]',
  );
  process.exit(2);
}
const runs = Number(options.runs);
const scratch = mkdtempSync(join(tmpdir(), 'sharpwatch-bench-'));
const repeat = (count, measure) => Array.from({ length: count }, measure);
const report = (label, text) => console.log(`${label.padEnd(34)} ${text}`);
const describePhases = (events) =>
  Object.keys(events[0].phases)
    .map((phase) => `${phase} ${median(events.map(({ phases }) => phases[phase])).toFixed(1)}`)
    .join(', ');

function timeRoslyn(type) {
  if (options['no-roslyn'] || spawnSync('dotnet', ['--version']).status !== 0) return undefined;
  const output = join(scratch, 'roslyn.json');
  askRoslyn(['time', resolve(positionals[0]), type.name], output);
  return JSON.parse(readFileSync(output, 'utf8'));
}

function timeCold(path, database, count, flags = []) {
  const check = ['check', path, '--db', database, ...flags];
  const times = repeat(count, () => {
    removeDatabase(database);
    return timeNode([CLI, ...check]);
  });
  removeDatabase(database);
  return { times, ...usageOf(check), databaseMegabytes: statSync(database).size / 2 ** 20 };
}

/** The main thread's time by phase. With a pool, what it spends on `parse` is waiting and taking in results. */
function phasesOfColdRun(path, workers) {
  const script = `import { open } from ${JSON.stringify(new URL('../dist/src/index.js', import.meta.url))};
    const solution = await open({ path: process.argv[1], database: process.argv[2], tunesRuntime: true, workers: ${workers} });
    console.log(JSON.stringify(await solution.refresh()));
    await solution.close();`;
  const database = join(scratch, 'phases.db');
  removeDatabase(database);
  return JSON.parse(spawnSync(process.execPath, ['--input-type=module', '-e', script, path, database]).stdout);
}

/** Parsing and bodies are divided among cores, so a run without a pool shows how much of the work more cores cannot speed up. */
function describeSerialShare(path) {
  const events = repeat(3, () => phasesOfColdRun(path, 0));
  const share = median(events.map(({ phases, ms }) => 1 - (phases.parse + phases.bodies) / ms));
  const whole = median(events.map(({ ms }) => ms));
  const onEight = whole * (share + (1 - share) / 8);
  return `${(share * 100).toFixed(0)}% of ${whole.toFixed(0)} ms without a pool; by Amdahl's law ${onEight.toFixed(0)} ms on 8 cores`;
}

async function timeSaves(path, database, root, { type, method, medianFile, medianMethod, renamed }) {
  const watcher = startWatcher(path, database);
  try {
    await watcher.next('ready');
    // Nobody saves in the instant that the watcher is ready.
    await sleep(1000);
    const edit = (file, change, count = runs * 3) => timeEdits(watcher, join(root, file), count, change);
    const addStatement =
      ({ line }) =>
      (text, run) =>
        insertInBlock(text, line, `"${run}".Trim();${'\n'.repeat(run % 2)}`);
    // Every other save undoes the rename.
    const rename = async (declaration) => {
      const results = await edit(
        declaration.file,
        (text, run) => (run % 2 ? text : renameAt(text, declaration)),
        runs * 2 - 1,
      );
      return { done: results.filter((_, run) => run % 2 === 0), undone: results.filter((_, run) => run % 2 === 1) };
    };
    return {
      body: await edit(type.file, addStatement(method)),
      nested: await edit(type.file, (text, run) => insertInBlock(text, type.line, `public class Added${run} { }`)),
      median: await edit(medianFile, addStatement(medianMethod)),
      renames: renamed ? [await rename(renamed.type), await rename(renamed.member)] : [],
    };
  } finally {
    await watcher.stop('SIGTERM');
  }
}

function reportSave(label, results, comparison) {
  const times = results.map(({ ms }) => ms);
  const events = results.map(({ event }) => event);
  const [rebound, checked, errors] = [
    ({ rebound }) => rebound.length,
    ({ checked }) => checked.length,
    ({ errors }) => errors,
  ].map((count) => median(events.map(count)));
  report(label, describeTimes(times) + comparison(times));
  report('', `${describePhases(events)}; names of ${rebound} files, bodies of ${checked}; ${errors} errors`);
}

function reportSaves(saves, { type, method, medianFile, renamed }, cold, roslyn) {
  reportSave(`edit in ${type.name}.${method.name}`, saves.body, (times) => against(roslyn?.editOneFileMs, times));
  reportSave(`new nested type in ${type.name}`, saves.nested, (times) => against(roslyn?.editDeclarationMs, times));
  reportSave('edit in the median file', saves.median, () => `; ${medianFile}`);
  const againstCold = (times) => `; a cold check takes ${(median(cold.times) / median(times)).toFixed(1)} times that`;
  saves.renames.forEach(({ done, undone }, index) => {
    reportSave(`renaming ${[renamed.type, renamed.member][index].name}`, done, againstCold);
    if (undone.length > 0) reportSave('undoing that', undone, againstCold);
  });
}

function against(roslynMs, times) {
  return roslynMs === undefined
    ? ''
    : `; Roslyn ${roslynMs.toFixed(0)} ms, ${(roslynMs / median(times)).toFixed(1)} times that`;
}

function reportCold(cold, megabytes, roslyn) {
  report(
    'cold check',
    describeTimes(cold.times) +
      against(roslyn && roslyn.loadMs + roslyn.declarationsMs + roslyn.diagnosticsMs, cold.times),
  );
  report('', `${((megabytes / median(cold.times)) * 1000).toFixed(1)} MB/s, ${cold.cpuMs.toFixed(0)} ms of CPU`);
  report('peak memory', `${cold.megabytes.toFixed(0)} MB${roslyn ? `; Roslyn ${roslyn.peakMegabytes} MB` : ''}`);
  report('database', `${cold.databaseMegabytes.toFixed(1)} MB`);
}

function reportStartUp(path, database, { type: { symbol }, method, renamed }) {
  const commands = [
    ['check, nothing changed', ['check', path]],
    ['def --no-refresh', ['def', symbol, '--solution', path, '--no-refresh']],
    ['refs of a member --no-refresh', ['refs', (renamed?.member ?? method).symbol, '--solution', path, '--no-refresh']],
  ];
  const inputs = [['-e', '0'], ...commands.map(([, input]) => [CLI, ...input, '--db', database])];
  // In turns, so that a drift in the machine's speed meets all alike.
  const rounds = repeat(runs * 3, () => inputs.map(timeNode));
  const [bare, ...others] = inputs.map((_, index) => rounds.map((round) => round[index]));
  report('node -e 0', describeTimes(bare));
  others.forEach((times, index) =>
    report(commands[index][0], `${describeTimes(times)}; ${(median(times) / median(bare)).toFixed(1)} times node -e 0`),
  );
}

try {
  const path = copySolution(positionals[0], join(scratch, 'tree'));
  const database = join(scratch, 'index.db');
  const namesOnly = timeCold(path, database, runs, ['--names-only']);
  const cold = timeCold(path, database, runs);
  const solution = await open({ path, database });
  const { root } = solution;
  const subject = chooseSubjects(solution, options);
  const column = (sql) => solution.query(sql).map((row) => Object.values(row)[0]);
  const copies = options.copies && multiplySolution(path, join(scratch, 'copies'), Number(options.copies), column);
  await solution.close();
  const roslyn = timeRoslyn(subject.type);

  report('machine', `${availableParallelism()} cores, ${cpus()[0].model}, Node ${process.version}`);
  report('solution', `${subject.files} files, ${subject.megabytes.toFixed(1)} MB`);
  reportCold(cold, subject.megabytes, roslyn);
  const ofNames = against(roslyn && roslyn.loadMs + roslyn.declarationsMs, namesOnly.times);
  report(
    'cold check --names-only',
    `${describeTimes(namesOnly.times)}${ofNames}; ${namesOnly.megabytes.toFixed(0)} MB`,
  );
  report('main thread in a cold run, ms', describePhases(repeat(3, () => phasesOfColdRun(path))));
  report('serial share', describeSerialShare(path));
  reportStartUp(path, database, subject);
  reportSaves(await timeSaves(path, database, root, subject), subject, cold, roslyn);
  if (copies) {
    const large = timeCold(copies, database, 3);
    console.log(`\n${options.copies} copies: ${(median(large.times) / median(cold.times)).toFixed(1)} times one`);
    reportCold(large, subject.megabytes * options.copies);
    const saves = await timeSaves(copies, database, join(dirname(copies), 'copy0'), { ...subject, renamed: undefined });
    reportSaves(saves, subject, large);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
