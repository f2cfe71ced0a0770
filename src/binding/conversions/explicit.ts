// Explicit conversions (10.3): what a cast allows.
import type { Context } from '../context.js';
import { Form, valueOfType, type Expression } from '../model/expressions.js';
import { Tag, type BoundType } from '../model/meanings.js';
import { isEnum, isNullable, isValueType, keywordOf, withoutNullable } from '../model/types.js';
import { implicitConversion, implicitTypeConversion } from './implicit.js';
import { Conversion, conversionIf, exists, orElse, verdictOf } from './kinds.js';
import { numericTypeOf } from './numeric.js';
import { castsByReference, castsByUnboxing } from './references.js';
import { castsToSpan } from './spans.js';
import { isPointer, standardConversion, tupleConversion, tupleLiteralConversion } from './standard.js';
import { findUserDefinedConversion } from './user-defined.js';

/** The implicit conversion if there is one, as the compiler's `ClassifyConversion` has it. */
export function classifyConversion(context: Context, expression: Expression, target: BoundType): Conversion {
  return orExplicit(context, implicitConversion(context, expression, target), expression, target);
}

/** Unlike an expression of that type, the type `dynamic` converts only explicitly. */
export function classifyTypeConversion(context: Context, source: BoundType, target: BoundType): Conversion {
  return orExplicit(context, implicitTypeConversion(context, source, target), valueOfType(source), target);
}

function orExplicit(context: Context, implicit: Conversion, expression: Expression, target: BoundType): Conversion {
  const { type } = expression;
  let conversion = implicit;
  if (exists(conversion) || target.tag === Tag.Unbound || type?.tag === Tag.Unbound) return conversion;
  if (expression.form === Form.Tuple)
    conversion = orElse(
      conversion,
      tupleLiteralConversion(context, expression, target, classifyConversion, Conversion.ExplicitTuple),
    );
  if (!exists(conversion) && type !== undefined) conversion = orElse(conversion, predefinedCast(context, type, target));
  if (exists(conversion)) return conversion;
  return orElse(
    conversion,
    conversionIf(
      findUserDefinedConversion(context, expression, target, true, implicitConversion).verdict,
      Conversion.ExplicitUserDefined,
    ),
  );
}

function predefinedCast(context: Context, source: BoundType, target: BoundType): Conversion {
  if (keywordOf(source) === 'void') return Conversion.None;
  if (source.tag === Tag.Dynamic) return conversionIf(!isPointer(target), Conversion.ExplicitDynamic);
  let conversion = valueCast(context, source, target);
  for (const rule of RULES) if (!exists(conversion)) conversion = orElse(conversion, rule(context, source, target));
  return conversion;
}

const RULES: readonly ((context: Context, source: BoundType, target: BoundType) => Conversion)[] = [
  nullableCast,
  (context, source, target) => conversionIf(castsByReference(context, source, target), Conversion.ExplicitReference),
  (context, source, target) => conversionIf(castsByUnboxing(context, source, target), Conversion.Unboxing),
  (_, source, target) => conversionIf(castsPointer(source, target), Conversion.ExplicitPointer),
  (context, source, target) => conversionIf(castsToSpan(context, source, target), Conversion.ExplicitSpan),
];

/** Those that have a nullable form. */
function valueCast(context: Context, source: BoundType, target: BoundType): Conversion {
  const isScalar = (type: BoundType): boolean => numericTypeOf(type) !== undefined || isEnum(type);
  if (isScalar(source) && isScalar(target))
    return isEnum(source) || isEnum(target) ? Conversion.ExplicitEnumeration : Conversion.ExplicitNumeric;
  return tupleConversion(context, source, target, classifyTypeConversion, Conversion.ExplicitTuple);
}

function nullableCast(context: Context, source: BoundType, target: BoundType): Conversion {
  const [from, to] = [withoutNullable(source), withoutNullable(target)];
  if (isPointer(from) && isNullable(target)) return conversionIf(castsPointer(from, to), Conversion.ExplicitNullable);
  if (!(isNullable(source) || isNullable(target)) || !isValueType(from) || !isValueType(to)) return Conversion.None;
  const standard = standardConversion(context, from, to);
  return conversionIf(
    verdictOf(exists(standard) ? standard : orElse(standard, valueCast(context, from, to))),
    Conversion.ExplicitNullable,
  );
}

/** 23.5.1 */
function castsPointer(source: BoundType, target: BoundType): boolean {
  const isInteger = (type: BoundType): boolean => {
    const numeric = numericTypeOf(type);
    return numeric !== undefined && !['char', 'float', 'double', 'decimal'].includes(numeric);
  };
  return isPointer(source) ? isPointer(target) || isInteger(target) : isPointer(target) && isInteger(source);
}
