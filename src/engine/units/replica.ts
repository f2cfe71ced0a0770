// A second symbol table of the solution, built from plain data and with no database behind it.
// A worker binds bodies in one. Summaries that are put into it, such as those of unsaved text, change nothing else.
import { readAssembly } from '../../metadata/index.js';
import { unpackSummary } from '../../summary/index.js';
import type { PackedSummary, Summary } from '../../summary/summary.js';
import { type AssemblySymbol, type SourceAssembly, SymbolTable } from '../../symbols/index.js';
import type { Variant } from '../parse/variant.js';
import { loadEmbeddedFramework, type ReferenceOrigin } from './assemblies.js';
import type { UnitConfiguration } from './live-unit.js';

export interface UnitDescription {
  readonly id: number;
  readonly project: string;
  readonly assemblyName: string;
  readonly framework: string;
  readonly variant: Variant;
  readonly configuration: UnitConfiguration;
  readonly order: readonly string[];
  readonly leftoverPaths: ReadonlySet<string>;
}

/** By the id of a unit, and by path. Undefined removes a file. */
export type SummaryUpdates = ReadonlyMap<number, ReadonlyMap<string, PackedSummary | undefined>>;

export class Replica {
  readonly table = new SymbolTable();
  readonly units = new Map<number, { readonly source: SourceAssembly; readonly variant: Variant }>();
  private readonly metadata = new Map<string, readonly AssemblySymbol[]>();

  constructor(descriptions: readonly UnitDescription[], summaries: SummaryUpdates) {
    for (const { id, assemblyName, project, variant } of descriptions)
      this.units.set(id, { source: this.table.addSource(assemblyName, project), variant });
    this.update(summaries);
    for (const { id, configuration, order, leftoverPaths } of descriptions) {
      const { source } = this.units.get(id)!;
      source.update(new Map(), order);
      source.leftoverPaths = leftoverPaths;
      const references = configuration.references.flatMap(({ origin, aliases }) =>
        this.symbolsOf(origin).map((assembly) => ({ assembly, aliases })),
      );
      source.configure({ ...configuration, references });
    }
  }

  /** Binders that were made before this must not be used again. */
  update(updates: SummaryUpdates): void {
    const unpacked = new Map<PackedSummary, Summary>();
    const unpack = (packed: PackedSummary) => {
      if (!unpacked.has(packed)) unpacked.set(packed, unpackSummary(packed));
      return unpacked.get(packed);
    };
    for (const [id, files] of updates)
      this.units.get(id)!.source.update(new Map([...files].map(([path, packed]) => [path, packed && unpack(packed)])));
  }

  private symbolsOf(origin: ReferenceOrigin): readonly AssemblySymbol[] {
    if (origin.kind === 'unit') return [this.units.get(origin.id)!.source];
    if (origin.kind === 'file') {
      const { path, bytes } = origin;
      return this.remember(path, () => (bytes ? [this.table.addMetadata(readAssembly(path, bytes))] : []));
    }
    const symbols = this.remember(JSON.stringify(origin.request), () =>
      loadEmbeddedFramework(origin.request).assemblies.map((assembly) => this.table.addMetadata(assembly)),
    );
    return origin.name === undefined ? symbols : symbols.filter(({ name }) => name === origin.name);
  }

  private remember(key: string, load: () => readonly AssemblySymbol[]): readonly AssemblySymbol[] {
    if (!this.metadata.has(key)) this.metadata.set(key, load());
    return this.metadata.get(key)!;
  }
}
