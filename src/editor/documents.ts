// What the models of a solution share in putting an editor's texts among their symbols.
import { parseFile } from '../engine/parse/parse-file.js';
import { holdsFor, type Variant } from '../engine/parse/variant.js';
import { unpackSummary, type Summary } from '../summary/index.js';
import type { SourceAssembly, SourceFile } from '../symbols/index.js';
import type { Analyzer } from './analyzer.js';

/** One for each variant. */
export function summariesOfText(path: string, text: string, variants: readonly Variant[]): Summary[] {
  const { summaries } = parseFile({ path, text, variants });
  return variants.map((variant) => unpackSummary(summaries.find((each) => holdsFor(variant, each))!.packed));
}

/** Runs `reader` while the file has the summary of another text. */
export function withOtherText<Result>(
  analyzer: Analyzer,
  units: readonly { readonly source: SourceAssembly; readonly variant: Variant }[],
  { assembly, path, summary: own }: SourceFile,
  text: string,
  reader: (file: SourceFile) => Result,
): Result {
  const { variant } = units.find(({ source }) => source === assembly)!;
  const [other] = summariesOfText(path, text, [variant]);
  const swap = (summary: Summary) => {
    assembly.update(new Map([[path, summary]]));
    analyzer.reset();
  };
  swap(other);
  try {
    return reader(assembly.files.get(path)!);
  } finally {
    swap(own);
  }
}

/** Ranks .NET 5 and later by their versions, and all other frameworks below them. */
export function recencyOf(framework: string): number {
  return Number(/^net(\d+)\.\d/.exec(framework)?.[1] ?? 0);
}
