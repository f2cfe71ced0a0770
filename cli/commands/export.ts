// `export`: everything known, one JSON object a line.
import type { CommonOptions } from '../options.js';
import { ExitStatus, UsageError } from '../outcome.js';
import { withSolution } from '../solution.js';
import { printLines } from '../standard-output.js';
import { toJson } from '../text/escapes.js';

export async function run(
  path: string | undefined,
  options: CommonOptions & { members?: boolean },
): Promise<ExitStatus> {
  if (options.members && options.namesOnly)
    throw new UsageError('--members needs the bodies that --names-only leaves out');
  await withSolution(options, path, (solution) => printLines(asJsonLines(solution.records(options))));
  return ExitStatus.Fine;
}

function* asJsonLines(records: Iterable<unknown>): Generator<string> {
  for (const record of records) yield toJson(record);
}
