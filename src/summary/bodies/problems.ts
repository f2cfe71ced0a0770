// The diagnostics that the walk over a file's bodies finds.
import { endOf, lineOf, nameAt, nameText, startOf, type Problem, type TokenIndex } from '../../syntax/index.js';

/** By code and place, since the arguments of a primary constructor's base are checked in two scopes. */
const problems = new Map<string, Problem>();

/** Returns those found so far, and forgets them. */
export function takeProblems(): Problem[] {
  if (problems.size === 0) return [];
  const found = [...problems.values()];
  problems.clear();
  return found;
}

export function reportAt(
  token: TokenIndex,
  code: string,
  message: string,
  severity: Problem['severity'] = 'error',
): void {
  const key = `${code} ${token}`;
  if (!problems.has(key)) problems.set(key, { code, severity, message, start: startOf(token), end: endOf(token) });
}

/** Reports that the name at `token` clashes with `what`, which is declared at `other`. */
export function reportClash(
  token: TokenIndex,
  code: string,
  what: string,
  other: TokenIndex,
  severity: Problem['severity'] = 'error',
): void {
  reportAt(token, code, `The name ${quoted(token)} is taken by ${what} (line ${lineOf(other)})`, severity);
}

export function quoted(identifier: TokenIndex): string {
  return `'${nameText(nameAt(identifier))}'`;
}
