// Stored paths as text.
import { relative, resolve } from 'node:path';
import { printable } from './escapes.js';

/** A stored path as the user can open it from the current folder. */
export function displayPath(root: string, file: string): string {
  const absolute = resolve(root, file);
  const fromHere = relative(process.cwd(), absolute);
  return printable(fromHere.startsWith('..') && absolute.length < fromHere.length ? absolute : fromHere || '.');
}
