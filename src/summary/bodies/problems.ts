// The diagnostics that the walk over a file's bodies finds.
import { endOf, lineOf, nameAt, nameText, startOf, type Problem, type TokenIndex } from '../../syntax/index.js';

let problems: Problem[] = [];

/** Returns those found so far, and forgets them. */
export function takeProblems(): Problem[] {
  const found = problems;
  problems = [];
  return found;
}

export function reportAt(
  token: TokenIndex,
  code: string,
  message: string,
  severity: Problem['severity'] = 'error',
): void {
  problems.push({ code, severity, message, start: startOf(token), end: endOf(token) });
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
