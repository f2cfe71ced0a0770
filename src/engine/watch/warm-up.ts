// A save is parsed and bound on the main thread, where V8 has not optimized that code if the pool did the parsing or
// the results were stored. Running it while idle makes the first saves as quick as later ones.
import { setImmediate as nextTurn } from 'node:timers/promises';

/** In a small solution the first save is quick enough as it is. */
const FEWEST_FILES = 200;
const FILES_TO_USE = 400;
const LONGEST_MS = 800;

/** Yields after each file. */
export async function warmUp(
  paths: readonly string[],
  warmUpWith: (path: string) => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  if (paths.length < FEWEST_FILES) return;
  const deadline = performance.now() + LONGEST_MS;
  const stride = Math.ceil(paths.length / FILES_TO_USE);
  for (let index = 0; index < paths.length; index += stride) {
    await nextTurn();
    if (signal.aborted || performance.now() > deadline) return;
    await warmUpWith(paths[index]);
  }
}
