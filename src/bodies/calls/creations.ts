// Object creation (12.8.17), and the other places where a constructor is called.
import { declaredMembersOf } from '../../binding/members/declared-members.js';
import { gapInType } from '../../binding/lookup/gaps.js';
import { accessRejectionOf } from '../../binding/members/member-lookup.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { ERROR_TYPE, Form, unknownType } from '../../binding/model/expressions.js';
import { anonymousType } from '../../binding/model/interning.js';
import { NO_TYPES, Tag, type BoundType, type NamedType, type TypeParameterType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { display } from '../../binding/model/type-text.js';
import { withoutNullable } from '../../binding/model/types.js';
import { hasPublicDefaultConstructor } from '../../binding/overloads/constraints.js';
import { resolveCall } from '../../binding/overloads/remembered.js';
import { headerOf } from '../../binding/signatures/type-headers.js';
import { identifierText } from '../../summary/index.js';
import { SourceType } from '../../symbols/index.js';
import {
  childOfKind,
  firstChild,
  kindOf,
  lastChild,
  NO_NODE,
  Syntax,
  tokenOf,
  typeChild,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { reportCallFailure } from '../errors/call-errors.js';
import { displayMember } from '../errors/member-text.js';
import { checkMissingTypesInCall } from '../errors/missing-type-calls.js';
import { checkRequiredMembers } from '../errors/required-members.js';
import { convert } from '../expressions/completion.js';
import { bindValue } from '../expressions/expression.js';
import { inferredNameOf } from '../expressions/tuples.js';
import type { Body } from '../model/body.js';
import { simple, value, type Bound, type Value } from '../model/bound.js';
import { spanAt, spanOf, type TokenSpan } from '../model/output.js';
import { childrenOf } from '../model/tree.js';
import { bindWrittenType } from '../model/written-types.js';
import { abandonArguments, bindArguments, type BoundArgument } from './arguments.js';
import { bindInitializer } from './initializers.js';
import { completeCall, outcomeOf } from './outcomes.js';

export function bindObjectCreation(body: Body, node: Node): Bound {
  const written = typeChild(node);
  const given = bindArguments(body, firstChild(childOfKind(node, Syntax.ArgumentList)));
  if (written === NO_NODE)
    return simple(Form.ImplicitCreation, node, undefined, (target = ERROR_TYPE) =>
      create(body, node, withoutNullable(target), given),
    );
  const type = bindWrittenType(body, written);
  create(body, node, type, given);
  return value(node, type);
}

function create(body: Body, node: Node, type: BoundType, given: readonly BoundArgument[]): void {
  const { context, output } = body;
  const token = tokenOf(node);
  const span = typeChild(node) === NO_NODE ? spanOf(node) : spanOf(typeChild(node));
  const initializer = childOfKind(node, Syntax.ObjectInitializer);
  const created = type.tag === Tag.Named ? (headerOf(context, type.symbol).coClass ?? type) : type;
  if (created.tag !== Tag.Named || created.symbol.isStatic) {
    abandonArguments(given, created.tag === Tag.Unbound ? created : ERROR_TYPE);
    if (created.tag === Tag.TypeParameter) checkConstructorConstraint(body, node, created, given.length);
    if (created.tag === Tag.Unbound) output.addUnboundUse(token, constructorNameOf(created.text), created, 'call');
  } else if (created.symbol.kind === 'delegate' && given.length === 1) {
    const [{ expression }] = given;
    if (expression.type === undefined) convert(body, expression, created);
    else expression.complete?.(undefined);
  } else if (created.symbol.isAbstract || created.symbol.kind === 'interface' || created.symbol.kind === 'delegate') {
    abandonArguments(given, ERROR_TYPE);
    const what = created.symbol.kind === 'interface' ? 'an interface' : 'abstract';
    if (created.symbol.kind !== 'delegate')
      output.report(spanOf(node), 'CS0144', `'${display(created)}' is ${what}, so it has no instances of its own`);
  } else {
    const constructor = callConstructor(body, created, given, { token, span, through: created });
    if (constructor !== undefined) checkRequiredMembers(body, constructor, initializer, span);
  }
  if (initializer !== NO_NODE) bindInitializer(body, initializer, type);
}

function checkConstructorConstraint(body: Body, node: Node, type: TypeParameterType, argumentCount: number): void {
  const { context, output, enclosing } = body;
  // An unseen part or base may state the constraint.
  const mayBeUnseen = [type, enclosing.type ?? type].some((each) => supertypesOf(context, each).unbound !== undefined);
  if (!hasPublicDefaultConstructor(context, type)) {
    if (!mayBeUnseen && !(type.owner instanceof SourceType && gapInType(context, type.owner)))
      output.report(spanOf(node), 'CS0304', `'${type.name}' lacks the constraint \`new()\`, so it cannot be created`);
  } else if (argumentCount > 0) {
    output.report(spanOf(node), 'CS0417', `'${type.name}' is a type parameter, whose constructor takes no arguments`);
  }
}

/** The last identifier of an unseen type's name, if it has one. */
function constructorNameOf(text: string): string {
  return /[\p{L}\p{N}_]+(?=(<.*>)?\??$)/u.exec(text)?.[0] ?? 'new';
}

export interface ConstructorCall {
  /** Where the use is recorded, and where a failure is reported. */
  readonly token: TokenIndex;
  readonly span: TokenSpan;
  /** The type that is created, where that is not the caller's own. A protected constructor is out of reach then. */
  readonly through?: BoundType;
  readonly isImplicit?: boolean;
}

function callConstructor(
  body: Body,
  type: NamedType,
  given: readonly BoundArgument[],
  { token, span, through, isImplicit }: ConstructorCall,
): MemberInstance | undefined {
  const { context, output, scope } = body;
  const all = declaredMembersOf(context, type, '.ctor');
  const accessible = all.filter(
    (member) => accessRejectionOf(scope, member, member.symbol.accessibility, through) === undefined,
  );
  const call = { arguments: given, typeArguments: NO_TYPES, receiver: 'value' } as const;
  const outcome = outcomeOf(resolveCall(context, accessible, call));
  const { member, unbound } = completeCall(body, outcome, given, () => {
    const gap = gapInType(context, type.symbol);
    if (gap !== undefined) return unknownType(gap);
    const [hidden] = accessible.length < all.length ? resolveCall(context, all, call).best : [];
    if (hidden === undefined || accessible.includes(hidden.member))
      return reportCallFailure(body, { kind: 'constructor', span, type }, outcome, given);
    output.report(
      span,
      'CS0122',
      `'${displayMember(hidden.member)}' is ${hidden.member.symbol.accessibility} and cannot be used here`,
    );
    return ERROR_TYPE;
  });
  if (outcome.contenders[0]?.candidate.isCertain === false && gapInType(context, type.symbol) === undefined)
    checkMissingTypesInCall(body, outcome, given);
  const search = { receiverType: type, resolutions: outcome.resolutions };
  if (member === undefined) output.addUnboundUse(token, type.symbol.name, unbound, 'call', search, isImplicit);
  else if (!isImplicit) output.addUse(token, member, 'call', search);
  else if (type.symbol.keyword !== 'object') output.addImplicitUse(token, member);
  return member;
}

/** `: base(…)`, `: this(…)`, an attribute, or the call of a base constructor that is left unwritten. */
export function callConstructorOf(
  body: Body,
  type: BoundType,
  given: readonly BoundArgument[],
  token: TokenIndex,
  isImplicit = false,
  span = spanAt(token),
): void {
  if (type.tag === Tag.Named) {
    callConstructor(body, type, given, { token, span, isImplicit });
    return;
  }
  const unbound = type.tag === Tag.Unbound ? type : ERROR_TYPE;
  abandonArguments(given, unbound);
  body.output.addUnboundUse(token, constructorNameOf(unbound.text), unbound, 'call', undefined, isImplicit);
}

export function bindAnonymousObject(body: Body, node: Node): Value {
  const members = childrenOf(node);
  const isNamed = (member: Node): boolean => kindOf(member) === Syntax.MemberInitializer;
  const names = members.map((member) =>
    isNamed(member) ? identifierText(tokenOf(member)) : (inferredNameOf(member) ?? ''),
  );
  const types = members.map((member) => bindValue(body, isNamed(member) ? firstChild(member) : member).type);
  return value(node, anonymousType(names, types));
}

export function bindWith(body: Body, node: Node, { type }: Value): Value {
  bindInitializer(body, lastChild(node), type);
  return value(node, type);
}
