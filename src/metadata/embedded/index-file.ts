// One file of the embedded index: its words, lists, strings and type signatures, read in place.
import { readFileSync } from 'node:fs';
import { MetadataError } from '../error.js';
import type { NamedSignature, TypeSignature } from '../model.js';
import { NONE, splitArity } from '../names.js';
import { StringHeap } from '../string-heap.js';
import { ABSENT, EntryWord, HeaderWord, MAGIC, SignatureTag, SignatureWord, WORD_SIZE } from './format.js';

export class IndexFile {
  private readonly bytes: Buffer;
  private readonly strings: StringHeap;
  private readonly signatures = new Map<number, TypeSignature>();

  constructor(path: string) {
    try {
      this.bytes = readFileSync(path);
    } catch (error) {
      throw MetadataError.unreadable(path, error);
    }
    this.strings = new StringHeap(this.bytes);
    const hasMagic = this.bytes.toString('latin1', 0, MAGIC.length) === MAGIC;
    if (!hasMagic || this.word(MAGIC.length, HeaderWord.FileLength) !== this.bytes.length) {
      throw new MetadataError(path, 'is not a complete framework index: install sharpwatch again');
    }
  }

  word(record: number, position: number): number {
    const { bytes } = this;
    const at = record + position * WORD_SIZE;
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
  }

  string(record: number, position: number): string {
    return this.strings.get(this.word(record, position));
  }

  /** Reads each item of the list that a word points to. */
  list<Item>(record: number, position: number, read: (word: number) => Item): readonly Item[] {
    const list = this.word(record, position);
    if (list === ABSENT) return NONE;
    const items: Item[] = [];
    for (let i = 1, count = this.word(list, 0); i <= count; i++) items.push(read(this.word(list, i)));
    return items;
  }

  stringList(record: number, position: number): readonly string[] {
    return this.list(record, position, (offset) => this.strings.get(offset));
  }

  /** Searches the list of entries that a word points to; ABSENT if none has the key. */
  findEntry(record: number, position: number, key: string): number {
    const list = this.word(record, position);
    if (list === ABSENT) return ABSENT;
    for (let i = 1, count = this.word(list, 0); i <= count; i++) {
      const entry = this.word(list, i);
      if (this.strings.equals(this.word(entry, EntryWord.Key), key)) return entry;
    }
    return ABSENT;
  }

  optionalSignature(record: number, position: number): TypeSignature | undefined {
    const offset = this.word(record, position);
    return offset === ABSENT ? undefined : this.signatureAt(offset);
  }

  signatureList(record: number, position: number): readonly TypeSignature[] {
    return this.list(record, position, (offset) => this.signatureAt(offset));
  }

  private signatureAt(record: number): TypeSignature {
    let signature = this.signatures.get(record);
    if (!signature) this.signatures.set(record, (signature = this.readSignature(record)));
    return signature;
  }

  private readSignature(record: number): TypeSignature {
    switch (this.word(record, SignatureWord.Tag)) {
      case SignatureTag.Named:
        return {
          kind: 'named',
          assembly: this.string(record, SignatureWord.Assembly) || undefined,
          namespace: this.string(record, SignatureWord.Namespace),
          path: this.stringList(record, SignatureWord.Path).map(splitArity),
          typeArguments: NONE,
        };
      case SignatureTag.GenericInstance:
        return {
          ...(this.signatureAt(this.word(record, SignatureWord.Generic)) as NamedSignature),
          typeArguments: this.signatureList(record, SignatureWord.TypeArguments),
        };
      case SignatureTag.Array:
        return {
          kind: 'array',
          element: this.signatureAt(this.word(record, SignatureWord.Element)),
          rank: this.word(record, SignatureWord.Rank),
        };
      case SignatureTag.TypeParameter:
        return { kind: 'typeParameter', index: this.word(record, SignatureWord.Index) };
      default:
        return { kind: 'other' };
    }
  }
}
