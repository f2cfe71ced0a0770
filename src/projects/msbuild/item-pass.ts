// MSBuild's item pass, run on demand for one item type at a time.
import { Computed } from '../caching/computed.js';
import { memoizeByObject } from '../caching/memo.js';
import type { XmlElement } from '../io/xml.js';
import type { FileScope } from './file-scope.js';
import { ItemOperation } from './item-operation.js';
import { Item, NO_METADATA, type Metadata } from './item.js';
import { ExpressionError, keyOf, MAX_NESTING } from './syntax.js';
import type { Toolset } from './toolset.js';
import { both, FAILS, HOLDS, type Decision, type EvaluationFailure } from './uncertainty.js';

/** An element, such as an `ItemGroup`, and the file that contains it. */
export interface Group {
  readonly element: XmlElement;
  readonly scope: FileScope;
  /** That of the conditions around it, such as its import's. */
  readonly decision: Decision;
}

interface ItemList {
  /** The possible items, not only those of the guess. */
  readonly items: readonly Item[];
  readonly failures: readonly EvaluationFailure[];
}

/** The elements of one type in one group. */
interface Run {
  readonly group: Group;
  /** The group's position among all. An element's position is that and a fraction. */
  readonly order: number;
  readonly indexes: readonly number[];
}

const NO_ITEMS: ItemList = { items: [], failures: [] };

export class ItemPass {
  private readonly lists = new Map<string, Computed<ItemList>>();
  private readonly runs: Map<string, Run[]>;
  private readonly definitions: Map<string, Run[]>;
  private depth = 0;

  constructor(
    itemGroups: readonly Group[],
    definitionGroups: readonly Group[],
    private readonly toolset: Toolset,
  ) {
    this.runs = runsByType(itemGroups);
    this.definitions = runsByType(definitionGroups);
  }

  /** The items of a type, as the elements that come before `end` leave them. */
  list(type: string, end = Infinity): ItemList {
    const name = keyOf(type);
    const runs = this.runs.get(name);
    if (!runs || runs[0].order >= end) return NO_ITEMS;
    const last = runs[runs.length - 1];
    const limit = positionOf(last, last.indexes.at(-1)!) < end ? Infinity : end;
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
      return last.group.scope.tracker.untracked(() => computed.get());
    } finally {
      this.depth--;
    }
  }

  /** A superset of the items with these lower-case names. Elements that include another literal name are skipped. */
  listNamed(type: string, names: ReadonlySet<string>): ItemList {
    const runs = this.runs.get(keyOf(type))?.map((run) => {
      const includes = plainIncludesOf(run.group.element);
      return { ...run, indexes: run.indexes.filter((index) => includes[index] === '' || names.has(includes[index])) };
    });
    return runs ? this.evaluate(keyOf(type), runs, Infinity) : NO_ITEMS;
  }

  /** A list as a user's expression reads it: with what only the real SDK would have added. */
  withSdkItems(type: string, items: readonly Item[], { isBuiltIn, file, projectFolder }: FileScope): readonly Item[] {
    if (isBuiltIn || !this.toolset.hasMoreItems(keyOf(type))) return items;
    const cause = { file, line: undefined, message: `the SDK's items of @(${type}) are not known` };
    return [...items, Item.unnamed(cause, projectFolder)];
  }

  declares(type: string): boolean {
    return this.runs.has(keyOf(type));
  }

  /** The metadata that item definitions give every item of a type. */
  defaultsOf(type: string, failures: EvaluationFailure[] = []): Metadata {
    let defaults = NO_METADATA;
    for (const { group, indexes } of this.definitions.get(keyOf(type)) ?? []) {
      for (const element of indexes.map((index) => group.element.children[index])) {
        try {
          const operation = new ItemOperation(element, group.scope, () => []);
          if (operation.decide(group.element).holds && operation.decide(element).holds)
            defaults = operation.extendDefaults(defaults);
        } catch (error) {
          failures.push(group.scope.failureOf(error, element));
        }
      }
    }
    return defaults;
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
    let position = 0;
    const failures: EvaluationFailure[] = [];
    const itemsIn = (scope: FileScope) => (other: string) => {
      if (other.toLowerCase() === type) return items;
      const list = this.list(other, position);
      for (const failure of list.failures) if (!failures.includes(failure)) failures.push(failure);
      return this.withSdkItems(other, list.items, scope);
    };
    const defaults = this.defaultsOf(type, failures);
    const fail = (error: unknown, element: XmlElement, scope: FileScope) => {
      const failure = scope.failureOf(error, element);
      const guessed = scope.tracker.take()?.cause;
      if (!guessed) failures.push(failure);
      return guessed ?? failure;
    };
    const decide = (element: XmlElement, scope: FileScope): Decision => {
      if (element.attributes.Condition === undefined) return HOLDS;
      try {
        return new ItemOperation(element, scope, itemsIn(scope)).decide(element);
      } catch (error) {
        return { holds: false, cause: fail(error, element, scope) };
      }
    };
    const apply = (element: XmlElement, scope: FileScope, decision: Decision): void => {
      try {
        if (decision !== FAILS)
          items = new ItemOperation(element, scope, itemsIn(scope)).apply(items, defaults, decision);
      } catch (error) {
        const cause = fail(error, element, scope);
        if (element.attributes.Include !== undefined) items.push(Item.unnamed(cause, scope.projectFolder));
        else if (element.attributes.Remove !== undefined) items = items.map((item) => item.asUncertain(cause));
      }
    };
    for (const run of runs) {
      const { element: group, scope } = run.group;
      const decision = (position = run.order) < end ? both(run.group.decision, decide(group, scope)) : FAILS;
      if (decision === FAILS) continue;
      run.indexes.forEach((index) => {
        const element = group.children[index];
        if ((position = positionOf(run, index)) < end) apply(element, scope, both(decision, decide(element, scope)));
      });
    }
    return { items, failures };
  }
}

function positionOf({ group, order }: Run, index: number): number {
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

/** The indexes of a group's elements, by type. */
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
