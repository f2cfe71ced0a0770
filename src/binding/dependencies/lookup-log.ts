// Records what one file asks about, misses included, so that a change can find the files that it concerns.
import type { SourceFile, TypeSymbol } from '../../symbols/index.js';
import { MISSING_PREFIX, PLACES_PREFIX } from './keys.js';

export class LookupLog {
  private readonly keys = new Set<string>();
  private readonly missing = new Set<string>();

  addName(name: string): void {
    this.keys.add(name);
  }

  /** The file searched the type, or relied on its bases or modifiers. Metadata changes only with its whole unit. */
  addType(type: TypeSymbol): void {
    if (type.assembly.isSource) this.keys.add(type.id);
  }

  addMissing(name: string): void {
    this.missing.add(MISSING_PREFIX + name);
  }

  addPlacesIn(file: SourceFile): void {
    this.keys.add(PLACES_PREFIX + file.path);
  }

  /** Missing names come first, so that a glance tells whether there are any. */
  toString(): string {
    return JSON.stringify([...this.missing, ...this.keys]);
  }
}
