// Chooses an attribute's constructor by overload resolution, or reports why none fits.
import type { Identifier, Name, Position } from '../../summary/names.js';
import { convertsImplicitly } from '../constants/conversions.js';
import { expressionOf, type Element } from '../constants/operand.js';
import type { Context } from '../context.js';
import type { DiagnosticInfo } from '../file-output.js';
import { isAccessible } from '../lookup/accessibility.js';
import { gapInType, mayBeHidden } from '../lookup/gaps.js';
import type { Scope } from '../lookup/scopes.js';
import { declaredMembersOf } from '../members/declared-members.js';
import { NO_TYPES, type NamedType } from '../model/meanings.js';
import { display } from '../model/type-text.js';
import type { Call, Candidate } from '../overloads/candidates.js';
import { nearestCandidates } from '../overloads/nearest.js';
import { resolveOverloads } from '../overloads/resolution.js';

export interface PositionalArgument extends Element {
  readonly label: Identifier | undefined;
}

/** The chosen constructor; or none, with an error reported; or none that we can tell. */
export type Choice = Candidate | 'error' | 'unknown';

/** Without a location, it belongs on the attribute's name. */
type Mismatch = DiagnosticInfo & { readonly location?: Position | undefined };

export function chooseConstructor(
  scope: Scope,
  name: Name,
  type: NamedType,
  given: readonly PositionalArgument[],
): Choice {
  const { context } = scope;
  const call: Call = {
    arguments: given.map(({ label, operand }) => ({
      label: label?.text,
      refKind: 'none',
      expression: expressionOf(operand),
    })),
    typeArguments: NO_TYPES,
    receiver: 'value',
  };
  const all = declaredMembersOf(context, type, '.ctor');
  const accessible = all.filter(({ symbol }) => isAccessible(scope, symbol));
  const { outcome, best, candidates } = resolveOverloads(context, accessible, call);
  if (outcome === 'chosen') return best[0];
  if (outcome === 'unknown' || gapInType(context, type.symbol) !== undefined || mayBeHidden(scope, name, type.symbol))
    return 'unknown';

  let mismatch: Mismatch;
  if (accessible.length < all.length && resolveOverloads(context, all, call).outcome === 'chosen')
    mismatch = {
      code: 'CS0122',
      message: `the constructor of '${display(type)}' that fits these arguments is not accessible here`,
    };
  else if (outcome === 'ambiguous')
    mismatch = {
      code: 'CS0121',
      message: `these arguments fit several constructors of '${display(type)}' equally well`,
    };
  else mismatch = describeMismatch(context, type, nearestCandidates(candidates), given);
  context.output?.reportInfo(mismatch.location ?? name, mismatch);
  return 'error';
}

const LABEL_MISMATCHES = {
  'repeated label': ['CS1740', 'is given twice'],
  'label of positional': ['CS1744', 'already has a positional argument'],
  'unknown label': ['CS1739', 'is no parameter of the constructor'],
  'misplaced label': ['CS8323', 'is out of position, so no unnamed argument may follow it'],
} as const;

function describeMismatch(
  context: Context,
  type: NamedType,
  nearest: readonly Candidate[],
  given: readonly PositionalArgument[],
): Mismatch {
  const misfitCountOf = ({ targets }: Candidate): number =>
    targets.filter((target, index) => !convertsImplicitly(context, given[index].operand, target)).length;
  const candidate = nearest.toSorted((a, b) => misfitCountOf(a) - misfitCountOf(b)).at(0);
  const wrongCount = {
    code: 'CS1729',
    message: `no constructor of '${display(type)}' takes ${given.length} argument${given.length === 1 ? '' : 's'}`,
  };
  if (candidate?.failure === undefined || !('index' in candidate.failure)) return wrongCount;
  const { kind, index } = candidate.failure;
  switch (kind) {
    case 'too many arguments':
      return wrongCount;
    case 'missing argument': {
      // When several constructors each lack an argument, none of them is singled out.
      const { name } = candidate.member.signature.parameters[index];
      return nearest.length > 1
        ? wrongCount
        : { code: 'CS7036', message: `the constructor's parameter '${name}' has no argument` };
    }
    case 'wrong ref kind':
      return {
        code: 'CS1620',
        message: `argument ${index + 1} must be passed by reference, which no attribute can do`,
        location: given[index].location,
      };
    case 'no conversion':
      return {
        code: 'CS1503',
        message: `argument ${index + 1} does not convert to '${display(candidate.targets[index])}'`,
        location: given[index].location,
      };
    default: {
      const [code, complaint] = LABEL_MISMATCHES[kind];
      const { label } = given[index];
      return { code, message: `'${label?.text}' ${complaint}`, location: label };
    }
  }
}
