// Overload resolution (12.6.4): the one best member for a list of arguments.
import type { Context } from '../context.js';
import { Conversion } from '../conversions/kinds.js';
import { convertsByIdentityOrReference } from '../conversions/references.js';
import { hostOf } from '../members/extensions.js';
import { hides } from '../members/member-lookup.js';
import { leastOverridden, type MemberInstance } from '../model/signature.js';
import { isSameType } from '../model/types.js';
import { tryMember } from './applicability.js';
import { Better } from './better-conversion.js';
import { betterMember } from './better-member.js';
import type { Call, Candidate, Failure } from './candidates.js';
import { findViolation, findViolationIn } from './constraints.js';
import { findUnlikelyArgument, hasUnknownLambda } from './unlikely-candidates.js';

export interface Resolution {
  /** It is `unknown` where several may apply and something unseen decides among them. */
  readonly outcome: 'chosen' | 'unknown' | 'ambiguous' | 'inapplicable';
  /** Those still in the running: one if it is chosen, none if none applies. */
  readonly best: readonly Candidate[];
  /** One for each member. Those that lost say why. */
  readonly candidates: readonly Candidate[];
}

const IMPROVED_CANDIDATES_VERSION = 7.3;
const PRIORITY_VERSION = 13;
export const NO_CANDIDATES: Resolution = { outcome: 'inapplicable', best: [], candidates: [] };

export function resolveOverloads(context: Context, members: readonly MemberInstance[], call: Call): Resolution {
  const { languageVersion } = context.unit.assembly;
  if (members.length === 0) return NO_CANDIDATES;
  const candidates: Candidate[] = [];
  let best: Candidate[] = [];
  for (let index = 0; index < members.length; index++) {
    const candidate = tryMember(context, members[index], call);
    candidates.push(candidate);
    if (candidate.failure === undefined) best.push(candidate);
  }
  if (best.length > 1) best = eliminate(best, (candidate) => findUnlikelyArgument(context, call, candidate, best));
  if (best.length > 1)
    best = eliminate(best, (candidate) => (isHidden(context, candidate, best) ? { kind: 'hidden' } : undefined));
  if (languageVersion >= IMPROVED_CANDIDATES_VERSION)
    best = eliminate(best, (candidate) => findMisfit(context, call, candidate));
  if (best.length > 1 && languageVersion >= PRIORITY_VERSION)
    best = eliminate(best, (candidate) => (hasLowerPriority(candidate, best) ? { kind: 'lower priority' } : undefined));
  if (best.length <= 1) return { outcome: best.length === 0 ? 'inapplicable' : 'chosen', best, candidates };
  return chooseBest(context, call, best, candidates);
}

function eliminate(candidates: Candidate[], failureOf: (candidate: Candidate) => Failure | undefined): Candidate[] {
  if (candidates.length === 1)
    return (candidates[0].failure = failureOf(candidates[0])) === undefined ? candidates : [];
  const failures = candidates.map(failureOf);
  if (failures.every((failure) => failure === undefined)) return candidates;
  return candidates.filter((candidate, index) => (candidate.failure = failures[index]) === undefined);
}

/** A member that applies hides all those of its type's bases (12.8.10.2). */
function isHidden(context: Context, { member }: Candidate, applicable: readonly Candidate[]): boolean {
  return applicable.some(
    (other) => other.isCertain && hides(context, leastOverridden(other.member), leastOverridden(member)),
  );
}

function findMisfit(
  context: Context,
  { receiver, delegate }: Call,
  { member, targets }: Candidate,
): Failure | undefined {
  const { symbol, signature, typeArguments } = member;
  if ((receiver === 'type' && !symbol.isStatic) || (receiver === 'value' && symbol.isStatic))
    return { kind: 'static mismatch' };
  if (typeArguments.length > 0) {
    let violation = findViolation(context, signature.typeParameters, typeArguments);
    // A parameter's own type can be broken by the type arguments too. Only constraints make that possible.
    const isConstrained = signature.typeParameters.some((parameter) => parameter.primaryConstraint !== undefined);
    for (const target of isConstrained ? targets : []) violation ??= findViolationIn(context, target);
    if (violation !== undefined) return { kind: 'constraint', violation };
  }
  const returnType = delegate?.returnType;
  return returnType && convertsByIdentityOrReference(context, signature.type, returnType) === false
    ? { kind: 'wrong return type' }
    : undefined;
}

/** Priorities compare only within one declaring type. */
function hasLowerPriority({ member }: Candidate, applicable: readonly Candidate[]): boolean {
  const declarerOf = (own: MemberInstance): unknown =>
    own.symbol.part?.isExtension ? hostOf(own) : own.symbol.container;
  const own = leastOverridden(member);
  return applicable.some((other) => {
    const rival = leastOverridden(other.member);
    return (
      other.isCertain &&
      rival.signature.overloadPriority > own.signature.overloadPriority &&
      declarerOf(rival) === declarerOf(own)
    );
  });
}

function chooseBest(
  context: Context,
  call: Call,
  applicable: Candidate[],
  candidates: readonly Candidate[],
): Resolution {
  // A candidate that may not apply beats another only if that one applies on the same terms.
  const beats = (a: Candidate, b: Candidate): boolean =>
    betterMember(context, call, a, b) === Better.First && appliesWhenever(a, b);
  const champion = applicable.reduce((best, candidate) => (beats(candidate, best) ? candidate : best));
  const isBest = applicable.every((other) => other === champion || beats(champion, other));
  const isWorse = (candidate: Candidate): boolean =>
    isBest ? candidate !== champion : applicable.some((other) => other !== candidate && beats(other, candidate));
  const best = eliminate(applicable, (candidate) => (isWorse(candidate) ? { kind: 'worse' } : undefined));
  if (isBest) return { outcome: 'chosen', best, candidates };
  const isOpen = applicable.some(
    (a) =>
      !a.isCertain ||
      hasUnknownLambda(context, call, a) ||
      applicable.some((b) => a !== b && betterMember(context, call, a, b) === Better.Unknown),
  );
  return { outcome: isOpen ? 'unknown' : 'ambiguous', best: best.length > 1 ? best : applicable, candidates };
}

function appliesWhenever(candidate: Candidate, other: Candidate): boolean {
  return (
    candidate.isCertain ||
    candidate.conversions.every(
      (conversion, index) =>
        conversion !== Conversion.Unknown ||
        (other.targets[index] !== undefined && isSameType(candidate.targets[index], other.targets[index])),
    )
  );
}
