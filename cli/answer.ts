// Runs a query and prints its rows, as text or as JSON. A name that is absent or ambiguous gives exit status 1.
import { NameError, type Sharpwatch, StaleBodiesError } from '../src/index.js';
import type { CommonOptions } from './options.js';
import { ExitStatus } from './outcome.js';
import { withSolution } from './solution.js';
import { printToStderr, printFailure, printNotice } from './standard-error.js';
import { printJsonArray, printLines } from './standard-output.js';
import { printable } from './text/escapes.js';

export interface QueryOptions extends CommonOptions {
  readonly json?: boolean;
  readonly format?: string;
}

interface Answer {
  readonly rows: readonly unknown[];
  readonly lines: () => Iterable<string>;
  /** Printed on standard error when there are no rows. */
  readonly ifEmpty?: string;
  /** Printed on standard error after the rows, also with `--json`. */
  readonly notice?: string;
  readonly status?: ExitStatus;
}

function wantsJson({ json, format }: QueryOptions): boolean {
  return json === true || format === 'json';
}

/** A query with `bodies: false` is asked again after bodies are bound, if it turns out to need the uses of members. */
async function askPromptly(
  options: QueryOptions,
  ask: (solution: Sharpwatch) => Answer | Promise<Answer>,
): Promise<Answer> {
  const mayWait = options.bodies === false && options.refresh && !options.namesOnly;
  const first = await withSolution(options, undefined, async (solution) => {
    try {
      return await ask(solution);
    } catch (error) {
      const mayNeedBodies =
        error instanceof StaleBodiesError || (error instanceof NameError && error.reason === 'absent');
      if (mayWait && mayNeedBodies && solution.staleFiles() > 0) return undefined;
      throw error;
    }
  });
  return first ?? withSolution({ ...options, bodies: true }, undefined, ask);
}

export async function answer(
  options: QueryOptions,
  ask: (solution: Sharpwatch) => Answer | Promise<Answer>,
): Promise<ExitStatus> {
  try {
    const { rows, lines, ifEmpty, notice, status = ExitStatus.Fine } = await askPromptly(options, ask);
    await (wantsJson(options) ? printJsonArray(rows) : printLines(lines()));
    if (rows.length === 0 && ifEmpty && !wantsJson(options)) printToStderr(printable(ifEmpty));
    if (notice) printNotice({ severity: 'notice', message: notice });
    return status;
  } catch (error) {
    if (!(error instanceof NameError)) throw error;
    const { reason, message, candidates } = error;
    printFailure(
      candidates.length === 0 ? message : `${message}${reason === 'absent' ? '; the nearest names are' : ''}:`,
    );
    for (const candidate of candidates) printToStderr(`  ${printable(candidate)}`);
    if (wantsJson(options)) await printJsonArray([]);
    return ExitStatus.Findings;
  }
}
