// Sizing of the typed arrays that are reused from file to file.

/** A buffer larger than this is given back before the next file, so that one huge file does not hold memory. */
export const MAX_KEPT_LENGTH = 1 << 22;

/** A copy with room for at least `length` elements, and twice the old room. */
export function grown<T extends Uint8Array | Uint16Array | Int32Array>(array: T, length = 0): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

export function textOfCodeUnits(units: Uint16Array, start: number, end: number): string {
  return Buffer.from(units.buffer, start * 2, (end - start) * 2).toString('utf16le');
}
