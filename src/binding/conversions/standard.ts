// The standard implicit conversions (10.4.2), which may come before or after a user-defined one.
import type { Context } from '../context.js';
import { memoizePair } from '../dependencies/memo.js';
import { isReferenceType, supertypesOf } from '../members/supertypes.js';
import { Form, type CompositeExpression, type Expression } from '../model/expressions.js';
import { Tag, type BoundType } from '../model/meanings.js';
import { tupleElementsOf } from '../model/tuples.js';
import { isNullable, keywordOf, underlyingOfNullable, withoutNullable } from '../model/types.js';
import { everyHolds } from '../model/verdict.js';
import { Conversion, conversionIf, exists, orElse, verdictOf, type Classify } from './kinds.js';
import { narrowsConstant, numericTypeOf, widensNumeric } from './numeric.js';
import { convertsByBoxing, convertsByIdentity, convertsByReference } from './references.js';
import { convertsToSpan } from './spans.js';

export function standardConversion(context: Context, source: BoundType, target: BoundType): Conversion {
  if (source.tag === Tag.Unbound || target.tag === Tag.Unbound)
    return conversionIf(convertsByIdentity(source, target), Conversion.Identity);
  return source === target ? Conversion.Identity : classifyStandard(context, source, target);
}

const classifyStandard = memoizePair((context, source: BoundType, target: BoundType): Conversion => {
  let conversion = conversionIf(convertsByIdentity(source, target), Conversion.Identity);
  for (const rule of RULES) if (!exists(conversion)) conversion = orElse(conversion, rule(context, source, target));
  return conversion;
});

type Rule = (context: Context, source: BoundType, target: BoundType) => Conversion;

const RULES: readonly Rule[] = [
  numericConversion,
  nullableConversion,
  (context, source, target) => conversionIf(convertsByReference(context, source, target), Conversion.ImplicitReference),
  (context, source, target) => conversionIf(convertsByBoxing(context, source, target), Conversion.Boxing),
  pointerConversion,
  (context, source, target) => tupleConversion(context, source, target, standardConversion, Conversion.ImplicitTuple),
  (context, source, target) => conversionIf(convertsToSpan(context, source, target), Conversion.ImplicitSpan),
];

function numericConversion(context: Context, source: BoundType, target: BoundType): Conversion {
  const [from, to] = [numericTypeOf(source), numericTypeOf(target)];
  return conversionIf(
    from !== undefined && to !== undefined && widensNumeric(context, from, to),
    Conversion.ImplicitNumeric,
  );
}

/** 10.6.1 */
function nullableConversion(context: Context, source: BoundType, target: BoundType): Conversion {
  const underlying = underlyingOfNullable(target);
  if (underlying === undefined) return Conversion.None;
  const conversion = standardConversion(context, withoutNullable(source), underlying);
  return conversion === Conversion.Boxing
    ? Conversion.None
    : conversionIf(verdictOf(conversion), Conversion.ImplicitNullable);
}

function pointerConversion(context: Context, source: BoundType, target: BoundType): Conversion {
  if (source.tag === Tag.FunctionPointer && target.tag === Tag.FunctionPointer) {
    const last = source.elements.length - 1;
    const verdict =
      last === target.elements.length - 1 &&
      everyHolds(source.elements, (own, index) => {
        const [from, to] = index === last ? [own, target.elements[index]] : [target.elements[index], own];
        const conversion = standardConversion(context, from, to);
        return conversion === Conversion.Unknown
          ? undefined
          : [Conversion.Identity, Conversion.ImplicitReference, Conversion.ImplicitPointer].includes(conversion);
      });
    return conversionIf(verdict, Conversion.ImplicitPointer);
  }
  return conversionIf(
    isPointer(source) && target.tag === Tag.Pointer && keywordOf(target.element) === 'void',
    Conversion.ImplicitPointer,
  );
}

export function isPointer(type: BoundType | undefined): boolean {
  return type?.tag === Tag.Pointer || type?.tag === Tag.FunctionPointer;
}

/** 10.2.13 and 10.3.6: `classify` says which conversions the elements may take. */
export function tupleConversion(
  context: Context,
  source: BoundType,
  target: BoundType,
  classify: Rule,
  kind: Conversion,
): Conversion {
  const [from, to] = [tupleElementsOf(source), tupleElementsOf(target)];
  if (from === undefined || from.length !== to?.length) return Conversion.None;
  return conversionIf(
    everyHolds(from, (element, index) => verdictOf(classify(context, element, to[index]))),
    kind,
  );
}

/** With those that only a constant or `null` has. */
export function standardConversionFrom(context: Context, expression: Expression, target: BoundType): Conversion {
  const { type } = expression;
  if (expression.form === Form.Null) return nullConversion(context, target);
  const ofType = type === undefined ? Conversion.None : standardConversion(context, type, target);
  return exists(ofType) ? ofType : orElse(ofType, constantConversion(context, expression, target));
}

export function nullConversion(context: Context, target: BoundType): Conversion {
  if (isNullable(target)) return Conversion.NullLiteral;
  if (isReferenceType(context, target)) return Conversion.ImplicitReference;
  if (isPointer(target)) return Conversion.ImplicitPointer;
  const isOpen =
    target.tag === Tag.Unbound ||
    (target.tag === Tag.TypeParameter && supertypesOf(context, target).unboundClass !== undefined);
  return isOpen ? Conversion.Unknown : Conversion.None;
}

/** 10.2.11 */
function constantConversion(context: Context, { type, constant }: Expression, target: BoundType): Conversion {
  if (typeof constant !== 'bigint') return Conversion.None;
  const [from, to] = [numericTypeOf(type), numericTypeOf(withoutNullable(target))];
  const verdict = from !== undefined && to !== undefined && narrowsConstant(context, from, constant, to);
  return conversionIf(verdict, isNullable(target) ? Conversion.ImplicitNullable : Conversion.ImplicitConstant);
}

export function tupleLiteralConversion(
  context: Context,
  { elements }: CompositeExpression,
  target: BoundType,
  classify: Classify,
  kind: Conversion,
): Conversion {
  const types = tupleElementsOf(withoutNullable(target));
  const verdict =
    types?.length === elements.length &&
    everyHolds(elements, (element, index) => verdictOf(classify(context, element, types[index])));
  return conversionIf(verdict, kind);
}
