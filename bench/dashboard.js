// Times the built dashboard in a pseudo-terminal, from writing a key to seeing its answer on the emulated screen.
// Usage: node bench/dashboard.js [COLUMNSxROWS]
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI, PseudoTerminal } from '../scripts/dashboard/pseudo-terminal.js';

const FILES = 2000;
const USES_PER_FILE = 5;
const KEYS = 100;
const PAUSE_BETWEEN_KEYS_MS = 60;
const IDLE_MS = 5000;
const [MAIN_THREAD, ALL_THREADS] = ['main', 'all'];

const [columns, rows] = (process.argv[2] ?? '160x50').split('x').map(Number);
const root = mkdtempSync(join(tmpdir(), 'sharpwatch-bench-'));
const declare = (name) => writeFileSync(join(root, 'Shared.cs'), `namespace Bench;\npublic interface ${name} { }\n`);

function writeSolution() {
  mkdirSync(join(root, 'Users'));
  declare('IShared');
  const lines = (count, lineAt) => Array.from({ length: count }, (_, index) => `    ${lineAt(index)}\n`).join('');
  const fields = lines(USES_PER_FILE, (index) => `IShared field${index};`);
  const methods = lines(20, (index) => `System.Uri Link${index}(string text) => new System.Uri(text);`);
  for (let file = 0; file < FILES; file++)
    writeFileSync(
      join(root, 'Users', `User${file}.cs`),
      `namespace Bench;\nclass User${file}\n{\n${fields}${methods}}\n`,
    );
}

/** `stepAt` gives a key and what shows that it has been answered. */
async function timeKeys(title, stepAt, isDone = (count) => count === KEYS) {
  const times = [];
  const before = processorMs(MAIN_THREAD);
  while (times.length % 2 === 1 || !isDone(times.length)) {
    const [key, answer] = stepAt(times.length);
    const start = performance.now();
    terminal.type(key);
    await terminal.shows(answer);
    times.push(performance.now() - start);
    await sleep(PAUSE_BETWEEN_KEYS_MS);
  }
  times.sort((a, b) => a - b);
  const at = (share) => `${(times[Math.ceil(share * times.length) - 1] ?? NaN).toFixed(0).padStart(4)} ms`;
  const cost = `${((processorMs(MAIN_THREAD) - before) / times.length).toFixed(1)} ms of processor time each`;
  console.log(`${title.padEnd(30)} median ${at(0.5)}, 95% ${at(0.95)}, worst ${at(1)}; ${times.length} keys, ${cost}`);
}

/** Known on Linux only. Unlike the clock, it does not depend on what else the machine is doing. */
function processorMs(scope) {
  if (process.platform !== 'linux') return NaN;
  const { pid } = terminal.child;
  const fields = readFileSync(scope === MAIN_THREAD ? `/proc/${pid}/task/${pid}/stat` : `/proc/${pid}/stat`, 'utf8')
    .split(') ')[1]
    .split(' ');
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

const switchView = (index) => (index % 2 === 0 ? ['2', '╭─ Saves'] : ['1', '╭─ Problems']);
const errors = (FILES * USES_PER_FILE).toLocaleString('en');

writeSolution();
const terminal = new PseudoTerminal([process.execPath, CLI], { cwd: root, columns, rows });
try {
  await terminal.shows('q quit');
  await timeKeys('during the first index', switchView, () => terminal.text.includes('up to date'));
  declare('IRenamed');
  await timeKeys(`while ${errors} errors arrive`, switchView, () => terminal.text.includes(` 1 of ${errors} `));
  await timeKeys(`${errors} errors: next row`, (index) => ['j', ` ${index + 2} of ${errors} `]);
  await timeKeys(`${errors} errors: last and first`, (index) =>
    index % 2 === 0 ? ['G', ` ${errors} of ${errors} `] : ['g', ` 1 of ${errors} `],
  );
  await timeKeys(`${errors} errors: other view`, switchView);
  terminal.type('/user');
  await terminal.shows('/user');
  await timeKeys(`${errors} errors: search`, (index) => (index % 2 === 0 ? ['1', '/user1 '] : ['\x7f', '/user ']));
  await sleep(IDLE_MS);
  const before = processorMs(ALL_THREADS);
  await sleep(IDLE_MS);
  console.log(`idle for ${IDLE_MS / 1000} s: ${processorMs(ALL_THREADS) - before} ms of processor time`);
} finally {
  await terminal.close();
  rmSync(root, { recursive: true, force: true });
}
