// Element access (12.8.12): arrays, pointers and indexers, and the indexers that `^1` and `1..2` imply.
import { implicitConversion } from '../../binding/conversions/implicit.js';
import { exists } from '../../binding/conversions/kinds.js';
import { findMembers, inheritedMembersOf } from '../../binding/members/member-lookup.js';
import { ERROR_TYPE, Form, unknownType } from '../../binding/model/expressions.js';
import { DYNAMIC, NO_TYPES, Tag, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { keywordOf, substitute, wellKnownOf } from '../../binding/model/types.js';
import { resolveCall } from '../../binding/overloads/remembered.js';
import { headerOf } from '../../binding/signatures/type-headers.js';
import { kindOf, lastTokenOf, Syntax, tokenOf, type Node, type TokenIndex } from '../../syntax/index.js';
import { reportCallFailure } from '../errors/call-errors.js';
import { reportRejection } from '../errors/member-errors.js';
import { abandon, applyConversion, convert } from '../expressions/completion.js';
import { isBase } from '../expressions/literals.js';
import { bindMemberValue, type TypedReceiver } from '../expressions/member-values.js';
import type { Body } from '../model/body.js';
import { LATE_BOUND, value, type Bound, type Value } from '../model/bound.js';
import { spanOf } from '../model/output.js';
import type { Access } from '../results.js';
import { abandonArguments, argument, bindArguments, type BoundArgument } from './arguments.js';
import { callImplicitly, readImplicitly } from './implicit-calls.js';
import { completeCall, outcomeOf } from './outcomes.js';

const INDEXER = '.this';

export function bindElementAccess(body: Body, node: Node, target: Value, firstArgument: Node, access: Access): Value {
  const bracket = kindOf(node) === Syntax.ConditionalElementAccess ? tokenOf(node) + 1 : tokenOf(node);
  const receiver = { kind: isBase(target.node) ? 'base' : 'value', type: target.type, node: target.node } as const;
  return accessElement(body, { node, bracket, receiver, given: bindArguments(body, firstArgument), access });
}

export interface ElementAccess {
  readonly node: Node;
  readonly bracket: TokenIndex;
  readonly receiver: TypedReceiver;
  readonly given: readonly BoundArgument[];
  readonly access: Access;
  /** For a list pattern, which uses its indexer implicitly. */
  readonly isImplicit?: boolean;
}

export function accessElement(body: Body, element: ElementAccess): Value {
  const { node, bracket, receiver, given, access, isImplicit } = element;
  const { type } = receiver;
  if (type.tag === Tag.Unbound || type.tag === Tag.Dynamic) {
    const unbound = type.tag === Tag.Unbound ? unknownType(type.gap) : LATE_BOUND;
    abandonArguments(given, unbound);
    body.output.addUnboundUse(bracket, 'this', unbound, access === 'call' ? 'read' : access, undefined, isImplicit);
    return value(node, type.tag === Tag.Dynamic ? DYNAMIC : unbound);
  }
  const isRange = given.length === 1 && wellKnownOf(given[0].expression.type) === 'Range';
  const inline = type.tag === Tag.Named ? headerOf(body.context, type.symbol).inlineArrayElement : undefined;
  if (type.tag !== Tag.Array && type.tag !== Tag.Pointer && inline === undefined) return accessIndexer(body, element);
  for (const { expression } of given) convertIndex(body, expression);
  if (type.tag === Tag.Array || type.tag === Tag.Pointer) return value(node, isRange ? type : type.element);
  const item = substitute(inline ?? ERROR_TYPE, type.tag === Tag.Named ? type.typeArguments : NO_TYPES);
  return value(node, isRange ? body.context.unit.wellKnownType('Span<T>', item) : item);
}

/** An index or a size of an array. */
export function convertIndex(body: Body, index: Bound): void {
  const { context } = body;
  const name = wellKnownOf(index.type);
  if (name === 'Index' || name === 'Range') return abandon(index, index.type);
  for (const keyword of ['int', 'uint', 'long', 'ulong'] as const) {
    const target = context.unit.keywordType(keyword);
    const conversion = implicitConversion(context, index, target);
    if (exists(conversion)) return applyConversion(body, index, target, conversion);
  }
  if (name === 'IntPtr' || name === 'UIntPtr') abandon(index, index.type);
  else convert(body, index, context.unit.keywordType('int'));
}

function accessIndexer(body: Body, element: ElementAccess): Value {
  const { context, output, scope } = body;
  const { node, bracket, receiver, given, access, isImplicit } = element;
  const { type } = receiver;
  const found = findMembers(scope, type, {
    name: INDEXER,
    arity: 0,
    isInvoked: false,
    through: receiver.kind === 'value' ? type : undefined,
  });
  const outcome = outcomeOf(
    resolveCall(context, found.members, { arguments: given, typeArguments: NO_TYPES, receiver: 'value' }),
  );
  const implied =
    outcome.contenders.length === 0 && given.length === 1 ? accessByIndexOrRange(body, element) : undefined;
  if (implied !== undefined) return value(node, implied);
  const result = completeCall(body, outcome, given, () => {
    if (found.unseen !== undefined || isImplicit) return found.unseen ?? ERROR_TYPE;
    if (found.members.length > 0)
      return reportCallFailure(body, { kind: 'indexer', span: spanOf(node) }, outcome, given);
    if (found.rejected !== undefined) reportRejection(body, node, found.rejected);
    else output.report(spanOf(node), 'CS0021', `'${display(type)}' has no indexer`);
    return ERROR_TYPE;
  });
  const search = { receiverType: type, resolutions: outcome.resolutions };
  if (result.member === undefined)
    output.addUnboundUse(bracket, 'this', result.unbound, access === 'call' ? 'read' : access, search, isImplicit);
  else if (isImplicit) output.addImplicitUse(bracket, result.member, 'read');
  else bindMemberValue(body, node, bracket, result.member, { ...receiver, last: lastTokenOf(node) }, access, search);
  // An unknown argument might be a range, which would give a slice.
  const { form, type: indexType } = given[0]?.expression ?? {};
  const mayBeRange =
    given.length === 1 && form === Form.Value && indexType?.tag === Tag.Unbound && indexType.text === 'System.Range';
  return value(node, mayBeRange ? unknownType(indexType.gap) : result.type);
}

/** A countable type takes an Index by its `int` indexer, and a Range by its `Slice` method. */
function accessByIndexOrRange(body: Body, element: ElementAccess): BoundType | undefined {
  const { node, bracket, receiver, given } = element;
  const { type } = receiver;
  const kind = wellKnownOf(given[0].expression.type);
  if ((kind !== 'Index' && kind !== 'Range') || readCount(body, type, bracket) === undefined) return undefined;
  abandon(given[0].expression, given[0].expression.type);
  const position = argument(value(given[0].node, body.context.unit.keywordType('int')));
  if (kind === 'Index') return accessElement(body, { ...element, given: [position], isImplicit: true }).type;
  const name = keywordOf(type) === 'string' ? 'Substring' : 'Slice';
  return callImplicitly(body, {
    receiverType: type,
    name,
    node,
    token: bracket,
    arguments: [position, position],
    through: 'base',
  });
}

/** Uses the `Length` or `Count` of a countable type, and returns its type. */
export function readCount(body: Body, type: BoundType, token: TokenIndex): BoundType | undefined {
  const isInteger = (name: string): boolean =>
    keywordOf(inheritedMembersOf(body.context, type, name).members[0]?.signature.type) === 'int';
  return readImplicitly(body, type, isInteger('Length') ? 'Length' : 'Count', token);
}
