// `derived`: the types that derive from a class or implement an interface.
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../outcome.js';
import { formatTree } from '../text/symbols.js';

export function run(name: string, options: QueryOptions): Promise<ExitStatus> {
  return answer({ ...options, bodies: false }, ({ symbols, root }) => {
    const top = symbols.resolve(name);
    const rows = symbols.derived(name);
    return { rows, lines: () => formatTree(root, top, rows) };
  });
}
