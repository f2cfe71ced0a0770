// The watcher's events as plain lines, for a pipe or a log.
import type { ReadyEvent, Sharpwatch, UpdateEvent } from '../../src/index.js';
import { counted } from './counts.js';
import { displayPath } from './paths.js';
import { formatProblemCounts, formatProblems, formatTotals, summarizeUnknownCauses } from './problems.js';

const MOST_NAMED_FILES = 3;

export function describeReady(solution: Sharpwatch, ready: ReadyEvent): string[] {
  return [
    ...formatProblems(solution.root, solution.problems()),
    ...summarizeUnknownCauses(solution.unknownCauses()),
    `ready in ${Math.round(ready.ms)} ms: ${formatTotals(ready)}`,
  ];
}

export function describeUpdate(root: string, update: UpdateEvent): string[] {
  const { changed, rebound, checked, introduced, fixed, ms } = update;
  const bound = new Set([...rebound, ...checked]).size;
  const named = changed.length > 0 && changed.length <= MOST_NAMED_FILES;
  const subject = named ? changed.map((file) => displayPath(root, file)).join(', ') : counted(changed.length, 'file');
  const fixedCount = fixed.length > 0 ? `, ${counted(fixed.length, 'problem')} fixed` : '';
  return [
    ...formatProblems(root, introduced),
    `${subject} changed: ${counted(bound, 'file')} bound in ${ms} ms${fixedCount}; ${formatProblemCounts(update)}`,
  ];
}
