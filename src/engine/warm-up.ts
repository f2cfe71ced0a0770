// A save is parsed on the main thread, where the pool's work has not trained V8. Parsing some files for nothing,
// while nobody waits, makes the first saves as quick as later ones.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parseFile } from './parse-file.js';

/** In a small solution the first save is quick enough as it is. */
const FEWEST_FILES = 200;
const FILES_TO_PARSE = 400;
const LONGEST_MS = 600;
const VARIANT = { defines: new Set<string>(), languageVersion: 14, codePage: undefined };

/** Yields after each file. `paths` are absolute. */
export async function warmUpParser(paths: readonly string[], signal: AbortSignal): Promise<void> {
  if (paths.length < FEWEST_FILES) return;
  const deadline = performance.now() + LONGEST_MS;
  const stride = Math.ceil(paths.length / FILES_TO_PARSE);
  for (let index = 0; index < paths.length; index += stride) {
    await nextTurn();
    if (signal.aborted || performance.now() > deadline) return;
    parseFile({ path: paths[index], variants: [VARIANT] });
  }
}
