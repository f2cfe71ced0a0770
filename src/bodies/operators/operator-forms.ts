// One form of an operator: predefined or user-defined, lifted or not.
import type { Context } from '../../binding/context.js';
import { implicitConversion } from '../../binding/conversions/implicit.js';
import { verdictOf } from '../../binding/conversions/kinds.js';
import type { Expression } from '../../binding/model/expressions.js';
import type { BoundType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { isNullable, isSameType, isValueType, keywordOf } from '../../binding/model/types.js';
import { everyHolds, type Verdict } from '../../binding/model/verdict.js';
import { isRefStruct } from '../../binding/signatures/type-headers.js';

export interface OperatorForm {
  readonly operands: readonly BoundType[];
  readonly result: BoundType;
  /** Undefined for a predefined operator. */
  readonly method: MemberInstance | undefined;
}

export function predefined(result: BoundType, ...operands: BoundType[]): OperatorForm {
  return { operands, result, method: undefined };
}

const COMPARISONS: ReadonlySet<string> = new Set(['==', '!=', '<', '>', '<=', '>=']);

export function isComparison(operator: string): boolean {
  return COMPARISONS.has(operator);
}

/** 12.4.8 */
export function liftedFormOf(
  context: Context,
  operator: string,
  { operands, result, method }: OperatorForm,
): OperatorForm | undefined {
  const isLiftable = (type: BoundType): boolean =>
    isValueType(type) && !isNullable(type) && !isRefStruct(context, type);
  if (!operands.every(isLiftable) || !isLiftable(result)) return undefined;
  if (isComparison(operator) && keywordOf(result) !== 'bool') return undefined;
  // The standard does not say so, but the compiler lifts an equality only between operands of one type.
  if ((operator === '==' || operator === '!=') && !isSameType(operands[0], operands[1])) return undefined;
  const { unit } = context;
  return {
    operands: operands.map((type) => unit.nullableType(type)),
    result: isComparison(operator) ? result : unit.nullableType(result),
    method,
  };
}

export function applies(context: Context, form: OperatorForm, operands: readonly Expression[]): Verdict {
  return everyHolds(operands, (operand, index) =>
    verdictOf(implicitConversion(context, operand, form.operands[index])),
  );
}
