// Results, which go to standard output: a terminal, a file or a pipe.
import { fstatSync, writeSync } from 'node:fs';
import { ExitStatus } from './outcome.js';
import { printFailure } from './standard-error.js';
import { toJson } from './text/escapes.js';

const CHUNK_LENGTH = 1 << 16;
const DESCRIPTOR = 1;

/** Node's stream for a pipe loads the network modules, which is a tenth of a short run. So a pipe is written to directly until it is full. */
const isPipe = process.platform !== 'win32' && isPipeOrSocket();
/** Defined once the stream is in use. */
let streamClosed: AbortSignal | undefined;

export function isTerminal(): boolean {
  return !isPipe && process.stdout.isTTY;
}

/** Writes in large pieces and waits for a slow reader, so that a long output never piles up in memory. */
export async function printLines(lines: Iterable<string>): Promise<void> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    if (!(await write(chunk))) return;
    chunk = '';
  }
  if (chunk) await write(chunk);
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

/** Gives false if the output has been closed. */
export async function write(text: string): Promise<boolean> {
  const bytes = Buffer.from(text);
  const rest = isPipe && !streamClosed ? writeAtOnce(bytes) : bytes;
  if (rest.length === 0) return true;
  const closed = outputClosed();
  if (!closed.aborted) await new Promise((resolve) => process.stdout.write(rest, resolve));
  return !closed.aborted;
}

/** Aborts when the reader has gone, as `head` does. That is no failure, and ends the output silently. */
export function outputClosed(): AbortSignal {
  if (streamClosed) return streamClosed;
  const controller = new AbortController();
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && !controller.signal.aborted) {
      printFailure(`cannot write the output: ${error.message}`);
      process.once('exit', () => (process.exitCode = ExitStatus.CouldNotRun));
    }
    controller.abort();
  });
  return (streamClosed = controller.signal);
}

/** Gives the bytes that were not taken. The stream then waits for a full pipe, or meets the failure and reports it. */
function writeAtOnce(bytes: Buffer): Buffer {
  try {
    return bytes.subarray(writeSync(DESCRIPTOR, bytes));
  } catch {
    return bytes;
  }
}

function isPipeOrSocket(): boolean {
  const stats = fstatSync(DESCRIPTOR);
  return stats.isFIFO() || stats.isSocket();
}
