// `export`: everything known, one JSON object a line.
import type { CommonOptions } from '../options.js';
import { ExitStatus } from '../outcome.js';
import { withSolution } from '../solution.js';
import { printLines } from '../standard-output.js';
import { toJson } from '../text/escapes.js';

export async function run(path: string | undefined, options: CommonOptions): Promise<ExitStatus> {
  await withSolution(options, path, (solution) => printLines(asJsonLines(solution.records())));
  return ExitStatus.Fine;
}

function* asJsonLines(records: Iterable<unknown>): Generator<string> {
  for (const record of records) yield toJson(record);
}
