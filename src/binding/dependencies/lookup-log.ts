// Records what one file asks about, misses included, so that a change can find the files that it concerns.
import type { SourceFile, TypeSymbol } from '../../symbols/index.js';
import { MISSING_PREFIX, PLACES_PREFIX } from './keys.js';

export class LookupLog {
  private readonly keys = new Set<string>();
  private missing: Set<string> | undefined = undefined;

  addName(name: string): void {
    this.keys.add(name);
  }

  /** The file searched the type, or relied on its bases or modifiers. Metadata changes only with its whole unit. */
  addType(type: TypeSymbol): void {
    if (type.assembly.isSource) this.keys.add(type.id);
  }

  addMissing(name: string): void {
    (this.missing ??= new Set()).add(MISSING_PREFIX + name);
  }

  addPlacesIn(file: SourceFile): void {
    this.keys.add(JSON.stringify(PLACES_PREFIX + file.path).slice(1, -1));
  }

  /** Missing names come first, so that a glance tells whether there are any. No name needs an escape. */
  toString(): string {
    const keys = this.missing === undefined ? [...this.keys] : [...this.missing, ...this.keys];
    return keys.length === 0 ? '[]' : `["${keys.join('","')}"]`;
  }
}
