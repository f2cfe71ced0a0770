// A solution as an editor has it: the stored results, and over them the buffers. Paths are stored ones.
// The symbols are loaded when a question first needs them.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Diagnostic } from '../binding/results.js';
import type { SymbolKey } from '../bodies/inspection/index.js';
import type { Place } from '../queries/index.js';
import { readingsOf } from '../queries/paths.js';
import { readText } from '../queries/source-text.js';
import type { Problem } from '../store/model.js';
import { hasStaleBodies } from '../store/reads/editing.js';
import { bindingsOfFile } from '../store/reads/projects.js';
import { inOneState } from '../store/reads/statements.js';
import type { EarlySymbols } from '../engine/units/early-symbols.js';
import { CodeInspector } from './code-inspector.js';
import { EarlyModel } from './early-model.js';
import { calleesOf, Navigation } from './navigation.js';
import { OutlineFiles } from './outline-files.js';
import { SolutionModel } from './solution-model.js';
import { storedDefinitions } from './stored-definitions.js';
import type { StoredSolution } from './stored-solution.js';
import { SymbolDescriptions } from './symbol-descriptions.js';
import { UnsavedResults } from './unsaved-results.js';

export type FileProblem = Pick<Problem, 'line' | 'column' | 'length' | 'code' | 'severity' | 'message'> & {
  readonly suggestion: string | null | undefined;
};

interface Loaded {
  readonly model: SolutionModel;
  readonly inspector: CodeInspector;
  results: UnsavedResults;
  version: string;
}

/** The longest that other requests wait for the work on unsaved edits. */
const SLICE_MS = 8;
/** Layer rules and cycles are checked only in what is saved. */
const SOLUTION_CODE = /^SW02/;

export class Editor {
  private readonly buffers = new Map<string, string>();
  /** The buffers that the symbols do not reflect yet. */
  private readonly edited = new Set<string>();
  private readonly outlines: OutlineFiles;
  private loaded: Loaded | undefined;
  private early: EarlyModel | undefined;

  constructor(private readonly stored: StoredSolution) {
    this.outlines = new OutlineFiles(stored.solution.root);
  }

  storedPathOf(absolute: string): string {
    return readingsOf(this.stored.solution.root, absolute)[0];
  }

  /** Undefined closes the buffer. No work is done until a question needs it. */
  setBuffer(path: string, text: string | undefined): void {
    if (text === undefined) this.buffers.delete(path);
    else this.buffers.set(path, text);
    this.edited.add(path);
  }

  /** Whether a project compiles the file, or will once its buffer is saved. */
  holds(path: string): boolean {
    if (bindingsOfFile(this.stored.solution.database, path).length > 0) return true;
    return !this.isSaved(path) && this.load().model.files.has(path);
  }

  get inspector(): CodeInspector {
    return this.load().inspector;
  }

  /** Stands in for the database until that has been indexed. */
  setEarlySymbols(symbols: EarlySymbols): void {
    this.early = new EarlyModel(this.stored.solution.root, symbols);
  }

  hasEarlySymbols(path: string): boolean {
    return this.early?.holds(path) ?? false;
  }

  get earlyInspector(): CodeInspector | undefined {
    this.early?.follow(this.buffers);
    return this.early && new CodeInspector(this.early, this.outlines);
  }

  get symbols(): SymbolDescriptions {
    const { model, inspector } = this.load();
    return new SymbolDescriptions(model, inspector);
  }

  /** The conditional symbols and the language version that the file is read with. */
  variantOf(path: string): { defines: ReadonlySet<string>; languageVersion: number } | undefined {
    return this.load().model.files.get(path)?.[0].unit.variant;
  }

  definitions(place: Place): Place[] {
    const { solution } = this.stored;
    const text = this.needsSymbols()
      ? undefined
      : (this.buffers.get(place.file) ?? readText(solution.root, place.file));
    const stored =
      text === undefined ? undefined : inOneState(solution.database, () => storedDefinitions(solution, place, text));
    return stored ?? this.inspector.definitions(place);
  }

  /** Loads the symbols and binds the buffers, so that the next question finds that done. */
  async warmUp(): Promise<void> {
    for (const path of this.buffers.keys()) {
      await nextTurn();
      if (this.buffers.has(path) && this.load().model.files.has(path)) this.load().results.resultsOf(path);
    }
  }

  /** Binds the files that unsaved edits affect, letting other work run. What is done before the signal is kept. */
  async settle(signal?: AbortSignal): Promise<void> {
    while (this.needsSymbols()) {
      const { results } = this.load();
      const deadline = performance.now() + SLICE_MS;
      while (performance.now() < deadline) if (!results.step()) return;
      await nextTurn();
      signal?.throwIfAborted();
    }
  }

  /** Call it right after `settle`. */
  get navigation(): Navigation {
    return new Navigation(this.stored.solution, this.loaded?.results.fresh ?? new Map());
  }

  callees(key: SymbolKey, near?: string): ReturnType<typeof calleesOf> {
    const files = new Set(this.symbols.declarations(key, near).map(({ file }) => file));
    return calleesOf(this.load().model, key, [...files]);
  }

  /** Those of a buffer are as of the latest edit of any file. Unknown names are among them. */
  problemsOf(path: string): FileProblem[] {
    const stored = this.stored.solution.problems({ file: path, unknown: true });
    const isUnchecked = hasStaleBodies(this.stored.solution.database, path);
    if (!isUnchecked && !this.needsSymbols()) return stored;
    const { results } = this.load();
    if (isUnchecked || this.buffers.has(path)) results.resultsOf(path);
    return this.withUnsaved(path, stored);
  }

  /** The errors and warnings of every file that has any. Call it right after `settle`. */
  problemsByFile(): Map<string, FileProblem[]> {
    const stored = new Map<string, Problem[]>();
    for (const problem of this.stored.solution.problems()) {
      if (!stored.has(problem.file)) stored.set(problem.file, []);
      stored.get(problem.file)!.push(problem);
    }
    const paths = new Set([...stored.keys(), ...(this.loaded?.results.fresh.keys() ?? [])]);
    const reported = (path: string) =>
      this.withUnsaved(path, stored.get(path) ?? []).filter(({ severity }) => severity !== 'info');
    return new Map(
      [...paths].map((path) => [path, reported(path)] as const).filter(([, problems]) => problems.length > 0),
    );
  }

  private withUnsaved(path: string, stored: Problem[]): FileProblem[] {
    const results = this.loaded?.results.fresh.get(path)?.filter(({ file }) => !file.isGenerated);
    if (results === undefined || results.some(({ bodies }) => bodies === undefined)) return stored;
    const { namesOnly } = this.stored.setup.options;
    const fresh: Diagnostic[] = results.flatMap(({ names, bodies }) => [
      ...names.diagnostics,
      ...(namesOnly ? [] : bodies!.diagnostics),
    ]);
    const distinct = new Map(fresh.map((each) => [`${each.line} ${each.column} ${each.code} ${each.message}`, each]));
    const ofSolution = stored.filter(({ code }) => SOLUTION_CODE.test(code));
    const kept = ofSolution.length > 0 && this.isSaved(path) ? ofSolution : [];
    return [...distinct.values(), ...kept].sort((a, b) => a.line - b.line || a.column - b.column);
  }

  /** While every buffer is as it was saved, the database has the answers. */
  private needsSymbols(): boolean {
    return this.loaded !== undefined || ![...this.buffers.keys()].every((path) => this.isSaved(path));
  }

  private isSaved(path: string): boolean {
    const { database, root } = this.stored.solution;
    const text = this.buffers.get(path);
    if (text === undefined) return true;
    if (bindingsOfFile(database, path).length === 0) return existsSync(resolve(root, path));
    const saved = readText(root, path);
    // Some editors send every line break as a line feed.
    return saved !== undefined && (saved === text || saved.replaceAll('\r\n', '\n') === text);
  }

  private load(): Loaded {
    const { stored, buffers, edited } = this;
    const { database } = stored.solution;
    const loaded = inOneState(database, () => this.followDatabase(stored.version));
    for (const path of edited) if (loaded.model.setBuffer(path, buffers.get(path))) loaded.results.noteEdit(path);
    edited.clear();
    this.early = undefined;
    return (this.loaded = loaded);
  }

  private followDatabase(version: string): Loaded {
    const { loaded, stored } = this;
    const { database } = stored.solution;
    if (loaded?.version === version) return loaded;
    if (!stored.isIndexed) throw new Error('the solution is being indexed anew');
    this.loaded = undefined;
    const followed = loaded?.model.follow(database);
    // Only more bodies have been stored.
    if (loaded && followed?.hasChanged === false && loaded.results.isIndependentOf(database))
      return { ...loaded, version };
    const model = loaded && followed ? loaded.model : new SolutionModel(database, stored.setup.paths);
    const results = new UnsavedResults(model, database);
    for (const path of this.buffers.keys()) {
      this.edited.add(path);
      if (model.files.has(path)) results.noteEdit(path);
    }
    return { model, inspector: new CodeInspector(model, this.outlines), results, version };
  }
}
