// Types whose names are in error. As in the compiler, such a type is none of those that exist, and gives a derived type nothing.
import { ERROR_TYPE } from '../model/expressions.js';
import { anonymousType } from '../model/interning.js';
import { Tag, Traits, type BoundType, type UnboundType } from '../model/meanings.js';
import { componentsOf, containsType, mapComponents } from '../model/types.js';

/** The texts of the unbound types that stand for no name: a failed expression, the blank of `List<>`, and `var`. */
const NO_NAMES: ReadonlySet<string> = new Set([ERROR_TYPE.text, '', 'var']);

/** An unknown type is not missing: something unseen may supply it. */
export function isMissing(type: BoundType): type is UnboundType {
  return type.tag === Tag.Unbound && type.gap === undefined && !NO_NAMES.has(type.text);
}

/** The first of its components that is missing, itself included. */
export function missingPartOf(type: BoundType): UnboundType | undefined {
  if (!(type.traits & Traits.Unbound)) return undefined;
  return isMissing(type) ? type : componentsOf(type).map(missingPartOf).find(Boolean);
}

/** Whether it is built on a missing type, or on that of a failed expression. */
export function isBuiltOnError(type: BoundType): boolean {
  return containsType(type, (part) => part.tag === Tag.Unbound && part.gap === undefined);
}

/** A reference type that converts only to `object`, and from nothing. One serves for all, since any two may be meant as one. */
const STAND_IN = anonymousType([ERROR_TYPE.text], []);

/** With a real type in place of each missing one, so that the rules say no where they would leave the answer open. */
export function withStandIns(type: BoundType): BoundType {
  if (!(type.traits & Traits.Unbound)) return type;
  return isMissing(type) ? STAND_IN : mapComponents(type, withStandIns);
}
