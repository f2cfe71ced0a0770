// `attributed`: what carries an attribute.
import { type AppliedAttribute, displaySymbol, displayType } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import type { ExitStatus } from '../outcome.js';
import { printable } from '../text/escapes.js';
import { formatArguments, formatFrameworks, formatPlace, formatSymbol, joined } from '../text/symbols.js';

export function run(name: string, options: QueryOptions & { derived?: boolean }): Promise<ExitStatus> {
  return answer({ ...options, bodies: false }, ({ symbols, root }) => {
    const rows = symbols.attributed(name, { derived: options.derived });
    const format = (row: AppliedAttribute) =>
      joined(' ', `${formatPlace(root, row)}:`, describeTarget(row), formatAttribute(row), formatFrameworks(row));
    return { rows, lines: () => rows.map(format), ifEmpty: `Nothing carries ${name}.` };
  });
}

function describeTarget({ symbol, target, part }: AppliedAttribute): string {
  const isInside = part !== null || target === 'return';
  return joined(' ', target, part && printable(part), symbol && isInside && 'of', symbol && formatSymbol(symbol));
}

function formatAttribute({ attribute, arguments: values }: AppliedAttribute): string {
  const name = printable(displayType(displaySymbol(attribute)).replace(/(?<=.)Attribute\b/, ''));
  return `[${name}${formatArguments(values)}]`;
}
