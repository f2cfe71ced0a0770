// Assignment (12.21): simple, deconstructing and compound.
import { classifyTypeConversion } from '../../binding/conversions/explicit.js';
import { implicitConversion, implicitTypeConversion } from '../../binding/conversions/implicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { findMembers } from '../../binding/members/member-lookup.js';
import { ERROR_TYPE } from '../../binding/model/expressions.js';
import { NO_TYPES, Tag, type BoundType } from '../../binding/model/meanings.js';
import { isNullable, withoutNullable } from '../../binding/model/types.js';
import { BINARY_OPERATOR_NAMES } from '../../summary/index.js';
import {
  firstChild,
  kindOf,
  lastChild,
  operatorAt,
  spellingOf,
  Syntax,
  Token,
  tokenOf,
  type Node,
} from '../../syntax/index.js';
import { argument, type BoundArgument } from '../calls/arguments.js';
import { MethodGroupExpression } from '../calls/method-groups.js';
import { completeCall } from '../calls/outcomes.js';
import { convert } from '../expressions/completion.js';
import { assign, bindTarget, type Target } from '../expressions/deconstruction.js';
import { bindExpression, bindValue } from '../expressions/expression.js';
import type { Body } from '../model/body.js';
import { value, type Bound, type Value } from '../model/bound.js';
import { coalesce } from './coalescing.js';
import { applyOperator } from './resolution.js';
import { checkedFormOf } from './user-defined.js';

const INSTANCE_OPERATORS_VERSION = 14;

/** A chain `a = b = c` leans right and can be of any length. */
export function bindAssignment(body: Body, outermost: Node): Bound {
  const chain: { node: Node; target: Target }[] = [];
  let last = outermost;
  for (; kindOf(last) === Syntax.Assignment; last = lastChild(last)) {
    const isSimple = operatorAt(tokenOf(last)) === Token.Equals;
    chain.push({
      node: last,
      target: isSimple ? bindTarget(body, firstChild(last)) : bindValue(body, firstChild(last), 'read-write'),
    });
  }
  return chain.reduceRight(
    (source, { node, target }) => {
      const isSimple = operatorAt(tokenOf(node)) === Token.Equals;
      return value(node, isSimple ? assign(body, target, source) : assignCompound(body, node, target as Value, source));
    },
    bindExpression(body, last),
  );
}

function assignCompound(body: Body, node: Node, target: Value, source: Bound): BoundType {
  const { context } = body;
  const { type } = target;
  const operator = spellingOf(operatorAt(tokenOf(node))).slice(0, -1);
  if (operator === '??') {
    const result = coalesce(body, node, target, source);
    const mayUnwrap = result.tag === Tag.Unbound && isNullable(type);
    return mayUnwrap || result === withoutNullable(type) ? result : type;
  }
  // An event takes whatever converts to its delegate type.
  if (type.tag === Tag.Named && type.symbol.kind === 'delegate') {
    convert(body, source, type);
    return isEventAccess(body, node) ? context.unit.keywordType('void') : type;
  }
  const name = `op_${BINARY_OPERATOR_NAMES[operator]}`;
  if (
    useInstanceOperator(body, node, type, `${operator === '*' ? 'op_Multiplication' : name}Assignment`, [
      argument(source),
    ])
  )
    return type;
  const fitsTarget = operator.length > 1 || implicitConversion(context, source, type) !== Conversion.None;
  const form = applyOperator(body, { node, operator, name, operands: [target, source] });
  if (!('result' in form)) return type;
  // `b += 1` on a byte casts the `int` back.
  const isCastBack =
    form.method === undefined && classifyTypeConversion(context, form.result, type) !== Conversion.None;
  if (!isCastBack) convert(body, value(node, form.result), type);
  else if (!fitsTarget && implicitTypeConversion(context, form.result, type) === Conversion.None)
    convert(body, value(node, source.type ?? form.result, source.constant), type);
  return type;
}

/** Adding to an event calls an accessor, and so has no value. */
function isEventAccess({ output }: Body, assignment: Node): boolean {
  const name = tokenOf(assignment) - 1;
  const use = output.uses.findLast(({ token }) => token <= name);
  return use?.token === name && use.member?.symbol.kind === 'event';
}

/** Calls an operator that changes its operand in place, and returns whether there is one. */
export function useInstanceOperator(
  body: Body,
  node: Node,
  type: BoundType,
  name: string,
  given: readonly BoundArgument[],
): boolean {
  const { context, scope, output } = body;
  const isPrimitive = type.tag === Tag.Unbound || (type.tag === Tag.Named && type.symbol.keyword !== undefined);
  if (isPrimitive || context.unit.assembly.languageVersion < INSTANCE_OPERATORS_VERSION) return false;
  const found = findMembers(scope, type, { name, arity: 0, isInvoked: true, through: type });
  const outcome = new MethodGroupExpression(
    body,
    node,
    node,
    found,
    { kind: 'value', type },
    { name, typeArguments: NO_TYPES },
  ).resolve(given);
  if (outcome.contenders.length === 0) return false;
  const { member, unbound } = completeCall(body, outcome, given, () => ERROR_TYPE);
  if (member === undefined) output.addUnboundUse(tokenOf(node), name, unbound, 'call');
  else output.addUse(tokenOf(node), body.isChecked ? checkedFormOf(context, member) : member, 'call');
  return true;
}
