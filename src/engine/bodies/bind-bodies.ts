// Reads one file again and binds its bodies. Any thread may run this, on a symbol table of its own.
import { BodyBinder, BoundVersion, EVERY_SECTION } from '../../bodies/index.js';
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

/** Keeps a file's last result from one save to the next, so that only the members that an edit concerns are bound. */
export class LastVersion {
  version: BoundVersion | undefined;

  forget(): void {
    this.version = undefined;
  }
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
    if (assembly.files.get(path)!.summary.isRefused) return NO_BODIES;
    const text = readSummarizedText(absolutePath, hash, variant);
    if (text === undefined) return 'outdated';
    const source = { text, defines: variant.defines, languageVersion: variant.languageVersion };
    if (this.lastAssembly && this.lastAssembly !== assembly) this.binder.release(this.lastAssembly);
    this.lastAssembly = assembly;
    try {
      if (!last) return encodeBodies(this.binder.bindFile(assembly, path, source, { sections }));
      const version = new BoundVersion();
      const earlier = last.version?.staleSections === EVERY_SECTION ? undefined : last.version;
      const result = this.binder.bindFile(assembly, path, source, { version, earlier });
      last.version = version;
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
