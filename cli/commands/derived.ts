// `derived`: the types that derive from a class or implement an interface.
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../program.js';
import { formatTree } from '../symbol-text.js';

export function run(name: string, options: QueryOptions): Promise<ExitStatus> {
  return answer(options, ({ symbols, root }) => {
    const top = symbols.resolve(name);
    const rows = symbols.derived(name);
    return { rows, lines: () => formatTree(root, top, rows) };
  });
}
