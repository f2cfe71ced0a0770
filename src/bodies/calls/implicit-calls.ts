// The members that the compiler uses implicitly, for `foreach`, `await`, initializers, deconstruction and queries.
import { findMembers } from '../../binding/members/member-lookup.js';
import { ERROR_TYPE, unknownType } from '../../binding/model/expressions.js';
import { DYNAMIC, NO_TYPES, Tag, type BoundType } from '../../binding/model/meanings.js';
import type { Node, TokenIndex } from '../../syntax/index.js';
import { unseenRivalOf } from '../errors/member-errors.js';
import type { Body } from '../model/body.js';
import { LATE_BOUND } from '../model/bound.js';
import { abandonArguments, type BoundArgument } from './arguments.js';
import { MethodGroupExpression } from './method-groups.js';
import { completeCall, type CallOutcome } from './outcomes.js';

export interface ImplicitCall {
  readonly receiverType: BoundType;
  readonly name: string;
  /** Where the use is recorded. */
  readonly node: Node;
  readonly token: TokenIndex;
  readonly arguments?: readonly BoundArgument[];
  readonly typeArguments?: readonly BoundType[];
  /** `base` leaves extension methods out. */
  readonly through?: 'value' | 'base' | 'type';
  /** Reports that no method fits. Without it, that is left to the caller. */
  readonly onFailure?: (group: MethodGroupExpression, outcome: CallOutcome) => void;
}

/** Returns the result's type, or undefined where there is surely no such method. */
export function callImplicitly(body: Body, call: ImplicitCall): BoundType | undefined {
  const {
    receiverType: type,
    name,
    node,
    token,
    arguments: given = [],
    typeArguments = NO_TYPES,
    through = 'value',
  } = call;
  if (type.tag === Tag.Unbound || type.tag === Tag.Dynamic) {
    const unbound = type.tag === Tag.Unbound ? unknownType(type.gap) : LATE_BOUND;
    abandonArguments(given, unbound);
    body.output.addUnboundUse(token, name, unbound, 'call', undefined, true);
    return type.tag === Tag.Dynamic ? DYNAMIC : unbound;
  }
  const all = findMembers(body.scope, type, { name, arity: typeArguments.length, isInvoked: true, through: undefined });
  const found = all.members.every(({ symbol }) => symbol.kind === 'method')
    ? all
    : { ...all, members: [], unseen: ERROR_TYPE };
  const group = new MethodGroupExpression(body, node, node, found, { kind: through, type }, { name, typeArguments });
  const outcome = group.resolve(given);
  let hasFailed = false;
  const result = completeCall(body, outcome, given, () => {
    const unseen = unseenRivalOf(body, group);
    hasFailed = unseen === undefined;
    if (hasFailed) call.onFailure?.(group, outcome);
    return unseen ?? ERROR_TYPE;
  });
  if (result.member !== undefined) body.output.addImplicitUse(token, result.member);
  else if (!hasFailed) body.output.addUnboundUse(token, name, result.unbound, 'call', undefined, true);
  return hasFailed ? undefined : result.type;
}

/** Returns the property's type, or undefined where there is surely no such property. */
export function readImplicitly(body: Body, type: BoundType, name: string, token: TokenIndex): BoundType | undefined {
  if (type.tag === Tag.Unbound || type.tag === Tag.Dynamic)
    return type.tag === Tag.Dynamic ? type : unknownType(type.gap);
  const { members, unseen } = findMembers(body.scope, type, { name, arity: 0, isInvoked: false, through: undefined });
  const property = members.find(({ symbol }) => symbol.kind === 'property' && !symbol.isStatic);
  if (property === undefined) return unseen && unknownType(unseen.gap);
  body.output.addImplicitUse(token, property, 'read');
  return property.signature.type;
}
