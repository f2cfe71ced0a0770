// Unary operators (12.9), increments (12.8.16), and conditions (12.24).
import { smallestIntegerNegating } from '../../binding/constants/literals.js';
import { constant } from '../../binding/constants/operand.js';
import { applyUnary } from '../../binding/constants/operators.js';
import { implicitConversion } from '../../binding/conversions/implicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { ERROR_TYPE, Form, unknownType, valueOfType, type ConstantValue } from '../../binding/model/expressions.js';
import { pointerType } from '../../binding/model/interning.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { keywordOf, isNullable } from '../../binding/model/types.js';
import { UNARY_OPERATOR_NAMES, type UnaryOperator } from '../../summary/index.js';
import {
  firstChild,
  firstTokenOf,
  kindOf,
  spellingOf,
  Syntax,
  textOf,
  Token,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { MethodGroupExpression } from '../calls/method-groups.js';
import { awaitType, checkIsAsync } from '../expressions/await.js';
import { convert, finish } from '../expressions/completion.js';
import { bindExpression, bindValue } from '../expressions/expression.js';
import type { Body } from '../model/body.js';
import { errorValue, simple, value, type Bound, type Value } from '../model/bound.js';
import { spanOf } from '../model/output.js';
import { keywordOfNode } from '../model/tree.js';
import { bindThrown } from '../statements/returns.js';
import { useInstanceOperator } from './assignments.js';
import { applyOperator, resultTypeOf } from './resolution.js';
import { findExtensionOperator, findUserDefined } from './user-defined.js';

export function bindPrefix(body: Body, node: Node): Bound {
  const { unit } = body.context;
  const operand = firstChild(node);
  switch (keywordOfNode(node)) {
    case Token.Identifier:
      return bindAwait(body, node);
    case Token.Throw:
      bindThrown(body, operand);
      return simple(Form.Throw, node);
    case Token.PlusPlus:
    case Token.MinusMinus:
      return bindIncrement(body, node, bindValue(body, operand, 'read-write'));
    case Token.Caret: {
      const offset = bindExpression(body, operand);
      const lift = (type: BoundType): BoundType => (isNullable(offset.type) ? unit.nullableType(type) : type);
      convert(body, offset, lift(unit.keywordType('int')));
      return value(node, lift(unit.wellKnownType('Index')));
    }
    case Token.Ampersand:
      return bindAddress(node, bindExpression(body, operand));
    case Token.Star: {
      const { type } = bindValue(body, operand);
      return value(
        node,
        type.tag === Tag.Pointer ? type.element : unknownType(type.tag === Tag.Unbound ? type.gap : undefined),
      );
    }
    case Token.DotDot:
      return errorValue(bindValue(body, operand).node);
    default:
      return bindArithmetic(body, node, bindExpression(body, operand));
  }
}

function bindAwait(body: Body, node: Node): Value {
  checkIsAsync(body, spanOf(node));
  const { type } = bindValue(body, firstChild(node));
  if (keywordOf(type) === 'void') body.output.report(spanOf(node), 'CS4008', 'the call returns nothing to await');
  return value(node, awaitType(body, type, node, tokenOf(node)));
}

function bindAddress(node: Node, operand: Bound): Bound {
  if (!(operand instanceof MethodGroupExpression)) return value(node, pointerType(finish(operand).type));
  operand.isAddress = true;
  return operand;
}

function bindArithmetic(body: Body, node: Node, operand: Bound): Value {
  const { context } = body;
  const operator = spellingOf(keywordOfNode(node)) as UnaryOperator;
  const isNegatedLiteral = operator === '-' && kindOf(firstChild(node)) === Syntax.Literal;
  const smallest = isNegatedLiteral ? smallestIntegerNegating(textOf(firstTokenOf(operand.node))) : undefined;
  if (smallest !== undefined) return value(node, context.unit.keywordType(smallest.keyword), smallest.value);
  const outcome = applyOperator(body, {
    node,
    operator,
    name: `op_${UNARY_OPERATOR_NAMES[operator]}`,
    operands: [operand],
  });
  const folded =
    operand.constant === undefined
      ? undefined
      : applyUnary({ context, isChecked: false }, operator, constant(operand.type, operand.constant));
  return value(node, resultTypeOf(outcome), folded?.kind === 'constant' ? folded.value : undefined);
}

export function bindIncrement(body: Body, node: Node, operand: Value): Value {
  const operator = spellingOf(keywordOfNode(node));
  const name = `op_${UNARY_OPERATOR_NAMES[operator]}`;
  if (useInstanceOperator(body, node, operand.type, `${name}Assignment`, [])) return value(node, operand.type);
  const form = applyOperator(body, { node, operator, name, operands: [operand] });
  // The operator of a base class may give a result that the variable cannot hold.
  if ('result' in form && form.method !== undefined) convert(body, value(node, form.result), operand.type);
  return value(node, operand.type);
}

/** Returns its value if that is constant. */
export function bindCondition(body: Body, node: Node): ConstantValue | undefined {
  const condition = bindExpression(body, node);
  const bool = body.context.unit.keywordType('bool');
  const isTested =
    implicitConversion(body.context, condition, bool) === Conversion.None &&
    useTruthOperator(body, firstTokenOf(node), condition.type ?? ERROR_TYPE, 'op_True');
  if (isTested) finish(condition);
  else convert(body, condition, bool);
  return condition.constant;
}

/** Returns whether the type has that operator. */
export function useTruthOperator(
  body: Body,
  token: TokenIndex,
  type: BoundType,
  name: 'op_True' | 'op_False',
): boolean {
  const operands = [valueOfType(type)];
  const form = findUserDefined(body, 'true', name, operands) ?? findExtensionOperator(body, 'true', name, operands);
  if (form !== undefined && 'method' in form && form.method !== undefined)
    body.output.addImplicitUse(token, form.method);
  return form !== undefined;
}
