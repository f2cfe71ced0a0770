// The keys under which bodies may have looked up some changed facts.
import type { FactChange } from '../../binding/index.js';
import { indexesOfCommon, lookupKeyOf } from '../../bodies/index.js';

export class ChangedKeys {
  /** Sorted, as the next are. They find the files whose bodies are stale although their names are not. */
  readonly owned: Int32Array;
  /**
   * With those of simple names. Many files have a name such as `Id`, so these are tried only where the lookups of the
   * file's names have shown that it means what has changed.
   */
  readonly withSimpleNames: Int32Array;
  private readonly reasons: ReadonlyMap<number, string>;

  constructor(changes: readonly FactChange[]) {
    const owned = changes.filter(({ owner }) => owner !== '');
    const simpleNames = changes.filter(({ name }) => name !== '').map(({ name }) => lookupKeyOf({ owner: '', name }));
    this.reasons = new Map(owned.map((change) => [lookupKeyOf(change), change.reason]));
    this.owned = Int32Array.from(this.reasons.keys()).sort();
    this.withSimpleNames = Int32Array.from(new Set([...this.owned, ...simpleNames])).sort();
  }

  /** Undefined if none of the owned keys is among the lookups. */
  reasonFor(lookups: Int32Array): string | undefined {
    const index = indexesOfCommon(lookups, this.owned).at(0);
    return index === undefined ? undefined : this.reasons.get(lookups[index]);
  }
}
