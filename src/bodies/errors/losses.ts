// Why a candidate of overload resolution lost, as a clause.
import { display } from '../../binding/model/type-text.js';
import type { Candidate } from '../../binding/overloads/candidates.js';
import type { Resolution } from '../../binding/overloads/resolution.js';
import { countOf, displayMember } from './member-text.js';

/** Undefined for the one that is chosen. An extension's `offset` is 1, for its receiver comes before the arguments. */
export function describeLoss(candidate: Candidate, { outcome, best }: Resolution, offset: 0 | 1): string | undefined {
  const { failure, member, targets } = candidate;
  if (failure === undefined) {
    if (outcome === 'ambiguous') return 'it fits, but no better than another';
    return outcome === 'unknown' ? 'it may fit, and something unseen decides' : undefined;
  }
  const argument = (index: number): string => (index < offset ? 'the receiver' : `argument ${index + 1 - offset}`);
  switch (failure.kind) {
    case 'too many arguments':
      return `it has no parameter for ${argument(failure.index)}`;
    case 'missing argument':
      return `its parameter '${member.signature.parameters[failure.index].name}' has no argument`;
    case 'unknown label':
      return `${argument(failure.index)} names none of its parameters`;
    case 'misplaced label':
      return `${argument(failure.index)} is named out of position`;
    case 'label of positional':
    case 'repeated label':
      return `${argument(failure.index)} names a parameter that already has an argument`;
    case 'wrong ref kind':
      return `${argument(failure.index)} and its parameter disagree on \`ref\`, \`out\` or \`in\``;
    case 'no conversion':
      return `${argument(failure.index)} does not convert to '${display(targets[failure.index])}'`;
    case 'wrong arity':
      return `it takes ${countOf(member.signature.typeParameters.length, 'type argument')}`;
    case 'no inference':
      return 'its type arguments cannot be inferred';
    case 'constraint':
      return `'${display(failure.violation.argument)}' breaks a constraint of '${failure.violation.parameter.name}'`;
    case 'static mismatch':
      return member.symbol.isStatic ? 'it is static, and the receiver is a value' : 'it needs an instance';
    case 'wrong return type':
      return "it does not return the delegate's type";
    case 'hidden':
      return 'a member of a more derived type applies';
    case 'lower priority':
      return 'another has a higher overload resolution priority';
    case 'worse':
      return best.length === 1
        ? `it fits, but '${displayMember(best[0].member)}' is better`
        : 'it fits, but another is better';
  }
}
