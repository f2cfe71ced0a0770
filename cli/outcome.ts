// The ways in which a command can end.

export const enum ExitStatus {
  Fine = 0,
  Findings = 1,
  CouldNotRun = 2,
}

/** The command line asks for something that cannot be done. The message is one line, ready to print. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
