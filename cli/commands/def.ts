// `def`: where a symbol is declared.
import { displaySymbol } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../outcome.js';
import { formatDefinition } from '../text/symbols.js';

export function run(name: string, options: QueryOptions): Promise<ExitStatus> {
  return answer({ ...options, bodies: false }, ({ symbols, root }) => {
    const rows = symbols.definitions(name);
    return { rows, lines: () => rows.map((row) => formatDefinition(root, row, displaySymbol(row.symbol))) };
  });
}
