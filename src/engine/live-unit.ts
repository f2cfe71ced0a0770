// A unit as the engine holds it between batches, and the keeping of its sources in step with the disk.
import type { Fact } from '../binding/results.js';
import type { Unit } from '../projects/model.js';
import type { BindingRow, ResultStore } from '../store/results.js';
import type { UnitDigests } from '../store/units.js';
import type { Summary } from '../summary/summary.js';
import type { SourceAssembly } from '../symbols/index.js';
import { dependsOnText, hasMissingName } from '../binding/index.js';
import type { Paths } from './paths.js';
import type { FileSummary, SourceFile, Summaries } from './summaries.js';
import { holdsFor, type Variant } from './variant.js';

/** One file in one unit. */
export interface Binding extends BindingRow {
  readonly unit: LiveUnit;
  content: FileSummary;
  lookups: string;
}

export interface SourceChanges {
  readonly added: readonly Binding[];
  readonly altered: readonly { readonly binding: Binding; readonly hasNewText: boolean }[];
  readonly removed: readonly { readonly binding: Binding; readonly facts: readonly Fact[] }[];
  /** Those that appeared or vanished. */
  readonly namespaces: readonly string[];
  /** Whether files that stay have changed places, which decides between conflicting declarations. */
  readonly isReordered: boolean;
}

export const NO_LOOKUPS = '[]';

export class LiveUnit {
  readonly bindings = new Map<string, Binding>();
  /** Those that a change can concern though it is in a unit that this one does not see, or alters no fact. */
  readonly withMissingNames = new Set<Binding>();
  readonly dependingOnText = new Set<Binding>();
  /** The units whose types it sees, and those that may hold its source generators, as of its last configuring. */
  references: readonly LiveUnit[] = [];
  analyzers: readonly LiveUnit[] = [];
  /** As for the compiler, generated sources come last: a conflict with one is never the fault of the user's file. */
  order: readonly string[] = [];
  /** Of the configuration that the stored results were computed with. */
  digests: UnitDigests | undefined;
  variant: Variant;

  constructor(
    readonly id: number,
    readonly project: string,
    public evaluated: Unit,
    readonly source: SourceAssembly,
  ) {
    this.variant = variantOf(evaluated);
  }

  reevaluate(unit: Unit): void {
    this.evaluated = unit;
    this.variant = variantOf(unit);
  }

  setLookups(binding: Binding, lookups: string): void {
    binding.lookups = lookups;
    this.withMissingNames[hasMissingName(lookups) ? 'add' : 'delete'](binding);
    this.dependingOnText[dependsOnText(lookups) ? 'add' : 'delete'](binding);
  }

  listSources({ relative }: Paths): SourceFile[] {
    const { derivedSources, generatedFiles, files } = this.evaluated;
    const sources: SourceFile[] = [
      ...files.map((path) => ({ path: relative(path), isGenerated: false })),
      ...derivedSources.map(({ origin, label, text }) => ({
        path: `${relative(origin)}#${label}`,
        isGenerated: true,
        text,
      })),
      ...generatedFiles.map((path) => ({ path: relative(path), isGenerated: true })),
    ];
    return [...new Map(sources.map((source) => [source.path, source])).values()];
  }

  isStale(file: SourceFile, summaries: Summaries): boolean {
    const binding = this.bindings.get(file.path);
    if (binding?.isGenerated !== file.isGenerated) return true;
    return binding.content.key.hash !== summaries.hashOf(file) || !holdsFor(this.variant, binding.content.key);
  }

  /** Takes in new summaries, and the new list of all sources if that may have changed. */
  apply(
    contents: ReadonlyMap<SourceFile, FileSummary>,
    listing: readonly SourceFile[] | undefined,
    store: ResultStore,
  ): SourceChanges {
    const updates = new Map<string, Summary | undefined>();
    const removed = (listing ? this.bindingsNotIn(listing) : []).map((binding) => {
      this.setLookups(binding, NO_LOOKUPS);
      this.bindings.delete(binding.path);
      updates.set(binding.path, undefined);
      return { binding, facts: store.removeBinding(binding, binding.content.key.id) };
    });
    const order = listing?.map(({ path }) => path);
    const isReordered = order !== undefined && !isSameList(this.staying(this.order), this.staying(order));

    const added = [];
    const altered = [];
    for (const [{ path, isGenerated }, content] of contents) {
      let binding = this.bindings.get(path);
      if (binding) {
        altered.push({ binding, hasNewText: binding.content.key.hash !== content.key.hash });
        store.replaceSummary(binding.id, binding.content.key.id, content.key.id);
        binding.content = content;
      } else {
        const id = store.addBinding(this.id, path, isGenerated, content.key.id);
        this.bindings.set(path, (binding = { id, path, isGenerated, unit: this, content, lookups: NO_LOOKUPS }));
        added.push(binding);
      }
      updates.set(path, content.summary);
    }

    if (listing) {
      const leftovers = listing.filter(({ isGenerated, text }) => isGenerated && text === undefined);
      this.source.leftoverPaths = new Set(leftovers.map(({ path }) => path));
    }
    const newOrder = order && !isSameList(order, this.order) ? order : undefined;
    this.order = newOrder ?? this.order;
    const namespaces = updates.size > 0 || newOrder ? this.source.update(updates, newOrder) : [];
    return { added, altered, removed, namespaces, isReordered };
  }

  private bindingsNotIn(listing: readonly SourceFile[]): Binding[] {
    const isGenerated = new Map(listing.map((file) => [file.path, file.isGenerated]));
    return [...this.bindings.values()].filter((binding) => isGenerated.get(binding.path) !== binding.isGenerated);
  }

  private staying(paths: readonly string[]): string[] {
    return paths.filter((path) => this.bindings.has(path));
  }
}

function variantOf({ defines, languageVersion, codePage }: Unit): Variant {
  return { defines: new Set(defines), languageVersion, codePage };
}

function isSameList(left: readonly string[], right: readonly string[]): boolean {
  return left.length === right.length && left.every((item, index) => item === right[index]);
}
