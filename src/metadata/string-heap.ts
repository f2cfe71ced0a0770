// Zero-terminated UTF-8 strings, named by their offset. They can be compared without being decoded.

/** Real names stay below 1,024 bytes. The limit keeps a heap that has lost its terminators from costing quadratic time. */
export const MAX_STRING_BYTES = 8192;

export class StringHeap {
  constructor(
    private readonly bytes: Buffer,
    private readonly start = 0,
    private readonly end = bytes.length,
  ) {}

  /** An offset outside the heap gives ''. */
  get(offset: number): string {
    const { bytes } = this;
    const start = this.start + offset;
    const limit = Math.min(this.end, start + MAX_STRING_BYTES);
    let end = start;
    while (end < limit && bytes[end] !== 0) end++;
    return bytes.toString(undefined, start, end);
  }

  firstByte(offset: number): number {
    const at = this.start + offset;
    return at < this.end ? this.bytes[at] : 0;
  }

  equals(offset: number, text: string): boolean {
    const { bytes } = this;
    const start = this.start + offset;
    if (start + text.length >= this.end) return false;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f) return this.get(offset) === text;
      if (bytes[start + i] !== code || code === 0) return false;
    }
    return bytes[start + text.length] === 0;
  }
}
