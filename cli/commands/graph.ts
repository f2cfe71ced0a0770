// `graph`: the dependencies among projects, namespaces, types or members.
import type { GraphLevel } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import { type ExitStatus, UsageError } from '../outcome.js';
import { graphAsDot, graphAsMermaid, graphAsText, linkAsText } from '../text/graphs.js';

interface GraphCommandOptions extends QueryOptions {
  readonly level?: GraphLevel;
  readonly only?: string[];
  readonly why?: boolean;
}

export function run(
  from: string | undefined,
  to: string | undefined,
  options: GraphCommandOptions,
): Promise<ExitStatus> {
  const { level, only, format, why } = options;
  const drawing = format === 'dot' ? graphAsDot : format === 'mermaid' ? graphAsMermaid : undefined;
  if (!why) {
    if (from !== undefined) throw new UsageError('graph takes names only with --why; --solution chooses the solution');
    return answer(options, ({ graph }) => {
      const rows = graph.nodes({ level, only });
      const lines = () => (drawing ?? graphAsText)(rows, (level ?? 'project') === 'project');
      return { rows, lines, ifEmpty: 'The graph has no nodes.' };
    });
  }
  if (from === undefined || to === undefined) throw new UsageError('--why takes two names: graph --why FROM TO');
  if (drawing || only) throw new UsageError('--why prints text or JSON, and takes no --only');
  return answer(options, ({ graph, root }) => {
    const rows = graph.why(from, to, level);
    const lines = () => rows.flatMap((link) => [...linkAsText(root, link)]);
    return { rows, lines, ifEmpty: `${from} does not depend on ${to}.` };
  });
}
