// `callers`: the members that use a member, and those that use them.
import type { CallOptions } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../outcome.js';
import { describePossible, formatCalls } from '../text/calls.js';

export function run(name: string, options: QueryOptions & CallOptions): Promise<ExitStatus> {
  return answer(options, ({ symbols, root }) => {
    const { depth, exact } = options;
    const rows = symbols.callers(name, { depth, exact });
    const possible = describePossible(symbols.possibleReferences(name, { exact, text: false }));
    return {
      rows,
      lines: () => formatCalls(root, rows, 'callers'),
      ifEmpty: `No caller of ${name} was found.`,
      notice: possible && `there may be more: ${possible}; \`refs --possible\` lists them`,
    };
  });
}
