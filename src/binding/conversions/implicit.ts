// Implicit conversions (10.2), from a type or from an expression.
import type { Context } from '../context.js';
import { memoizePair } from '../dependencies/memo.js';
import { collectionTypeOf, spanElementOf } from '../members/collection-types.js';
import { supertypesOf } from '../members/supertypes.js';
import {
  Form,
  isNamedUnknown,
  valueOfType,
  type CollectionExpression,
  type CompositeExpression,
  type Expression,
} from '../model/expressions.js';
import { Tag, type BoundType } from '../model/meanings.js';
import { isEnum, isNullable, keywordOf, substitute, wellKnownOf, withoutNullable } from '../model/types.js';
import { everyHolds, type Verdict } from '../model/verdict.js';
import { headerOf } from '../signatures/type-headers.js';
import { canBeBuiltByAdd } from './collections.js';
import { anonymousFunctionConversion, methodGroupConversion } from './functions.js';
import { Conversion, conversionIf, exists, orElse, verdictOf } from './kinds.js';
import { numericTypeOf } from './numeric.js';
import { convertsByIdentity } from './references.js';
import {
  isPointer,
  nullConversion,
  standardConversion,
  standardConversionFrom,
  tupleConversion,
  tupleLiteralConversion,
} from './standard.js';
import { findUserDefinedConversion } from './user-defined.js';

export function implicitTypeConversion(context: Context, source: BoundType, target: BoundType): Conversion {
  if (source === target || source.tag === Tag.Unbound || target.tag === Tag.Unbound)
    return standardConversion(context, source, target);
  return classifyTypes(context, source, target);
}

const classifyTypes = memoizePair((context, source: BoundType, target: BoundType): Conversion => {
  const standard = standardConversion(context, source, target);
  if (exists(standard) || keywordOf(source) === 'void') return standard;
  const mayLift = isNullable(target) || !isNullable(source);
  const kind = isNullable(target) ? Conversion.ImplicitNullable : Conversion.ImplicitTuple;
  const ofTuple = mayLift
    ? tupleConversion(context, withoutNullable(source), withoutNullable(target), implicitTypeConversion, kind)
    : Conversion.None;
  return exists(ofTuple)
    ? ofTuple
    : orElse(orElse(standard, ofTuple), userDefinedConversion(context, valueOfType(source), target));
});

function userDefinedConversion(context: Context, expression: Expression, target: BoundType): Conversion {
  return conversionIf(
    findUserDefinedConversion(context, expression, target, false, implicitConversion).verdict,
    Conversion.ImplicitUserDefined,
  );
}

export function implicitConversion(context: Context, expression: Expression, target: BoundType): Conversion {
  const { type } = expression;
  if (type === target && type.tag !== Tag.Unbound) return Conversion.Identity;
  const ofForm = conversionOfForm(context, expression, target);
  if (exists(ofForm) || type === undefined) return ofForm;
  const ofType = implicitTypeConversion(context, type, target);
  if (exists(ofType)) return ofType;
  const ofBranches =
    expression.form === Form.Branches ? branchesConversion(context, expression, target) : Conversion.None;
  if (exists(ofBranches)) return ofBranches;
  const isSpecial = typeof expression.constant === 'bigint' && target.tag !== Tag.Unbound;
  return orElse(orElse(ofForm, ofType), isSpecial ? userDefinedConversion(context, expression, target) : ofBranches);
}

/** The conversions that the expression has apart from its type. */
function conversionOfForm(context: Context, expression: Expression, target: BoundType): Conversion {
  if (target.tag === Tag.Unbound) return expression.type === undefined ? Conversion.Unknown : Conversion.None;
  switch (expression.form) {
    case Form.Value:
      return valueConversion(context, expression, target);
    case Form.Null: {
      const conversion = nullConversion(context, target);
      return exists(conversion) ? conversion : orElse(conversion, userDefinedConversion(context, expression, target));
    }
    case Form.Default:
      return Conversion.DefaultLiteral;
    case Form.Throw:
      return Conversion.Throw;
    case Form.ImplicitVariable:
      return Conversion.Identity;
    case Form.ImplicitCreation:
      return Conversion.ObjectCreation;
    case Form.InterpolatedString:
      return interpolatedStringConversion(context, target);
    case Form.StackAlloc:
      return conversionIf(target.tag === Tag.Pointer, Conversion.StackAlloc);
    case Form.Tuple: {
      const conversion = tupleLiteralConversion(
        context,
        expression,
        target,
        implicitConversion,
        Conversion.ImplicitTuple,
      );
      return exists(conversion) ? conversion : orElse(conversion, userDefinedConversion(context, expression, target));
    }
    case Form.Branches:
      return expression.type === undefined
        ? branchesConversion(context, expression, target)
        : valueConversion(context, expression, target);
    case Form.Collection:
      return collectionConversion(context, expression, target);
    case Form.AnonymousFunction:
      return anonymousFunctionConversion(context, expression, target, implicitConversion);
    case Form.MethodGroup:
      return methodGroupConversion(context, expression, target);
  }
}

function valueConversion(context: Context, expression: Expression, target: BoundType): Conversion {
  const { type, constant } = expression;
  if (type?.tag === Tag.Dynamic)
    return keywordOf(target) === 'object'
      ? Conversion.Identity
      : conversionIf(!isPointer(target), Conversion.ImplicitDynamic);
  if (typeof constant === 'bigint' || constant === 0) {
    const from = numericTypeOf(type);
    // 10.2.4 speaks of integers, but the compiler takes any numeric zero.
    if (from !== undefined && from !== 'char' && Number(constant) === 0 && isEnum(withoutNullable(target)))
      return Conversion.ImplicitEnumeration;
    return standardConversionFrom(context, expression, target);
  }
  const element = spanElementOf(target);
  if (element === undefined || type?.tag !== Tag.Named || type.symbol.kind !== 'struct') return Conversion.None;
  const inline = headerOf(context, type.symbol).inlineArrayElement;
  return conversionIf(
    inline !== undefined && convertsByIdentity(substitute(inline, type.typeArguments), element),
    Conversion.InlineArray,
  );
}

function interpolatedStringConversion(context: Context, target: BoundType): Conversion {
  if (target.tag !== Tag.Named) return Conversion.None;
  const name = wellKnownOf(target);
  if (name === 'FormattableString' || name === 'IFormattable') return Conversion.InterpolatedString;
  return conversionIf(
    headerOf(context, target.symbol).isInterpolatedStringHandler,
    Conversion.InterpolatedStringHandler,
  );
}

function allConvert(context: Context, expressions: readonly Expression[], target: BoundType): Verdict {
  return everyHolds(expressions, (expression) => verdictOf(implicitConversion(context, expression, target)));
}

function branchesConversion(context: Context, { elements }: CompositeExpression, target: BoundType): Conversion {
  return conversionIf(allConvert(context, elements, target), Conversion.Branches);
}

function collectionConversion(context: Context, { elements }: CollectionExpression, target: BoundType): Conversion {
  const type = withoutNullable(target);
  const collection = collectionTypeOf(context, type);
  if (collection === undefined) return Conversion.None;
  if (collection.kind === 'unknown') return Conversion.Unknown;
  if (collection.kind === 'added' && !canBeBuiltByAdd(context, type, elements.length > 0)) return Conversion.None;
  return conversionIf(allConvert(context, elements, collection.element), Conversion.Collection);
}

/** What may turn a receiver into the first parameter of an extension method (12.8.10.3). */
export function receiverConversion(context: Context, source: BoundType, target: BoundType): Conversion {
  const conversion = standardConversion(context, source, target);
  switch (conversion) {
    case Conversion.Unknown:
      return isNamedUnknown(target) && hasOnlySeenBases(context, source) ? Conversion.None : conversion;
    case Conversion.Identity:
    case Conversion.ImplicitReference:
    case Conversion.Boxing:
    case Conversion.ImplicitSpan:
      return conversion;
    case Conversion.ImplicitTuple:
      return tupleConversion(context, source, target, receiverConversion, conversion);
    default:
      return Conversion.None;
  }
}

/** A string may also become an unseen span. */
function hasOnlySeenBases(context: Context, type: BoundType): boolean {
  return type.tag === Tag.Named && keywordOf(type) !== 'string' && supertypesOf(context, type).unbound === undefined;
}
