// `baseline`: the entries with which sharpwatch.json accepts the present violations of its rules.
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../outcome.js';
import { toJson } from '../text/escapes.js';

export function run(options: QueryOptions): Promise<ExitStatus> {
  return answer(options, async ({ graph }) => {
    const rows = await graph.baseline();
    return { rows, lines: () => [`"baseline": ${toJson(rows, 2)}`] };
  });
}
