// Text that is put together from names, without making a string of each.
import { Bytes, CHUNK, copyName, MAX_KEPT_LENGTH, nameLength, type NameId } from '../../syntax/index.js';

const INITIAL_BYTES = 1 << 18;
const LAST_ASCII = 0x7f;
const MAX_BYTES_PER_CODE_UNIT = 3;

/** Each name or text that is added leaves room for a few single characters. */
export class TextBuffer {
  private bytes = new Bytes(INITIAL_BYTES);
  private end = 0;

  clear(): void {
    if (this.end > MAX_KEPT_LENGTH) this.bytes = new Bytes(INITIAL_BYTES);
    this.end = 0;
  }

  addName(name: NameId): void {
    this.makeRoom(nameLength(name));
    this.end = copyName(name, this.bytes.view, this.end);
  }

  addText(text: string): void {
    this.makeRoom(text.length * MAX_BYTES_PER_CODE_UNIT);
    const { buffer } = this.bytes;
    // Most texts are short, and a call into Node costs more than this loop.
    let index = 0;
    for (let char; index < text.length && (char = text.charCodeAt(index)) <= LAST_ASCII; index++)
      buffer[this.end++] = char;
    if (index < text.length) this.end += buffer.write(text.slice(index), this.end);
  }

  addAscii(char: number): void {
    this.bytes.buffer[this.end++] = char;
  }

  /** Without the separator that follows the last item. */
  joined(): string {
    return this.end === 0 ? '' : this.bytes.buffer.toString('utf8', 0, this.end - 1);
  }

  private makeRoom(length: number): void {
    const needed = this.end + length + CHUNK;
    if (needed > this.bytes.length) this.bytes = this.bytes.grown(needed);
  }
}
