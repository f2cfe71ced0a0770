// MSBuild's item pass, run on demand for one item type at a time.
import { Computed } from '../caching/computed.js';
import { memoizeByObject } from '../caching/memo.js';
import type { XmlElement } from '../io/xml.js';
import type { FileScope, EvaluationFailure } from './file-scope.js';
import { ItemOperation } from './item-operation.js';
import { NO_METADATA, type Item } from './item.js';
import { ExpressionError, keyOf, MAX_NESTING } from './syntax.js';

/** An element, such as an `ItemGroup`, and the file that it stands in. */
export interface Group {
  readonly element: XmlElement;
  readonly scope: FileScope;
}

interface ItemList {
  readonly items: readonly Item[];
  readonly failures: readonly EvaluationFailure[];
}

/** The elements of one type in one group. */
interface Run {
  readonly group: Group;
  /** The group's place among all. An element's place is that and a fraction. */
  readonly order: number;
  readonly indexes: readonly number[];
}

const NO_ITEMS: ItemList = { items: [], failures: [] };

export class ItemPass {
  private readonly lists = new Map<string, Computed<ItemList>>();
  private readonly runs: Map<string, Run[]>;
  private readonly definitions: Map<string, Run[]>;
  private depth = 0;

  constructor(itemGroups: readonly Group[], definitionGroups: readonly Group[]) {
    this.runs = runsByType(itemGroups);
    this.definitions = runsByType(definitionGroups);
  }

  /** The items of a type, as the elements that come before `end` leave them. */
  list(type: string, end = Infinity): ItemList {
    const name = keyOf(type);
    const runs = this.runs.get(name);
    if (!runs || runs[0].order >= end) return NO_ITEMS;
    const last = runs[runs.length - 1];
    const limit = placeOf(last, last.indexes.at(-1)!) < end ? Infinity : end;
    const key = limit === Infinity ? name : `${name} ${limit}`;
    let computed = this.lists.get(key);
    if (!computed)
      this.lists.set(
        key,
        (computed = new Computed(last.group.scope.disk.clock, () => this.evaluate(name, runs, limit))),
      );
    if (this.depth >= MAX_NESTING)
      throw new ExpressionError(`item types depend on each other more than ${MAX_NESTING} deep`);
    this.depth++;
    try {
      return computed.get();
    } finally {
      this.depth--;
    }
  }

  /** At least the items of these lower-case names. Elements that plainly include other names are passed over. */
  listNamed(type: string, names: ReadonlySet<string>): ItemList {
    const runs = this.runs.get(keyOf(type))?.map((run) => {
      const includes = plainIncludesOf(run.group.element);
      return { ...run, indexes: run.indexes.filter((index) => includes[index] === '' || names.has(includes[index])) };
    });
    return runs ? this.evaluate(keyOf(type), runs, Infinity) : NO_ITEMS;
  }

  /** Whether any element for the type has this text in it, or copies items that may. It evaluates nothing. */
  mentions(type: string, pattern: RegExp): boolean {
    const mayMatch = (text: string) => pattern.test(text) || text.includes('@(');
    const isMentionedIn = ({ group, indexes }: Run) =>
      indexes.some((index) => mayMatch(wholeTextOf(group.element.children[index])));
    return [this.definitions, this.runs].some((byType) => byType.get(keyOf(type))?.some(isMentionedIn));
  }

  private evaluate(type: string, runs: readonly Run[], end: number): ItemList {
    let items: Item[] = [];
    let defaults = NO_METADATA;
    let place = 0;
    const failures: EvaluationFailure[] = [];
    const itemsOf = (other: string) => {
      if (other.toLowerCase() === type) return items;
      const list = this.list(other, place);
      for (const failure of list.failures) if (!failures.includes(failure)) failures.push(failure);
      return list.items;
    };
    /** False if the element's condition does not hold, or if it cannot be evaluated. */
    const attempt = (element: XmlElement, scope: FileScope, action?: (operation: ItemOperation) => void): boolean => {
      try {
        const operation = new ItemOperation(element, scope, itemsOf);
        if (!operation.holds(element)) return false;
        action?.(operation);
        return true;
      } catch (error) {
        failures.push(scope.failureOf(error, element));
        return false;
      }
    };
    for (const { group, indexes } of this.definitions.get(type) ?? []) {
      if (!attempt(group.element, group.scope)) continue;
      for (const index of indexes)
        attempt(
          group.element.children[index],
          group.scope,
          (operation) => (defaults = operation.extendDefaults(defaults)),
        );
    }
    const apply = (operation: ItemOperation) => (items = operation.apply(items, defaults));
    for (const run of runs) {
      const { element, scope } = run.group;
      if ((place = run.order) >= end || !attempt(element, scope)) continue;
      run.indexes.forEach((index) => {
        if ((place = placeOf(run, index)) < end) attempt(element.children[index], scope, apply);
      });
    }
    return { items, failures };
  }
}

function placeOf({ group, order }: Run, index: number): number {
  return order + index / group.element.children.length;
}

function runsByType(groups: readonly Group[]): Map<string, Run[]> {
  const runs = new Map<string, Run[]>();
  groups.forEach((group, order) => {
    typeIndexOf(group.element).forEach((indexes, type) => {
      const run = { group, order, indexes };
      if (!runs.get(type)?.push(run)) runs.set(type, [run]);
    });
  });
  return runs;
}

const wholeTextOf = memoizeByObject((element: XmlElement) => JSON.stringify(element));

/** The places of a group's elements, by type. */
const typeIndexOf = memoizeByObject((group: XmlElement) => {
  const indexes = new Map<string, number[]>();
  group.children.forEach(({ name }, index) => {
    const type = keyOf(name);
    if (!indexes.get(type)?.push(index)) indexes.set(type, [index]);
  });
  return indexes;
});

/** For each element of a group, the one name that it includes, in lower case; empty if it does anything else. */
const plainIncludesOf = memoizeByObject((group: XmlElement) =>
  group.children.map(({ attributes: { Include = '' } }) => (/[\s;($%*]/.test(Include) ? '' : Include.toLowerCase())),
);
