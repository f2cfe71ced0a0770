// A unit as the engine holds it between batches, and the keeping of its sources in step with the disk.
import type { Fact } from '../../binding/results.js';
import type { Unit } from '../../projects/model.js';
import type { UnitFileRow, ResultStore } from '../../store/results.js';
import type { UnitDigests } from '../../store/units.js';
import type { Summary } from '../../summary/summary.js';
import { FILE_BASED_SYMBOL } from '../../syntax/index.js';
import type { AssemblyOptions, SourceAssembly } from '../../symbols/index.js';
import { dependsOnText, hasMissingName } from '../../binding/index.js';
import type { Paths } from '../paths.js';
import type { FileSummary, ListedSource, Summaries } from '../parse/summaries.js';
import { holdsFor, type Variant } from '../parse/variant.js';
import type { ReferenceOrigin } from './assemblies.js';
import type { UnitDescription } from './replica.js';

/** What the unit's symbols were told, as plain data. */
export interface UnitConfiguration extends Omit<AssemblyOptions, 'references'> {
  readonly references: readonly { readonly origin: ReferenceOrigin; readonly aliases: readonly string[] }[];
}

/** One file in one unit. */
export interface UnitFile extends UnitFileRow {
  readonly unit: LiveUnit;
  content: FileSummary;
  lookups: string;
}

export interface SourceChanges {
  readonly added: readonly UnitFile[];
  readonly altered: readonly { readonly unitFile: UnitFile; readonly hasNewText: boolean }[];
  readonly removed: readonly { readonly unitFile: UnitFile; readonly facts: readonly Fact[] }[];
  /** Those that appeared or vanished. */
  readonly namespaces: readonly string[];
  /** Whether files that stay have changed places, which decides between conflicting declarations. */
  readonly isReordered: boolean;
}

export const NO_LOOKUPS = '[]';

export class LiveUnit {
  readonly files = new Map<string, UnitFile>();
  /** Those that a change can concern though it is in a unit that this one does not see, or alters no fact. */
  readonly withMissingNames = new Set<UnitFile>();
  readonly dependingOnText = new Set<UnitFile>();
  /** The units whose types it sees, and those that may hold its source generators, as of its last configuring. */
  references: readonly LiveUnit[] = [];
  analyzers: readonly LiveUnit[] = [];
  /** As for the compiler, generated sources come last: a conflict with one is never the fault of the user's file. */
  order: readonly string[] = [];
  /** Of the configuration that the stored results were computed with. */
  digests: UnitDigests | undefined;
  configuration: UnitConfiguration | undefined;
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

  /** What a `Replica` needs besides the summaries. The unit must be configured. */
  describe(): UnitDescription {
    const { id, project, variant, order } = this;
    const { assemblyName, framework } = this.evaluated;
    const { leftoverPaths } = this.source;
    return { id, project, assemblyName, framework, variant, configuration: this.configuration!, order, leftoverPaths };
  }

  setLookups(unitFile: UnitFile, lookups: string): void {
    unitFile.lookups = lookups;
    this.withMissingNames[hasMissingName(lookups) ? 'add' : 'delete'](unitFile);
    this.dependingOnText[dependsOnText(lookups) ? 'add' : 'delete'](unitFile);
  }

  listSources({ relative }: Paths): ListedSource[] {
    const { derivedSources, generatedFiles, files } = this.evaluated;
    const derived = (comesFirst: true | undefined) =>
      derivedSources
        .filter((source) => source.comesFirst === comesFirst)
        .map(({ origin, label, text }) => ({ path: `${relative(origin)}#${label}`, isGenerated: true, text }));
    const sources: ListedSource[] = [
      ...derived(true),
      ...files.map((path) => ({ path: relative(path), isGenerated: false })),
      ...derived(undefined),
      ...generatedFiles.map((path) => ({ path: relative(path), isGenerated: true })),
    ];
    return [...new Map(sources.map((source) => [source.path, source])).values()];
  }

  isStale(file: ListedSource, summaries: Summaries): boolean {
    const unitFile = this.files.get(file.path);
    if (unitFile?.isGenerated !== file.isGenerated) return true;
    return unitFile.content.key.hash !== summaries.hashOf(file) || !holdsFor(this.variant, unitFile.content.key);
  }

  /** Takes in new summaries, and the new list of all sources if that may have changed. */
  apply(
    contents: ReadonlyMap<ListedSource, FileSummary>,
    listing: readonly ListedSource[] | undefined,
    store: ResultStore,
  ): SourceChanges {
    const updates = new Map<string, Summary | undefined>();
    const removed = (listing ? this.filesNotIn(listing) : []).map((unitFile) => {
      this.setLookups(unitFile, NO_LOOKUPS);
      this.files.delete(unitFile.path);
      updates.set(unitFile.path, undefined);
      return { unitFile, facts: store.removeFile(unitFile, unitFile.content.key.id) };
    });
    const order = listing?.map(({ path }) => path);
    const isReordered = order !== undefined && !isSameList(this.staying(this.order), this.staying(order));

    const added = [];
    const altered = [];
    for (const [{ path, isGenerated }, content] of contents) {
      let unitFile = this.files.get(path);
      if (unitFile) {
        altered.push({ unitFile, hasNewText: unitFile.content.key.hash !== content.key.hash });
        store.replaceSummary(unitFile.id, unitFile.content.key.id, content.key.id);
        unitFile.content = content;
      } else {
        const id = store.addFile(this.id, path, isGenerated, content.key.id);
        this.files.set(path, (unitFile = { id, path, isGenerated, unit: this, content, lookups: NO_LOOKUPS }));
        added.push(unitFile);
      }
      updates.set(path, content.summary);
    }

    if (listing) this.markLeftovers(listing);
    const newOrder = order && !isSameList(order, this.order) ? order : undefined;
    this.order = newOrder ?? this.order;
    const namespaces = updates.size > 0 || newOrder ? this.source.update(updates, newOrder) : [];
    return { added, altered, removed, namespaces, isReordered };
  }

  /** Tells the symbols which files a build left. */
  markLeftovers(listing: readonly ListedSource[]): void {
    const leftovers = listing.filter(({ isGenerated, text }) => isGenerated && text === undefined);
    this.source.leftoverPaths = new Set(leftovers.map(({ path }) => path));
  }

  private filesNotIn(listing: readonly ListedSource[]): UnitFile[] {
    const isGenerated = new Map(listing.map((file) => [file.path, file.isGenerated]));
    return [...this.files.values()].filter((unitFile) => isGenerated.get(unitFile.path) !== unitFile.isGenerated);
  }

  private staying(paths: readonly string[]): string[] {
    return paths.filter((path) => this.files.has(path));
  }
}

function variantOf({ defines, isFileBased, languageVersion, codePage }: Unit): Variant {
  return { defines: new Set(isFileBased ? [...defines, FILE_BASED_SYMBOL] : defines), languageVersion, codePage };
}

function isSameList(left: readonly string[], right: readonly string[]): boolean {
  return left.length === right.length && left.every((item, index) => item === right[index]);
}
