// A fault of our own in the work on one file costs that file, not the run.

/** Words for the file's diagnostic. With SHARPWATCH_DEBUG set it throws instead, to show the stack. */
export function describeFault(error: unknown): string {
  if (process.env.SHARPWATCH_DEBUG) throw error;
  return `sharpwatch failed on it (${error instanceof Error ? error.message : String(error)})`;
}
