// Writes to the terminal or the pipe: results on standard output, notices and failures on standard error.
import type { Notice } from '../src/index.js';
import { ExitStatus } from './outcome.js';
import { printable, toJson } from './text/escapes.js';

const CHUNK_LENGTH = 1 << 16;

let closedOutput: AbortController | undefined;

/** Aborts when the reader has gone, as `head` does. That is no failure, and ends the output silently. */
export function outputClosed(): AbortSignal {
  if (closedOutput) return closedOutput.signal;
  const controller = (closedOutput = new AbortController());
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && !controller.signal.aborted) {
      printFailure(`cannot write the output: ${error.message}`);
      process.once('exit', () => (process.exitCode = ExitStatus.CouldNotRun));
    }
    controller.abort();
  });
  return controller.signal;
}

/** Writes in large pieces and waits for a slow reader, so that a long output never piles up in memory. */
export async function printLines(lines: Iterable<string>): Promise<void> {
  const closed = outputClosed();
  const write = (text: string) => new Promise((resolve) => process.stdout.write(text, resolve));
  let chunk = '';
  for (const line of lines) {
    if (closed.aborted) return;
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    await write(chunk);
    chunk = '';
  }
  if (chunk && !closed.aborted) await write(chunk);
}

/** One JSON array, with a row on each line. */
export function printJsonArray(rows: Iterable<unknown>): Promise<void> {
  return printLines(asJsonArray(rows));
}

function* asJsonArray(rows: Iterable<unknown>): Generator<string> {
  let held: string | undefined;
  for (const row of rows) {
    yield held === undefined ? '[' : `${held},`;
    held = toJson(row);
  }
  yield held === undefined ? '[]' : `${held}\n]`;
}

/** A line on standard error. The console would add a warning of its own when NO_COLOR and FORCE_COLOR are both set. */
export function printAside(line: string): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(`${line}\n`);
}

export function printNotice({ file, line, severity, message }: Notice): void {
  const place = file === undefined ? 'sharpwatch' : line === undefined ? file : `${file}(${line})`;
  printAside(printable(`${place}: ${severity}: ${message}`));
}

/** One line; SHARPWATCH_DEBUG adds the stack. */
export function printFailure(error: unknown): void {
  printAside(printable(`sharpwatch: ${error instanceof Error ? error.message : String(error)}`));
  if (process.env.SHARPWATCH_DEBUG) console.error(error);
}
