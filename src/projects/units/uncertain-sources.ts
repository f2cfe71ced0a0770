// The gaps that are left where it is not known whether a file is compiled, or with which conditional symbols.
import { decodeText } from '../io/decoding.js';
import type { Disk } from '../io/disk.js';
import { Unreadable } from '../io/unreadable.js';
import type { Gap } from '../model.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import { merge, unknownValue, type EvaluationFailure } from '../msbuild/uncertainty.js';
import { gapFor } from './evaluation-failures.js';
import { NOT_RESTORED } from './remedies.js';

/** What a source file could contribute under any conditional symbols. Patterns find it, and may find too much. */
interface SourceSketch {
  readonly testedSymbols: readonly string[];
  /** Of its types and namespaces. */
  readonly names: readonly string[];
  readonly hasGlobalUsings: boolean;
}

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;
const CONDITIONAL = /^[^\S\r\n]*#\s*(?:el)?if\b([^/\r\n]*)/gm;
const DECLARATION =
  /\b(?:class|struct|interface|enum|record)(?=\s+@?([\p{L}\p{N}_]+))|\b(?:namespace|delegate)(?=\s([^;{]{1,300}))/gu;
/** Only the SDK defines these, from the framework and the configuration. */
const SDK_SYMBOL = /^(true|false|DEBUG|RELEASE|NET(COREAPP|STANDARD|FRAMEWORK)?(\d[\d_]*(OR_GREATER)?)?)$/;
/** How snapshot and approval tests name the output that they compare. */
const SNAPSHOT = /\.(verified|received|approved)\.cs$/i;

export class UncertainSources {
  private readonly sketchOf;

  constructor(disk: Disk) {
    this.sketchOf = disk.reader(sketchSource);
  }

  /** `files` are those of the guess. No source is read unless something is uncertain. */
  gapsOf(evaluation: Evaluation, files: readonly string[], defines: readonly string[]): Gap[] {
    const byCause = new Map<string, { cause: EvaluationFailure; included: string[]; excluded: string[] }>();
    const groupOf = (cause: EvaluationFailure) => {
      if (!byCause.has(cause.message)) byCause.set(cause.message, { cause, included: [], excluded: [] });
      return byCause.get(cause.message)!;
    };
    const items = evaluation.possibleItems('Compile');
    const doubtful = items.filter((item) => item.uncertainty && !item.isUnnamed);
    const certain = new Set(
      doubtful.length === 0 ? [] : items.flatMap((item) => (item.uncertainty ? [] : item.fullPath)),
    );
    for (const { uncertainty, fullPath, isInGuess } of doubtful) {
      const path = evaluation.disk.findListed(fullPath);
      if (path && !certain.has(fullPath)) groupOf(uncertainty!.cause)[isInGuess ? 'included' : 'excluded'].push(path);
    }

    const { firstUnread } = evaluation.record;
    const symbols = merge(evaluation.uncertaintyOf('DefineConstants'), firstUnread && unknownValue(firstUnread));
    if (symbols) {
      const listed = new Set(symbols.entries.flatMap((entry) => entry.match(WORD) ?? []));
      const isUncertain = (symbol: string) =>
        !SDK_SYMBOL.test(symbol)
          ? listed.has(symbol) || (symbols.isOpen && !defines.includes(symbol))
          : listed.has(symbol) && !symbols.isOpen;
      const affected = files.filter((path) => this.sketch(path).testedSymbols.some(isUncertain));
      if (affected.length > 0) groupOf(symbols.cause).included.push(...affected);
    }
    return [...byCause.values()].flatMap(({ cause, included, excluded }) =>
      this.gapsFor(gapFor(cause), included, excluded),
    );
  }

  /** For a project that lacks packages: those that make snapshots also take them out of the build. */
  gapsOfSnapshots(files: readonly string[]): Gap[] {
    const snapshots = files.filter((path) => SNAPSHOT.test(path));
    return snapshots.length === 0 ? [] : this.gapsFor(NOT_RESTORED, snapshots, []);
  }

  private gapsFor(reason: Gap, included: readonly string[], excluded: readonly string[]): Gap[] {
    const sketches = [...included, ...excluded].map((path) => this.sketch(path));
    const names = [...new Set(sketches.flatMap((sketch) => sketch.names))].sort();
    const gap: Gap = { ...reason, ...(included.length > 0 && { files: [...new Set(included)] }) };
    if (sketches.some((sketch) => sketch.hasGlobalUsings)) return [gap];
    // Top-level statements belong to Program without naming it.
    return [{ ...gap, typeNames: [...names, 'Program'], namePattern: `(^|\\.)(${[...names, 'Program'].join('|')})$` }];
  }

  private sketch(path: string): SourceSketch {
    const sketch = this.sketchOf(path);
    return sketch instanceof Unreadable ? { testedSymbols: [], names: [], hasGlobalUsings: true } : sketch;
  }
}

function sketchSource(bytes: Buffer): SourceSketch {
  const text = decodeText(bytes);
  const wordsOf = (pattern: RegExp) => [
    ...new Set(Array.from(text.matchAll(pattern)).flatMap((match) => (match[1] ?? match[2]).match(WORD) ?? [])),
  ];
  return {
    testedSymbols: text.includes('#') ? wordsOf(CONDITIONAL) : [],
    names: wordsOf(DECLARATION),
    hasGlobalUsings: /\bglobal\s+using\b/.test(text),
  };
}
