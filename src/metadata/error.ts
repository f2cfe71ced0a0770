// The one error that this folder throws.

export class MetadataError extends Error {
  constructor(
    readonly path: string,
    /** Reads on from the path: "is truncated: …". */
    readonly reason: string,
  ) {
    super(`${path} ${reason}`);
    this.name = 'MetadataError';
  }

  static corrupt(path: string, why: string): MetadataError {
    return new MetadataError(path, `is corrupt: ${why}`);
  }

  static unreadable(path: string, cause: unknown): MetadataError {
    const { code, message } = cause as NodeJS.ErrnoException;
    return new MetadataError(path, code === 'ENOENT' ? 'does not exist' : `cannot be read (${code ?? message})`);
  }
}
