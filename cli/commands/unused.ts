// `unused`: the project references, or the types and members, that can be removed.
import type { UnusedReference, UnusedSymbol } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import { ExitStatus } from '../outcome.js';
import { printable } from '../text/escapes.js';
import { paint } from '../text/paint.js';
import { displayPath } from '../text/paths.js';
import { formatPlace, formatSymbol } from '../text/symbols.js';

interface UnusedOptions extends QueryOptions {
  readonly symbols?: boolean;
  readonly kept?: boolean;
  readonly strict?: boolean;
}

const VERDICTS = { nothing: 'is unused', 'unused code': 'is used only by unused code', tests: 'is used only by tests' };

export function run(options: UnusedOptions): Promise<ExitStatus> {
  const { symbols, kept, strict } = options;
  return answer(options, async ({ graph, root }) => {
    const rows = await (symbols ? graph.unusedSymbols({ kept }) : graph.unused({ kept }));
    const fails = strict && rows.some(({ keptBecause }) => keptBecause === null);
    return {
      rows,
      lines: () => rows.map((row) => format(root, row)),
      status: fails ? ExitStatus.Findings : ExitStatus.Fine,
      ifEmpty: symbols ? 'No type or member is unused.' : 'No project reference is unused.',
    };
  });
}

function format(root: string, row: UnusedReference | UnusedSymbol): string {
  const kept = row.keptBecause === null ? undefined : paint('dim', `is kept: ${printable(row.keptBecause)}`);
  if ('symbol' in row)
    return `${formatPlace(root, row)}: ${row.kind} ${formatSymbol(row.symbol)} ${kept ?? VERDICTS[row.usedBy]}`;
  return `${paint('cyan', displayPath(root, row.project))}: the reference to ${displayPath(root, row.reference)} ${kept ?? 'is unused'}`;
}
