// A fault of our own in the work on one file costs that file, not the run.
import type { Diagnostic } from '../../binding/results.js';

const BINDING_FAILED = 'SW0101';

/** The message for the file's diagnostic. With SHARPWATCH_DEBUG set it throws instead, to show the stack. */
export function describeFault(error: unknown): string {
  if (process.env.SHARPWATCH_DEBUG) throw error;
  return `sharpwatch failed on it (${error instanceof Error ? error.message : String(error)})`;
}

export function faultDiagnostic(message: string): Diagnostic {
  const advice = { suggestion: undefined, cause: undefined, remedy: undefined };
  return { code: BINDING_FAILED, severity: 'warning', message, line: 1, column: 1, length: 0, ...advice };
}
