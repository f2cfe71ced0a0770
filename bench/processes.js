// Runs the built command line as whole processes, and sums up their times.
import { spawn, spawnSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { cpSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const USAGE_PROBE = fileURLToPath(new URL('usage-probe.cjs', import.meta.url));
const EVENT_TIMEOUT_MS = 300_000;

/** Benchmarks edit files, so they work on a copy. Returns the solution's path within it. */
export function copySolution(path, root) {
  const original = resolve(path);
  const isFolder = statSync(original).isDirectory();
  const filter = (source) => basename(source) !== '.sharpwatch';
  cpSync(isFolder ? original : dirname(original), root, { recursive: true, verbatimSymlinks: true, filter });
  return isFolder ? root : join(root, basename(original));
}

export function removeDatabase(path) {
  for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true });
}

/** Milliseconds from starting Node with these arguments to its exit. */
export function timeNode(input) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, input, { stdio: ['ignore', 'ignore', 'pipe'] });
  // Node itself exits with 1 after an uncaught error, and then ends its report with its version.
  if (status !== 0 && (status !== 1 || stderr.includes(`Node.js ${process.version}`)))
    throw new Error(`node ${input.join(' ')} failed: ${stderr}`);
  return performance.now() - start;
}

/** The peak memory and the CPU time of one run of the command line. */
export function usageOf(input) {
  const { output } = spawnSync(process.execPath, ['--require', USAGE_PROBE, CLI, ...input], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  return JSON.parse(output[3]);
}

export function startWatcher(solution, database) {
  const child = spawn(process.execPath, [CLI, 'watch', solution, '--json', '--db', database], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const events = new EventEmitter();
  createInterface(child.stdout).on('line', (line) => {
    const event = JSON.parse(line);
    // Each in a turn of its own, so that whoever awaited the one before is listening again.
    setImmediate(() => events.emit(event.event, event));
  });
  const ended = once(child, 'close');
  const watcher = {
    pid: child.pid,
    updates: 0,
    next: async (name, ms = EVENT_TIMEOUT_MS) => (await once(events, name, { signal: AbortSignal.timeout(ms) }))[0],
    stop(signal) {
      child.kill(signal);
      return ended;
    },
  };
  events.on('update', () => watcher.updates++);
  return watcher;
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)];
}

export const median = (values) => quantile(values, 0.5);

/** The median, then the fastest and the slowest. */
export function describeTimes(values) {
  const text = (ms) => ms.toFixed(ms < 100 ? 1 : 0);
  return `${text(median(values))} ms (${text(Math.min(...values))} to ${text(Math.max(...values))}, ${values.length} runs)`;
}
