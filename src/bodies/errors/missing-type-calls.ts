// Overload resolution lets anything pass for a missing type, so that a call keeps its member and its result.
// The compiler does not, and these are the errors that it finds in such calls.
import { implicitTypeConversion, receiverConversion } from '../../binding/conversions/implicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { delegateSignatureOf } from '../../binding/members/declared-members.js';
import { ERROR_TYPE, Form, type Expression } from '../../binding/model/expressions.js';
import { methodPlaceholder } from '../../binding/model/interning.js';
import { Tag, Traits, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { containsType } from '../../binding/model/types.js';
import { isBuiltOnError, isMissing, missingPartOf, withStandIns } from '../../binding/names/missing-types.js';
import type { Candidate, Failure } from '../../binding/overloads/candidates.js';
import { firstTokenOf, kindAt, lastTokenOf, Token, type Node } from '../../syntax/index.js';
import { hasFaultyArgument, type BoundArgument } from '../calls/arguments.js';
import { extensionsInScope } from '../calls/extensions.js';
import type { MethodGroupExpression } from '../calls/method-groups.js';
import type { CallOutcome } from '../calls/outcomes.js';
import type { Body } from '../model/body.js';
import { spanAt, spanOf, type TokenSpan } from '../model/output.js';
import { unseenRivalOf } from './member-errors.js';
import { describeExpression, displayMember } from './member-text.js';
import { noteMissing, noteMissingType } from './missing-type-notes.js';

interface Misfit {
  readonly span: TokenSpan;
  readonly code: string;
  readonly message: string;
}

/** The failures of candidates that do apply, and have lost to another. */
const OUTRANKED: ReadonlySet<Failure['kind']> = new Set(['worse', 'hidden', 'lower priority']);

/** Reports the call if no overload applies but by a missing type. A constructor or a delegate has no `group`. */
export function checkMissingTypesInCall(
  body: Body,
  { contenders, resolutions }: CallOutcome,
  given: readonly BoundArgument[],
  group?: MethodGroupExpression,
): void {
  if (contenders.length === 0 || contenders[0].candidate.isCertain) return;
  const findMisfit = (candidate: Candidate): Misfit | undefined =>
    findBadArgument(body, candidate, given) ??
    (group &&
      (findBadReceiver(body, candidate, given, group) ?? findHiddenTypeParameter(body, candidate, given, group)));
  const misfit = findMisfit(contenders[0].candidate);
  if (misfit === undefined || hasFaultyArgument(body, given)) return;
  const mayApply = (other: Candidate): boolean =>
    (other.failure === undefined || OUTRANKED.has(other.failure.kind)) && findMisfit(other) === undefined;
  if (resolutions.some(({ candidates }) => candidates.some(mayApply)) || (group && unseenRivalOf(body, group))) return;
  body.output.report(misfit.span, misfit.code, misfit.message);
}

/** Then the compiler may have inferred otherwise. */
function hasUnboundTypeArgument({ member }: Candidate): boolean {
  return member.typeArguments.some(({ traits }) => traits & Traits.Unbound);
}

function findBadArgument({ context }: Body, candidate: Candidate, given: readonly BoundArgument[]): Misfit | undefined {
  const { targets, member } = candidate;
  const fails = ({ form, type }: Expression, target: BoundType): boolean => {
    if (form === Form.MethodGroup) return isMissing(target);
    if ((form !== Form.Value && form !== Form.InterpolatedString) || type === undefined || type.tag === Tag.Dynamic)
      return false;
    return implicitTypeConversion(context, withStandIns(type), withStandIns(target)) === Conversion.None;
  };
  if (hasUnboundTypeArgument(candidate)) return undefined;
  for (const [position, { expression }] of given.entries()) {
    // An extension's receiver comes first.
    const target = targets[position + targets.length - given.length];
    const missing = target && (missingPartOf(target) ?? (expression.type && missingPartOf(expression.type)));
    if (missing === undefined || !fails(expression, target)) continue;
    const message = `argument ${position + 1} of '${displayMember(member)}' is ${describeExpression(expression)}, which does not convert to '${display(target)}'`;
    return { span: spanOf(expression.node), code: 'CS1503', message: message + noteMissing(missing, 'type') };
  }
  return undefined;
}

function findBadReceiver(
  { context }: Body,
  candidate: Candidate,
  given: readonly BoundArgument[],
  { receiver: { type }, found, node, token, name }: MethodGroupExpression,
): Misfit | undefined {
  const { targets, member } = candidate;
  const missing = targets.length > given.length ? missingPartOf(targets[0]) : undefined;
  if (missing === undefined || type === undefined || found.members.length > 0 || hasUnboundTypeArgument(candidate))
    return undefined;
  if (receiverConversion(context, withStandIns(type), withStandIns(targets[0])) !== Conversion.None) return undefined;
  const message = `'${display(type)}' has no method '${name}', and '${displayMember(member)}' extends another type`;
  const span = { first: firstTokenOf(node), last: token - 2 };
  return { span, code: 'CS1929', message: message + noteMissing(missing, 'type') };
}

/** A type parameter that stands only among a missing type's arguments can be inferred only from a value of that type. */
function findHiddenTypeParameter(
  { context }: Body,
  { member, targets }: Candidate,
  given: readonly BoundArgument[],
  { typeArguments, token, receiver }: MethodGroupExpression,
): Misfit | undefined {
  const types = member.definition.parameters.map(({ type }) => type);
  const isHidden = (argument: BoundType, ordinal: number): boolean =>
    argument === ERROR_TYPE && !types.some((type) => containsType(type, (part) => part === methodPlaceholder(ordinal)));
  const mayGiveMissing = ({ expression }: BoundArgument, position: number): boolean => {
    if (expression.form !== Form.AnonymousFunction)
      return expression.type === undefined || isBuiltOnError(expression.type);
    const signature = delegateSignatureOf(context, targets[position + targets.length - given.length]);
    if (signature === undefined || expression.parameterTypes?.some(isBuiltOnError)) return true;
    if (missingPartOf(signature.type) === undefined) return false;
    const { results } = expression.bodyFor(signature.parameters.map(({ type }) => type));
    return results.some(({ type }) => type === undefined || type.traits & Traits.Unbound);
  };
  if (typeArguments.length > 0 || !member.typeArguments.some(isHidden) || given.some(mayGiveMissing)) return undefined;
  if (receiver.type !== undefined && receiver.type.traits & Traits.Unbound) return undefined;
  const message = `the type arguments of '${displayMember(member)}' cannot be inferred${noteMissingType(member)}`;
  return { span: spanAt(token), code: 'CS0411', message };
}

/** A field or a property of a missing type is no delegate. An extension method of its name may be meant in its place. */
export function checkMissingDelegate(body: Body, callee: Node): void {
  const token = lastTokenOf(callee);
  const member = body.output.uses.findLast((use) => use.token === token)?.member;
  if (member === undefined || member.symbol.kind === 'event' || kindAt(token) !== Token.Identifier) return;
  const { isStatic, name, kind } = member.symbol;
  if (!isStatic && extensionsInScope(body, name).length > 0) return;
  const message = `'${displayMember(member)}' is a ${kind} and cannot be called${noteMissingType(member)}`;
  body.output.report(spanAt(token), 'CS1955', message);
}
