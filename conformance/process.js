// Runs the programs that a comparison needs, and turns their failures into one kind of error.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, renameSync } from 'node:fs';

/** The comparison could not be made. The message says why, and needs no stack. */
export class CannotRun extends Error {}

export function run(command, args, { cwd, env, output }) {
  const { error, status, signal } = spawnSync(command, args, { cwd, env, stdio: ['ignore', output, 'inherit'] });
  if (error) throw new CannotRun(`could not start ${command}: ${error.message}`);
  if (status !== 0) throw new CannotRun(`${[command, ...args].join(' ')} ended with ${signal ?? `status ${status}`}`);
}

/** The file appears only if the program succeeds, so an interrupted run leaves nothing to be reused. */
export function runInto(outputPath, command, args, env = process.env) {
  const unfinished = `${outputPath}.partial`;
  const output = openSync(unfinished, 'w');
  try {
    run(command, args, { env, output });
  } finally {
    closeSync(output);
  }
  renameSync(unfinished, outputPath);
}
