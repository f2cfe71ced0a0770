// Writes to the terminal or the pipe: results on standard output, notices and failures on standard error.
import type { Notice } from '../src/index.js';

const CHUNK_LENGTH = 1 << 16;
const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };

/** The command line asks for something that cannot be done. The message is one line, fit to print. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

let closedOutput: AbortController | undefined;

/** Aborts when the reader has gone, as `head` does. That is no failure, and ends the output silently. */
export function outputClosed(): AbortSignal {
  if (closedOutput) return closedOutput.signal;
  const controller = (closedOutput = new AbortController());
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && !controller.signal.aborted) {
      printFailure(new UsageError(`cannot write the output: ${error.message}`));
      process.once('exit', () => (process.exitCode = 2));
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

/** Also escapes the control characters that JSON lets stand. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, printable);
}

/** Makes text from the user's files safe for a terminal: control characters become visible escapes. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Styles text for standard output, if that is a terminal and NO_COLOR is not set. */
export function paint(style: keyof typeof STYLES, text: string): string {
  if (!process.stdout.isTTY || process.env.NO_COLOR || process.env.TERM === 'dumb') return text;
  const [on, off] = STYLES[style];
  return `\x1b[${on}m${text}\x1b[${off}m`;
}

/** Such as "2,168". Loading the locale data for toLocaleString would cost more than a whole query. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Such as "1 file" and "2,168 files". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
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
