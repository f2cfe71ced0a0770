// Carries out one element of an item group: Include with Exclude, Remove or Update, and its metadata.
import type { Disk } from '../io/disk.js';
import { memoizeByObject } from '../caching/memo.js';
import { isBelow, withNativeSlashes } from '../io/paths.js';
import type { XmlElement } from '../io/xml.js';
import { decide } from './conditions.js';
import type { FileScope } from './file-scope.js';
import { findMatches, hasWildcard, parseGlob, type Glob } from './globs.js';
import { expandItemLists, expandMetadata, itemsOfList, type ItemByType, type ItemScope } from './item-expressions.js';
import { Item, NO_METADATA, type Metadata } from './item.js';
import { canExcludeFrom, Selection } from './selection.js';
import { ExpressionError, keyOf, splitList, unescape } from './syntax.js';
import {
  both,
  decisionOf,
  HOLDS,
  not,
  unknownValue,
  type Decision,
  type EvaluationFailure,
  type ReadTracker,
} from './uncertainty.js';

const MAX_ITEMS = 1_000_000;
const NOT_METADATA =
  /^(Include|Exclude|Remove|Update|Condition|Label|(Keep|Remove|MatchOn)Metadata(Options)?|KeepDuplicates|xmlns)$/;

/** The metadata of an element that holds no expression, such as one of hundreds of central package versions; else null. */
const literalMetadataOf = memoizeByObject(({ attributes, children }: XmlElement): Metadata | null => {
  let metadata: Map<string, string> | undefined;
  const add = (name: string, text: string) =>
    !text.includes('(') && (metadata ??= new Map()).set(keyOf(name), unescape(text));
  for (const name in attributes) if (!NOT_METADATA.test(name) && !add(name, attributes[name]!)) return null;
  const isLiteral = children.every((child) => !child.attributes.Condition && add(child.name, child.text));
  return isLiteral ? (metadata ?? NO_METADATA) : null;
});

/** One entry of an `Include`, `Exclude`, `Remove` or `Update`. */
interface Part {
  readonly text: string;
  /** Before expansion. */
  readonly written: string;
  /** If given, `text` is only a guess. */
  readonly cause: EvaluationFailure | undefined;
  readonly hasReadEmpty: boolean;
}

export class ItemOperation implements ItemScope {
  readonly disk: Disk;
  readonly tracker: ReadTracker;
  readonly projectFolder: string;
  readonly file: string;

  constructor(
    private readonly element: XmlElement,
    private readonly scope: FileScope,
    readonly items: (type: string) => readonly Item[],
    /** Inside a target, `%(…)` refers to the batch and not to each item. */
    private readonly batch?: ItemByType,
  ) {
    this.tracker = scope.tracker;
    this.disk = scope.disk;
    this.projectFolder = scope.projectFolder;
    this.file = scope.file;
  }

  decide({ attributes: { Condition } }: XmlElement, itemOf?: ItemByType): Decision {
    if (Condition === undefined) return HOLDS;
    return decide(Condition, {
      tracker: this.tracker,
      expand: (text) => this.expand(text, itemOf),
      exists: (path) => this.scope.exists(path),
    });
  }

  /** May add to `items` itself. `decision` is that of all conditions on the element. */
  apply(items: Item[], defaults: Metadata, decision: Decision): Item[] {
    const { Include, Remove, Update = '' } = this.element.attributes;
    if (Include !== undefined) {
      const added = this.include(Include, defaults);
      if (items.length + added.length > MAX_ITEMS) throw new ExpressionError(`it makes more than ${MAX_ITEMS} items`);
      added.forEach((item) => items.push(item.under(decision)));
      return items;
    }
    if (items.length === 0) return items;
    if (Remove !== undefined) return this.remove(items, decision, true).filter((item) => item !== undefined);
    if (!decision.holds) return items;
    const selection = this.select(Update);
    return items.map((item) => (selection.decide(item).holds ? this.decorate(item, selection.itemFor(item)) : item));
  }

  /** What becomes of each item. Unless `mayRemoveAny`, a name that is not known is taken to match none of them. */
  remove(items: readonly Item[], decision: Decision, mayRemoveAny: boolean): (Item | undefined)[] {
    const { Remove = '', MatchOnMetadata } = this.element.attributes;
    const selection = MatchOnMetadata === undefined ? this.select(Remove) : undefined;
    const matches = selection
      ? (item: Item) => selection.decide(item, mayRemoveAny)
      : this.matcherOn(splitList(MatchOnMetadata!), Remove);
    return items.map((item) => {
      const isRemoved = both(decision, matches(item));
      return isRemoved === HOLDS ? undefined : item.under(not(isRemoved));
    });
  }

  /** Inside a target, an element that neither includes nor removes sets the metadata of all items of its batch. */
  modify(items: readonly Item[], decision: Decision): readonly Item[] {
    return decision.holds ? items.map((item) => this.decorate(item)) : items;
  }

  /** For an element of an item definition group. */
  extendDefaults(defaults: Metadata): Metadata {
    return this.decorate(new Item('', defaults, this.projectFolder, this.file)).metadata;
  }

  expand(text: string, itemOf?: ItemByType): string {
    return expandItemLists(this.expandScalars(text, itemOf), this);
  }

  private expandScalars(text: string, itemOf?: ItemByType): string {
    const source = this.batch ?? itemOf;
    if (!source || !text.includes('%(')) return this.scope.expand(text);
    const tracked: ItemByType = (type) => {
      const item = source(type);
      if (item.isUnnamed) this.tracker.note(unknownValue(item.uncertainty!.cause));
      return item;
    };
    return this.scope.expand(expandMetadata(text, tracked));
  }

  /** The expanded parts of a list. Those that come from an uncertain value have its cause. */
  private partsOf(text: string): Part[] {
    const expand = (written: string) => {
      this.tracker.begin();
      return { texts: splitList(this.expandScalars(written)), cause: this.tracker.take()?.cause };
    };
    const whole = expand(text);
    const { hasReadEmpty } = this.tracker;
    if (!whole.cause) return whole.texts.map((part) => ({ text: part, written: text, cause: undefined, hasReadEmpty }));
    // A semicolon inside a property function does not separate.
    const entries = /\$\([\w-]*[^\w)-]/.test(text) ? [text] : splitList(text);
    return entries.flatMap((written) => {
      const { texts, cause } = expand(written);
      return (cause && texts.length === 0 ? [''] : texts).map((part) => ({ text: part, written, cause, hasReadEmpty }));
    });
  }

  private include(text: string, defaults: Metadata): Item[] {
    const excludes = this.partsOf(this.element.attributes.Exclude ?? '');
    const parts = this.partsOf(text);
    if (parts.length === 1) return this.includeTracked(parts[0], excludes, defaults);
    return parts.flatMap((part) => this.includeTracked(part, excludes, defaults));
  }

  private includeTracked(part: Part, excludes: readonly Part[], defaults: Metadata): Item[] {
    const items =
      this.namesNothing(part) && !/proj$/i.test(part.text) ? [] : this.includePart(part.text, excludes, defaults);
    const cause = part.cause ?? this.tracker.take()?.cause;
    if (cause) return this.asGuesses(items, cause);
    if (!part.hasReadEmpty || keyOf(this.element.name) !== 'projectreference') return items;
    const message = 'the path of a referenced project is built from a property that has no value here';
    const lacking = { file: this.file, line: this.element.line, message };
    return items.map((item) =>
      this.disk.find(item.fullPath) ? item : item.withUncertainty({ cause: lacking, kind: 'unnamed' }),
    );
  }

  /** The items of a guessed name. Of files, those that exist are kept in the guess; a build may have others. */
  private asGuesses(items: readonly Item[], cause: EvaluationFailure): Item[] {
    const namesFiles = /^(compile|projectreference)$/.test(keyOf(this.element.name));
    const isPlausible = (item: Item) => !namesFiles || item.wasListed || this.disk.findListed(item.fullPath);
    const guesses = items.map((item) =>
      isPlausible(item) ? item.asUncertain(cause) : item.withUncertainty({ cause, kind: 'unnamed' }),
    );
    // A project that exists under the guessed name is taken to be the one that is meant.
    if (guesses.some((item) => item.isUnnamed || /proj$/i.test(item.identity))) return guesses;
    const unnamed = Item.unnamed(cause, this.projectFolder);
    return [...guesses, this.decorate(unnamed)];
  }

  /** A guess that starts with an empty value names nothing, or the root of the disk. */
  private namesNothing({ text, cause }: Pick<Part, 'text' | 'cause'>): boolean {
    return cause !== undefined && (text === '' || (/^[\\/]/.test(text) && !isBelow(this.disk.root, text)));
  }

  private matcherOn(names: readonly string[], text: string): (item: Item) => Decision {
    const valuesOf = (item: Item) => names.map((name) => item.get(name)).join('\n');
    const others = this.include(text, NO_METADATA);
    const values = new Set(others.filter((item) => item.isInGuess).map(valuesOf));
    const cause = others.find((item) => item.uncertainty)?.uncertainty?.cause;
    return (item) => decisionOf(values.has(valuesOf(item)), cause);
  }

  private includePart(part: string, excludes: readonly Part[], defaults: Metadata): Item[] {
    this.tracker.begin();
    const copied = itemsOfList(part, this);
    const glob = !copied && hasWildcard(part) ? parseGlob(part, this.projectFolder) : undefined;
    const excluded =
      excludes.length === 0
        ? undefined
        : this.tracker.untracked(() => (glob ? this.selectFrom(glob, excludes) : this.selectParts(excludes)));
    const literal = !copied && defaults === NO_METADATA ? literalMetadataOf(this.element) : null;
    const items =
      copied?.map((item) => item.withMetadata(new Map([...defaults, ...item.metadata]))) ??
      this.create(part, glob, excluded, literal ?? defaults);
    // The search has applied the excludes that have wildcards.
    const kept = !excluded || (glob && excluded.hasOnlyGlobs) ? items : excluded.excludeFrom(items);
    return literal ? kept : this.tracker.untracked(() => kept.map((item) => this.decorate(item)));
  }

  private create(part: string, glob: Glob | undefined, excluded: Selection | undefined, metadata: Metadata): Item[] {
    const { projectFolder, file } = this;
    if (!glob) return [new Item(unescape(expandItemLists(part, this)), metadata, projectFolder, file)];
    const prefix = withNativeSlashes(glob.prefix);
    return findMatches(this.disk, glob, excluded?.globs).map(
      ({ path, relativePath, relativeFolder }) =>
        new Item(prefix + relativePath, metadata, projectFolder, file, path, relativeFolder),
    );
  }

  /** Adds the element's metadata. Each value may refer to those before it, and to those of the item that `matched` this one. */
  private decorate(item: Item, matched?: Item): Item {
    const itemOf = (type: string | undefined) =>
      matched && type && type.toLowerCase() !== this.element.name.toLowerCase() ? matched : item;
    let metadata: Map<string, string> | undefined;
    const set = (name: string, text: string) => {
      const value = unescape(this.expand(text, itemOf));
      if (!metadata) item = item.withMetadata((metadata = new Map(item.metadata)));
      metadata.set(name.toLowerCase(), value);
    };
    const { attributes, children } = this.element;
    for (const name in attributes) if (!NOT_METADATA.test(name)) set(name, attributes[name]!);
    for (const child of children) if (this.decide(child, itemOf).holds) set(child.name, child.text);
    return item;
  }

  private select(text: string): Selection {
    return this.selectParts(this.partsOf(text));
  }

  private selectParts(parts: readonly Part[], comparesText = this.batch !== undefined): Selection {
    const selection = new Selection(this.projectFolder, comparesText);
    for (const { text, written, cause } of parts) {
      const listed = itemsOfList(text, this);
      if (cause) selection.addUnknown(written, cause);
      if (listed) for (const item of listed) selection.addItem(item);
      else if (!this.namesNothing({ text, cause })) selection.addPattern(text, cause);
    }
    return selection;
  }

  /** The excludes of a wildcard. One that starts with `**` holds outside the project's folder too. */
  private selectFrom(glob: Glob, excludes: readonly Part[]): Selection {
    const selection = this.selectParts(
      excludes.filter(({ text }) => canExcludeFrom(glob, text)),
      false,
    );
    for (const { text, cause } of glob.prefix === '' ? [] : excludes)
      if (!cause && text.startsWith('**') && hasWildcard(text)) selection.globs.push(parseGlob(text, glob.base));
    return selection;
  }
}
