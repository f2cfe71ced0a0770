// Carries out one element of an item group: Include with Exclude, Remove or Update, and its metadata.
import { isAbsolute } from 'node:path';
import type { Disk } from '../io/disk.js';
import { memoizeByObject } from '../caching/memo.js';
import { resolvePath, withNativeSlashes } from '../io/paths.js';
import type { XmlElement } from '../io/xml.js';
import { isTrue } from './conditions.js';
import type { FileScope } from './file-scope.js';
import { findMatches, hasWildcard, matchesAny, parseGlob, type Glob } from './globs.js';
import { expandItemLists, expandMetadata, itemsOfList, type ItemByType, type ItemScope } from './item-expressions.js';
import { Item, NO_METADATA, type Metadata } from './item.js';
import { ExpressionError, keyOf, splitList, unescape } from './syntax.js';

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

/** What `Exclude`, `Remove` or `Update` selects. It ignores letter case on every system. */
class Selection {
  readonly paths = new Set<string>();
  readonly globs: Glob[] = [];

  /** The selecting items by path, whose metadata an Update may refer to. */
  readonly items = new Map<string, Item>();

  /** A transform may have made a wildcard of it. */
  addItem(item: Item, folder: string): void {
    if (!item.wasListed && hasWildcard(item.identity)) this.globs.push(parseGlob(item.identity, folder));
    this.paths.add(item.fullPath.toLowerCase());
    this.items.set(item.fullPath.toLowerCase(), item);
  }

  has(item: Item): boolean {
    const path = item.fullPath.toLowerCase();
    return this.paths.has(path) || matchesAny(this.globs, path);
  }
}

export class ItemOperation implements ItemScope {
  readonly disk: Disk;
  readonly projectFolder: string;
  readonly file: string;

  constructor(
    private readonly element: XmlElement,
    private readonly scope: FileScope,
    readonly items: (type: string) => readonly Item[],
  ) {
    this.disk = scope.disk;
    this.projectFolder = scope.projectFolder;
    this.file = scope.file;
  }

  holds({ attributes: { Condition } }: XmlElement, itemOf?: ItemByType): boolean {
    if (Condition === undefined) return true;
    return isTrue(Condition, {
      expand: (text) => this.expand(text, itemOf),
      exists: (path) => this.scope.exists(path),
    });
  }

  /** May add to `items` itself. */
  apply(items: Item[], defaults: Metadata): Item[] {
    const { Include, Remove, Update, MatchOnMetadata } = this.element.attributes;
    if (Include !== undefined) {
      const added = this.include(Include, defaults);
      if (items.length + added.length > MAX_ITEMS) throw new ExpressionError(`it makes more than ${MAX_ITEMS} items`);
      added.forEach((item) => items.push(item));
      return items;
    }
    if (items.length === 0) return items;
    if (Remove !== undefined && MatchOnMetadata !== undefined) {
      const valuesOf = (item: Item) =>
        splitList(MatchOnMetadata)
          .map((name) => item.get(name))
          .join('\n');
      const removed = new Set(this.include(Remove, NO_METADATA).map(valuesOf));
      return items.filter((item) => !removed.has(valuesOf(item)));
    }
    const selection = this.select(this.partsOf(Remove ?? Update ?? ''));
    if (Remove !== undefined) return items.filter((item) => !selection.has(item));
    return items.map((item) =>
      selection.has(item) ? this.decorate(item, selection.items.get(item.fullPath.toLowerCase())) : item,
    );
  }

  /** For an element of an item definition group. */
  extendDefaults(defaults: Metadata): Metadata {
    return this.decorate(new Item('', defaults, this.projectFolder, this.file)).metadata;
  }

  private expand(text: string, itemOf?: ItemByType): string {
    return expandItemLists(this.scope.expand(itemOf ? expandMetadata(text, itemOf) : text), this);
  }

  private partsOf(text: string): string[] {
    return splitList(this.scope.expand(text));
  }

  private include(text: string, defaults: Metadata): Item[] {
    const excludes = this.partsOf(this.element.attributes.Exclude ?? '');
    const parts = this.partsOf(text);
    if (parts.length === 1) return this.includePart(parts[0], excludes, defaults);
    return parts.flatMap((part) => this.includePart(part, excludes, defaults));
  }

  private includePart(part: string, excludes: readonly string[], defaults: Metadata): Item[] {
    const copied = itemsOfList(part, this);
    const glob = !copied && hasWildcard(part) ? parseGlob(part, this.projectFolder) : undefined;
    const excluded = excludes.length === 0 ? undefined : glob ? this.selectFrom(glob, excludes) : this.select(excludes);
    const literal = !copied && defaults === NO_METADATA ? literalMetadataOf(this.element) : null;
    const items =
      copied?.map((item) => item.withMetadata(new Map([...defaults, ...item.metadata]))) ??
      this.create(part, glob, excluded, literal ?? defaults);
    // The search has applied the excludes that have wildcards.
    const kept = !excluded || (glob && excluded.paths.size === 0) ? items : items.filter((item) => !excluded.has(item));
    return literal ? kept : kept.map((item) => this.decorate(item));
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
    for (const child of children) if (this.holds(child, itemOf)) set(child.name, child.text);
    return item;
  }

  private select(parts: readonly string[]): Selection {
    const selection = new Selection();
    for (const part of parts) {
      const listed = itemsOfList(part, this);
      if (listed) for (const item of listed) selection.addItem(item, this.projectFolder);
      else if (hasWildcard(part)) selection.globs.push(parseGlob(part, this.projectFolder));
      else selection.paths.add(resolvePath(this.projectFolder, unescape(part)).toLowerCase());
    }
    return selection;
  }

  /**
   * MSBuild applies excludes to a wildcard by their text. One that starts with `**` holds outside the project's
   * folder too, and a relative one holds only if it starts as the wildcard does: `./Old` is not `Old`.
   */
  private selectFrom(glob: Glob, excludes: readonly string[]): Selection {
    const lead = isRooted(glob.prefix) ? undefined : leadOf(glob.prefix);
    const applies = (part: string) =>
      lead === undefined || part.startsWith('@(') || isRooted(part) || leadOf(part) === lead;
    const selection = this.select(excludes.filter(applies));
    if (glob.prefix !== '')
      selection.globs.push(
        ...excludes
          .filter((part) => part.startsWith('**') && hasWildcard(part))
          .map((part) => parseGlob(part, glob.base)),
      );
    return selection;
  }
}

/** The `./` and `../` that a path starts with. */
function leadOf(path: string): string {
  return path[0] === '.' ? /^(\.\.?[\\/]+)*/.exec(path)![0].replace(/[\\/]+/g, '/') : '';
}

function isRooted(path: string): boolean {
  return isAbsolute(withNativeSlashes(path));
}
