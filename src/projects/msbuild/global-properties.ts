// The properties that a build imposes on a project from outside, and that its own files cannot change.
import { keyOf } from './syntax.js';

/** A value of undefined removes the property. */
export type PropertyChange = readonly [name: string, value: string | undefined];

/** Immutable. Names are matched in any letter case, and values are escaped. */
export class GlobalProperties {
  static readonly NONE = new GlobalProperties(new Map());

  private constructor(private readonly byKey: ReadonlyMap<string, PropertyChange>) {}

  /** Removals included, so that one set can be applied to another. */
  get changes(): PropertyChange[] {
    return [...this.byKey.values()];
  }

  get(name: string): string | undefined {
    return this.byKey.get(keyOf(name))?.[1];
  }

  with(changes: readonly PropertyChange[]): GlobalProperties {
    if (changes.length === 0) return this;
    return new GlobalProperties(
      new Map([...this.byKey, ...changes.map((change) => [keyOf(change[0]), change] as const)]),
    );
  }

  /** Forgets these names: they are neither set nor removed. */
  without(...names: string[]): GlobalProperties {
    const keys = names.map(keyOf);
    if (!keys.some((key) => this.byKey.has(key))) return this;
    return new GlobalProperties(new Map([...this.byKey].filter(([key]) => !keys.includes(key))));
  }

  toRecord(): Record<string, string> {
    return Object.fromEntries(this.changes.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])));
  }

  /** Such as `Edition=Pro, no Flavor`. */
  toString(): string {
    return this.changes
      .map(([name, value]) => (value === undefined ? `no ${name}` : `${name}=${value}`))
      .sort()
      .join(', ');
  }
}
