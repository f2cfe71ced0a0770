// Better function member (12.6.4.3).
import type { RefKind } from '../../metadata/model.js';
import type { Context } from '../context.js';
import { Conversion } from '../conversions/kinds.js';
import { withPlainTasks } from '../members/task-types.js';
import { Tag, type BoundType } from '../model/meanings.js';
import { leastOverridden } from '../model/signature.js';
import { componentsOf, haveSameShape, isSameType, keywordOf } from '../model/types.js';
import { targetsOf } from './applicability.js';
import { Better, betterConversion, betterParamsCollection, isWeakPreference, prefer } from './better-conversion.js';
import type { Call, Candidate } from './candidates.js';

/** The verdicts on the arguments are gathered as sets of bits. */
const BOTH = (1 << Better.First) | (1 << Better.Second);

export function betterMember(context: Context, call: Call, first: Candidate, second: Candidate): Better {
  // Natural types came with C# 10, and must not change what older code means.
  if (first.needsFunctionType !== second.needsFunctionType)
    return first.needsFunctionType ? Better.Second : Better.First;
  let firm = 0;
  let weak = 0;
  let areEquivalent = true;
  for (let index = 0; index < first.targets.length; index++) {
    const a = { type: first.targets[index], conversion: first.conversions[index] };
    const b = { type: second.targets[index], conversion: second.conversions[index] };
    if (b.type === undefined || isSameType(a.type, b.type)) continue;
    const { expression } = call.arguments[index];
    const better = betterConversion(context, expression, a, b);
    // Types that differ only in which task type they use count as equivalent for the tie-breaking rules.
    areEquivalent &&=
      better === Better.Neither && isSameType(withPlainTasks(context, a.type), withPlainTasks(context, b.type));
    if (better === Better.Neither) continue;
    if (better !== Better.Unknown && isWeakPreference(context, expression, a.type, b.type)) weak |= 1 << better;
    else firm |= 1 << better;
  }
  const isConflicting = (firm & BOTH) === BOTH;
  if (firm & (1 << Better.Unknown)) return isConflicting ? Better.Neither : Better.Unknown;
  const verdicts = firm === 0 ? weak : firm;
  if (verdicts === BOTH) return breakTieOfUnlike(first, second);
  if (verdicts !== 0) return verdicts === 1 << Better.First ? Better.First : Better.Second;
  return areEquivalent ? breakTie(context, first, second) : breakTieOfUnlike(first, second);
}

function defaultCountOf({ member, parameterOf, isExpanded }: Candidate): number {
  const { parameters } = member.signature;
  return parameters.filter(
    (_, index) => !parameterOf.includes(index) && !(isExpanded && index === parameters.length - 1),
  ).length;
}

/** The standard calls these ambiguous, but the compiler still prefers the one that fills in fewer defaults. */
function breakTieOfUnlike(first: Candidate, second: Candidate): Better {
  const [a, b] = [defaultCountOf(first), defaultCountOf(second)];
  const byDefaults =
    a === b ? Better.Neither : prefer(!first.isExpanded, !second.isExpanded) || prefer(a === 0, b === 0);
  return byDefaults || betterPassingMode(first, second);
}

function breakTie(context: Context, first: Candidate, second: Candidate): Better {
  const [a, b] = [first.member.signature, second.member.signature];
  const [firstDefaults, secondDefaults] = [defaultCountOf(first), defaultCountOf(second)];
  const areBothExpanded = first.isExpanded && second.isExpanded;
  // Where defaults make the parameter lists differ in length, they are not equivalent.
  if (firstDefaults !== secondDefaults) return breakTieOfUnlike(first, second);
  return (
    prefer(a.typeParameters.length === 0, b.typeParameters.length === 0) ||
    prefer(!first.isExpanded, !second.isExpanded) ||
    (areBothExpanded
      ? prefer(a.parameters.length > b.parameters.length, b.parameters.length > a.parameters.length)
      : Better.Neither) ||
    moreSpecific(declaredTargetsOf(context, first), declaredTargetsOf(context, second)) ||
    betterPassingMode(first, second) ||
    (areBothExpanded ? betterParamsCollection(context, paramsTypeOf(first), paramsTypeOf(second)) : Better.Neither)
  );
}

function paramsTypeOf({ member: { signature } }: Candidate): BoundType {
  return signature.parameters[signature.parameters.length - 1].type;
}

function declaredTargetsOf(context: Context, candidate: Candidate): readonly BoundType[] {
  return targetsOf(context, leastOverridden(candidate.member).definition, candidate).map((type) =>
    withPlainTasks(context, type),
  );
}

function moreSpecific(first: readonly BoundType[], second: readonly BoundType[]): Better {
  const verdicts = first.map((a, index) => {
    const b = second[index];
    if (a.tag === Tag.TypeParameter || b.tag === Tag.TypeParameter)
      return prefer(a.tag !== Tag.TypeParameter, b.tag !== Tag.TypeParameter);
    return haveSameShape(a, b)
      ? moreSpecific(componentsOf(a), componentsOf(b))
      : prefer(keywordOf(a) === 'object', keywordOf(b) === 'object');
  });
  return prefer(verdicts.includes(Better.First), verdicts.includes(Better.Second));
}

/** A value parameter beats one that would take the same argument by reference (12.6.4.4). */
function betterPassingMode(first: Candidate, second: Candidate): Better {
  const verdicts = first.parameterOf.map((_, index) => {
    const refKindOf = ({ member, parameterOf }: Candidate): RefKind | undefined =>
      member.signature.parameters[parameterOf[index]]?.refKind;
    const beats = (own: Candidate, other: Candidate): boolean => {
      const kind = refKindOf(other);
      const isHandler = other.conversions[index] === Conversion.InterpolatedStringHandler;
      return refKindOf(own) === 'none' && (kind === 'in' || kind === 'ref readonly' || (kind === 'ref' && isHandler));
    };
    return prefer(beats(first, second), beats(second, first));
  });
  return prefer(verdicts.includes(Better.First), verdicts.includes(Better.Second));
}
