// `check`: prints the diagnostics, and fails on errors.
import { NEWLY_UNKNOWN_NAME, type Sharpwatch, type UpdateEvent } from '../../src/index.js';
import type { CommonOptions } from '../options.js';
import { ExitStatus } from '../outcome.js';
import { printNoticeOnce, withSolution } from '../solution.js';
import { printToStderr } from '../standard-error.js';
import { printJsonArray, printLines } from '../standard-output.js';
import { formatProblems, formatTotals, formatUnknownCause, summarizeUnknownCauses } from '../text/problems.js';
import { toSarif } from '../text/sarif.js';
import { reportSince } from './check-since.js';

/** Either of these lists the unknown names. */
interface Listing {
  readonly strict?: boolean;
  readonly unknown?: boolean;
}

interface CheckOptions extends CommonOptions, Listing {
  readonly format: keyof typeof REPORTS;
  readonly since?: string;
}

const REPORTS = {
  text: printText,
  json: (solution: Sharpwatch) => printJsonArray(solution.problems({ unknown: true })),
  sarif: (solution: Sharpwatch, { strict, unknown }: Listing) =>
    printLines([toSarif(solution.root, solution.problems({ unknown: unknown || strict }))]),
};

export function run(path: string | undefined, options: CheckOptions): Promise<ExitStatus> {
  const report = async (solution: Sharpwatch) => {
    solution.notices().forEach(printNoticeOnce);
    if (options.since !== undefined) return reportSince(solution, options.since, options);
    await REPORTS[options.format](solution, options);
    const { errors, unknown } = solution.totals()!;
    return errors > 0 || (options.strict && unknown > 0) ? ExitStatus.Findings : ExitStatus.Fine;
  };
  return withSolution(options, path, report, options.since === undefined ? printNewlyUnknown : undefined);
}

/** These depend on what the last run saw, so they stay out of the results on standard output. */
function printNewlyUnknown({ introduced }: UpdateEvent, root: string): void {
  const warnings = introduced.filter(({ code }) => code === NEWLY_UNKNOWN_NAME);
  formatProblems(root, warnings).forEach(printToStderr);
}

function printText(solution: Sharpwatch, options: Listing): Promise<void> {
  const listsUnknown = options.unknown || options.strict;
  const causes = solution.unknownCauses();
  const hint = causes.length > 0 && !listsUnknown ? ' (--unknown lists the names)' : '';
  return printLines([
    ...formatProblems(solution.root, solution.problems({ unknown: listsUnknown })),
    ...(listsUnknown ? causes.map(formatUnknownCause) : summarizeUnknownCauses(causes)),
    formatTotals(solution.totals()!) + hint,
  ]);
}
