// Member access (12.8.7): the `.I` after a namespace, a type or a value.
import type { Context } from '../../binding/context.js';
import { gapForMissingName, Role } from '../../binding/lookup/gaps.js';
import { LookupOptions } from '../../binding/lookup/lookup.js';
import { lookUpMember } from '../../binding/lookup/members.js';
import { mayExtend, type ExtensionMember } from '../../binding/members/extensions.js';
import { findMembers, isInvocable, type FoundMembers } from '../../binding/members/member-lookup.js';
import { hasSupertype } from '../../binding/members/supertypes.js';
import { ERROR_TYPE, Form, unknownType } from '../../binding/model/expressions.js';
import { DYNAMIC, Tag, type BoundType, type UnboundType, type VisibleNamespace } from '../../binding/model/meanings.js';
import { tupleElementsOf } from '../../binding/model/tuples.js';
import { display } from '../../binding/model/type-text.js';
import { isNullable, isValueType, keywordOf, withoutNullable } from '../../binding/model/types.js';
import { hasSucceeded, meaningOf } from '../../binding/names/identifiers.js';
import { identifierText } from '../../summary/index.js';
import { childCount, kindOf, NO_TOKEN, Syntax, Token, tokenOf, type Node } from '../../syntax/index.js';
import { bindExtensionProperty, extensionsInScope, fitsReceiver } from '../calls/extensions.js';
import { MethodGroupExpression } from '../calls/method-groups.js';
import { explainMissingMember, reportAmbiguity, unseenMemberOf } from '../errors/member-errors.js';
import type { Body } from '../model/body.js';
import {
  errorValue,
  LATE_BOUND,
  simple,
  unknownValue,
  value,
  type Bound,
  type Qualifier,
  type Term,
  type Value,
} from '../model/bound.js';
import { spanAt } from '../model/output.js';
import { keywordOfNode } from '../model/tree.js';
import type { Access } from '../results.js';
import { abandon, finish } from './completion.js';
import { asExpression } from './expression.js';
import { isBase } from './literals.js';
import { bindMemberValue, type TypedReceiver } from './member-values.js';
import { constructedQualifier } from './names.js';

/** What `?.`, `?[` and `->` apply the access to. */
export function receiverOf(body: Body, access: Node, left: Term): Term {
  if (kindOf(access) === Syntax.ElementAccess || keywordOfNode(access) === Token.Dot) return left;
  const { type } = finishReceiver(body, asExpression(left));
  if (keywordOfNode(access) === Token.Arrow)
    return value(left.node, type.tag === Tag.Pointer ? type.element : type.tag === Tag.Unbound ? type : ERROR_TYPE);
  if (type.tag !== Tag.Named || !isValueType(type) || isNullable(type)) return value(left.node, withoutNullable(type));
  body.output.report(spanAt(tokenOf(access)), 'CS0023', `'${display(type)}' cannot be null, so \`?\` does not apply`);
  return errorValue(left.node);
}

function finishReceiver({ output, isInNameOf }: Body, receiver: Bound): Value {
  if (!(receiver instanceof MethodGroupExpression) || isInNameOf) return finish(receiver);
  const { name, token } = receiver;
  output.report(spanAt(token), 'CS0119', `'${name}' is a method, and has no members`, `call it: \`${name}(…)\``);
  abandon(receiver);
  return errorValue(receiver.node);
}

/** `part` is a NamePart, or any node without children whose token is the name. */
export function bindMemberAccess(body: Body, node: Node, left: Term, part: Node, access: Access): Term {
  if (tokenOf(part) === NO_TOKEN) return errorValue(finish(asExpression(left)).node);
  if (left.form === 'qualifier') {
    const { meaning, shadowedBy } = left;
    if (meaning.tag === Tag.Namespace) return bindInNamespace(body, node, left, meaning, part);
    return bindInType(body, node, { kind: 'type', type: meaning, shadowedBy }, part, access);
  }
  if (left.form === 'value or type')
    return bindInType(body, node, { kind: 'either', type: left.value.type, token: left.token }, part, access);
  const receiver = finishReceiver(body, left);
  if (keywordOf(receiver.type) === 'void')
    body.output.report(spanAt(tokenOf(part) - 1), 'CS0023', 'the call before the dot returns nothing');
  return bindInType(
    body,
    node,
    { kind: isBase(receiver.node) ? 'base' : 'value', type: receiver.type, node: receiver.node },
    part,
    access,
  );
}

function bindInNamespace(body: Body, node: Node, left: Qualifier, namespace: VisibleNamespace, part: Node): Term {
  const name = identifierText(tokenOf(part));
  const lookup = lookUpMember(body.scope, namespace, {
    name,
    arity: childCount(part),
    options: LookupOptions.NamespacesAndTypes,
  });
  const meaning = hasSucceeded(lookup) ? meaningOf(lookup, { text: name, line: 0, column: 0 }) : undefined;
  if (meaning !== undefined && meaning.tag !== Tag.Member) return constructedQualifier(body, node, part, meaning);
  return value(node, left.shadowedBy ?? unknownType(gapForMissingName(lookup, namespace, Role.Type)));
}

function bindInType(body: Body, node: Node, receiver: TypedReceiver, part: Node, access: Access): Term {
  const { type, kind } = receiver;
  const token = tokenOf(part);
  const name = identifierText(token);
  if (body.file.takesNotes) body.output.addNote({ kind: 'receiver', token, receiver });
  if (type.tag === Tag.Dynamic) {
    body.output.addUnboundUse(token, name, LATE_BOUND, access);
    return value(node, DYNAMIC);
  }
  const element = kind === 'type' && !body.isInNameOf ? undefined : elementTypeOf(type, name);
  if (
    element !== undefined &&
    (access !== 'call' || isInvocable(element) || extensionsInScope(body, name).length === 0)
  )
    return value(node, element);
  const question = {
    name,
    arity: childCount(part),
    isInvoked: access === 'call',
    through: kind === 'value' ? type : undefined,
  };
  const isSearchable = type.tag !== Tag.Unbound && keywordOf(type) !== 'void';
  const found = isSearchable
    ? findMembers(body.scope, type, question)
    : { members: [], nestedType: undefined, rejected: undefined, unseen: type.tag === Tag.Unbound ? type : ERROR_TYPE };
  if (found.nestedType !== undefined) {
    if (receiver.token !== undefined) body.output.retractUseAt(receiver.token);
    return constructedQualifier(body, node, part, found.nestedType);
  }
  const [member] = found.members;
  if (member !== undefined && member.symbol.kind !== 'method') {
    if (found.members.length > 1 && reportAmbiguity(body, token, found)) {
      body.output.addUnboundUse(token, name, ERROR_TYPE, access);
      return errorValue(node);
    }
    if (receiver.shadowedBy === undefined || member.symbol.isStatic || body.isInNameOf)
      return bindMemberValue(body, node, token, member, receiver, access);
  } else if (member !== undefined || question.isInvoked) {
    return new MethodGroupExpression(body, node, part, found, receiver);
  } else if (isSearchable) {
    const extensions = extensionsInScope(body, name);
    const property = bindExtensionProperty(body, node, token, extensions, receiver, access);
    if (property !== undefined) return property;
    const extendsReceiver = (extension: ExtensionMember): boolean =>
      extension.symbol.kind === 'method' &&
      fitsReceiver(extension, receiver) &&
      mayExtend(body.context, extension, type);
    // A member that we cannot see would come before them.
    const isRivaled = unseenMemberOf(body, receiver, found, name, false) !== undefined;
    if (!isRivaled && extensions.some((group) => group.some(extendsReceiver)))
      return new MethodGroupExpression(body, node, part, found, receiver);
  }
  return bindMissingMember(body, node, receiver, part, found, access);
}

/** It may be an unseen extension method, but only if it turns out to become a delegate. */
function bindMissingMember(
  body: Body,
  node: Node,
  receiver: TypedReceiver,
  part: Node,
  found: FoundMembers,
  access: Access,
): Bound {
  const name = identifierText(tokenOf(part));
  const record = (missing: UnboundType): UnboundType => {
    body.output.addUnboundUse(tokenOf(part), name, missing, access, { receiverType: receiver.type, resolutions: [] });
    return missing;
  };
  const explain = (): UnboundType => record(explainMissingMember(body, part, receiver, found, false));
  const method =
    access === 'read' && found.unseen === undefined ? unseenMemberOf(body, receiver, found, name, true) : undefined;
  if (method === undefined) return unknownValue(node, explain());
  return simple(Form.Value, node, record(method), (target) => {
    if (target !== undefined && (target.tag === Tag.Unbound || isDelegateClass(body.context, target))) return;
    body.output.retractUseAt(tokenOf(part));
    explain();
  });
}

function isDelegateClass(context: Context, type: BoundType): boolean {
  const delegate = context.unit.systemType('Delegate');
  return type === delegate || hasSupertype(context, type, delegate);
}

/** Of a tuple's element or an anonymous type's property, neither of which is a member that has a name in the database. */
export function elementTypeOf(type: BoundType, name: string): BoundType | undefined {
  if (type.tag === Tag.Anonymous) return type.elements[type.names.indexOf(name)];
  const elements = tupleElementsOf(type);
  if (elements === undefined || type.tag !== Tag.Named) return undefined;
  const position = /^Item([1-9]\d*)$/.exec(name)?.[1];
  return elements[position === undefined ? (type.elementNames?.indexOf(name) ?? -1) : Number(position) - 1];
}
