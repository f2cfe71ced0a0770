// Casts (12.9.7), `as` (12.12.13), and the operators that take a type.
import { convert as convertConstant, defaultOf, primitiveOf } from '../../binding/constants/conversions.js';
import { sizeOf } from '../../binding/model/numbers.js';
import { constant } from '../../binding/constants/operand.js';
import { classifyConversion } from '../../binding/conversions/explicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { Form, type ConstantValue } from '../../binding/model/expressions.js';
import type { BoundType } from '../../binding/model/meanings.js';
import { firstChild, lastChild, Token, type Node } from '../../syntax/index.js';
import { spanOf } from '../model/output.js';
import { checkTypeTest } from '../errors/misuse-errors.js';
import { reportNoCast } from '../errors/conversion-errors.js';
import type { Body } from '../model/body.js';
import { value, type Bound, type Value } from '../model/bound.js';
import { keywordOfNode } from '../model/tree.js';
import { bindWrittenType } from '../model/written-types.js';
import { abandon, applyConversion } from './completion.js';
import { bindExpression } from './expression.js';

export function bindCast(body: Body, node: Node): Value {
  const type = bindWrittenType(body, firstChild(node));
  const operand = bindExpression(body, lastChild(node));
  cast(body, node, operand, type);
  return value(node, type, convertedConstant(body, operand, type));
}

export function cast(body: Body, node: Node, operand: Bound, type: BoundType): void {
  const conversion = classifyConversion(body.context, operand, type);
  if (conversion === Conversion.None) reportNoCast(body, node, operand, type);
  // The parts of a tuple or of a conditional are cast too, and need not convert implicitly.
  else if (conversion >= Conversion.ExplicitNumeric && conversion !== Conversion.ExplicitUserDefined)
    abandon(operand, operand.form === Form.Branches ? operand.type : undefined);
  else applyConversion(body, operand, type, conversion);
}

/** Undefined unless the expression is a constant that stays one. */
export function convertedConstant(
  { context }: Body,
  { type: from, constant: known, form }: Bound,
  type: BoundType,
): ConstantValue | undefined {
  if (known === undefined && form !== Form.Default) return undefined;
  const result =
    known === undefined ? defaultOf(context, type) : convertConstant(context, constant(from, known), type, false);
  return result.kind === 'constant' ? result.value : undefined;
}

export function bindAs(body: Body, node: Node, operand: Bound): Value {
  const type = bindWrittenType(body, lastChild(node));
  operand.complete?.(operand.type === undefined ? type : undefined);
  if (operand.type !== undefined) checkTypeTest(body, spanOf(node), 'CS0039', operand.type, type);
  return value(node, type);
}

export function bindTypeOperator(body: Body, node: Node): Value {
  const { context } = body;
  if (keywordOfNode(node) === Token.Typeof) return value(node, context.unit.wellKnownType('Type'));
  const type = bindWrittenType(body, firstChild(node));
  if (keywordOfNode(node) === Token.Sizeof) {
    const primitive = primitiveOf(context, type);
    const size = primitive && sizeOf(primitive);
    return value(node, context.unit.keywordType('int'), size === undefined ? undefined : BigInt(size));
  }
  const zero = defaultOf(context, type);
  return value(node, type, zero.kind === 'constant' ? zero.value : undefined);
}
