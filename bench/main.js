// Times the built command line on a copy of any solution, with Roslyn beside it where the SDK is present.
//
//   npm run bench -- SOLUTION [--type NAME] [--runs 7] [--copies N] [--no-roslyn]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { askRoslyn } from '../conformance/oracle.js';
import { open } from '../dist/src/index.js';
import { multiplySolution } from './copies.js';
import { insertInType, timeEdits } from './edits.js';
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

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    type: { type: 'string' },
    runs: { type: 'string', default: '7' },
    copies: { type: 'string' },
    'no-roslyn': { type: 'boolean' },
  },
});
if (positionals.length !== 1) {
  console.error('usage: npm run bench -- SOLUTION [--type NAME] [--runs N] [--copies N] [--no-roslyn]');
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

/** The type to edit (by default the one with most members), and the file of median size. */
function survey(solution, root) {
  const types = solution.query(
    `SELECT t.name, t.symbol, t.file, t.line FROM declarations t JOIN declarations m ON m.container = t.symbol AND m.file = t.file
     WHERE t.kind = 'class' GROUP BY t.symbol, t.file ORDER BY count(*) DESC`,
  );
  const type = types.find(({ name }) => options.type === undefined || name === options.type);
  if (type === undefined) throw new Error(`the solution has no class ${options.type ?? 'with members'}`);
  const sizes = solution
    .query('SELECT DISTINCT file FROM files')
    .map(({ file }) => ({ file, size: statSync(join(root, file)).size }))
    .sort((a, b) => a.size - b.size);
  const megabytes = sizes.reduce((sum, { size }) => sum + size, 0) / 1e6;
  return { type, medianFile: sizes[sizes.length >> 1].file, files: sizes.length, megabytes };
}

function timeRoslyn(type) {
  if (options['no-roslyn'] || spawnSync('dotnet', ['--version']).status !== 0) return undefined;
  const output = join(scratch, 'roslyn.json');
  askRoslyn(['time', resolve(positionals[0]), type.name], output);
  return JSON.parse(readFileSync(output, 'utf8'));
}

function timeCold(path, database, count) {
  const check = ['check', path, '--db', database];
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

/** Only parsing is divided among cores, so a run without a pool shows how much of the work more cores cannot speed up. */
function describeSerialShare(path) {
  const events = repeat(3, () => phasesOfColdRun(path, 0));
  const share = median(events.map(({ phases, ms }) => 1 - phases.parse / ms));
  return `${(share * 100).toFixed(0)}% of ${median(events.map(({ ms }) => ms)).toFixed(0)} ms without a pool`;
}

async function timeSaves(path, database, root, { type, medianFile }) {
  const watcher = startWatcher(path, database);
  try {
    await watcher.next('ready');
    // Nobody saves in the instant that the watcher is ready.
    await sleep(1000);
    const edit = (file, change) => timeEdits(watcher, join(root, file), runs * 3, change);
    const moveLines = (run) => `// ${run}${'\n'.repeat(run % 2)}`;
    return {
      body: await edit(type.file, (text, run) => insertInType(text, type.line, moveLines(run))),
      nested: await edit(type.file, (text, run) => insertInType(text, type.line, `public class Added${run} { }`)),
      median: await edit(medianFile, (text, run) => `${moveLines(run)}\n${text.replace(/^\ufeff/, '')}`),
    };
  } finally {
    await watcher.stop('SIGTERM');
  }
}

function reportSaves(saves, { type, medianFile }, roslyn) {
  const rows = [
    [`edit within ${type.name}`, saves.body, roslyn?.editOneFileMs],
    [`new nested type in ${type.name}`, saves.nested, roslyn?.editDeclarationMs],
    ['edit of the median file', saves.median, undefined],
  ];
  for (const [label, results, roslynMs] of rows) {
    const times = results.map(({ ms }) => ms);
    report(label, describeTimes(times) + against(roslynMs, times));
    report(
      '',
      `${describePhases(results.map(({ event }) => event))}; ${median(results.map(({ event }) => event.rebound.length))} bound again`,
    );
  }
  report('', `the median file is ${medianFile}`);
}

function against(roslynMs, times) {
  return roslynMs === undefined
    ? ''
    : `; Roslyn ${roslynMs.toFixed(0)} ms, ${(roslynMs / median(times)).toFixed(1)} times that`;
}

function reportCold(cold, megabytes, roslyn) {
  report(
    'cold check',
    describeTimes(cold.times) + against(roslyn && roslyn.loadMs + roslyn.declarationsMs, cold.times),
  );
  report('', `${((megabytes / median(cold.times)) * 1000).toFixed(1)} MB/s, ${cold.cpuMs.toFixed(0)} ms of CPU`);
  report('peak memory', `${cold.megabytes.toFixed(0)} MB${roslyn ? `; Roslyn ${roslyn.peakMegabytes} MB` : ''}`);
  report('database', `${cold.databaseMegabytes.toFixed(1)} MB`);
}

function reportStartUp(path, database, { symbol }) {
  const commands = [
    ['check, nothing changed', ['check', path]],
    ['def --no-refresh', ['def', symbol, '--solution', path, '--no-refresh']],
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
  const cold = timeCold(path, database, runs);
  const solution = await open({ path, database });
  const { root } = solution;
  const subject = survey(solution, root);
  const column = (sql) => solution.query(sql).map((row) => Object.values(row)[0]);
  const copies = options.copies && multiplySolution(path, join(scratch, 'copies'), Number(options.copies), column);
  await solution.close();
  const roslyn = timeRoslyn(subject.type);

  report('machine', `${availableParallelism()} cores, ${cpus()[0].model}, Node ${process.version}`);
  report('solution', `${subject.files} files, ${subject.megabytes.toFixed(1)} MB`);
  reportCold(cold, subject.megabytes, roslyn);
  report('main thread in a cold run, ms', describePhases(repeat(3, () => phasesOfColdRun(path))));
  report('serial share', describeSerialShare(path));
  reportStartUp(path, database, subject.type);
  reportSaves(await timeSaves(path, database, root, subject), subject, roslyn);
  if (copies) {
    const large = timeCold(copies, database, 3);
    console.log(`\n${options.copies} copies: ${(median(large.times) / median(cold.times)).toFixed(1)} times one`);
    reportCold(large, subject.megabytes * options.copies);
    reportSaves(await timeSaves(copies, database, join(dirname(copies), 'copy0'), subject), subject);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
