// MSBuild's batching: inside a target, an element that refers to `%(…)` runs once for each distinct value of it.
import { memoizeByObject } from '../../caching/memo.js';
import type { XmlElement } from '../../io/xml.js';
import { metadataReferencesIn, type ItemByType } from '../item-expressions.js';
import { Item, NO_METADATA } from '../item.js';
import { keyOf } from '../syntax.js';
import { decisionOf, HOLDS, type Decision } from '../uncertainty.js';
import { expressionsOf, readsIn } from './names.js';

export interface Batch {
  /** The items that `@(…)` stands for, by lower-case type. The other types are whole. */
  readonly items: ReadonlyMap<string, readonly Item[]>;
  readonly itemOf: ItemByType;
  /** Whether the batch exists in a build. */
  readonly decision: Decision;
}

const NO_ITEM = new Item('', NO_METADATA, '', '');
const WHOLE: readonly Batch[] = [{ items: new Map(), itemOf: () => NO_ITEM, decision: HOLDS }];

const referencesOf = memoizeByObject((element: XmlElement) => metadataReferencesIn(expressionsOf(element)));

/** `ownType` is the type of an item element. */
export function batchesOf(
  element: XmlElement,
  ownType: string | undefined,
  itemsOf: (type: string) => readonly Item[],
): readonly Batch[] {
  const references = referencesOf(element);
  if (references.length === 0) return WHOLE;
  const types = new Set(references.flatMap(({ type }) => (type ? keyOf(type) : [])));
  if (references.some(({ type }) => !type)) {
    for (const name of readsIn(expressionsOf(element))) if (name[0] === '@') types.add(name.slice(1));
    if (ownType) types.add(ownType);
  }
  const buckets = new Map<string, Map<string, Item[]>>();
  for (const type of types) {
    for (const item of itemsOf(type)) {
      const values = references.map((reference) =>
        keyOf(reference.type ?? type) === type ? item.get(reference.name) : '',
      );
      // An item that cannot be named may belong to any bucket, so it has its own.
      const key = item.isUnnamed ? `${buckets.size}` : `\0${values.join('\0').toLowerCase()}`;
      let bucket = buckets.get(key);
      if (!bucket) buckets.set(key, (bucket = new Map([...types].map((each) => [each, []]))));
      bucket.get(type)!.push(item);
    }
  }
  if (buckets.size === 0) return WHOLE;
  return [...buckets.values()].map((items) => {
    const all = [...items.values()].flat();
    // A change to an item that a build lacks does no harm.
    const isHarmless = element.attributes.Include === undefined && items.get(ownType ?? '')?.length === all.length;
    const isCertain = isHarmless || all.some((item) => !item.uncertainty);
    return {
      items,
      itemOf: (type) => (type ? items.get(keyOf(type))?.[0] : all[0]) ?? NO_ITEM,
      decision: isCertain
        ? HOLDS
        : decisionOf(
            all.some((item) => item.isInGuess),
            all[0].uncertainty?.cause,
          ),
    };
  });
}
