// The queue of files whose bodies must be bound, and the lookups by which a changed fact finds those that join it.
import type { ChangeSet, FactChange } from '../../binding/index.js';
import { EVERY_SECTION, type SectionLookups, sectionsLookingUp, sectionsToBind } from '../../bodies/index.js';
import type { EncodedBodies } from '../../store/bodies/encode.js';
import type { BodyStore } from '../../store/bodies/body-store.js';
import type { LiveUnit, UnitFile } from '../units/live-unit.js';
import { LastVersion } from './bind-bodies.js';
import { ChangedKeys } from './changed-keys.js';

export const MOST_SAVED_FILES = 16;

/** Mirrors the stored queue, and changes it in the caller's transaction. Generated files are never in it. */
export class StaleBodies {
  readonly reasons = new Map<UnitFile, string>();
  /** The files that were saved last, oldest first. */
  readonly saved = new Map<UnitFile, LastVersion>();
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

  /** Nothing that is known of the file's bodies holds any longer. */
  add(file: UnitFile, reason: string): void {
    this.saved.get(file)?.forget();
    this.enqueue(file, reason, EVERY_SECTION);
  }

  /** Its text has changed. */
  addEdited(file: UnitFile, reason: string): void {
    this.enqueue(file, reason, EVERY_SECTION);
  }

  /** A changed fact has reached its names. `addAffected` finds the sections that the fact reaches too. */
  addRebound(file: UnitFile, reason: string): void {
    const stored = this.lookupsOf(file);
    this.enqueue(file, reason, stored ? sectionsToBind(0, stored) : EVERY_SECTION);
  }

  /** Queues the sections whose bodies looked up one of these facts, or looked for it in vain. */
  addAffected(unit: LiveUnit, changes: readonly FactChange[], isRebound: (file: UnitFile) => boolean): void {
    if (changes.length === 0) return;
    const changed = new ChangedKeys(changes);
    for (const file of unit.files.values()) {
      const stored =
        this.sectionsOf(file) === EVERY_SECTION && this.reasons.has(file) ? undefined : this.lookupsOf(file);
      if (!stored) continue;
      const reason = isRebound(file) ? this.reasons.get(file) : changed.reasonFor(stored.lookups);
      if (reason === undefined) continue;
      const stale = sectionsLookingUp(stored, isRebound(file) ? changed.withSimpleNames : changed.owned);
      this.enqueue(file, reason, sectionsToBind(stale, stored));
    }
  }

  /** Marks what the changes make stale of the results that are kept in memory. */
  noteChanges(changes: ChangeSet): void {
    for (const [{ unit }, { version }] of this.saved)
      version?.noteChanges(new ChangedKeys(changes.inViewOf(unit.source)).withSimpleNames);
  }

  /** Files that the user is editing keep their last results in memory. Many at once are a checkout. */
  noteSaved(files: readonly UnitFile[]): void {
    const { saved } = this;
    for (const file of files.length <= MOST_SAVED_FILES ? files : []) {
      const last = saved.get(file) ?? new LastVersion();
      saved.delete(file);
      saved.set(file, last);
      if (saved.size > MOST_SAVED_FILES) saved.delete(saved.keys().next().value!);
    }
  }

  /** The store has dropped its rows already. */
  forget(file: UnitFile): void {
    this.reasons.delete(file);
    this.sections.delete(file);
    this.saved.delete(file);
    this.lookups?.delete(file.id);
  }

  complete(file: UnitFile, bodies: EncodedBodies): void {
    const stored = this.store.write(file, file.unit.evaluated.assemblyName, bodies);
    this.lookups?.set(file.id, stored);
    this.reasons.delete(file);
    this.sections.delete(file);
  }

  private enqueue(file: UnitFile, reason: string, sections: number): void {
    if (file.isGenerated) return;
    const isQueued = this.reasons.has(file);
    const stale = isQueued ? this.sectionsOf(file) | sections : sections;
    if (stale === EVERY_SECTION) this.sections.delete(file);
    else this.sections.set(file, stale);
    if (isQueued) return;
    this.reasons.set(file, reason);
    this.store.enqueue(file.id, reason);
  }

  private lookupsOf({ id }: UnitFile): SectionLookups | undefined {
    return (this.lookups ??= this.store.readLookups()).get(id);
  }
}
