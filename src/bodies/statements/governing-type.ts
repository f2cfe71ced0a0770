// The type that the labels of a switch statement are compared with (13.8.3).
import type { Context } from '../../binding/context.js';
import { conversionOperatorsOf, operatorNameOf } from '../../binding/conversions/user-defined.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { integerType } from '../../binding/model/numbers.js';
import { isNullable, isValueType, keywordOf, withoutNullable } from '../../binding/model/types.js';

function isIntegralOrString(type: BoundType): boolean {
  const keyword = keywordOf(type);
  return keyword === 'string' || integerType(keyword) !== undefined;
}

/** That of the expression, unless just one user-defined implicit conversion leads to an integral type or to `string`. */
export function governingTypeOf(context: Context, type: BoundType): BoundType {
  const operand = withoutNullable(type);
  if (operand.tag !== Tag.Named || operand.symbol.keyword !== undefined || operand.symbol.kind === 'enum') return type;
  const targets = conversionOperatorsOf(context, operand)
    .filter((method) => operatorNameOf(method) === 'op_Implicit')
    .map(({ signature }) => signature.type)
    .filter((target) => isIntegralOrString(withoutNullable(target)));
  if (targets.length !== 1) return type;
  const [target] = targets;
  return isNullable(type) && isValueType(target) && !isNullable(target) ? context.unit.nullableType(target) : target;
}
