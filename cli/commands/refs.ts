// `refs`: the places that name a type or a namespace.
import type { ReferenceUse, SymbolReference } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../outcome.js';
import { printable } from '../text/escapes.js';
import { paint } from '../text/paint.js';
import { formatFrameworks, formatPlace, joined } from '../text/symbols.js';

/** Of a longer line, as generated code has them, only the part around the name is shown. */
const LONGEST_LINE = 200;

export function run(
  name: string,
  options: QueryOptions & { use?: ReferenceUse[]; project?: string },
): Promise<ExitStatus> {
  return answer(options, ({ symbols, root }) => {
    const rows = symbols.references(name, { uses: options.use, project: options.project });
    const format = (row: SymbolReference) =>
      joined(' ', `${formatPlace(root, row)}:`, paint('dim', `${row.use}:`), excerptOf(row), formatFrameworks(row));
    return { rows, lines: () => rows.map(format), ifEmpty: `No reference to ${name} was found.` };
  });
}

function excerptOf({ text, column }: SymbolReference): string {
  if (text === null) return '';
  const start = text.length > LONGEST_LINE ? Math.max(column - LONGEST_LINE / 2, 0) : 0;
  const end = start + LONGEST_LINE;
  const part = text.slice(start, end).trim().replaceAll('\t', ' ');
  return printable(`${start > 0 ? '…' : ''}${part}${end < text.length ? '…' : ''}`);
}
