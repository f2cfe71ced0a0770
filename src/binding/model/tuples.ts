// A tuple type (8.3.11) is a construction of System.ValueTuple, which nests past seven elements.
import { MAX_TUPLE_ARITY } from '../../symbols/index.js';
import { Tag, type BoundType } from './meanings.js';

function isTuple(type: BoundType | undefined): boolean {
  if (type?.tag !== Tag.Named || type.symbol.wellKnown !== 'ValueTuple' || type.typeArguments.length === 0)
    return false;
  return type.typeArguments.length < MAX_TUPLE_ARITY || isTuple(type.typeArguments[MAX_TUPLE_ARITY - 1]);
}

/** Undefined for any type that is no tuple. */
export function tupleElementsOf(type: BoundType | undefined): readonly BoundType[] | undefined {
  if (type?.tag !== Tag.Named || !isTuple(type)) return undefined;
  const { typeArguments } = type;
  if (typeArguments.length < MAX_TUPLE_ARITY) return typeArguments;
  return [...typeArguments.slice(0, -1), ...(tupleElementsOf(typeArguments.at(-1)) ?? [])];
}
