// Errors that follow elsewhere from a type that is not found. Each names that type, since it is what must be fixed.
import type { Context } from '../../binding/context.js';
import { implicitTypeConversion } from '../../binding/conversions/implicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { declaredBasesOf } from '../../binding/lookup/bases.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { Form } from '../../binding/model/expressions.js';
import { Tag, Traits, type BoundType, type UnboundType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { display } from '../../binding/model/type-text.js';
import { missingPartOf, withStandIns } from '../../binding/names/missing-types.js';
import type { Candidate, Failure } from '../../binding/overloads/candidates.js';
import { kindAt, lastTokenOf, Token, type Node } from '../../syntax/index.js';
import { hasFaultyArgument, type BoundArgument } from '../calls/arguments.js';
import { extensionsInScope } from '../calls/extensions.js';
import type { CallOutcome } from '../calls/outcomes.js';
import type { Body } from '../model/body.js';
import { spanAt, spanOf } from '../model/output.js';
import { describeExpression, displayMember } from './member-text.js';

/** The end of a message. It is empty where nothing is missing. */
function note(missing: UnboundType | undefined, role: string): string {
  return missing === undefined ? '' : `; the ${role} '${missing.text}' is in error`;
}

export function noteMissingBase(context: Context, type: BoundType | undefined): string {
  if (type?.tag !== Tag.Named) return '';
  const { classes, interfaces } = supertypesOf(context, type);
  const missing = [type, ...classes, ...interfaces].map(({ symbol }) => declaredBasesOf(context, symbol).missing);
  return note(missing.find(Boolean), 'base');
}

export function noteMissingType(...members: readonly MemberInstance[]): string {
  const types = members.flatMap(({ signature }) => [signature.type, ...signature.parameters.map(({ type }) => type)]);
  return note(types.map(missingPartOf).find(Boolean), 'type');
}

/** The failures of candidates that do apply, and have lost to another. */
const OUTRANKED: ReadonlySet<Failure['kind']> = new Set(['worse', 'hidden', 'lower priority']);

/**
 * Overload resolution lets anything pass for a missing type, so that the call keeps its member and its result.
 * This reports the call if no overload applies otherwise. `mayHaveUnseenRival` is asked only then.
 */
export function checkMissingTypesInCall(
  body: Body,
  { contenders, resolutions }: CallOutcome,
  given: readonly BoundArgument[],
  mayHaveUnseenRival: () => boolean = () => false,
): void {
  if (contenders.length === 0 || contenders[0].candidate.isCertain) return;
  const [{ candidate }] = contenders;
  const misfit = findMisfit(body, candidate, given);
  if (misfit === undefined || hasFaultyArgument(body, given)) return;
  const mayApply = (other: Candidate): boolean =>
    (other.failure === undefined || OUTRANKED.has(other.failure.kind)) && findMisfit(body, other, given) === undefined;
  if (resolutions.some(({ candidates }) => candidates.some(mayApply)) || mayHaveUnseenRival()) return;
  const { position, target, missing } = misfit;
  const { expression } = given[position];
  body.output.report(
    spanOf(expression.node),
    'CS1503',
    `argument ${position + 1} of '${displayMember(candidate.member)}' is ${describeExpression(expression)}, which does not convert to '${display(target)}'${note(missing, 'type')}`,
  );
}

function findMisfit(
  { context }: Body,
  { targets, member }: Candidate,
  given: readonly BoundArgument[],
): { readonly position: number; readonly target: BoundType; readonly missing: UnboundType } | undefined {
  // The compiler may have inferred otherwise.
  if (member.typeArguments.some(({ traits }) => traits & Traits.Unbound)) return undefined;
  // An extension's receiver comes first.
  const offset = targets.length - given.length;
  for (const [position, { expression }] of given.entries()) {
    const { form, type } = expression;
    const target = targets[position + offset];
    const isPlain = form === Form.Value || form === Form.InterpolatedString;
    if (!isPlain || type === undefined || type.tag === Tag.Dynamic || target === undefined) continue;
    const missing = missingPartOf(target) ?? missingPartOf(type);
    if (missing === undefined) continue;
    if (implicitTypeConversion(context, withStandIns(type), withStandIns(target)) === Conversion.None)
      return { position, target, missing };
  }
  return undefined;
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
