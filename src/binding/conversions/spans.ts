// The conversions to Span<T> and ReadOnlySpan<T> that the language has had of its own since C# 14.
import type { Context } from '../context.js';
import { spanElementOf } from '../members/collection-types.js';
import { Tag, type BoundType } from '../model/meanings.js';
import { keywordOf, wellKnownOf } from '../model/types.js';
import type { Verdict } from '../model/verdict.js';
import { castsByReference, convertsByIdentity, convertsByIdentityOrReference } from './references.js';

const SPAN_CONVERSIONS_VERSION = 14;

export function hasSpanConversions({ unit }: Context): boolean {
  return unit.assembly.languageVersion >= SPAN_CONVERSIONS_VERSION;
}

function vectorElementOf(type: BoundType): BoundType | undefined {
  return type.tag === Tag.Array && type.rank === 1 ? type.element : undefined;
}

export function convertsToSpan(context: Context, source: BoundType, target: BoundType): Verdict {
  const to = spanElementOf(target);
  if (to === undefined || !hasSpanConversions(context)) return false;
  const fromArray = vectorElementOf(source);
  if (wellKnownOf(target) === 'Span<T>') return fromArray !== undefined && convertsByIdentity(fromArray, to);
  if (keywordOf(source) === 'string') return keywordOf(to) === 'char';
  const from = fromArray ?? spanElementOf(source);
  return from !== undefined && convertsByIdentityOrReference(context, from, to);
}

export function castsToSpan(context: Context, source: BoundType, target: BoundType): Verdict {
  const [from, to] = [vectorElementOf(source), spanElementOf(target)];
  if (from === undefined || to === undefined || !hasSpanConversions(context)) return false;
  return convertsByIdentityOrReference(context, from, to) || castsByReference(context, from, to);
}

/** Between such types, in either direction, the language's own conversions replace the operators that spans declare. */
export function isSpanPair(context: Context, source: BoundType | undefined, target: BoundType): boolean {
  const joins = (type: BoundType, span: BoundType): boolean => {
    const element = spanElementOf(span);
    if (element === undefined) return false;
    if (keywordOf(type) === 'string') return wellKnownOf(span) === 'ReadOnlySpan<T>' && keywordOf(element) === 'char';
    return (vectorElementOf(type) ?? spanElementOf(type)) !== undefined;
  };
  return source !== undefined && (joins(source, target) || joins(target, source)) && hasSpanConversions(context);
}
