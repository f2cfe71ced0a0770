// Applies an operator to its operands: a user-defined one if any fits, else a predefined one, else an extension's.
import { ERROR_TYPE, Form, unknownType } from '../../binding/model/expressions.js';
import { DYNAMIC, Tag, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { isEnum, keywordOf } from '../../binding/model/types.js';
import { tokenOf, type Node } from '../../syntax/index.js';
import { abandon, convert, finish } from '../expressions/completion.js';
import type { Body } from '../model/body.js';
import { isUnboundType, LATE_BOUND, type Bound } from '../model/bound.js';
import { spanOf } from '../model/output.js';
import { isComparison, type OperatorForm } from './operator-forms.js';
import { findPredefined } from './predefined.js';
import { declaresOperator, findExtensionOperator, findUserDefined, unseenOperatorOf } from './user-defined.js';

export interface Operation {
  readonly node: Node;
  /** As written, but `+` for `+=`. */
  readonly operator: string;
  /** Such as `op_Addition`. */
  readonly name: string;
  readonly operands: readonly Bound[];
}

/** Records the use and converts the operands. Without a form, it gives the type that is left: unbound or `dynamic`. */
export function applyOperator(body: Body, operation: Operation): OperatorForm | BoundType {
  const { context, output } = body;
  const { node, operator, name, operands } = operation;
  if (operands.some(({ type }) => type?.tag === Tag.Dynamic)) {
    for (const operand of operands) abandon(operand, LATE_BOUND);
    return DYNAMIC;
  }
  const unbound = operands.map(({ type }) => type).find(isUnboundType);
  const form =
    unbound ??
    findUserDefined(body, operator, name, operands) ??
    findPredefined(context, operator, operands) ??
    findExtensionOperator(body, operator, name, operands);
  if (form !== undefined && 'result' in form) {
    if (form.method !== undefined) output.addUse(tokenOf(node), form.method, 'call');
    operands.forEach((operand, index) =>
      operand.form === Form.Tuple && form.method === undefined
        ? finish(operand)
        : convert(body, operand, form.operands[index]),
    );
    return form;
  }
  const unseen = form ?? unseenOperatorOf(context, operands);
  for (const operand of operands) abandon(operand, unseen);
  if (unseen === undefined) return reportMisfit(body, operation);
  if (operands.some(({ type }) => declaresOperator(context, type, name)))
    output.addUnboundUse(tokenOf(node), name, unseen, 'call');
  return likelyResultOf(body, operation) ?? unknownType(unseen.gap);
}

/** Whatever the unknown operand is, a comparison all but surely gives a `bool`, and a concatenation a string. */
function likelyResultOf({ context: { unit } }: Body, { operator, operands }: Operation): BoundType | undefined {
  if (isComparison(operator) || operator === '&&' || operator === '||') return unit.keywordType('bool');
  const known = operands.find(({ type }) =>
    operator === '+' ? keywordOf(type) === 'string' : operator === '|' && isEnum(type),
  );
  return known?.type;
}

function reportMisfit({ output }: Body, { node, operator, operands }: Operation): BoundType {
  const hasOwnCode = operands.some(
    ({ form }) => form === Form.Default || form === Form.ImplicitCreation || form === Form.Throw,
  );
  const names = operands.map(({ type, form }) =>
    type === undefined ? (form === Form.Null ? 'null' : 'an expression without a type') : `'${display(type)}'`,
  );
  if (!hasOwnCode)
    output.report(
      spanOf(node),
      operands.length === 1 ? 'CS0023' : 'CS0019',
      `no operator '${operator}' takes ${names.join(' and ')}`,
    );
  return ERROR_TYPE;
}

export function resultTypeOf(outcome: OperatorForm | BoundType): BoundType {
  return 'result' in outcome ? outcome.result : outcome;
}
