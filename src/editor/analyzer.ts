// Binds single files on request against one symbol table, and keeps what it worked out until that table changes.
import { Binder, type FileResult } from '../binding/index.js';
import type { Context } from '../binding/context.js';
import { BodyBinder, type BodySource } from '../bodies/index.js';
import { BoundFile, occurrencesIn, type Occurrence } from '../bodies/inspection/index.js';
import type { Position } from '../summary/index.js';
import type { SourceFile, SymbolTable } from '../symbols/index.js';

/** A file in one unit, with the text that its summary was made from. */
export interface Document {
  readonly file: SourceFile;
  readonly source: BodySource;
}

/** Where the features that concern one place get their files. */
export interface Documents {
  readonly analyzer: Analyzer;
  /** One for each unit that compiles the file, the newest framework first. None while its text is not at hand. */
  documentsAt(path: string): Document[];
  /** Of a file that the solution includes; it need not match the symbols. */
  textOf(path: string): string | undefined;
  /** Runs `reader` while the document has another text. */
  withText<Result>(document: Document, text: string, reader: (file: SourceFile) => Result): Result;
  /** The compiled assembly of that name, if it is a file. */
  assemblyPathOf(name: string): string | undefined;
}

export class FileAnalysis {
  private knownOccurrences: readonly Occurrence[] | undefined;

  constructor(
    readonly names: FileResult,
    readonly bodies: BoundFile,
  ) {}

  get occurrences(): readonly Occurrence[] {
    return (this.knownOccurrences ??= occurrencesIn(this.bodies, this.names.references));
  }
}

/** Each holds the bound form of a whole file. */
const MOST_KEPT = 24;

export class Analyzer {
  private names: Binder | undefined;
  private bodies: BodyBinder | undefined;
  private lastNames: { file: SourceFile; result: FileResult } | undefined;
  /** The one that was used last comes last. */
  private readonly analyses = new Map<SourceFile, FileAnalysis>();

  constructor(private readonly table: SymbolTable) {}

  /** Call it after any change of the table. */
  reset(): void {
    this.names = this.bodies = this.lastNames = undefined;
    this.analyses.clear();
  }

  get bodyBinder(): BodyBinder {
    return (this.bodies ??= new BodyBinder(this.table));
  }

  contextOf(file: SourceFile): Context {
    return this.bodyBinder.session.scopesOf(file).context;
  }

  /** This binder releases only the members that it unpacked itself, and so none that the other one holds. */
  bindNames(file: SourceFile): FileResult {
    if (this.lastNames?.file !== file)
      this.lastNames = { file, result: (this.names ??= new Binder(this.table)).bindFile(file.assembly, file.path) };
    return this.lastNames.result;
  }

  analyze({ file, source }: Document): FileAnalysis {
    const analysis =
      this.analyses.get(file) ?? new FileAnalysis(this.bindNames(file), new BoundFile(this.bodyBinder, file, source));
    this.analyses.delete(file);
    this.analyses.set(file, analysis);
    if (this.analyses.size > MOST_KEPT) this.analyses.delete(this.analyses.keys().next().value!);
    return analysis;
  }

  /** Those on the position's line, and perhaps others. Unless the file has been bound, only the member there is. */
  occurrencesNear({ file, source }: Document, position: Position): readonly Occurrence[] {
    const known = this.analyses.get(file);
    if (known !== undefined || file.summary.isRefused) return known?.occurrences ?? [];
    const references = this.bindNames(file).references.filter(({ line }) => line === position.line);
    return occurrencesIn(BoundFile.around(this.bodyBinder, file, source, position), references);
  }
}
