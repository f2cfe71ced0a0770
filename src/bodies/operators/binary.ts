// Binary operators (12.10 to 12.14) and ranges.
import { constant } from '../../binding/constants/operand.js';
import { applyBinary } from '../../binding/constants/operators.js';
import type { ConstantValue } from '../../binding/model/expressions.js';
import { isNullable, keywordOf } from '../../binding/model/types.js';
import { BINARY_OPERATOR_NAMES, type BinaryOperator } from '../../summary/index.js';
import { kindOf, lastChild, operatorAt, spellingOf, Syntax, tokenOf, type Node } from '../../syntax/index.js';
import { Form } from '../../binding/model/expressions.js';
import { hasFunctionTypes } from '../../binding/conversions/functions.js';
import { isEquality } from './predefined.js';
import { finish, convert } from '../expressions/completion.js';
import { bindExpression } from '../expressions/expression.js';
import type { Body } from '../model/body.js';
import { value, type Bound, type Value } from '../model/bound.js';
import { childrenOf } from '../model/tree.js';
import { applyOperator, resultTypeOf } from './resolution.js';
import { useTruthOperator } from './unary.js';

export function bindBinary(body: Body, node: Node, left: Bound): Value {
  const operator = spellingOf(operatorAt(tokenOf(node)));
  const right = bindExpression(body, lastChild(node));
  if (isEquality(operator) && comparesMethods(body, left, right)) {
    finish(left);
    finish(right);
    return value(node, body.context.unit.keywordType('bool'));
  }
  const isConditional = operator === '&&' || operator === '||';
  const name = `op_${BINARY_OPERATOR_NAMES[isConditional ? operator[0] : operator]}`;
  const outcome = applyOperator(body, { node, operator, name, operands: [left, right] });
  const type = resultTypeOf(outcome);
  if (!('result' in outcome)) return value(node, type);
  if (outcome.method === undefined)
    return value(node, type, isNullable(type) ? undefined : fold(body, operator as BinaryOperator, left, right));
  if (isConditional) useTruthOperator(body, tokenOf(node), type, operator === '&&' ? 'op_False' : 'op_True');
  return value(node, type);
}

/** They compare as delegates of their natural types. */
function comparesMethods({ context }: Body, { form: a }: Bound, { form: b }: Bound): boolean {
  const other = a === Form.MethodGroup ? b : b === Form.MethodGroup ? a : undefined;
  return (other === Form.MethodGroup || other === Form.Null) && hasFunctionTypes(context);
}

function fold({ context }: Body, operator: BinaryOperator, left: Bound, right: Bound): ConstantValue | undefined {
  if (left.constant === undefined || right.constant === undefined) return undefined;
  // The values of strings are not kept, so they cannot be compared.
  if (keywordOf(left.type) === 'string' && operator !== '+') return false;
  const result = applyBinary(
    { context, isChecked: false },
    operator,
    constant(left.type, left.constant),
    constant(right.type, right.constant),
  );
  return result.kind === 'constant' ? result.value : undefined;
}

export function bindRange(body: Body, node: Node): Value {
  const { unit } = body.context;
  const ends = childrenOf(node).flatMap((end) => (kindOf(end) === Syntax.OmittedSize ? [] : bindExpression(body, end)));
  const isLifted = ends.some(({ type }) => isNullable(type));
  const [index, range] = [unit.wellKnownType('Index'), unit.wellKnownType('Range')];
  for (const end of ends) convert(body, end, isLifted ? unit.nullableType(index) : index);
  return value(node, isLifted ? unit.nullableType(range) : range);
}
