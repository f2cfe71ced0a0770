// Zero-terminated UTF-8 strings, named by their offset. They can be compared without being decoded.

/** Real names stay below 1,024 bytes. The limit keeps a heap that has lost its terminators from costing quadratic time. */
const MAX_STRING_BYTES = 8192;

export class StringHeap {
  constructor(private readonly bytes: Buffer) {}

  /** An offset outside the heap gives ''. */
  get(offset: number): string {
    const { bytes } = this;
    const limit = Math.min(bytes.length, offset + MAX_STRING_BYTES);
    let end = offset;
    while (end < limit && bytes[end] !== 0) end++;
    return bytes.toString(undefined, offset, end);
  }

  equals(offset: number, text: string): boolean {
    const { bytes } = this;
    if (offset + text.length >= bytes.length) return false;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f) return this.get(offset) === text;
      if (code === 0 || bytes[offset + i] !== code) return false;
    }
    return bytes[offset + text.length] === 0;
  }
}
