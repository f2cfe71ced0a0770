// Sizing of the typed arrays that are reused from file to file.

/** A buffer larger than this is freed before the next file, so that one huge file does not hold memory. */
export const MAX_KEPT_LENGTH = 1 << 20;

type Column = Uint8Array | Uint16Array | Int32Array;

/** A copy with room for at least `length` elements, and twice the old room. */
export function grown<T extends Column>(array: T, length = 0): T {
  return resized(array, Math.max(length, array.length * 2));
}

/**
 * A table is a constant object of arrays with one length, which start out large enough for all but huge files.
 * Until one is replaced, V8 compiles their addresses and lengths into the code, as it cannot for a `let`.
 */
export function resizeTable(table: Record<string, Column>, length: number): void {
  for (const [name, column] of Object.entries(table)) table[name] = resized(column, length);
}

function resized<T extends Column>(array: T, length: number): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array.subarray(0, length));
  return copy;
}

/** A `Buffer` and a `DataView` over the same memory: one converts text, the other moves four bytes at a time. */
export class Bytes {
  readonly buffer: Buffer;
  readonly view: DataView;

  constructor(readonly length: number) {
    this.view = new DataView(new ArrayBuffer(length));
    this.buffer = Buffer.from(this.view.buffer);
  }

  /** A copy with room for at least `length` bytes, and twice the old room. */
  grown(length: number): Bytes {
    const larger = new Bytes(Math.max(length, this.length * 2));
    larger.buffer.set(this.buffer);
    return larger;
  }
}
