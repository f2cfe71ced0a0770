// The limits past which a file is refused. Both lie far above real code.

export const MAX_SOURCE_BYTES = 64 * 1024 * 1024;

/** Brackets, statements and declarations inside one another. Chains (`a + b + c`, `else if`) do not count. */
export const MAX_NESTING = 500;

export class NestingError extends Error {
  constructor() {
    super(`its code is nested more than ${MAX_NESTING} levels deep`);
  }
}
