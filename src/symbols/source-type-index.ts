// Every source type of the solution by simple name, for suggesting what a missing name was meant to be.
import { NameTable } from './name-table.js';
import type { SourceType } from './source-type.js';

export class SourceTypeIndex {
  /** Split by the name's length, since a near spelling has nearly the same. */
  private readonly byLength: (NameTable<SourceType> | undefined)[] = [];

  named(name: string): readonly SourceType[] {
    return this.byLength[name.length]?.named(name) ?? [];
  }

  namesOfLength(length: number): Iterable<string> {
    return this.byLength[length]?.names() ?? [];
  }

  add(type: SourceType): void {
    (this.byLength[type.name.length] ??= new NameTable()).add(type.name, type);
  }

  remove(type: SourceType): void {
    this.byLength[type.name.length]?.remove(type.name, type);
  }
}
