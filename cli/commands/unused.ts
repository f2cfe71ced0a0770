// `unused`: the project references that can be removed.
import type { UnusedReference } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import { ExitStatus } from '../outcome.js';
import { printable } from '../text/escapes.js';
import { paint } from '../text/paint.js';
import { displayPath } from '../text/paths.js';

export function run(options: QueryOptions & { kept?: boolean; strict?: boolean }): Promise<ExitStatus> {
  return answer(options, async ({ graph, root }) => {
    const rows = await graph.unused({ kept: options.kept });
    const format = ({ project, reference, keptBecause }: UnusedReference) => {
      const verdict = keptBecause === null ? 'is unused' : paint('dim', `is kept: ${printable(keptBecause)}`);
      return `${paint('cyan', displayPath(root, project))}: the reference to ${displayPath(root, reference)} ${verdict}`;
    };
    const fails = options.strict && rows.some(({ keptBecause }) => keptBecause === null);
    const status = fails ? ExitStatus.Findings : ExitStatus.Fine;
    return { rows, lines: () => rows.map(format), status, ifEmpty: 'No project reference is unused.' };
  });
}
