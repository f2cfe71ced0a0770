// The queue of files whose bodies must be bound, and the lookups by which a changed fact finds those that join it.
import type { FactChange } from '../../binding/index.js';
import { lookupKeyOf } from '../../bodies/lookup-keys.js';
import type { EncodedBodies } from '../../store/bodies/encode.js';
import type { BodyStore } from '../../store/bodies/body-store.js';
import type { LiveUnit, UnitFile } from '../units/live-unit.js';

/** Mirrors the stored queue, and changes it in the caller's transaction. Generated files are never in it. */
export class StaleBodies {
  readonly reasons = new Map<UnitFile, string>();
  /** By the id of a file. They are read when a fact first changes, which most runs never see. */
  private lookups: Map<number, Int32Array> | undefined;

  constructor(private readonly store: BodyStore) {}

  /** Takes up the stored queue, in place of what was known of it. */
  restore(units: readonly LiveUnit[]): void {
    const stored = this.store.readQueue();
    this.reasons.clear();
    for (const { files } of stored.size > 0 ? units : []) {
      for (const file of files.values()) if (stored.has(file.id)) this.reasons.set(file, stored.get(file.id)!);
    }
  }

  add(file: UnitFile, reason: string): void {
    if (file.isGenerated || this.reasons.has(file)) return;
    this.reasons.set(file, reason);
    this.store.enqueue(file.id, reason);
  }

  /** Queues the files of a unit whose bodies looked up one of these facts, or looked for it in vain. */
  addAffected(unit: LiveUnit, changes: readonly FactChange[]): void {
    // A fact without an owner is found by a simple name, and so reaches bodies through the names of their file.
    const owned = changes.filter(({ owner }) => owner !== '');
    if (owned.length === 0) return;
    const reasonsByKey = new Map(owned.map((change) => [lookupKeyOf(change), change.reason]));
    const changedKeys = Int32Array.from(reasonsByKey.keys()).sort();
    this.lookups ??= this.store.readLookups();
    for (const file of unit.files.values()) {
      const keys = this.reasons.has(file) ? undefined : this.lookups.get(file.id);
      const key = keys && firstInBoth(changedKeys, keys);
      if (key !== undefined) this.add(file, reasonsByKey.get(key)!);
    }
  }

  /** The store has dropped its rows already. */
  forget(file: UnitFile): void {
    this.reasons.delete(file);
    this.lookups?.delete(file.id);
  }

  complete(file: UnitFile, bodies: EncodedBodies): void {
    this.store.write(file, file.unit.evaluated.assemblyName, bodies);
    this.lookups?.set(file.id, bodies.lookups);
    this.reasons.delete(file);
  }
}

/** Both are sorted. The shorter is searched for in the longer. */
function firstInBoth(left: Int32Array, right: Int32Array): number | undefined {
  if (left.length > right.length) return firstInBoth(right, left);
  let low = 0;
  for (const key of left) {
    for (let high = right.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (right[middle] < key) low = middle + 1;
      else high = middle;
    }
    if (right[low] === key) return key;
  }
  return undefined;
}
