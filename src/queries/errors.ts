// The errors of queries. Each message is one line, ready to print.

/** The question is malformed, or asks for something that is not tracked. */
export class QueryError extends Error {
  override readonly name = 'QueryError';
}

/** The question needs the uses of members, and some bodies have not been bound. */
export class StaleBodiesError extends QueryError {}

/** A name means nothing, or several things. */
export class NameError extends Error {
  override readonly name = 'NameError';

  /** `candidates` are the things that it could mean, or its near misses, each in a form that a query accepts. */
  constructor(
    readonly reason: 'absent' | 'ambiguous',
    message: string,
    readonly candidates: readonly string[] = [],
  ) {
    super(message);
  }
}
