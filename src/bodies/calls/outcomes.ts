// What comes of a call once its overloads are resolved: the use, the arguments' conversions and the result's type.
import { delegateSignatureOf } from '../../binding/members/declared-members.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { ERROR_TYPE, Form, unknownType, type Expression } from '../../binding/model/expressions.js';
import { DYNAMIC, Tag, type BoundType, type UnboundType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { unboundPartOf } from '../../binding/model/types.js';
import type { Candidate } from '../../binding/overloads/candidates.js';
import type { Resolution } from '../../binding/overloads/resolution.js';
import { abandon } from '../expressions/completion.js';
import type { Body } from '../model/body.js';
import { LATE_BOUND, unmodeled } from '../model/bound.js';
import { abandonArguments, convertArguments, hasDynamicArgument, type BoundArgument } from './arguments.js';

/** A candidate that is still in the running. An extension has its receiver before the written arguments. */
export interface Contender {
  readonly candidate: Candidate;
  readonly offset: 0 | 1;
}

export interface CallOutcome {
  /** One if the call is bound, several if something unseen decides among them, and none if it fails. */
  readonly contenders: readonly Contender[];
  /** That of the type's own members, then one for each scope of extensions. */
  readonly resolutions: readonly Resolution[];
}

export interface CallResult {
  readonly member: MemberInstance | undefined;
  /** Why there is no member. */
  readonly unbound: UnboundType;
  readonly type: BoundType;
}

export function contendersOf({ outcome, best }: Resolution, offset: 0 | 1): Contender[] {
  return outcome === 'ambiguous' ? [] : best.map((candidate) => ({ candidate, offset }));
}

export function outcomeOf(resolution: Resolution): CallOutcome {
  return { contenders: contendersOf(resolution, 0), resolutions: [resolution] };
}

/** Finishes the arguments. `explainFailure` reports a call that fits nothing, or says what unseen thing it may fit. */
export function completeCall(
  body: Body,
  { contenders, resolutions }: CallOutcome,
  given: readonly BoundArgument[],
  explainFailure: () => UnboundType,
): CallResult {
  const isDynamic = hasDynamicArgument(given);
  if (contenders.length === 1 && !(isDynamic && applicableCountOf(resolutions) > 1)) {
    const [{ candidate, offset }] = contenders;
    convertArguments(body, given, candidate, offset);
    return {
      member: candidate.member,
      unbound: ERROR_TYPE,
      type: isDynamic ? DYNAMIC : candidate.member.signature.type,
    };
  }
  if (isDynamic) {
    abandonArguments(given, LATE_BOUND);
    return { member: undefined, unbound: LATE_BOUND, type: DYNAMIC };
  }
  if (contenders.length === 0) {
    const unbound = explainFailure();
    abandonArguments(given, unbound);
    return { member: undefined, unbound, type: unknownType(unbound.gap) };
  }
  const unbound = unknownType(findUnseen(body, contenders, given).gap);
  given.forEach(({ expression }, index) => abandon(expression, agreedTarget(body, contenders, index) ?? unbound));
  return {
    member: undefined,
    unbound,
    type: agreed(contenders.map(({ candidate }) => candidate.member.signature.type)) ?? unbound,
  };
}

function applicableCountOf([{ candidates }]: readonly Resolution[]): number {
  return candidates.filter(({ failure }) => failure === undefined || failure.kind === 'worse').length;
}

function agreed<T>(items: readonly T[]): T | undefined {
  return items.every((item) => item === items[0]) ? items[0] : undefined;
}

/** Whichever overload wins, an argument's type may be the same, or at least the parameter types of a lambda. */
function agreedTarget({ context }: Body, contenders: readonly Contender[], index: number): BoundType | undefined {
  const targets = contenders.map(({ candidate, offset }) => candidate.targets[index + offset]);
  const [first, ...others] = targets.map((target) => target && delegateSignatureOf(context, target));
  const hasSameParameters =
    first !== undefined &&
    others.every(
      (other) =>
        other?.parameters.length === first.parameters.length &&
        other.parameters.every(({ type }, position) => type === first.parameters[position].type),
    );
  if (agreed(targets) !== undefined || !hasSameParameters) return agreed(targets);
  return context.unit.systemType('Func', [...first.parameters.map(({ type }) => type), UNDECIDED]);
}

export const UNDECIDED = unmodeled('something unseen decides among its overloads');

function findUnseen({ context }: Body, contenders: readonly Contender[], given: readonly BoundArgument[]): UnboundType {
  const types = [
    ...given.flatMap(({ expression }) => typesIn(expression)),
    ...contenders.flatMap(({ candidate }) => candidate.targets),
  ];
  const unseen = types.map(
    (type) => unboundPartOf(type) ?? (type.tag === Tag.Named ? supertypesOf(context, type).unbound : undefined),
  );
  return unseen.find((type) => type !== undefined) ?? UNDECIDED;
}

function typesIn(expression: Expression): BoundType[] {
  if (expression.type !== undefined) return [expression.type];
  return expression.form === Form.Tuple || expression.form === Form.Branches || expression.form === Form.Collection
    ? expression.elements.flatMap(typesIn)
    : [];
}
