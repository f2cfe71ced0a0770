// What the lexer and the parser record beside the tree: diagnostics, pragmas and the symbols that `#if` tested.

/** A range of offsets into the text; the end is excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface SyntaxDiagnostic extends Span {
  readonly code: string;
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

interface Pragma {
  readonly line: number;
  readonly disables: boolean;
  readonly codes: readonly string[];
}

/** Is listed among the tested symbols of a file whose parse depended on the language version. */
export const VERSION_SYMBOL = '#version';
/** Is defined for a file-based app, and tested by `#!` and `#:`. No `#if` can name it. */
export const FILE_BASED_SYMBOL = '#file-based';

class ParseLog {
  diagnostics: SyntaxDiagnostic[] = [];
  /** The statements and declarations that errors broke. */
  damage: Span[] = [];
  readonly pragmas: Pragma[] = [];
  readonly testedDefines = new Set<string>();
  /** Where a comment or string begins that never ends. The compiler sees no code after it, and so no error. */
  silentAfter = Infinity;
}

export let parseLog = new ParseLog();

export function clearParseLog(): void {
  parseLog = new ParseLog();
}

export function report(code: string, message: string, start: number, end: number): void {
  if (start <= parseLog.silentAfter) parseLog.diagnostics.push({ code, severity: 'error', message, start, end });
}

/** Reports text that makes no token, which breaks its line. */
export function reportBadText(code: string, message: string, start: number, end: number): void {
  report(code, message, start, end);
  parseLog.damage.push({ start, end });
}
