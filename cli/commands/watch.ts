// `watch`: keeps the database current until it is told to stop.
import { open, type Sharpwatch, type SharpwatchEvent } from '../../src/index.js';
import type { EngineOptions } from '../host/protocol.js';
import type { CommonOptions } from '../options.js';
import { ExitStatus, UsageError } from '../outcome.js';
import { printNoticeOnce, toOpenOptions } from '../solution.js';
import { printNotice } from '../standard-error.js';
import { outputClosed, printLines } from '../standard-output.js';
import { toJson } from '../text/escapes.js';
import { describeReady, describeUpdate } from '../text/events.js';

interface WatchCommandOptions extends CommonOptions {
  readonly json?: boolean;
  readonly plain?: boolean;
  readonly poll?: boolean;
}

export async function run(path: string | undefined, options: WatchCommandOptions): Promise<ExitStatus> {
  if (!options.refresh) throw new UsageError('watch keeps the database up to date, so it cannot take --no-refresh');
  const isInteractive = process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== 'dumb';
  if (isInteractive && !options.json && !options.plain) {
    await startDashboard({ ...toOpenOptions(options, path), poll: options.poll });
    return ExitStatus.Fine;
  }
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => stop.abort());
  outputClosed().addEventListener('abort', () => stop.abort());

  let isReady = false;
  const onEvent = (event: SharpwatchEvent) => {
    if (event.event === 'progress') return;
    if (event.event === 'notice') return isReady ? printNotice(event) : printNoticeOnce(event);
    if (event.event === 'ready') solution.notices().forEach(printNoticeOnce);
    isReady = true;
    if (options.json) void printLines([toJson(event)]);
    else
      void printLines(event.event === 'ready' ? describeReady(solution, event) : describeUpdate(solution.root, event));
  };
  const solution: Sharpwatch = await open({ ...toOpenOptions(options, path), onEvent });
  try {
    await solution.watch({ poll: options.poll, signal: stop.signal });
  } finally {
    await solution.close();
  }
  return ExitStatus.Fine;
}

/** Loading the dashboard can take a second, and a line stands in for it meanwhile. */
async function startDashboard(options: EngineOptions): Promise<void> {
  let isWaiting = true;
  const erase = () => {
    if (isWaiting) process.stdout.write('\r\x1b[2K');
    isWaiting = false;
  };
  process.stdout.write('◐ sharpwatch is opening the solution…');
  try {
    const { runDashboard } = await import('../dashboard/launch.js');
    await runDashboard(options, erase);
  } finally {
    erase();
  }
}
