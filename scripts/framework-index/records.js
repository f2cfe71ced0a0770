// The strings, records and lists of an index file, each stored once.
import { ABSENT, encodeConstant, MAGIC, WORD_SIZE } from '../../src/metadata/embedded/format.js';

const HEADER_WORDS = 2;

/** Each method stores its argument unless an equal one is there already, and gives the offset. */
export class RecordStore {
  #bytes = Buffer.alloc(2 ** (8 * WORD_SIZE));
  #length = MAGIC.length + HEADER_WORDS * WORD_SIZE;
  #strings = new Map();
  #records = new Map();

  /** Gives the file's bytes. */
  finish(frameworks) {
    this.#bytes.write(MAGIC);
    this.#writeWords(MAGIC.length, [this.#length, frameworks]);
    return this.#bytes.subarray(0, this.#length);
  }

  record(words) {
    const key = words.join();
    if (!this.#records.has(key)) {
      this.#records.set(key, this.#length);
      this.#length = this.#writeWords(this.#length, words);
    }
    return this.#records.get(key);
  }

  list(words) {
    return words.length === 0 ? ABSENT : this.record([words.length, ...words]);
  }

  entry(key, value) {
    return this.record([this.string(key), value]);
  }

  entries(pairs) {
    return this.list(pairs.map(([key, value]) => this.entry(key, value)));
  }

  string(text) {
    if (text === undefined) return ABSENT;
    if (!this.#strings.has(text)) {
      this.#strings.set(text, this.#length);
      this.#length += this.#bytes.write(`${text}\0`, this.#length);
    }
    return this.#strings.get(text);
  }

  stringList(strings) {
    return this.list(strings.map((text) => this.string(text)));
  }

  constant(value) {
    return value === undefined ? ABSENT : this.string(encodeConstant(value));
  }

  /** Throws if a word, or the file, outgrows 24 bits. */
  #writeWords(start, words) {
    return words.reduce((at, word) => this.#bytes.writeUIntLE(word, at, WORD_SIZE), start);
  }
}

/** Combines the bits whose properties are true in `source`. */
export function flagsOf(source, bitsByProperty) {
  let flags = 0;
  for (const property in bitsByProperty) if (source[property]) flags |= bitsByProperty[property];
  return flags;
}
