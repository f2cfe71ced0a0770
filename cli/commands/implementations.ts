// `implementations`: what overrides or implements a member, or implements a type.
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../outcome.js';
import { formatTree } from '../text/symbols.js';

export function run(name: string, options: QueryOptions): Promise<ExitStatus> {
  return answer({ ...options, bodies: false }, ({ symbols, root }) => {
    const top = symbols.resolve(name);
    const rows = symbols.implementations(name);
    return { rows, lines: () => formatTree(root, top, rows) };
  });
}
