// A cursor over the words of one packed summary.
import type { Identifier } from '../names.js';
import { ABSENT, PositionLayout } from './layout.js';

const NO_ITEMS: readonly never[] = [];

export class Input {
  /** Of the position read last. Two fields, since an object for each position would be garbage at once. */
  line = 0;
  column = 0;

  constructor(
    private readonly words: Int32Array,
    private readonly strings: readonly string[],
    public offset: number,
  ) {}

  word(): number {
    return this.words[this.offset++];
  }

  flag(): boolean {
    return this.word() !== 0;
  }

  text(): string {
    return this.strings[this.word()];
  }

  /** Steps over the mark of something that is not there. */
  skipAbsent(): boolean {
    if (this.words[this.offset] !== ABSENT) return false;
    this.offset++;
    return true;
  }

  readPosition(): void {
    const word = this.word();
    this.line = word < 0 ? -word : word >> PositionLayout.ColumnBits;
    this.column = word < 0 ? this.word() : word & PositionLayout.ColumnMask;
  }

  identifier(): Identifier {
    const text = this.text();
    this.readPosition();
    return { line: this.line, column: this.column, text };
  }

  optionalIdentifier(): Identifier | undefined {
    return this.skipAbsent() ? undefined : this.identifier();
  }

  list<T>(readItem: (input: Input) => T): readonly T[] {
    return this.items(this.word(), readItem);
  }

  items<T>(count: number, readItem: (input: Input) => T): readonly T[] {
    if (count === 0) return NO_ITEMS;
    // An array that grows by `push` keeps room for 17 items, and most lists have one or two.
    if (count === 1) return [readItem(this)];
    if (count === 2) return [readItem(this), readItem(this)];
    const items: T[] = [];
    for (let index = 0; index < count; index++) items.push(readItem(this));
    return items;
  }
}

export function readText(input: Input): string {
  return input.text();
}
