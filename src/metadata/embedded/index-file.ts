// One file of the embedded index: its words, lists and strings, read in place. Blocks are loaded on first use.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { MetadataError } from '../error.js';
import type { ConstantValue, TypeSignature } from '../model.js';
import { NONE } from '../names.js';
import { MAX_STRING_BYTES, StringHeap } from '../string-heap.js';
import { ABSENT, decodeConstant, EntryWord, HeaderWord, MAGIC, WORD_SIZE } from './format.js';

const BLOCK_BITS = 16;
/** A block is loaded with the start of the next, so that any word or string that begins in it is whole. */
const LOADED_BYTES = (1 << BLOCK_BITS) + MAX_STRING_BYTES;

export class IndexFile {
  /** By offset; filled by signatures.ts. */
  readonly signatures = new Map<number, TypeSignature>();
  /** Stays open, so that a process that outlives an upgrade still reads the file that it began with. */
  private readonly descriptor: number;
  /** As large as the file, but the system commits memory only for the blocks that are loaded. */
  private readonly bytes: Buffer;
  private readonly isLoaded: Uint8Array;
  private readonly strings: StringHeap;

  constructor(path: string) {
    let hasMagic: boolean;
    try {
      this.descriptor = openSync(path, 'r');
      this.bytes = Buffer.alloc(fstatSync(this.descriptor).size);
      this.isLoaded = new Uint8Array((this.bytes.length >> BLOCK_BITS) + 1);
      this.strings = new StringHeap(this.bytes);
      hasMagic = this.stringAt(0).startsWith(MAGIC);
    } catch (error) {
      throw MetadataError.unreadable(path, error);
    }
    if (!hasMagic || this.word(MAGIC.length, HeaderWord.FileLength) !== this.bytes.length) {
      closeSync(this.descriptor);
      throw new MetadataError(path, 'is not a complete framework index: install sharpwatch again');
    }
  }

  word(record: number, position: number): number {
    const { bytes } = this;
    const at = record + position * WORD_SIZE;
    this.loadBlockOf(at);
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
  }

  string(record: number, position: number): string {
    return this.stringAt(this.word(record, position));
  }

  optionalString(record: number, position: number): string | undefined {
    return this.optional(record, position, (offset) => this.stringAt(offset));
  }

  constant(record: number, position: number): ConstantValue | undefined {
    return this.optional(record, position, (offset) => decodeConstant(this.stringAt(offset)));
  }

  /** Reads what a word points to, unless the word or its record is absent. */
  optional<Item>(record: number, position: number, read: (offset: number) => Item): Item | undefined {
    const offset = record === ABSENT ? ABSENT : this.word(record, position);
    return offset === ABSENT ? undefined : read(offset);
  }

  /** Reads each item of the list that a word points to. */
  list<Item>(record: number, position: number, read: (word: number) => Item): readonly Item[] {
    const list = this.word(record, position);
    if (list === ABSENT) return NONE;
    const items: Item[] = [];
    for (let i = 1, count = this.word(list, 0); i <= count; i++) items.push(read(this.word(list, i)));
    return items;
  }

  /** The length of the list that a word points to. */
  count(record: number, position: number): number {
    const list = this.word(record, position);
    return list === ABSENT ? 0 : this.word(list, 0);
  }

  stringList(record: number, position: number): readonly string[] {
    return this.list(record, position, (offset) => this.stringAt(offset));
  }

  entries<Item>(record: number, position: number, read: (key: string, value: number) => Item): readonly Item[] {
    return this.list(record, position, (entry) =>
      read(this.string(entry, EntryWord.Key), this.word(entry, EntryWord.Value)),
    );
  }

  keys(record: number, position: number): readonly string[] {
    return this.list(record, position, (entry) => this.string(entry, EntryWord.Key));
  }

  /** Searches the list of entries that a word points to; ABSENT if none has the key. */
  findEntry(record: number, position: number, key: string): number {
    const list = this.word(record, position);
    if (list === ABSENT) return ABSENT;
    for (let i = 1, count = this.word(list, 0); i <= count; i++) {
      const entry = this.word(list, i);
      const offset = this.word(entry, EntryWord.Key);
      this.loadBlockOf(offset);
      if (this.strings.equals(offset, key)) return entry;
    }
    return ABSENT;
  }

  private stringAt(offset: number): string {
    this.loadBlockOf(offset);
    return this.strings.get(offset);
  }

  private loadBlockOf(offset: number): void {
    const block = offset >> BLOCK_BITS;
    if (this.isLoaded[block] !== 0) return;
    const start = block << BLOCK_BITS;
    readSync(this.descriptor, this.bytes, start, Math.min(LOADED_BYTES, this.bytes.length - start), start);
    this.isLoaded[block] = 1;
  }
}
