// `cycles`: the projects and namespaces that depend on each other.
import type { Cycle } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import { ExitStatus } from '../outcome.js';
import { counted } from '../text/counts.js';
import { displayNode, linkAsText } from '../text/graphs.js';
import { paint } from '../text/paint.js';

export function run(options: QueryOptions & { level?: Cycle['level']; strict?: boolean }): Promise<ExitStatus> {
  return answer(options, ({ graph, root }) => {
    const rows = graph.cycles(options.level);
    const status = options.strict && rows.length > 0 ? ExitStatus.Findings : ExitStatus.Fine;
    const lines = () => rows.flatMap((cycle, index) => [...(index > 0 ? [''] : []), ...describe(root, cycle)]);
    return { rows, lines, status, ifEmpty: 'There are no cycles.' };
  });
}

function* describe(root: string, { level, members, example, breaks }: Cycle): Generator<string> {
  const way = [...example, example[0]].map(displayNode).join(' -> ');
  const heading = paint('bold', `A cycle of ${counted(members.length, level)}`);
  yield `${heading}: ${example.length === members.length ? way : members.map(displayNode).join(', ')}`;
  if (example.length < members.length) yield `  One way round: ${way}`;
  yield `  To break it, remove ${counted(breaks.length, 'dependency', 'dependencies')}:`;
  for (const link of breaks) yield* linkAsText(root, link, '    ');
}
