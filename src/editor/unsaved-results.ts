// The results that stand in for the stored ones while there are buffers: those of the buffers, and of the files that
// their edits affect. It follows changed facts as the engine does, a file at a time, so that it can be interrupted.
import { isDeepStrictEqual } from 'node:util';
import { ChangeSet, type Fact, type FileResult } from '../binding/index.js';
import { BoundVersion, type BodyResult } from '../bodies/index.js';
import { ChangedKeys } from '../engine/bodies/changed-keys.js';
import type { Database } from '../store/open.js';
import { factsOf } from '../store/reads/bindings.js';
import { readAllLookups, type StoredLookups } from '../store/reads/editing.js';
import type { Document } from './analyzer.js';
import type { ModelFile, SolutionModel } from './solution-model.js';

export interface FreshResult {
  readonly file: ModelFile;
  readonly names: FileResult;
  /** Undefined for a generated file, and for one that is being saved. */
  readonly bodies: BodyResult | undefined;
}

export class UnsavedResults {
  /** By path, for each unit. */
  readonly fresh = new Map<string, readonly FreshResult[]>();
  private readonly stale = new Set<string>();
  /** Those that have been bound since the last edit, and which no changed fact can therefore concern. */
  private readonly current = new Set<string>();
  /** Earlier versions of the file that was edited last. They hold only while no other is edited. */
  private readonly bases = new Map<ModelFile, { readonly version: BoundVersion; readonly facts: readonly Fact[] }>();
  private lastEdited: string | undefined;
  private changes = new ChangeSet();
  private storedLookups: ReadonlyMap<number, StoredLookups> | undefined;

  constructor(
    private readonly model: SolutionModel,
    private readonly database: Database,
  ) {}

  /** Whether these results hold after a commit of bodies, as they do unless stored lookups have been relied on. */
  isIndependentOf(database: Database): boolean {
    return database === this.database && this.storedLookups === undefined;
  }

  noteEdit(path: string): void {
    if (path !== this.lastEdited) this.bases.clear();
    this.lastEdited = path;
    this.current.clear();
    this.stale.add(path);
  }

  /** Binds the file now, if there has been an edit since it last was. */
  resultsOf(path: string): readonly FreshResult[] {
    if (!this.current.has(path)) this.bind(path);
    return this.fresh.get(path)!;
  }

  /** Does one piece of the work. False if there was none left. */
  step(): boolean {
    if (this.stale.size === 0) this.spread();
    for (const path of this.stale) {
      this.bind(path);
      return true;
    }
    return false;
  }

  private bind(path: string): void {
    const { model, changes } = this;
    const before = this.fresh.get(path) ?? [];
    const files = model.files.get(path) ?? [];
    const results = files.map((file): FreshResult => {
      const document = model.documentOf(file);
      const names = model.analyzer.bindNames(file.unit.source.files.get(path)!);
      return { file, names, bodies: document && this.bindBodies(file, document, names.facts) };
    });
    for (const { file, names } of results) {
      const facts = before.find((result) => result.file === file)?.names.facts ?? this.storedFactsOf(file);
      changes.noteFile(file.unit.source, path, facts, names.facts);
    }
    for (const { file, names } of before)
      if (!files.includes(file)) changes.noteFile(file.unit.source, path, names.facts, []);
    this.fresh.set(path, results);
    this.stale.delete(path);
    this.current.add(path);
  }

  /** While the file's facts stay as they are, only the members whose text has changed are bound. */
  private bindBodies(file: ModelFile, document: Document, facts: readonly Fact[]): BodyResult {
    const { analyzer } = this.model;
    const { assembly, path, summary } = document.file;
    const base = this.bases.get(file);
    if (base === undefined || !isDeepStrictEqual(base.facts, facts)) {
      const { result, version } = analyzer.analyze(document).bodies;
      if (path === this.lastEdited) this.bases.set(file, { version: version!, facts });
      return result;
    }
    const version = new BoundVersion(true);
    const result = analyzer.bodyBinder.bindFile(assembly, path, document.source, { version, earlier: base.version });
    // Half-typed code is a poor base: the errors that it silences would have to be found again.
    if (summary.damagedLines.length === 0) this.bases.set(file, { version, facts });
    return result;
  }

  private storedFactsOf({ saved }: ModelFile): readonly Fact[] {
    return saved === undefined ? [] : factsOf(this.database, saved.binding);
  }

  private spread(): void {
    const { model, changes } = this;
    for (const [unit, names] of model.namespaceChanges) changes.noteNamespaces(unit.source, names);
    model.namespaceChanges.clear();
    if (changes.isEmpty) return;
    this.changes = new ChangeSet();
    const keys = new Map(model.units.map((unit) => [unit, new ChangedKeys(changes.inViewOf(unit.source))]));
    for (const [path, files] of model.files) {
      const isAffected = (file: ModelFile) => {
        const { names, bodies } = this.lookupsOf(file);
        return (
          changes.reasonFor(file.unit.source, names) !== undefined ||
          (bodies !== undefined && keys.get(file.unit)!.reasonFor(bodies) !== undefined)
        );
      };
      if (!this.current.has(path) && files.some(isAffected)) this.stale.add(path);
    }
  }

  private lookupsOf(file: ModelFile): StoredLookups {
    const fresh = this.fresh.get(file.path)?.find((result) => result.file === file);
    if (fresh !== undefined) return { names: fresh.names.lookups, bodies: fresh.bodies?.lookups };
    this.storedLookups ??= readAllLookups(this.database);
    return this.storedLookups.get(file.saved?.binding ?? 0) ?? { names: '[]', bodies: undefined };
  }
}
