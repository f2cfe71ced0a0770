// The conversions that keep a value's identity: identity, reference, boxing and unboxing (10.2.2, 10.2.8, 10.2.9, 10.3.5).
import type { Context } from '../context.js';
import { isArrayInterface } from '../members/collection-types.js';
import { constraintsOf, constructionsOf, isReferenceType, supertypesOf } from '../members/supertypes.js';
import { isNamedUnknown } from '../model/expressions.js';
import { Tag, Traits, type ArrayType, type BoundType, type NamedType, type UnboundType } from '../model/meanings.js';
import {
  componentsOf,
  haveSameShape,
  isSameDefinition,
  isSameType,
  isValueType,
  keywordOf,
  withoutNullable,
} from '../model/types.js';
import { either, everyHolds, someHolds, type Verdict } from '../model/verdict.js';
import { headerOf, isRefStruct } from '../signatures/type-headers.js';

export function convertsByIdentity(a: BoundType, b: BoundType): Verdict {
  if (!((a.traits | b.traits) & Traits.Unbound)) return isSameType(a, b);
  if (a.tag === Tag.Unbound || b.tag === Tag.Unbound)
    return (isNamedUnknown(a) && isNamedUnknown(b) && haveSameName(a, b)) || undefined;
  const others = componentsOf(b);
  return (
    haveSameShape(a, b) &&
    everyHolds(componentsOf(a), (component, index) => convertsByIdentity(component, others[index]))
  );
}

/** `?` may be no more than an annotation. */
function haveSameName(a: UnboundType, b: UnboundType): boolean {
  return a.text.replaceAll('?', '') === b.text.replaceAll('?', '');
}

export function isObjectOrDynamic(type: BoundType): boolean {
  return type.tag === Tag.Dynamic || keywordOf(type) === 'object';
}

function isInterface(type: BoundType): boolean {
  return type.tag === Tag.Named && type.symbol.kind === 'interface';
}

/** Variance can recur without end, as in `class C : IIn<IIn<C>>`. The compiler gives up at this depth too. */
const MAX_VARIANCE_DEPTH = 50;

export function convertsByReference(context: Context, source: BoundType, target: BoundType, depth = 0): Verdict {
  if (source.tag === Tag.Unbound || target.tag === Tag.Unbound)
    return isValueType(source) || isValueType(target) ? false : undefined;
  if (!isReferenceType(context, source))
    return source.tag === Tag.TypeParameter && supertypesOf(context, source).unboundClass ? undefined : false;
  return inherits(context, source, target, depth);
}

export function convertsByIdentityOrReference(
  context: Context,
  source: BoundType,
  target: BoundType,
  depth = 0,
): Verdict {
  const identity = convertsByIdentity(source, target);
  return identity === true || either(identity, convertsByReference(context, source, target, depth));
}

export function convertsByBoxing(context: Context, source: BoundType, target: BoundType): Verdict {
  if (source.tag === Tag.TypeParameter)
    return (
      !isReferenceType(context, source) &&
      !constraintsOf(context, source).allowsRefStruct &&
      inherits(context, source, target, 0)
    );
  if (!isValueType(source) || keywordOf(source) === 'void') return false;
  if (target.tag !== Tag.Unbound && !isReferenceType(context, target)) return false;
  return !isRefStruct(context, source) && inherits(context, withoutNullable(source), target, 0);
}

/** Whether the target is a base type of the source, allowing for variance. */
export function inherits(context: Context, source: BoundType, target: BoundType, depth = 0): Verdict {
  if (isObjectOrDynamic(target)) return true;
  if (source.tag === Tag.Array) {
    const element = elementFor(source, target);
    if (element !== undefined) return convertsByIdentityOrReference(context, source.element, element, depth);
  }
  const { classes, interfaces, typeParameters, unboundClass, unbound } = supertypesOf(context, source);
  if (target.tag === Tag.TypeParameter) return typeParameters.includes(target);
  if (target.tag !== Tag.Named || depth > MAX_VARIANCE_DEPTH) return false;
  const { symbol } = target;
  const bases = symbol.kind === 'interface' ? interfaces : classes;
  if (bases.includes(target)) return true;
  const constructions =
    symbol.arity + symbol.outerArity === 0
      ? bases.filter((base) => isSameDefinition(base.symbol, symbol))
      : constructionsOf(context, source, symbol);
  const verdict = someHolds(constructions, (base) => convertsByVariance(context, base, target, depth + 1));
  if (verdict !== false) return verdict;
  const unseen = symbol.kind === 'interface' ? unbound : symbol.isSealed ? undefined : unboundClass;
  return unseen !== undefined && mayDeriveFrom(unseen, target) ? undefined : false;
}

/** A package cannot derive from a type of the solution. */
export function mayDeriveFrom(unseen: UnboundType, { symbol }: NamedType): boolean {
  return !(
    symbol.assembly.isSource &&
    isNamedUnknown(unseen) &&
    unseen.gap?.supplies === 'types' &&
    unseen.gap.packages !== undefined
  );
}

/** The type to which an array's elements must convert, if the target is an array or one of an array's interfaces. */
function elementFor(array: ArrayType, target: BoundType): BoundType | undefined {
  if (target.tag === Tag.Array) return target.rank === array.rank ? target.element : undefined;
  return array.rank === 1 && isArrayInterface(target) ? (target as NamedType).typeArguments[0] : undefined;
}

/** Of two constructions of one type (18.2.3.3). */
function convertsByVariance(context: Context, source: NamedType, target: NamedType, depth: number): Verdict {
  const { typeParameters } = headerOf(context, target.symbol);
  return everyHolds(source.typeArguments, (from, index) => {
    const to = target.typeArguments[index];
    const variance = typeParameters[index]?.variance;
    if (variance === undefined) return convertsByIdentity(from, to);
    return variance === 'out'
      ? convertsByIdentityOrReference(context, from, to, depth)
      : convertsByIdentityOrReference(context, to, from, depth);
  });
}

export function castsByReference(context: Context, source: BoundType, target: BoundType): Verdict {
  if (!isReferenceType(context, target)) return false;
  if (source.tag === Tag.TypeParameter && target.tag === Tag.TypeParameter) return inherits(context, target, source);
  if (!isReferenceType(context, source)) return false;
  if (source.tag === Tag.TypeParameter || target.tag === Tag.TypeParameter)
    return castsWithTypeParameter(context, source, target);
  const [array, other] = source.tag === Tag.Array ? [source, target] : [target, source];
  const element = array.tag === Tag.Array ? elementFor(array, other) : undefined;
  if (array.tag === Tag.Array && element !== undefined) return isRelatedByReference(context, array.element, element);
  const isDowncast = inherits(context, target, source);
  if (isDowncast === true || source.tag !== Tag.Named || target.tag !== Tag.Named) return isDowncast;
  if (source.symbol.kind === 'delegate' && source.symbol === target.symbol)
    return castsDelegate(context, source, target);
  const mayImplement = (type: NamedType): boolean =>
    isInterface(type) || !(type.symbol.isSealed || type.symbol.isStatic);
  return (isInterface(source) && mayImplement(target)) || (isInterface(target) && mayImplement(source)) || isDowncast;
}

function isRelatedByReference(context: Context, a: BoundType, b: BoundType): Verdict {
  return either(convertsByIdentityOrReference(context, a, b), castsByReference(context, a, b));
}

function castsDelegate(context: Context, source: NamedType, target: NamedType): Verdict {
  const { typeParameters } = headerOf(context, source.symbol);
  return everyHolds(source.typeArguments, (from, index) => {
    const to = target.typeArguments[index];
    const { variance } = typeParameters[index];
    if (variance === 'out') return isRelatedByReference(context, from, to);
    return either(
      convertsByIdentity(from, to),
      variance === 'in' && isReferenceType(context, from) && isReferenceType(context, to),
    );
  });
}

/** 10.3.8 */
function castsWithTypeParameter(context: Context, source: BoundType, target: BoundType): Verdict {
  if (isInterface(source) || isInterface(target))
    return source.tag === Tag.TypeParameter || target.tag === Tag.TypeParameter;
  return target.tag === Tag.TypeParameter && inherits(context, target, source);
}

export function castsByUnboxing(context: Context, source: BoundType, target: BoundType): Verdict {
  if (source.tag === Tag.TypeParameter || target.tag === Tag.TypeParameter) {
    const parameter = target.tag === Tag.TypeParameter ? target : source;
    const mayBeRefStruct = parameter.tag === Tag.TypeParameter && constraintsOf(context, parameter).allowsRefStruct;
    return !mayBeRefStruct && castsWithTypeParameter(context, source, target);
  }
  const value = withoutNullable(target);
  if (!isReferenceType(context, source)) return false;
  if (value.tag === Tag.TypeParameter) return castsByUnboxing(context, source, value);
  return convertsByBoxing(context, value, source);
}
