// The reasons why an answer may be incomplete.
import type { PossibleReference, Sharpwatch } from '../../src/index.js';
import { counted } from '../text/counts.js';

const MOST_CAUSES = 3;

/** Projects that were not read, and bodies that were not bound. */
export function solutionCaveats(solution: Sharpwatch, needsBodies: boolean): string[] {
  const failures = solution.notices().filter(({ severity }) => severity === 'error');
  const stale = needsBodies ? solution.staleFiles() : 0;
  return [
    ...failures.slice(0, MOST_CAUSES).map(({ file, message }) => `Incomplete: ${file ?? 'the solution'}: ${message}`),
    ...(failures.length > MOST_CAUSES
      ? [`Incomplete: ${failures.length - MOST_CAUSES} more projects were not read.`]
      : []),
    ...(stale > 0 ? [`Incomplete: the method bodies of ${counted(stale, 'file')} are not bound.`] : []),
  ];
}

export function unknownNameCaveats(solution: Sharpwatch): string[] {
  const causes = solution.unknownCauses();
  const rest = causes.slice(MOST_CAUSES).reduce((sum, { names }) => sum + names, 0);
  return [
    ...causes
      .slice(0, MOST_CAUSES)
      .map(
        ({ cause, remedy, names, files }) =>
          `Incomplete: ${counted(names, 'name')} in ${counted(files, 'file')} unknown because ${cause}: ${remedy}.`,
      ),
    ...(rest > 0 ? [`Incomplete: ${counted(rest, 'more name')} unknown for other reasons.`] : []),
  ];
}

export function possibleUseCaveats(possible: readonly PossibleReference[]): string[] {
  const counts = new Map<string, number>();
  for (const { cause } of possible) {
    const reason = cause ?? 'the code there has an error';
    counts.set(reason, (counts.get(reason) ?? 0) + 1);
  }
  return [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_CAUSES)
    .map(
      ([reason, count]) =>
        `Incomplete: ${counted(count, 'place')} marked "possible" could not be decided, because ${reason}.`,
    );
}
