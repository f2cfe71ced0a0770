// The lookups of one file's names and declarations: a set of names and a set of types.
import type { SourceFile, TypeSymbol } from '../../symbols/index.js';
import { MISSING_PREFIX, LOCATIONS_PREFIX } from './keys.js';
import { Lookups } from './lookups.js';

export class LookupLog extends Lookups {
  private readonly keys = new Set<string>();
  private missing: Set<string> | undefined = undefined;

  addName(name: string): void {
    this.keys.add(name);
  }

  addType(type: TypeSymbol): void {
    if (type.assembly.isSource) this.keys.add(type.id);
  }

  addMember(type: TypeSymbol, name: string): void {
    this.addType(type);
    this.addName(name);
  }

  addExtension(name: string): void {
    this.addName(name);
  }

  override addMissing(name: string): void {
    (this.missing ??= new Set()).add(MISSING_PREFIX + name);
  }

  override addLocationsIn(file: SourceFile): void {
    this.keys.add(JSON.stringify(LOCATIONS_PREFIX + file.path).slice(1, -1));
  }

  /** Missing names come first, so that a prefix test finds them. No name needs an escape. */
  override toString(): string {
    const keys = this.missing === undefined ? [...this.keys] : [...this.missing, ...this.keys];
    return keys.length === 0 ? '[]' : `["${keys.join('","')}"]`;
  }
}
