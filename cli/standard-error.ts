// Notices and failures, which go to standard error.
import type { Notice } from '../src/index.js';
import { messageOf } from './outcome.js';
import { printable } from './text/escapes.js';

/** A line on standard error. The console would add a warning of its own when NO_COLOR and FORCE_COLOR are both set. */
export function printToStderr(line: string): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(`${line}\n`);
}

export function printNotice({ file, line, severity, message }: Notice): void {
  const place = file === undefined ? 'sharpwatch' : line === undefined ? file : `${file}(${line})`;
  printToStderr(printable(`${place}: ${severity}: ${message}`));
}

/** One line; SHARPWATCH_DEBUG adds the stack. */
export function printFailure(error: unknown): void {
  printToStderr(printable(`sharpwatch: ${messageOf(error)}`));
  if (process.env.SHARPWATCH_DEBUG) console.error(error);
}
