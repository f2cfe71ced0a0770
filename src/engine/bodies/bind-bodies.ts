// Reads one file again and binds its bodies. Any thread may run this, on a symbol table of its own.
import { BodyBinder, type BoundVersion, EVERY_SECTION } from '../../bodies/index.js';
import { type EncodedBodies, encodeBodies } from '../../store/bodies/encode.js';
import type { SourceAssembly, SymbolTable } from '../../symbols/index.js';
import type { Variant } from '../parse/variant.js';
import { describeFault, faultDiagnostic } from '../runtime/fault.js';
import { readSummarizedText } from './summarized-text.js';

export interface BodyJob {
  readonly path: string;
  readonly absolutePath: string;
  /** Of the text that the file's summary was made from. */
  readonly hash: string;
  /** By default, all. */
  readonly sections?: number;
}

/** `outdated` means that the file has been written since its summary was made. */
export type BodyOutcome = EncodedBodies | 'outdated';

/** Keeps a file's last result from one save to the next, so that an edit within a member binds only that member. */
export interface LastVersion {
  version?: BoundVersion;
}

const NO_BODIES = encodeBodies({
  uses: [],
  overrides: [],
  diagnostics: [],
  lookups: new Int32Array(),
  sections: new Int32Array(),
  partial: undefined,
});

/** Holds while the symbol table stays as it is. It keeps the caches of one unit, so give it a unit's files together. */
export class FileBodyBinder {
  private binder: BodyBinder;
  private lastAssembly: SourceAssembly | undefined;

  constructor(private readonly table: SymbolTable) {
    this.binder = new BodyBinder(table);
  }

  bind(
    assembly: SourceAssembly,
    variant: Variant,
    { path, absolutePath, hash, sections = EVERY_SECTION }: BodyJob,
    last?: LastVersion,
  ): BodyOutcome {
    const { summary } = assembly.files.get(path)!;
    if (summary.isRefused) return NO_BODIES;
    const text = readSummarizedText(absolutePath, hash, variant);
    if (text === undefined) return 'outdated';
    const source = { text, defines: variant.defines, languageVersion: variant.languageVersion };
    if (this.lastAssembly && this.lastAssembly !== assembly) this.binder.release(this.lastAssembly);
    this.lastAssembly = assembly;
    try {
      const { binder } = this;
      if (!last && sections !== EVERY_SECTION)
        return encodeBodies(binder.bindSections(assembly, path, source, sections));
      const result = last?.version
        ? binder.rebindFile(assembly, path, source, last.version)
        : binder.bindFile(assembly, path, source);
      if (last) last.version = { text, summary, result };
      return encodeBodies(result);
    } catch (error) {
      // Its caches may be half filled.
      this.binder = new BodyBinder(this.table);
      return failedBodies(describeFault(error));
    }
  }
}

export function failedBodies(reason: string): EncodedBodies {
  return {
    ...NO_BODIES,
    diagnostics: [faultDiagnostic(`The bodies in this file were not checked, because ${reason}`)],
  };
}
