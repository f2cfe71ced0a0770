// A buffer that no project compiles. It stands alone, with the newest .NET and the usual implicit usings.
import type { Diagnostic } from '../binding/results.js';
import { loadEmbeddedFramework } from '../engine/units/assemblies.js';
import { summarize, unpackSummary } from '../summary/index.js';
import { SymbolTable, type SourceAssembly, type SourceFile } from '../symbols/index.js';
import { FILE_BASED_SYMBOL } from '../syntax/index.js';
import { Analyzer, type Document, type Documents } from './analyzer.js';

export const LOOSE_VARIANT = { defines: new Set(['DEBUG', 'TRACE', FILE_BASED_SYMBOL]), languageVersion: 14 };
const USINGS = ['', '.Collections.Generic', '.IO', '.Linq', '.Net.Http', '.Threading', '.Threading.Tasks']
  .map((name) => `global using System${name};`)
  .join('');

let framework: ReturnType<typeof loadEmbeddedFramework> | undefined;

export class LooseFile implements Documents {
  readonly analyzer: Analyzer;
  private readonly assembly: SourceAssembly;
  private text: string | undefined;

  /** `path` only names it, and is never read. */
  constructor(readonly path: string) {
    const table = new SymbolTable();
    framework ??= loadEmbeddedFramework({ pack: 'Microsoft.NETCore.App', version: '10.0', assemblyNames: undefined });
    const references = framework.assemblies.map((metadata) => ({ assembly: table.addMetadata(metadata), aliases: [] }));
    this.analyzer = new Analyzer(table);
    this.assembly = table.addSource('Miscellaneous', 'Miscellaneous');
    this.assembly.configure({ references, gaps: [], warnings: this.assembly.warnings });
    this.put('#usings', USINGS);
  }

  setText(text: string): void {
    if (text !== this.text) this.put(this.path, (this.text = text));
  }

  /** Only those of syntax and of locals: without its project, a missing name proves nothing. */
  diagnostics(): Diagnostic[] {
    const found = this.assembly.files.get(this.path)?.summary.diagnostics ?? [];
    return found.map((each) => ({ ...each, suggestion: undefined, cause: undefined, remedy: undefined }));
  }

  documentsAt(path: string): Document[] {
    const [file, text] = [this.assembly.files.get(path), this.textOf(path)];
    return file === undefined || text === undefined ? [] : [{ file, source: { ...LOOSE_VARIANT, text } }];
  }

  textOf(path: string): string | undefined {
    return path === this.path ? this.text : undefined;
  }

  withText<Result>({ source }: Document, text: string, reader: (file: SourceFile) => Result): Result {
    this.put(this.path, text);
    try {
      return reader(this.assembly.files.get(this.path)!);
    } finally {
      this.put(this.path, source.text);
    }
  }

  assemblyPathOf(): undefined {
    return undefined;
  }

  private put(path: string, text: string): void {
    const summary = unpackSummary(summarize(text, LOOSE_VARIANT.defines, LOOSE_VARIANT.languageVersion));
    this.assembly.update(new Map([[path, summary]]));
    this.analyzer.reset();
  }
}
