// `sql`: the user's own query over the views.
import type { SqlValue, SqlTable } from '../../src/index.js';
import type { QueryOptions } from '../answer.js';
import { ExitStatus } from '../outcome.js';
import { withSolution } from '../solution.js';
import { isTerminal, printJsonArray, printLines } from '../standard-output.js';
import { printable } from '../text/escapes.js';
import { paint } from '../text/paint.js';

/** Columns on a terminal are as wide as these first rows need. */
const ROWS_MEASURED = 1000;

export async function run(sql: string | undefined, values: string[], options: QueryOptions): Promise<ExitStatus> {
  await withSolution(options, undefined, (solution) => {
    const table = solution.table(sql, ...values);
    if (options.json) return printJsonArray(asObjects(table));
    return printLines(isTerminal() ? aligned(table) : tabSeparated(table));
  });
  return ExitStatus.Fine;
}

function* asObjects({ columns, rows }: SqlTable): Generator<Record<string, SqlValue>> {
  for (const row of rows) yield Object.fromEntries(columns.map((name, index) => [name, row[index]]));
}

function* tabSeparated({ columns, rows }: SqlTable): Generator<string> {
  yield columns.map(textOf).join('\t');
  for (const row of rows) yield row.map(textOf).join('\t');
}

function* aligned({ columns, rows }: SqlTable): Generator<string> {
  const held = [columns.map(textOf)];
  let widths: number[] | undefined;
  const pad = (cells: string[]) =>
    cells
      .map((cell, index) => cell.padEnd(widths![index]))
      .join('  ')
      .trimEnd();
  const release = () => {
    widths = columns.map((_, index) => Math.max(...held.map((cells) => cells[index].length)));
    return held.map((cells, index) => (index === 0 ? paint('bold', pad(cells)) : pad(cells)));
  };
  for (const row of rows) {
    if (widths) yield pad(row.map(textOf));
    else if (held.push(row.map(textOf)) > ROWS_MEASURED) yield* release();
  }
  if (!widths) yield* release();
}

function textOf(cell: SqlValue): string {
  return printable(String(cell ?? ''));
}
