// Where the binder notes what it asks about, misses included, so that a change can find the results that it concerns.
import type { SourceFile, TypeSymbol } from '../../symbols/index.js';

/** Only source types count: metadata changes with its whole unit. */
export abstract class Lookups {
  /** A simple name. */
  abstract addName(name: string): void;
  /** It searched the type, or relied on its header: bases, kind, modifiers, constraints, a delegate's signature. */
  abstract addType(type: TypeSymbol): void;
  /** It asked for the members of that name that the type itself declares. */
  abstract addMember(type: TypeSymbol, name: string): void;
  /** It asked for the extension members of that name, wherever they are declared. */
  abstract addExtension(name: string): void;

  addMissing(_name: string): void {}
  addLocationsIn(_file: SourceFile): void {}

  addAll(dependencies: Dependencies): void {
    if (dependencies.lastAddedTo === this) return;
    dependencies.lastAddedTo = this;
    this.include(dependencies);
  }

  protected include({ entries }: Dependencies): void {
    for (const entry of entries ?? []) {
      if (entry instanceof Dependencies) this.addAll(entry);
      else if (entry.type === undefined) this.addExtension(entry.name);
      else if (entry.name === '') this.addType(entry.type);
      else this.addMember(entry.type, entry.name);
    }
  }
}

/** A type's header if it has no name, and an extension's name if it has no type. */
interface Dependency {
  readonly type: TypeSymbol | undefined;
  readonly name: string;
}

/** The lookups behind one remembered answer. */
export class Dependencies extends Lookups {
  entries: (Dependency | Dependencies)[] | undefined = undefined;
  /** Spares one file from taking them in again at each use of the answer. */
  lastAddedTo: Lookups | undefined = undefined;

  get isEmpty(): boolean {
    return this.entries === undefined;
  }

  /** Remembered answers look up no simple names: those in a declaration are its own file's lookups. */
  addName(): void {}

  addType(type: TypeSymbol): void {
    this.addMember(type, '');
  }

  addMember(type: TypeSymbol, name: string): void {
    if (type.assembly.isSource) (this.entries ??= []).push({ type, name });
  }

  addExtension(name: string): void {
    (this.entries ??= []).push({ type: undefined, name });
  }

  protected override include(dependencies: Dependencies): void {
    (this.entries ??= []).push(dependencies);
  }
}
