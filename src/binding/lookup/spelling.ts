// Which names are one typo apart.
import { NameTable } from '../../symbols/index.js';

/** Among shorter names, one letter's difference is as likely another word as a typo. */
const SHORTEST_NAME = 4;

/** Whether the names differ by one letter added, dropped or replaced, by two letters swapped, or by case alone. */
export function isNearSpelling(a: string, b: string): boolean {
  if (a.length < b.length) return isNearSpelling(b, a);
  if (a.length - b.length > 1 || a.length < SHORTEST_NAME || a === b) return false;
  let index = 0;
  while (a.charCodeAt(index) === b.charCodeAt(index)) index++;
  if (a.length > b.length) return a.endsWith(b.slice(index));
  if (a.endsWith(b.slice(index + 1))) return true;
  if (a[index] === b[index + 1] && a[index + 1] === b[index]) return a.endsWith(b.slice(index + 2));
  return (a.charCodeAt(index) ^ b.charCodeAt(index)) === 0x20 && a.toLowerCase() === b.toLowerCase();
}

/** Up to this many questions, comparing every name is quicker than building the index. */
const MOST_SCANS = 8;

/** Finds the near spellings of a name among many. A typo leaves intact the first half of a name or the second. */
export class SpellingIndex {
  private readonly answers = new Map<string, readonly string[]>();
  private byHalf: NameTable<string> | undefined = undefined;

  constructor(private readonly names: readonly string[]) {}

  near(name: string): readonly string[] {
    let near = this.answers.get(name);
    if (near === undefined) {
      const candidates = this.answers.size < MOST_SCANS ? this.names : this.sharingHalfWith(name);
      this.answers.set(name, (near = candidates.filter((other) => isNearSpelling(other, name))));
    }
    return near;
  }

  private sharingHalfWith(name: string): string[] {
    const byHalf = (this.byHalf ??= this.buildIndex());
    const halves = [name.length - 1, name.length, name.length + 1].flatMap((length) => halvesOf(name, length));
    return [...new Set(halves.flatMap((half) => byHalf.named(half)))];
  }

  private buildIndex(): NameTable<string> {
    const byHalf = new NameTable<string>();
    for (const name of this.names) for (const half of halvesOf(name, name.length)) byHalf.add(half, name);
    return byHalf;
  }
}

/** Its two ends, as a name of that length has them. A letter lies between them, so that a swap cannot touch both. */
function halvesOf(name: string, length: number): string[] {
  const half = (length - 1) >> 1;
  return [
    `${length}<${name.slice(0, half).toLowerCase()}`,
    `${length}>${name.slice(name.length - half).toLowerCase()}`,
  ];
}
