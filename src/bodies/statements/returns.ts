// The jump statements that carry a value: `return` (13.10.5), `throw` (13.10.6) and `yield return` (13.15).
import { implicitConversion } from '../../binding/conversions/implicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { asyncResultOf } from '../../binding/members/task-types.js';
import { ERROR_TYPE, Form } from '../../binding/model/expressions.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { isSameType, keywordOf } from '../../binding/model/types.js';
import { firstChild, kindAt, NO_NODE, Token, tokenOf, type Node, type TokenIndex } from '../../syntax/index.js';
import { abandon, convert, finish } from '../expressions/completion.js';
import { bindAndConvert, bindExpression } from '../expressions/expression.js';
import type { Body } from '../model/body.js';
import type { Bound } from '../model/bound.js';
import { spanAt, spanOf } from '../model/output.js';

export function bindJump(body: Body, node: Node): void {
  const token = tokenOf(node);
  const operand = firstChild(node);
  if (kindAt(token) === Token.Return) {
    const result = operand === NO_NODE ? undefined : bindExpression(body, operand);
    const { returnType, returns } = body.function;
    if (returnType === undefined) returns.push({ token, result });
    else completeReturn(body, token, result, returnType);
  } else if (operand !== NO_NODE) {
    if (kindAt(token) === Token.Throw) bindThrown(body, operand);
    else bindAndConvert(body, operand, yieldTypeOf(body));
  }
}

export function bindThrown(body: Body, operand: Node): void {
  bindAndConvert(body, operand, body.context.unit.wellKnownType('Exception'));
}

function yieldTypeOf({ function: { returnType }, context }: Body): BoundType {
  if (returnType?.tag !== Tag.Named) return returnType?.tag === Tag.Unbound ? returnType : ERROR_TYPE;
  const { wellKnown } = returnType.symbol;
  if (wellKnown === 'IEnumerable' || wellKnown === 'IEnumerator') return context.unit.keywordType('object');
  return wellKnown?.includes('Enumera') ? returnType.typeArguments[0] : ERROR_TYPE;
}

export function resultTypeOf({ context, function: { isAsync } }: Body, returnType: BoundType): BoundType {
  return isAsync ? (asyncResultOf(context, returnType) ?? ERROR_TYPE) : returnType;
}

/** For a lambda, once its delegate type is known. */
export function completeReturns(body: Body, returnType: BoundType, isExpression: boolean): void {
  for (const { token, result } of body.function.returns) {
    if (isExpression && result !== undefined) completeExpressionBody(body, result, returnType);
    else completeReturn(body, token, result, returnType);
  }
}

export function completeExpressionBody(body: Body, result: Bound, returnType: BoundType): void {
  const type = resultTypeOf(body, returnType);
  if (keywordOf(type) === 'void') finish(result);
  else convertResult(body, result, type, returnType);
}

function completeReturn(body: Body, keyword: TokenIndex, result: Bound | undefined, returnType: BoundType): void {
  const { output, function: state } = body;
  const type = resultTypeOf(body, returnType);
  const isVoid = keywordOf(type) === 'void';
  if (result === undefined) {
    if (!isVoid && type.tag !== Tag.Unbound)
      output.report(spanAt(keyword), 'CS0126', `this must return a value of type '${display(type)}'`);
  } else if (!isVoid) {
    convertResult(body, result, type, returnType);
  } else {
    abandon(result);
    const isTask = keywordOf(returnType) !== 'void';
    const code = state.kind === 'lambda' ? (isTask ? 'CS8031' : 'CS8030') : isTask ? 'CS1997' : 'CS0127';
    output.report(
      spanAt(keyword),
      code,
      `the function returns '${display(returnType)}', so no value may follow \`return\``,
    );
  }
}

function convertResult(body: Body, result: Bound, type: BoundType, returnType: BoundType): void {
  const { output, function: state } = body;
  const { length } = output.errors;
  convert(body, result, type);
  const isOwnFault = output.errors.length > length && result.form === Form.Value;
  if (
    state.kind === 'lambda' &&
    output.errors.length > length &&
    implicitConversion(body.context, result, type) === Conversion.None
  )
    output.report(
      spanOf(result.node),
      state.isAsync ? 'CS4010' : 'CS1662',
      `the lambda must return '${display(type)}'`,
    );
  if (
    isOwnFault &&
    state.isAsync &&
    state.kind !== 'lambda' &&
    result.type !== undefined &&
    isSameType(result.type, returnType)
  ) {
    output.errors.length = length;
    output.report(
      spanOf(result.node),
      'CS4016',
      `an async method returns '${display(type)}', not the task itself`,
      'add `await`',
    );
  }
}
