// The types that a collection expression or a `params` argument can make, and their element types.
import type { Context } from '../context.js';
import { memoize } from '../dependencies/memo.js';
import { unknownType } from '../model/expressions.js';
import { Tag, type BoundType, type NamedType } from '../model/meanings.js';
import type { MemberInstance } from '../model/signature.js';
import { keywordOf, wellKnownOf } from '../model/types.js';
import { headerOf } from '../signatures/type-headers.js';
import { inheritedMembersOf } from './member-lookup.js';
import { supertypesOf } from './supertypes.js';

export interface CollectionType {
  /** `added` is a class or struct that is created and then given its elements by `Add`. */
  readonly kind: 'array' | 'span' | 'read-only span' | 'interface' | 'built' | 'added' | 'unknown';
  readonly element: BoundType;
}

/** The generic interfaces that a one-dimensional array implements (17.2.3). */
export function isArrayInterface(type: BoundType): boolean {
  switch (wellKnownOf(type)) {
    case 'IEnumerable<T>':
    case 'ICollection<T>':
    case 'IList<T>':
    case 'IReadOnlyCollection<T>':
    case 'IReadOnlyList<T>':
      return true;
    default:
      return false;
  }
}

/** The `T` of `Span<T>` or `ReadOnlySpan<T>`. */
export function spanElementOf(type: BoundType | undefined): BoundType | undefined {
  const name = wellKnownOf(type);
  return name === 'Span<T>' || name === 'ReadOnlySpan<T>' ? (type as NamedType).typeArguments[0] : undefined;
}

export const collectionTypeOf = memoize((context, type: BoundType): CollectionType | undefined => {
  if (type.tag === Tag.Array) return type.rank === 1 ? { kind: 'array', element: type.element } : undefined;
  if (type.tag === Tag.Unbound) return { kind: 'unknown', element: unknownType(type.gap) };
  if (type.tag === Tag.Named) {
    const [element] = type.typeArguments;
    if (spanElementOf(type)) return { kind: wellKnownOf(type) === 'Span<T>' ? 'span' : 'read-only span', element };
    if (isArrayInterface(type)) return { kind: 'interface', element };
    const built = headerOf(context, type.symbol).collectionBuilder && iterationTypeOf(context, type);
    if (built !== undefined) return { kind: 'built', element: built };
    if (type.symbol.kind === 'interface') return undefined;
  }
  const { interfaces, unbound } = supertypesOf(context, type);
  if (!interfaces.some((base) => wellKnownOf(base) === 'IEnumerable'))
    return unbound && { kind: 'unknown', element: unknownType(unbound.gap) };
  return { kind: 'added', element: iterationTypeOf(context, type) ?? context.unit.keywordType('object') };
});

/** What `foreach` yields (13.9.5), without the help of an extension method. */
export const iterationTypeOf = memoize((context, type: BoundType): BoundType | undefined => {
  if (type.tag === Tag.Array) return type.element;
  if (keywordOf(type) === 'string') return context.unit.keywordType('char');
  const inline = type.tag === Tag.Named ? headerOf(context, type.symbol).inlineArrayElement : undefined;
  const method = inheritedMembersOf(context, type, 'GetEnumerator').members.filter(isPatternMethod);
  const isDecided = method.length === 1 || (method.length > 1 && method[0].symbol.container.kind !== 'interface');
  const current = isDecided ? inheritedMembersOf(context, method[0].signature.type, 'Current').members[0] : undefined;
  return current?.signature.type ?? inline ?? enumeratedBy(context, type, 'IEnumerable<T>');
});

function isPatternMethod({ symbol, signature }: MemberInstance): boolean {
  return (
    symbol.kind === 'method' &&
    !symbol.isStatic &&
    symbol.accessibility === 'public' &&
    signature.parameters.length === 0
  );
}

/** The element type of the one construction of that interface which the type implements. */
export function enumeratedBy(
  context: Context,
  type: BoundType,
  name: 'IEnumerable<T>' | 'IAsyncEnumerable<T>',
): BoundType | undefined {
  const { interfaces, unbound } = supertypesOf(context, type);
  const all = type.tag === Tag.Named ? [type, ...interfaces] : interfaces;
  const generic = all.find((base) => wellKnownOf(base) === name);
  if (generic !== undefined) return generic.typeArguments[0];
  if (unbound !== undefined) return unknownType(unbound.gap);
  return name === 'IEnumerable<T>' && all.some((base) => wellKnownOf(base) === 'IEnumerable')
    ? context.unit.keywordType('object')
    : undefined;
}
