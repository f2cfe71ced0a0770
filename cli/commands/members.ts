// `members`: what a type or a namespace holds.
import { displaySymbol } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../outcome.js';
import { formatDefinition } from '../text/symbols.js';

/** Everything up to the last dot before the parameters. */
const QUALIFIER = /^[^(]*\./;

export function run(name: string, options: QueryOptions): Promise<ExitStatus> {
  return answer({ ...options, bodies: false }, ({ symbols, root }) => {
    const rows = symbols.members(name);
    const lines = () =>
      rows.map((row) => formatDefinition(root, row, displaySymbol(row.symbol).replace(QUALIFIER, '')));
    return { rows, lines, ifEmpty: `The solution declares no member of ${name}.` };
  });
}
