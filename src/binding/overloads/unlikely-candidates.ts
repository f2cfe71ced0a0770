// Candidates that apply only if something unseen makes them. Beside one that needs no such help, they are dropped.
import type { Context } from '../context.js';
import { Conversion } from '../conversions/kinds.js';
import { delegateSignatureOf } from '../members/declared-members.js';
import { constructionsOf, supertypesOf } from '../members/supertypes.js';
import { Form } from '../model/expressions.js';
import { Tag, Traits } from '../model/meanings.js';
import type { Call, Candidate, Failure } from './candidates.js';

export function findUnlikelyArgument(
  context: Context,
  call: Call,
  candidate: Candidate,
  applicable: readonly Candidate[],
): Failure | undefined {
  for (let index = 0; index < candidate.targets.length; index++) {
    const isUnlikely =
      call.arguments[index].expression.form === Form.AnonymousFunction
        ? bindsWorse(context, call, candidate, applicable, index)
        : needsUnseenPart(context, call, candidate, index) && applicable.some(({ isCertain }) => isCertain);
    if (isUnlikely) return { kind: 'no conversion', index };
  }
  return undefined;
}

/** A generated part could add a base to a class, but hardly one that takes a call away from an overload that fits. */
function needsUnseenPart(context: Context, call: Call, { conversions, targets }: Candidate, index: number): boolean {
  const { type } = call.arguments[index].expression;
  const target = targets[index];
  if (conversions[index] !== Conversion.Unknown || type?.tag !== Tag.Named || target.tag !== Tag.Named) return false;
  const { unbound, namesUnboundBase } = supertypesOf(context, type);
  return unbound !== undefined && !namesUnboundBase && constructionsOf(context, type, target.symbol).length === 0;
}

/** A lambda that needs more unseen members with one list of parameter types than with another is meant for the other. */
function bindsWorse(
  context: Context,
  call: Call,
  candidate: Candidate,
  applicable: readonly Candidate[],
  index: number,
): boolean {
  const own = unknownCountOf(context, call, candidate, index) ?? 0;
  return own > 0 && applicable.some((other) => (unknownCountOf(context, call, other, index) ?? own) < own);
}

/** Undefined unless the argument is a lambda, and the candidate gives it parameters whose types are all in view. */
function unknownCountOf(context: Context, call: Call, { targets }: Candidate, index: number): number | undefined {
  const { expression } = call.arguments[index];
  if (expression.form !== Form.AnonymousFunction || targets[index] === undefined) return undefined;
  const types = delegateSignatureOf(context, targets[index])?.parameters.map(({ type }) => type);
  if (types === undefined || types.some(({ traits }) => traits & Traits.Unbound)) return undefined;
  return expression.bodyFor(expression.parameterTypes ?? types).unknownCount;
}

/** Whether an error that a gap hides in a lambda could have ruled it out. */
export function hasUnknownLambda(context: Context, call: Call, candidate: Candidate): boolean {
  return candidate.targets.some((_, index) => (unknownCountOf(context, call, candidate, index) ?? 0) > 0);
}
