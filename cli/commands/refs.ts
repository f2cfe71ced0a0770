// `refs`: the places that name a type or a namespace, or use a member.
import type { PossibleReference, ReferenceOptions, ReferenceUse, SymbolReference } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../outcome.js';
import { describePossible } from '../text/calls.js';
import { printable } from '../text/escapes.js';
import { paint } from '../text/paint.js';
import { formatFrameworks, formatPlace, joined } from '../text/symbols.js';

interface RefsOptions extends QueryOptions, Pick<ReferenceOptions, 'access' | 'exact' | 'project'> {
  readonly use?: ReferenceUse[];
  readonly possible?: boolean;
}

type Reference = SymbolReference | PossibleReference;

/** Of a longer line, as generated code has them, only the part around the name is shown. */
const LONGEST_LINE = 200;

export function run(name: string, options: RefsOptions): Promise<ExitStatus> {
  const { use: uses, access, exact, project, possible: listsPossible = false } = options;
  return answer({ ...options, bodies: false }, ({ symbols, root }) => {
    const filter = { uses, access, exact, project };
    const certain = symbols.references(name, filter);
    const isMember = /^[MPFE]:/.test(symbols.resolve(name).symbol);
    const possible = isMember ? symbols.possibleReferences(name, { ...filter, text: listsPossible }) : [];
    const rows: Reference[] = listsPossible ? [...certain, ...possible] : certain;
    const more = listsPossible ? undefined : describePossible(possible);
    function* lines() {
      for (const row of rows)
        yield joined(
          ' ',
          `${formatPlace(root, row)}:`,
          paint('dim', `${labelOf(row)}:`),
          excerptOf(row),
          formatFrameworks(row),
        );
    }
    const notice = more && `there may be more: ${more}; --possible lists them`;
    return { rows, lines, ifEmpty: `No reference to ${name} was found.`, notice };
  });
}

function labelOf(row: Reference): string {
  if (row.symbol === null) return `possible (${row.kind})`;
  return joined(' ', row.isImplicit && 'implicit', row.access ?? row.use);
}

function excerptOf({ text, column }: Reference): string {
  if (text === null) return '';
  const start = text.length > LONGEST_LINE ? Math.max(column - LONGEST_LINE / 2, 0) : 0;
  const end = start + LONGEST_LINE;
  const part = text.slice(start, end).trim().replaceAll('\t', ' ');
  return printable(`${start > 0 ? '…' : ''}${part}${end < text.length ? '…' : ''}`);
}
