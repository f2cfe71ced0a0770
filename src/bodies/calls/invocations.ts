// Invocation expressions (12.8.10).
import { functionPointerSignatureOf } from '../../binding/conversions/functions.js';
import { invokeMethodOf } from '../../binding/members/declared-members.js';
import { ARGUMENT_LIST, ERROR_TYPE, unknownType } from '../../binding/model/expressions.js';
import { NO_TYPES, Tag } from '../../binding/model/meanings.js';
import { resolveOverloads } from '../../binding/overloads/resolution.js';
import { firstChild, nextSibling, tokenOf, type Node } from '../../syntax/index.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { display } from '../../binding/model/type-text.js';
import { isMissing } from '../../binding/names/missing-types.js';
import { reportCallFailure } from '../errors/call-errors.js';
import { explainFailedCall } from '../errors/member-errors.js';
import { checkMissingDelegate, checkMissingTypesInCall } from '../errors/missing-type-calls.js';
import { resultOfFailedCall } from '../errors/recovery.js';
import { abandon, finish } from '../expressions/completion.js';
import { checkReceiver } from '../expressions/member-values.js';
import type { Body } from '../model/body.js';
import { LATE_BOUND, unknownValue, value, type Bound, type Value } from '../model/bound.js';
import { spanOf } from '../model/output.js';
import { abandonArguments, bindArguments, type BoundArgument } from './arguments.js';
import { MethodGroupExpression } from './method-groups.js';
import { completeCall, outcomeOf } from './outcomes.js';
import { isGuessed } from './unseen-rivals.js';

export function bindInvocation(body: Body, node: Node, callee: Bound): Value {
  const given = bindArguments(body, nextSibling(firstChild(node)));
  if (!(callee instanceof MethodGroupExpression)) return invokeValue(body, node, finish(callee), given);
  const outcome = callee.resolve(given);
  const { member, unbound, type } = completeCall(body, outcome, given, () =>
    explainFailedCall(body, callee, outcome, given),
  );
  checkMissingTypesInCall(body, outcome, given, callee);
  callee.record(member, unbound, 'call', outcome);
  if (outcome.contenders.length === 0 && type === ERROR_TYPE) return value(node, resultOfFailedCall(outcome));
  const { receiver } = callee;
  if (member !== undefined && outcome.contenders[0].offset === 0 && receiver.kind !== 'local')
    checkReceiver(body, callee.node, callee.token, member, receiver);
  const isInDoubt = member !== undefined && type.tag !== Tag.Unbound && isGuessed(outcome.contenders[0], receiver.type);
  return value(node, isInDoubt ? unknownType(callee.found.unseen?.gap) : type);
}

function invokeValue(body: Body, node: Node, callee: Value, given: readonly BoundArgument[]): Value {
  const { context, output } = body;
  const { type } = callee;
  const invoke = invokeMethodOf(context, type);
  if (invoke !== undefined) {
    const outcome = outcomeOf(
      resolveOverloads(context, [invoke], { arguments: given, typeArguments: NO_TYPES, receiver: 'value' }),
    );
    const result = completeCall(body, outcome, given, () =>
      reportCallFailure(body, { kind: 'delegate', span: spanOf(callee.node) }, outcome, given),
    );
    checkMissingTypesInCall(body, outcome, given);
    output.addImplicitUse(tokenOf(node), invoke);
    return value(node, result.type);
  }
  const pointer = functionPointerSignatureOf(type);
  if (pointer !== undefined) {
    given.forEach(({ expression }, index) => abandon(expression, pointer.parameters[index]?.type));
    return value(node, pointer.type);
  }
  // A field or a property that cannot be called has been passed over by the lookup.
  if (type.tag === Tag.Named && supertypesOf(context, type).unbound === undefined && type.symbol.kind !== 'delegate')
    output.report(spanOf(callee.node), 'CS0149', `a value of type '${display(type)}' cannot be called`);
  if (isMissing(type)) checkMissingDelegate(body, callee.node);
  const unbound = type.tag === Tag.Unbound ? type : type.tag === Tag.Dynamic ? LATE_BOUND : ERROR_TYPE;
  abandonArguments(given, unbound);
  return type.tag === Tag.Dynamic || type === ARGUMENT_LIST ? value(node, type) : unknownValue(node, unbound);
}
