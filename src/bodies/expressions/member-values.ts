// A field, property, event or indexer that lookup has found: its use, its value, and whether it may be used so.
import { valueOfConstant } from '../../binding/constants/fields.js';
import { integerType, isNumeric } from '../../binding/model/numbers.js';
import { accessRejectionOf, inheritedMembersOf } from '../../binding/members/member-lookup.js';
import type { ConstantValue } from '../../binding/model/expressions.js';
import { Tag, type BoundType, type UnboundType } from '../../binding/model/meanings.js';
import { MemberFlags, type MemberInstance } from '../../binding/model/signature.js';
import { isEnum, keywordOf } from '../../binding/model/types.js';
import { isSourceMember } from '../../symbols/index.js';
import {
  firstTokenOf,
  kindAt,
  kindOf,
  Syntax,
  Token,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { displayMember } from '../errors/member-text.js';
import type { Body } from '../model/body.js';
import { SOME_TEXT, value, type Value } from '../model/bound.js';
import { spanAt, type Search, type TokenSpan } from '../model/output.js';
import { withoutParentheses } from '../model/tree.js';
import type { Access } from '../results.js';
import { isThis } from './literals.js';

/** What a member is reached through. */
export interface TypedReceiver {
  /**
   * `this` and `no instance` are for a simple name, where `this` is or is not at hand; `either` is a value named like
   * its type; `initializer` is the object of an object initializer.
   */
  readonly kind: 'value' | 'base' | 'type' | 'either' | 'this' | 'no instance' | 'initializer';
  readonly type: BoundType;
  readonly node?: Node;
  /** For `either`, where the value's use was recorded. */
  readonly token?: TokenIndex;
  /** For an indexer, its closing bracket. */
  readonly last?: TokenIndex;
  readonly shadowedBy?: UnboundType | undefined;
}

export function bindMemberValue(
  body: Body,
  node: Node,
  token: TokenIndex,
  member: MemberInstance,
  receiver: TypedReceiver,
  access: Access,
  search?: Search,
): Value {
  const { symbol, signature } = member;
  // To call a delegate, its field is read.
  const own = access === 'call' ? 'read' : access;
  if (receiver.token !== undefined && symbol.isStatic) body.output.retractUseAt(receiver.token);
  body.output.addUse(token, member, own, search ?? { receiverType: receiver.type, resolutions: [] });
  if (!body.isInNameOf && checkReceiver(body, node, token, member, receiver)) {
    if (own !== 'write' && symbol.kind === 'property') checkReadable(body, node, token, member, receiver);
    if (own !== 'read-write' && symbol.kind === 'event') checkEvent(body, token, member);
    if (own === 'write' || own === 'read-write') checkWritable(body, node, token, member, receiver);
  }
  return value(node, signature.type, signature.flags & MemberFlags.Constant ? constantOf(body, member) : undefined);
}

/** Where the value is not known, one that fits every type stands in, so that it causes no error. */
function constantOf({ context }: Body, { symbol, signature: { type } }: MemberInstance): ConstantValue {
  const keyword = keywordOf(type);
  if (!isNumeric(keyword) && keyword !== 'bool' && !isEnum(type)) return SOME_TEXT;
  const operand = isSourceMember(symbol) ? valueOfConstant(context.session, symbol) : undefined;
  const known = operand?.kind === 'constant' ? operand.value : symbol.metadata?.constant;
  return known ?? (keyword === 'bool' ? false : isEnum(type) || integerType(keyword) ? 1n : 1);
}

/** From the start of the receiver, where one is written. */
function spanOfAccess(node: Node, token: TokenIndex, { kind, last = token }: TypedReceiver): TokenSpan {
  return kind === 'initializer' ? spanAt(token) : { first: firstTokenOf(node), last };
}

/** Returns whether a static member is reached through a type, and an instance member through a value. */
export function checkReceiver(
  { context, output, enclosing }: Body,
  node: Node,
  token: TokenIndex,
  member: MemberInstance,
  receiver: TypedReceiver,
): boolean {
  const { kind } = receiver;
  if (member.symbol.isStatic) {
    if (kind !== 'value' && kind !== 'base') return true;
    const suggestion = `write \`${member.symbol.container.name}.${member.symbol.name}\``;
    output.report(
      spanOfAccess(node, token, receiver),
      'CS0176',
      `'${displayMember(member)}' is static, so it cannot be reached through an instance`,
      suggestion,
    );
    return false;
  }
  if (
    kind === 'base' &&
    member.signature.flags & MemberFlags.Abstract &&
    !inheritedMembersOf(context, receiver.type, member.symbol.name).unseen
  )
    output.report(
      spanOfAccess(node, token, receiver),
      'CS0205',
      `'${displayMember(member)}' is abstract, so \`base\` cannot call it`,
    );
  if (kind !== 'type' && kind !== 'no instance') return true;
  const isOwnInitializer =
    kind === 'no instance' &&
    enclosing.role === 'initializer' &&
    !enclosing.isStatic &&
    enclosing.type === receiver.type;
  const message = `'${displayMember(member)}' is an instance member, and there is no instance here`;
  output.report(spanOfAccess(node, token, receiver), isOwnInitializer ? 'CS0236' : 'CS0120', message);
  return false;
}

function throughOf({ kind, type }: TypedReceiver): BoundType | undefined {
  return kind === 'value' || kind === 'initializer' ? type : undefined;
}

function checkReadable(
  { output, scope }: Body,
  node: Node,
  token: TokenIndex,
  member: MemberInstance,
  receiver: TypedReceiver,
): void {
  const { getter } = member.signature;
  if (getter === member.symbol.accessibility || mayInheritAccessor(member)) return;
  const span = spanOfAccess(node, token, receiver);
  if (getter === undefined) output.report(span, 'CS0154', `'${displayMember(member)}' has no getter`);
  else if (accessRejectionOf(scope, member, getter, throughOf(receiver)) === 'inaccessible')
    output.report(span, 'CS0271', `the getter of '${displayMember(member)}' is ${getter}`);
}

/** Only its own type may do more with an event than add and remove handlers. */
function checkEvent({ output, scope }: Body, token: TokenIndex, member: MemberInstance): void {
  const { container, declaration } = member.symbol;
  for (let type = scope.within; type !== undefined; type = type.container) if (type === container) return;
  const code = declaration?.accessors.length === 0 && container.kind !== 'interface' ? 'CS0070' : 'CS0079';
  output.report(spanAt(token), code, `'${displayMember(member)}' is an event, and takes only \`+=\` and \`-=\` here`);
}

/** An override whose base is unseen. */
function mayInheritAccessor({ signature, overridden }: MemberInstance): boolean {
  return overridden === undefined ? (signature.flags & MemberFlags.Override) !== 0 : mayInheritAccessor(overridden);
}

function checkWritable(
  body: Body,
  node: Node,
  token: TokenIndex,
  member: MemberInstance,
  receiver: TypedReceiver,
): void {
  const { output, scope } = body;
  const { symbol, signature } = member;
  const { setter, flags } = signature;
  const report = (code: string, problem: string): void =>
    output.report(spanOfAccess(node, token, receiver), code, `'${displayMember(member)}' ${problem}`);
  const before = kindAt(firstTokenOf(node) - 1);
  const isPassed = receiver.kind !== 'initializer' && (before === Token.Out || before === Token.Ref);
  if (flags & MemberFlags.Constant) {
    report(isPassed ? 'CS1510' : 'CS0131', 'is a constant');
  } else if (isOfCopy(body, token, member, receiver)) {
    const message = `'${displayMember(member)}' would be set in a copy, which a property has returned`;
    output.report(
      { first: firstTokenOf(node), last: token - 2 },
      'CS1612',
      message,
      'change a local, and assign that back',
    );
  } else if (symbol.kind === 'field') {
    if (!(flags & MemberFlags.ReadOnly) || signature.refKind !== 'none' || isInitializing(body, member, receiver))
      return;
    report(
      isPassed ? (symbol.isStatic ? 'CS0199' : 'CS0192') : symbol.isStatic ? 'CS0198' : 'CS0191',
      `is read-only, so only its ${symbol.isStatic ? 'static ' : ''}constructor can assign it`,
    );
  } else if (symbol.kind !== 'property' || signature.refKind !== 'none' || mayInheritAccessor(member)) {
    return;
  } else if (isPassed) {
    report('CS0206', 'is a property, so it cannot be passed by reference');
  } else if (setter === undefined) {
    if (!isInitializing(body, member, receiver)) report('CS0200', 'has no setter');
  } else if (
    setter !== symbol.accessibility &&
    accessRejectionOf(scope, member, setter, throughOf(receiver)) === 'inaccessible'
  ) {
    report('CS0272', `has a setter that is ${setter}`);
  } else if (flags & MemberFlags.InitOnly && receiver.kind !== 'initializer' && !isConstructing(body, receiver)) {
    report('CS8852', 'can be set only while its object is being initialized');
  }
}

/** Whether the receiver is a struct that a property or an indexer returns by value, and the write changes that struct. */
function isOfCopy(
  { output }: Body,
  token: TokenIndex,
  { symbol, signature }: MemberInstance,
  receiver: TypedReceiver,
): boolean {
  const { kind, type, node } = receiver;
  if (kind !== 'value' || node === undefined || type.tag !== Tag.Named || type.symbol.kind !== 'struct') return false;
  // A setter with a body may change something other than the struct.
  const isStored =
    symbol.kind === 'field' ||
    symbol.declaration?.accessors.some(({ keyword, hasBody }) => keyword === 'set' && !hasBody);
  if (!isStored || symbol.container !== type.symbol || signature.refKind !== 'none' || kindAt(token - 1) !== Token.Dot)
    return false;
  const getterToken = kindOf(node) === Syntax.ElementAccess ? tokenOf(node) : token - 2;
  const getter = output.uses.findLast((use) => use.token === getterToken && !use.isImplicit)?.member;
  return getter?.symbol.kind === 'property' && getter.signature.refKind === 'none';
}

function isConstructing({ enclosing, function: { kind } }: Body, receiver: TypedReceiver): boolean {
  const isOwn = receiver.kind !== 'value' || (receiver.node !== undefined && isThis(withoutParentheses(receiver.node)));
  return enclosing.role !== 'other' && kind === 'member' && isOwn && receiver.kind !== 'initializer';
}

function isInitializing(body: Body, { symbol }: MemberInstance, receiver: TypedReceiver): boolean {
  const { type, isStatic } = body.enclosing;
  return isConstructing(body, receiver) && type?.symbol === symbol.container && isStatic === symbol.isStatic;
}
