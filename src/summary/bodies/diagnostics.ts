// The diagnostics that the walk over a file's bodies finds.
import {
  endOf,
  lineOf,
  nameAt,
  nameText,
  startOf,
  type SyntaxDiagnostic,
  type TokenIndex,
} from '../../syntax/index.js';

/** By code and place, since the arguments of a primary constructor's base are checked in two scopes. */
const diagnostics = new Map<string, SyntaxDiagnostic>();

/** Returns those found so far, and forgets them. */
export function takeDiagnostics(): SyntaxDiagnostic[] {
  if (diagnostics.size === 0) return [];
  const found = [...diagnostics.values()];
  diagnostics.clear();
  return found;
}

export function reportAt(
  token: TokenIndex,
  code: string,
  message: string,
  severity: SyntaxDiagnostic['severity'] = 'error',
): void {
  const key = `${code} ${token}`;
  if (!diagnostics.has(key))
    diagnostics.set(key, { code, severity, message, start: startOf(token), end: endOf(token) });
}

/** Reports that the name at `token` clashes with `what`, which is declared at `other`. */
export function reportClash(
  token: TokenIndex,
  code: string,
  what: string,
  other: TokenIndex,
  severity: SyntaxDiagnostic['severity'] = 'error',
): void {
  reportAt(token, code, `The name ${quoted(token)} is taken by ${what} (line ${lineOf(other)})`, severity);
}

export function quoted(identifier: TokenIndex): string {
  return `'${nameText(nameAt(identifier))}'`;
}
