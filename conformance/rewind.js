// Breaks a checkout as a half-done refactoring does: puts some of its files back a few of their own commits.
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CannotRun } from './process.js';
import { Dice } from './random/dice.js';

const RECENT_COMMITS = 1500;
const MOST_STEPS_BACK = 4;

/** `tree` holds the files of the repository's HEAD, and is changed in place. Returns the files that were put back. */
export function rewind(repository, tree, seed, count) {
  const dice = new Dice(seed);
  const history = formerBlobs(repository, tree);
  const files = dice.shuffle([...history.keys()].sort()).slice(0, count);
  for (const file of files) {
    const blob = dice.pick(history.get(file).slice(0, MOST_STEPS_BACK));
    writeFileSync(join(tree, file), git(repository, 'cat-file', 'blob', blob));
  }
  return files;
}

/** By file, newest first. */
function formerBlobs(repository, tree) {
  const flags = ['--no-merges', '--raw', '--no-abbrev', '--no-renames', '--diff-filter=M', '--format='];
  const log = String(git(repository, 'log', `-${RECENT_COMMITS}`, ...flags, 'HEAD'));
  const history = new Map();
  for (const [, blob, file] of log.matchAll(/^:\d+ \d+ (\w+) \w+ M\t(.+\.cs)$/gm)) {
    if (existsSync(join(tree, file))) history.set(file, [...(history.get(file) ?? []), blob]);
  }
  return history;
}

function git(repository, ...args) {
  try {
    return execFileSync('git', ['-C', repository, ...args], { maxBuffer: 2 ** 28, stdio: 'pipe' });
  } catch (error) {
    throw new CannotRun(`could not read the history of ${repository}: ${String(error.stderr ?? error.message).trim()}`);
  }
}
