// The queue of files whose bodies must be bound, and the lookups by which a changed fact finds those that join it.
import type { FactChange } from '../../binding/index.js';
import { EVERY_SECTION, lookupKeyOf, type SectionLookups, sectionsToBind } from '../../bodies/index.js';
import type { EncodedBodies } from '../../store/bodies/encode.js';
import type { BodyStore } from '../../store/bodies/body-store.js';
import type { LiveUnit, UnitFile } from '../units/live-unit.js';

/** Mirrors the stored queue, and changes it in the caller's transaction. Generated files are never in it. */
export class StaleBodies {
  readonly reasons = new Map<UnitFile, string>();
  /** By the id of a file. They are read when a fact first changes, which most runs never see. */
  private lookups: Map<number, SectionLookups> | undefined;
  /** For the queued files of which only some sections are stale. After a restart, those are bound whole. */
  private readonly sections = new Map<UnitFile, number>();

  constructor(private readonly store: BodyStore) {}

  /** Takes up the stored queue, in place of what was known of it. */
  restore(units: readonly LiveUnit[]): void {
    const stored = this.store.readQueue();
    this.reasons.clear();
    this.sections.clear();
    for (const { files } of stored.size > 0 ? units : []) {
      for (const file of files.values()) if (stored.has(file.id)) this.reasons.set(file, stored.get(file.id)!);
    }
  }

  sectionsOf(file: UnitFile): number {
    return this.sections.get(file) ?? EVERY_SECTION;
  }

  add(file: UnitFile, reason: string, sections = EVERY_SECTION): void {
    if (file.isGenerated) return;
    const isQueued = this.reasons.has(file);
    const stale = isQueued ? this.sectionsOf(file) | sections : sections;
    if (stale === EVERY_SECTION) this.sections.delete(file);
    else this.sections.set(file, stale);
    if (isQueued) return;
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
      const stored = this.lookups.get(file.id);
      if (!stored || (this.reasons.has(file) && !this.sections.has(file))) continue;
      const { lookups, sections } = stored;
      const found = indexesOfCommon(lookups, changedKeys);
      if (found.length === 0) continue;
      const stale = sections.length === 0 ? EVERY_SECTION : found.reduce((mask, index) => mask | sections[index], 0);
      this.add(file, reasonsByKey.get(lookups[found[0]])!, sectionsToBind(stale, stored));
    }
  }

  /** The store has dropped its rows already. */
  forget(file: UnitFile): void {
    this.reasons.delete(file);
    this.sections.delete(file);
    this.lookups?.delete(file.id);
  }

  complete(file: UnitFile, bodies: EncodedBodies): void {
    const stored = this.store.write(file, file.unit.evaluated.assemblyName, bodies);
    this.lookups?.set(file.id, stored);
    this.reasons.delete(file);
    this.sections.delete(file);
  }
}

/** The indexes of the `keys` that are among `wanted`. Both are sorted, and the shorter is searched for in the longer. */
function indexesOfCommon(keys: Int32Array, wanted: Int32Array): number[] {
  const indexes: number[] = [];
  if (keys.length < wanted.length) {
    for (let index = 0; index < keys.length; index++) if (indexIn(wanted, keys[index]) >= 0) indexes.push(index);
    return indexes;
  }
  for (const key of wanted) {
    const index = indexIn(keys, key);
    if (index >= 0) indexes.push(index);
  }
  return indexes;
}

function indexIn(sorted: Int32Array, key: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === key ? low : -1;
}
