// `check --since`: prints only what a Git revision does not have, and fails on that alone.
import { type Problem, type Sharpwatch, type Totals, UNKNOWN_NAME } from '../../src/index.js';
import { ExitStatus } from '../outcome.js';
import { printNoticeOnce } from '../solution.js';
import { printJsonArray, printLines } from '../standard-output.js';
import { counted } from '../text/counts.js';
import { printable } from '../text/escapes.js';
import { paint } from '../text/paint.js';
import { formatProblems } from '../text/problems.js';
import { toSarif } from '../text/sarif.js';

type Counts = Pick<Totals, 'errors' | 'warnings' | 'unknown'>;

export async function reportSince(
  solution: Sharpwatch,
  revision: string,
  { format, strict }: { readonly format: 'text' | 'json' | 'sarif'; readonly strict?: boolean },
): Promise<ExitStatus> {
  const { problems, notices } = await solution.problemsSince(revision);
  notices.forEach(printNoticeOnce);
  const counts = countsOf(problems);
  if (format === 'json') await printJsonArray(problems);
  else if (format === 'sarif') await printLines([toSarif(solution.root, problems)]);
  else await printLines([...formatProblems(solution.root, problems), summarize(counts, solution.totals()!, revision)]);
  return counts.errors > 0 || (strict && counts.unknown > 0) ? ExitStatus.Findings : ExitStatus.Fine;
}

function countsOf(problems: readonly Problem[]): Counts {
  return {
    errors: problems.filter(({ severity }) => severity === 'error').length,
    warnings: problems.filter(({ severity }) => severity === 'warning').length,
    unknown: problems.filter(({ code }) => code === UNKNOWN_NAME).length,
  };
}

/** It names the older errors too, so that a pass is not taken for a solution that builds. */
function summarize({ errors, warnings, unknown }: Counts, totals: Totals, revision: string): string {
  const counts = [paint(errors > 0 ? 'red' : 'green', counted(errors, 'new error')), counted(warnings, 'new warning')];
  if (unknown > 0) counts.push(counted(unknown, 'new unknown name'));
  const older = totals.errors > errors ? ` (${counted(totals.errors - errors, 'older error')} not shown)` : '';
  return `${counts.join(', ')} since ${printable(revision)}${older}`;
}
