// A cursor over one entry of the blob heap (ECMA-335 II.23.2). Past the entry's end, everything reads as zero.

const NULL_STRING = 0xff;

export class BlobReader {
  /** Starts at the entry's length. Once that is read, `end` moves from the heap's end to the entry's. */
  constructor(
    private readonly bytes: Buffer,
    private at: number,
    private end: number,
  ) {
    const length = this.compressed();
    this.end = Math.min(this.at + length, end);
  }

  get remaining(): number {
    return Math.max(0, this.end - this.at);
  }

  peek(ahead = 0): number {
    return this.at + ahead < this.end ? this.bytes[this.at + ahead] : 0;
  }

  byte(): number {
    return this.at < this.end ? this.bytes[this.at++] : 0;
  }

  uint16(): number {
    return this.byte() | (this.byte() << 8);
  }

  uint32(): number {
    return this.uint16() + this.uint16() * 0x10000;
  }

  /** An unsigned integer in one, two or four bytes. */
  compressed(): number {
    const first = this.byte();
    if (first < 0x80) return first;
    if (first < 0xc0) return ((first & 0x3f) << 8) | this.byte();
    return ((first & 0x1f) << 24) | (this.byte() << 16) | (this.byte() << 8) | this.byte();
  }

  /** A count of items that follow. Each takes a byte at least, which bounds a corrupt count. */
  count(): number {
    return Math.min(this.compressed(), this.remaining);
  }

  /** A string in an attribute's arguments (II.23.3); null reads as undefined. */
  string(): string | undefined {
    if (this.peek() !== NULL_STRING) return this.take(this.count()).toString();
    this.at++;
    return undefined;
  }

  /** An array in an attribute's arguments; null reads as empty. */
  array<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.uint32() | 0; count > 0 && this.remaining > 0; count--) items.push(read());
    return items;
  }

  rest(): Buffer {
    return this.take(this.remaining);
  }

  /** Skips the rest of a malformed entry. */
  abandon(): void {
    this.at = this.end;
  }

  private take(length: number): Buffer {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}
