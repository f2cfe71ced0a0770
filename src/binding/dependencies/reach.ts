// Most lookups depend only on the facts of the units that their file sees. This tells the few that reach further,
// so that an edit need not ask about every file of the solution.
import { EVERYTHING, MISSING_PREFIX, LOCATIONS_PREFIX } from './keys.js';

/** The diagnostic of a name that was not found consults the type names of the whole solution. */
export function hasMissingName(lookups: string): boolean {
  return lookups.startsWith(`["${MISSING_PREFIX}`);
}

/** A message that quotes a line of another file, or a cycle, can change with any text. */
export function dependsOnText(lookups: string): boolean {
  return lookups.includes(LOCATIONS_PREFIX) || lookups.includes(EVERYTHING);
}
