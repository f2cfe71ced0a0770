// `callees`: what a member calls, and what those call.
import type { CallOptions } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../outcome.js';
import { formatCalls } from '../text/calls.js';
import { counted } from '../text/counts.js';

export function run(name: string, options: QueryOptions & CallOptions): Promise<ExitStatus> {
  return answer(options, ({ symbols, root }) => {
    const rows = symbols.callees(name, { depth: options.depth, exact: options.exact });
    const unknown = symbols.unknownCallees(name).length;
    return {
      rows,
      lines: () => formatCalls(root, rows, 'callees'),
      ifEmpty: `No call in ${name} was found.`,
      notice: unknown > 0 ? `there may be more: its code has ${counted(unknown, 'use')} of unknown members` : undefined,
    };
  });
}
