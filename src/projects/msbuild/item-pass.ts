// MSBuild's item pass, run on demand for one item type: Include, Exclude, Remove, Update and metadata.
import { sep } from 'node:path';
import { Cell } from '../cells.js';
import { resolvePath, withNativeSlashes } from '../paths.js';
import type { XmlElement } from '../xml.js';
import { isTrue } from './conditions.js';
import { expandProperties } from './expansion.js';
import type { FileScope, Problem } from './file-scope.js';
import { findMatches, hasWildcard, matchesGlob, parseGlob, type Glob } from './globs.js';
import { expandItemLists, expandMetadata, itemsOfList, type ItemScope } from './item-expressions.js';
import { Item, NO_METADATA, type Metadata } from './item.js';
import { ExpressionError, splitList, unescape } from './syntax.js';

/** An `ItemGroup` or `ItemDefinitionGroup`, and the file that it stands in. */
export interface Group {
  readonly element: XmlElement;
  readonly scope: FileScope;
}

export interface ItemList {
  readonly items: readonly Item[];
  readonly problems: readonly Problem[];
}

/** One element of an item group. `order` is the group's place among all, with the element's as a fraction. */
interface Operation extends Group {
  readonly group: XmlElement;
  readonly order: number;
}

const MAX_ITEMS = 1_000_000;
const NO_ITEMS: ItemList = { items: [], problems: [] };
const NOT_METADATA =
  /^(Include|Exclude|Remove|Update|Condition|Label|(Keep|Remove|MatchOn)Metadata(Options)?|KeepDuplicates|xmlns)$/;

export class ItemPass {
  private readonly lists = new Map<string, Cell<ItemList>>();
  private readonly operations: Map<string, Operation[]>;
  private readonly definitions: Map<string, Operation[]>;

  constructor(itemGroups: readonly Group[], definitionGroups: readonly Group[]) {
    this.operations = indexByType(itemGroups);
    this.definitions = indexByType(definitionGroups);
  }

  /** The items of a type, as the operations that come before `order` leave them. */
  list(type: string, order = Infinity): ItemList {
    const name = type.toLowerCase();
    const operations = this.operations.get(name)?.filter((operation) => operation.order < order);
    if (!operations?.length) return NO_ITEMS;
    const key = `${name} ${operations.length}`;
    let cell = this.lists.get(key);
    if (!cell) this.lists.set(key, (cell = new Cell(operations[0].scope.disk.clock, () => this.run(name, operations))));
    return cell.get();
  }

  private run(type: string, operations: readonly Operation[]): ItemList {
    let items: readonly Item[] = [];
    const problems: Problem[] = [];
    const attempt = (operation: Operation, action: (step: Step) => void) => {
      const itemsOf = (other: string) => {
        if (other.toLowerCase() === type) return items;
        const list = this.list(other, operation.order);
        problems.push(...list.problems);
        return list.items;
      };
      const step = new Step(operation, itemsOf);
      try {
        if (step.holds(operation.group) && step.holds(operation.element)) action(step);
      } catch (error) {
        problems.push(operation.scope.problemOf(error, operation.element));
      }
    };
    let defaults = NO_METADATA;
    for (const definition of this.definitions.get(type) ?? [])
      attempt({ ...definition, order: 0 }, (step) => (defaults = step.decorate(step.newItem('', defaults)).metadata));
    for (const operation of operations) attempt(operation, (step) => (items = step.apply(items, defaults)));
    return { items, problems };
  }
}

const typeIndexes = new WeakMap<XmlElement, Map<string, number[]>>();

function indexByType(groups: readonly Group[]): Map<string, Operation[]> {
  const operations = new Map<string, Operation[]>();
  groups.forEach(({ element: group, scope }, groupIndex) => {
    const { children } = group;
    for (const [type, indexes] of typeIndexOf(group)) {
      let ofType = operations.get(type);
      if (!ofType) operations.set(type, (ofType = []));
      for (const index of indexes)
        ofType.push({ group, scope, element: children[index], order: groupIndex + index / children.length });
    }
  });
  return operations;
}

function typeIndexOf(group: XmlElement): Map<string, number[]> {
  const known = typeIndexes.get(group);
  if (known) return known;
  const indexes = new Map<string, number[]>();
  group.children.forEach(({ name }, index) => {
    const type = name.toLowerCase();
    if (!indexes.get(type)?.push(index)) indexes.set(type, [index]);
  });
  typeIndexes.set(group, indexes);
  return indexes;
}

/** What `Exclude`, `Remove` or `Update` selects. Like MSBuild, it ignores letter case on every system. */
class Selection {
  readonly paths = new Set<string>();
  readonly globs: Glob[] = [];

  has(item: Item): boolean {
    const path = item.fullPath.toLowerCase();
    return this.paths.has(path) || this.globs.some((glob) => matchesGlob(glob, path));
  }
}

/** Carries out one operation. */
class Step implements ItemScope {
  readonly disk;
  readonly projectFolder;
  readonly file;
  private readonly element;
  private readonly scope;

  constructor(
    { element, scope }: Operation,
    readonly items: (type: string) => readonly Item[],
  ) {
    this.element = element;
    this.scope = scope;
    this.disk = scope.disk;
    this.projectFolder = scope.projectFolder;
    this.file = scope.file;
  }

  holds({ attributes: { Condition } }: XmlElement, item?: Item): boolean {
    if (Condition === undefined) return true;
    return isTrue(Condition, { expand: (text) => this.expand(text, item), exists: (path) => this.scope.exists(path) });
  }

  apply(items: readonly Item[], defaults: Metadata): readonly Item[] {
    const { Include, Remove, Update, MatchOnMetadata } = this.element.attributes;
    if (Include !== undefined) {
      const added = this.include(Include, defaults);
      if (items.length + added.length > MAX_ITEMS) throw new ExpressionError(`it makes more than ${MAX_ITEMS} items`);
      return items.concat(added);
    }
    if (items.length === 0) return items;
    if (Remove !== undefined && MatchOnMetadata !== undefined) {
      const keyOf = (item: Item) =>
        splitList(MatchOnMetadata)
          .map((name) => item.get(name))
          .join('\n');
      const removed = new Set(this.include(Remove, NO_METADATA).map(keyOf));
      return items.filter((item) => !removed.has(keyOf(item)));
    }
    const selection = this.select(Remove ?? Update ?? '');
    if (Remove !== undefined) return items.filter((item) => !selection.has(item));
    return items.map((item) => (selection.has(item) ? this.decorate(item) : item));
  }

  newItem(identity: string, metadata: Metadata, path?: string, recursiveDir?: string): Item {
    return new Item(identity, metadata, this.projectFolder, this.file, path, recursiveDir);
  }

  /** Adds the element's metadata. Each value may refer to those before it. */
  decorate(item: Item): Item {
    let metadata: Map<string, string> | undefined;
    const set = (name: string, text: string) => {
      const value = unescape(this.expand(text, item));
      if (!metadata) item = item.withMetadata((metadata = new Map(item.metadata)));
      metadata.set(name.toLowerCase(), value);
    };
    const { attributes, children } = this.element;
    for (const name in attributes) if (!NOT_METADATA.test(name)) set(name, attributes[name]!);
    for (const child of children) if (this.holds(child, item)) set(child.name, child.text);
    return item;
  }

  private expand(text: string, item: Item | undefined): string {
    return expandItemLists(expandProperties(item ? expandMetadata(text, item) : text, this.scope), this);
  }

  private include(text: string, defaults: Metadata): Item[] {
    const { Exclude } = this.element.attributes;
    const excluded = Exclude === undefined ? undefined : this.select(Exclude);
    const items = splitList(expandProperties(text, this.scope)).flatMap((part) => {
      const copied = itemsOfList(part, this);
      if (copied) return copied.map((item) => item.withMetadata(new Map([...defaults, ...item.metadata])));
      if (!hasWildcard(part)) return this.newItem(unescape(expandItemLists(part, this)), defaults);
      const glob = parseGlob(part, this.projectFolder);
      const prefix = withNativeSlashes(glob.prefix);
      return findMatches(this.disk, glob, excluded?.globs).map(({ path, relativePath }) =>
        this.newItem(prefix + relativePath, defaults, path, relativePath.slice(0, relativePath.lastIndexOf(sep) + 1)),
      );
    });
    return (excluded ? items.filter((item) => !excluded.has(item)) : items).map((item) => this.decorate(item));
  }

  private select(text: string): Selection {
    const selection = new Selection();
    for (const part of splitList(expandProperties(text, this.scope))) {
      const listed = itemsOfList(part, this);
      if (listed) for (const item of listed) selection.paths.add(item.fullPath.toLowerCase());
      else if (hasWildcard(part)) selection.globs.push(parseGlob(part, this.projectFolder));
      else selection.paths.add(resolvePath(this.projectFolder, unescape(part)).toLowerCase());
    }
    return selection;
  }
}
