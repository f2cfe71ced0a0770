// Part of a solution that has no database yet: the projects that one open file needs. It answers the questions about
// a place in a buffer while the first index goes on.
import { basename } from 'node:path';
import type { Sharpwatch } from '../engine/api.js';
import { OpenSolution } from '../engine/open-solution.js';
import type { Variant } from '../engine/parse/variant.js';
import type { EarlySymbols } from '../engine/units/early-symbols.js';
import { Replica } from '../engine/units/replica.js';
import { readText } from '../queries/source-text.js';
import type { SourceAssembly, SourceFile } from '../symbols/index.js';
import { Analyzer, type Document, type Documents } from './analyzer.js';
import { recencyOf, summariesOfText, withOtherText } from './documents.js';

/** For the thread that indexes. Undefined unless a first index is under way, and has come far enough. */
export function earlySymbolsOf(solution: Sharpwatch, path: string): EarlySymbols | undefined {
  return solution instanceof OpenSolution ? solution.earlySymbols(path) : undefined;
}

export class EarlyModel implements Documents {
  readonly analyzer: Analyzer;
  /** The newest framework comes first. */
  private readonly units: readonly { readonly source: SourceAssembly; readonly variant: Variant }[];
  private readonly assemblyPaths: readonly string[];
  private readonly texts = new Map<string, string>();

  constructor(
    private readonly root: string,
    { units, summaries, assemblyPaths }: EarlySymbols,
  ) {
    const replica = new Replica(units, summaries);
    this.analyzer = new Analyzer(replica.table);
    this.units = units
      .toSorted((a, b) => recencyOf(b.framework) - recencyOf(a.framework))
      .map(({ id }) => replica.units.get(id)!);
    this.assemblyPaths = assemblyPaths;
  }

  holds(path: string): boolean {
    return this.units.some(({ source }) => source.files.has(path));
  }

  /** Takes in what has been typed. A buffer that has been closed goes back to the saved text. */
  follow(buffers: ReadonlyMap<string, string>): void {
    for (const path of this.texts.keys()) if (!buffers.has(path)) this.setText(path, readText(this.root, path) ?? '');
    for (const [path, text] of buffers) this.setText(path, text);
  }

  documentsAt(path: string): Document[] {
    const text = this.texts.get(path);
    return this.units.flatMap(({ source, variant }) => {
      const file = source.files.get(path);
      return file === undefined || text === undefined ? [] : { file, source: { ...variant, text } };
    });
  }

  textOf(path: string): string | undefined {
    return this.holds(path) ? (this.texts.get(path) ?? readText(this.root, path)) : undefined;
  }

  withText<Result>({ file }: Document, text: string, reader: (file: SourceFile) => Result): Result {
    return withOtherText(this.analyzer, this.units, file, text, reader);
  }

  assemblyPathOf(name: string): string | undefined {
    return this.assemblyPaths.find((path) => basename(path, '.dll') === name);
  }

  private setText(path: string, text: string): void {
    if (this.texts.get(path) === text || !this.holds(path)) return;
    this.texts.set(path, text);
    const holders = this.units.filter(({ source }) => source.files.has(path));
    const variants = holders.map(({ variant }) => variant);
    summariesOfText(path, text, variants).forEach((summary, index) =>
      holders[index].source.update(new Map([[path, summary]])),
    );
    this.analyzer.reset();
  }
}
