// The solution's symbols as the database has them, with the editor's unsaved texts in place of the saved ones.
// It only reads the database, so nothing unsaved can reach it.
import { existsSync } from 'node:fs';
import { basename, posix } from 'node:path';
import { Inputs } from '../engine/inputs/inputs.js';
import { hashOf, readObserved } from '../engine/inputs/observe.js';
import type { Paths } from '../engine/paths.js';
import type { LiveUnit } from '../engine/units/live-unit.js';
import { UnitGraph } from '../engine/units/unit-graph.js';
import { readText } from '../queries/source-text.js';
import { InputTable } from '../store/inputs.js';
import { Meta } from '../store/meta.js';
import type { Database } from '../store/open.js';
import { describeUnits, readFileOrder, readStoredFiles } from '../store/reads/editing.js';
import { ResultStore } from '../store/results.js';
import { SummaryTable } from '../store/summaries.js';
import { UnitTable } from '../store/units.js';
import { unpackSummary, type Summary } from '../summary/index.js';
import type { SourceFile } from '../symbols/index.js';
import { decodeSource } from '../syntax/index.js';
import { Analyzer, type Document, type Documents } from './analyzer.js';
import { recencyOf, summariesOfText, withOtherText } from './documents.js';

/** One file in one unit. */
export interface ModelFile {
  readonly unit: LiveUnit;
  readonly path: string;
  readonly isGenerated: boolean;
  /** Undefined for a buffer that has never been saved. */
  saved: SavedFile | undefined;
}

interface SavedFile {
  readonly binding: number;
  readonly hash: string;
  readonly conditions: string;
  readonly summary: Summary;
}

export class SolutionModel implements Documents {
  readonly analyzer: Analyzer;
  readonly units: readonly LiveUnit[];
  /** By path; the newest framework comes first. */
  readonly files = new Map<string, ModelFile[]>();
  /** The names of the namespaces that have come or gone with buffers. The reader empties it. */
  readonly namespaceChanges = new Map<LiveUnit, string[]>();
  private readonly shape: string;
  private readonly buffers = new Map<string, string>();

  /** Call it, and `follow`, within one state of the database. */
  constructor(
    database: Database,
    private readonly paths: Paths,
  ) {
    const table = new InputTable(database);
    const graph = new UnitGraph(
      new UnitTable(database, paths.relative),
      new Inputs(table, paths, table.readAll()),
      paths,
    );
    graph.restore(new ResultStore(database, new Meta(database).get('totals')!));
    for (const unit of graph.units) graph.configure(unit);
    this.units = graph.units.toSorted(newestFirst);
    this.analyzer = new Analyzer(graph.table);
    this.shape = describeUnits(database);
    for (const unit of this.units) {
      for (const { id: binding, path, isGenerated, content } of unit.files.values())
        this.add({ unit, path, isGenerated, saved: { binding, ...content.key, summary: content.summary } });
      unit.files.clear();
    }
  }

  /** Takes in the files that have been saved since. Gives nothing if the projects have changed too much for that. */
  follow(database: Database): { readonly hasChanged: boolean } | undefined {
    if (describeUnits(database) !== this.shape) return undefined;
    const summaries = new SummaryTable(database);
    const units = new Map(this.units.map((unit) => [unit.id, unit]));
    const gone = new Set([...this.files.values()].flat().filter(({ saved }) => saved !== undefined));
    const reordered = new Set<LiveUnit>();
    let hasChanged = false;
    for (const { binding, unit: id, path, isGenerated, summary, hash, conditions } of readStoredFiles(database)) {
      const unit = units.get(id)!;
      const file =
        this.files.get(path)?.find((each) => each.unit === unit) ??
        this.add({ unit, path, isGenerated: isGenerated === 1, saved: undefined });
      const before = file.saved;
      const isSame = before?.hash === hash && before.conditions === conditions;
      gone.delete(file);
      file.saved = {
        binding,
        hash,
        conditions,
        summary: isSame ? before.summary : unpackSummary(summaries.read(summary).packed),
      };
      if (before === undefined) reordered.add(unit);
      if (!isSame && !(this.buffers.has(path) && unit.source.files.has(path)))
        this.put(file, this.summariesOf(path, [file])[0]);
      hasChanged ||= !isSame;
    }
    for (const file of gone) this.remove(file);
    for (const unit of reordered) unit.source.update(new Map(), readFileOrder(database, unit.id));
    if (reordered.size > 0) this.analyzer.reset();
    // The stored results know of these already.
    if (hasChanged || gone.size > 0) this.namespaceChanges.clear();
    return { hasChanged: hasChanged || gone.size > 0 };
  }

  /** Undefined goes back to the saved text. Says whether that changed anything. */
  setBuffer(path: string, text: string | undefined): boolean {
    if (text !== undefined && !this.files.has(path)) this.adopt(path);
    else if (this.buffers.get(path) === text) return false;
    if (text === undefined) this.buffers.delete(path);
    else this.buffers.set(path, text);
    const files = this.files.get(path) ?? [];
    const summaries = this.summariesOf(path, files);
    files.forEach((file, index) => this.put(file, summaries[index]));
    return files.length > 0;
  }

  documentsAt(path: string): Document[] {
    return (this.files.get(path) ?? []).flatMap((file) => this.documentOf(file) ?? []);
  }

  /** Undefined for a generated file, and for one that has been written since it was indexed. */
  documentOf({ unit, path, isGenerated, saved }: ModelFile): Document | undefined {
    const file = unit.source.files.get(path);
    let text = this.buffers.get(path);
    if (text === undefined && !isGenerated) {
      const { observation, bytes } = readObserved(this.paths.absolute(path));
      const decoded =
        bytes && observation.hash === saved?.hash ? decodeSource(bytes, unit.variant.codePage) : undefined;
      text = decoded && 'text' in decoded ? decoded.text : undefined;
    }
    return file === undefined || text === undefined ? undefined : { file, source: { ...unit.variant, text } };
  }

  textOf(path: string): string | undefined {
    return this.files.has(path) ? (this.buffers.get(path) ?? readText(this.paths.root, path)) : undefined;
  }

  withText<Result>({ file }: Document, text: string, reader: (file: SourceFile) => Result): Result {
    return withOtherText(this.analyzer, this.units, file, text, reader);
  }

  assemblyPathOf(name: string): string | undefined {
    const isNamed = ({ path }: { path: string }) => basename(path, '.dll') === name;
    for (const { evaluated } of this.units)
      if (evaluated.assemblies.some(isNamed)) return evaluated.assemblies.find(isNamed)!.path;
    return undefined;
  }

  /** A buffer that is as it was saved keeps the saved summary, and with that all that has been worked out. */
  private summariesOf(path: string, files: readonly ModelFile[]): (Summary | undefined)[] {
    const text = this.buffers.get(path);
    const hashes = text === undefined ? [] : [hashOf(text), hashOf(`\ufeff${text}`)];
    if (text === undefined || files.every(({ saved }) => saved && hashes.includes(saved.hash)))
      return files.map(({ saved }) => saved?.summary);
    const variants = files.map(({ unit }) => unit.variant);
    return summariesOfText(path, text, variants);
  }

  private put(file: ModelFile, summary: Summary | undefined): void {
    const { unit, path } = file;
    if (unit.source.files.get(path)?.summary === summary) return;
    const namespaces = unit.source.update(new Map([[path, summary]]));
    if (namespaces.length > 0)
      this.namespaceChanges.set(unit, [...(this.namespaceChanges.get(unit) ?? []), ...namespaces]);
    this.analyzer.reset();
    if (summary === undefined) this.remove(file);
  }

  /** A file that is not on disk yet will join the project in whose folder it is saved. */
  private adopt(path: string): void {
    if (!path.endsWith('.cs') || existsSync(this.paths.absolute(path))) return;
    const folderOf = ({ project }: LiveUnit) => posix.join(posix.dirname(project), '/').replace(/^\.\/$/, '');
    const around = this.units.filter(
      (unit) =>
        unit.evaluated.language === 'C#' &&
        path.startsWith(folderOf(unit)) &&
        !path.startsWith('../', folderOf(unit).length),
    );
    const depth = Math.max(...around.map((unit) => folderOf(unit).length));
    for (const unit of around)
      if (folderOf(unit).length === depth) this.add({ unit, path, isGenerated: false, saved: undefined });
  }

  private add(file: ModelFile): ModelFile {
    const files = [...(this.files.get(file.path) ?? []), file];
    this.files.set(
      file.path,
      files.sort((a, b) => newestFirst(a.unit, b.unit)),
    );
    return file;
  }

  private remove(file: ModelFile): void {
    const others = (this.files.get(file.path) ?? []).filter((each) => each !== file);
    if (others.length > 0) this.files.set(file.path, others);
    else this.files.delete(file.path);
    this.put(file, undefined);
  }
}

function newestFirst(a: LiveUnit, b: LiveUnit): number {
  return recencyOf(b.evaluated.framework) - recencyOf(a.evaluated.framework);
}
