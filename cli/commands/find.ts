// `find`: searches the names of symbols.
import type { FindOptions } from '../../src/index.js';
import { answer, type QueryOptions } from '../answer.js';
import { ExitStatus } from '../outcome.js';
import { printToStderr } from '../standard-error.js';
import { formatOrigin, formatSymbol, joined } from '../text/symbols.js';

interface FindCommandOptions extends QueryOptions, Omit<FindOptions, 'kinds'> {
  readonly kind?: FindOptions['kinds'];
}

const TEXT_LIMIT = 50;

export function run(text: string, options: FindCommandOptions): Promise<ExitStatus> {
  const { kind: kinds, project, json } = options;
  const isCut = options.limit === undefined && !json;
  return answer({ ...options, bodies: false }, ({ symbols, root }) => {
    const rows = symbols.find(text, { kinds, project, limit: isCut ? TEXT_LIMIT + 1 : options.limit });
    function* lines() {
      for (const row of isCut ? rows.slice(0, TEXT_LIMIT) : rows)
        yield joined(': ', formatOrigin(root, row), `${row.kind} ${formatSymbol(row.symbol)}`);
    }
    if (isCut && rows.length > TEXT_LIMIT) printToStderr(`These are the best ${TEXT_LIMIT}; --limit gives more.`);
    const status = rows.length === 0 ? ExitStatus.Findings : ExitStatus.Fine;
    return { rows, lines, status, ifEmpty: `No name matches ${text}.` };
  });
}
