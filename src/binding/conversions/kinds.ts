// The kinds of conversion (clause 10). The implicit ones come before the explicit ones.
import type { Context } from '../context.js';
import type { Expression } from '../model/expressions.js';
import type { BoundType } from '../model/meanings.js';
import type { Verdict } from '../model/verdict.js';

export const enum Conversion {
  None,
  /** Something unseen decides whether there is one. */
  Unknown,

  Identity,
  ImplicitNumeric,
  ImplicitNullable,
  NullLiteral,
  ImplicitReference,
  Boxing,
  ImplicitConstant,
  ImplicitTuple,
  ImplicitSpan,
  ImplicitPointer,
  DefaultLiteral,
  Throw,
  /** The kinds from here on are not standard conversions (10.4.2). */
  ImplicitEnumeration,
  ImplicitDynamic,
  InlineArray,
  InterpolatedString,
  InterpolatedStringHandler,
  AnonymousFunction,
  MethodGroup,
  /** A lambda or method group becomes its own delegate type, and that converts. */
  FunctionType,
  ObjectCreation,
  /** Each branch of a conditional or switch expression converts. */
  Branches,
  Collection,
  StackAlloc,
  ImplicitUserDefined,

  ExplicitNumeric,
  ExplicitEnumeration,
  ExplicitNullable,
  ExplicitReference,
  Unboxing,
  ExplicitDynamic,
  ExplicitTuple,
  ExplicitSpan,
  ExplicitPointer,
  ExplicitUserDefined,
}

export function verdictOf(conversion: Conversion): Verdict {
  return conversion === Conversion.Unknown ? undefined : conversion !== Conversion.None;
}

export function conversionIf(verdict: Verdict, kind: Conversion): Conversion {
  return verdict === undefined ? Conversion.Unknown : verdict ? kind : Conversion.None;
}

/** The second if it surely exists; else the first, which is none or unknown, unless the second leaves more open. */
export function orElse(first: Conversion, second: Conversion): Conversion {
  return second === Conversion.None ? first : second;
}

export function exists(conversion: Conversion): boolean {
  return conversion > Conversion.Unknown;
}

/** Passed to the rules that convert the parts of an expression, which would otherwise import their own caller. */
export type Classify = (context: Context, expression: Expression, target: BoundType) => Conversion;
