// Finds what a mistyped name was meant to be.
import { compareText } from './ordering.js';

const MOST_NEAR_MISSES = 8;

export function toleranceFor(name: string): number {
  return name.length <= 2 ? 0 : name.length <= 5 ? 1 : 2;
}

/** The nearest first. Case does not count. */
export function nearMisses(name: string, known: readonly string[]): string[] {
  const tolerance = toleranceFor(name);
  const wanted = name.toLowerCase();
  return known
    .filter(({ length }) => Math.abs(length - name.length) <= tolerance)
    .map((candidate) => ({ candidate, distance: editDistance(wanted, candidate.toLowerCase()) }))
    .filter(({ distance }) => distance <= tolerance)
    .sort((left, right) => left.distance - right.distance || compareText(left.candidate, right.candidate))
    .slice(0, MOST_NEAR_MISSES)
    .map(({ candidate }) => candidate);
}

/** Letters added, dropped or replaced; swapping two neighbours counts as one. */
function editDistance(left: string, right: string): number {
  let earlier: number[] = [];
  let previous = Array.from({ length: right.length + 1 }, (_, column) => column);
  for (let row = 1; row <= left.length; row++) {
    const current = [row];
    for (let column = 1; column <= right.length; column++) {
      const replaced = previous[column - 1] + (left[row - 1] === right[column - 1] ? 0 : 1);
      const isSwap = row > 1 && left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      const swapped = isSwap ? earlier[column - 2] + 1 : replaced;
      current.push(Math.min(replaced, swapped, previous[column] + 1, current[column - 1] + 1));
    }
    earlier = previous;
    previous = current;
  }
  return previous[right.length];
}
