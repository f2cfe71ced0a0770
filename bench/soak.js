// A soak test: runs a watcher on a copy of a real solution, and compares its database with fresh runs. Build first.
//
//   node bench/soak.js SOLUTION [--edits 2000] [--compare-every 250] [--kills 100] [--switch HEAD~300] [--seed 1]
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { open } from '../dist/src/index.js';
import { CLI, copySolution, quantile, removeDatabase, startWatcher } from './processes.js';
import { ADDS_FILE, createRandom, RandomEditor } from './random-edits.js';

const QUIET_MS = 1500;
const BASELINE_EDITS = 100;
const PROJECTS =
  "SELECT DISTINCT project FROM projects WHERE project LIKE '%.csproj' AND project NOT LIKE '../%' ORDER BY 1";

const number = (fallback) => ({ type: 'string', default: String(fallback) });
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    edits: number(2000),
    'compare-every': number(250),
    kills: number(100),
    seed: number(1),
    switch: { type: 'string' },
  },
});
if (positionals.length !== 1)
  throw new Error('usage: node bench/soak.js SOLUTION [--edits N] [--kills N] [--switch GIT_REF]');

const scratch = mkdtempSync(join(tmpdir(), 'sharpwatch-soak-'));
const root = join(scratch, 'tree');
const solution = copySolution(positionals[0], root);
const database = join(scratch, 'index.db');
const random = createRandom(Number(options.seed));
let running;
let differences = 0;

/** Only one runs at a time. */
function restartWatcher() {
  return (running = startWatcher(solution, database));
}

async function startReadyWatcher() {
  const watcher = restartWatcher();
  await watcher.next('ready');
  return watcher;
}

/** Compares every view. Without `refreshes`, only what the watcher wrote is judged. */
async function compareWithFresh(when, { refreshes = false } = {}) {
  const command = [CLI, 'verify', solution, '--db', database, '--json', ...(refreshes ? [] : ['--no-refresh'])];
  const child = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'inherit'] });
  const [output, [status, signal]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  if (status === 0) return;
  if (status !== 1) throw new Error(`verify ended with ${signal ?? `status ${status}`}`);
  differences++;
  const rows = JSON.parse(output);
  console.log(`DIFFERENT ${when}, in ${rows.length} rows`);
  for (const row of rows.slice(0, 6)) console.log(JSON.stringify(row));
}

/**
 * Touches a project and waits until the watcher has come to it, and then until it is silent:
 * silence alone could be a long batch.
 */
async function awaitQuiet(watcher) {
  const [marker] = await queryColumn(PROJECTS);
  // Unlike anything the file held before, or a checkout that took the last mark away would cancel this one.
  appendFileSync(join(root, marker), `<!-- ${performance.now()} -->\n`);
  let update;
  do update = await watcher.next('update');
  while (!update.changed.includes(marker));
  while (update) update = await watcher.next('update', QUIET_MS).catch(() => undefined);
}

function measure({ pid }) {
  const size = (statSync(database).size + statSync(`${database}-wal`).size) / 2 ** 20;
  return `memory ${(residentKilobytes(pid) / 1024).toFixed(0)} MB, database with its log ${size.toFixed(1)} MB`;
}

function residentKilobytes(pid) {
  const [command, ...input] =
    process.platform === 'win32'
      ? ['powershell', '-NoProfile', '-Command', `(Get-Process -Id ${pid}).WorkingSet64 -shr 10`]
      : ['ps', '-o', 'rss=', '-p', String(pid)];
  return Number(execFileSync(command, input, { encoding: 'utf8' }));
}

async function queryColumn(sql) {
  const stored = await open({ path: solution, database });
  const values = stored.query(sql).map((row) => Object.values(row)[0]);
  await stored.close();
  return values;
}

async function createEditor() {
  const files = await queryColumn("SELECT DISTINCT file FROM files WHERE file NOT LIKE '../%' ORDER BY 1");
  const typeNames = await queryColumn(
    "SELECT DISTINCT name FROM declarations WHERE kind IN ('class', 'interface') ORDER BY 1",
  );
  return new RandomEditor({ root, files, projects: await queryColumn(PROJECTS), typeNames, random });
}

async function soakSwitch(watcher, reference) {
  const git = (...input) => execFileSync('git', input, { cwd: root, encoding: 'utf8' }).trim();
  for (const commit of [git('rev-parse', reference), git('rev-parse', 'HEAD')]) {
    const updatesBefore = watcher.updates;
    git('checkout', '--quiet', '--force', '--detach', commit);
    await awaitQuiet(watcher);
    console.log(
      `checkout of ${commit.slice(0, 8)}: ${watcher.updates - updatesBefore} batches, with the one that marks the end`,
    );
    await compareWithFresh(`at ${commit}`);
  }
}

async function soakEdits(watcher, editor, count) {
  const times = new Map();
  for (let done = 1; done <= count; done++) {
    const start = performance.now();
    const { kind, file } = editor.edit();
    // A file that an earlier edit took out of the solution causes no update.
    const update = await watcher
      .next('update', ADDS_FILE.has(kind) || kind === 'undo' ? QUIET_MS : undefined)
      .catch(() => undefined);
    if (update?.changed.includes(file)) times.set(kind, [...(times.get(kind) ?? []), performance.now() - start]);
    const isComparing = done % Number(options['compare-every']) === 0 || done === count;
    if (isComparing || done === BASELINE_EDITS) await awaitQuiet(watcher);
    if (isComparing) await compareWithFresh(`after ${done} edits`);
    if (isComparing || done === BASELINE_EDITS) console.log(`after ${done} edits: ${measure(watcher)}`);
  }
  for (const [kind, list] of [...times].sort()) {
    const at = (share) => quantile(list, share).toFixed(1);
    console.log(`  ${kind}: ${list.length} edits, median ${at(0.5)} ms, 90% within ${at(0.9)} ms`);
  }
}

/** The kills fall in turn on a first index, on a restart with changes, and on a live update. */
async function soakKills(editor, count, startMs) {
  for (let kill = 0; kill < count; kill++) {
    const edit = () => Array.from({ length: 1 + random(8) }, () => editor.edit());
    if (kill % 3 === 0) removeDatabase(database);
    const isLive = kill % 3 === 2;
    const watcher = isLive ? await startReadyWatcher() : restartWatcher();
    edit();
    await sleep(random(isLive ? 150 : startMs));
    await watcher.stop('SIGKILL');
    await compareWithFresh(`after kill ${kill + 1}`, { refreshes: true });
  }
  if (count > 0) console.log(`${count} kills done`);
}

try {
  const start = performance.now();
  const watcher = await startReadyWatcher();
  const startMs = performance.now() - start;
  if (options.switch) await soakSwitch(watcher, options.switch);
  const editor = await createEditor();
  await soakEdits(watcher, editor, Number(options.edits));
  await watcher.stop('SIGTERM');
  await soakKills(editor, Number(options.kills), startMs);
  console.log(`${differences} differences from a fresh run`);
  process.exitCode = differences === 0 ? 0 : 1;
} finally {
  await running?.stop('SIGKILL');
  rmSync(scratch, { recursive: true, force: true });
}
