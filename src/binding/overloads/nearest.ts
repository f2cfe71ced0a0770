// Of the candidates that do not apply, the ones that came nearest, which an error is told from. The order is the compiler's.
import type { Candidate, Failure } from './candidates.js';

const NEARNESS: readonly Failure['kind'][] = [
  'static mismatch',
  'constraint',
  'no conversion',
  'wrong ref kind',
  'no inference',
  'repeated label',
  'missing argument',
  'label of positional',
  'unknown label',
  'misplaced label',
  'too many arguments',
  'wrong arity',
];

function nearnessOf({ failure }: Candidate): number {
  return failure === undefined
    ? -1
    : NEARNESS.indexOf(failure.kind === 'wrong ref kind' ? 'no conversion' : failure.kind);
}

/** Several where they failed in the same way; none where no failure is worth reporting. */
export function nearestCandidates(candidates: readonly Candidate[]): Candidate[] {
  const failed = candidates.filter((candidate) => nearnessOf(candidate) >= 0);
  const nearness = Math.min(...failed.map(nearnessOf));
  return failed.filter((candidate) => nearnessOf(candidate) === nearness);
}
