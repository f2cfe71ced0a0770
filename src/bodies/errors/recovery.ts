// A failed call has no type, so that nothing more is said of its expression. A `var` that takes it gets the type that the
// call would have had, as in the compiler: the faults in that variable's uses are faults of their own.
import { ERROR_TYPE } from '../../binding/model/expressions.js';
import { Traits, type BoundType, type UnboundType } from '../../binding/model/meanings.js';
import { keywordOf } from '../../binding/model/types.js';
import type { CallOutcome } from '../calls/outcomes.js';

interface FailedResult extends UnboundType {
  readonly intended: BoundType;
}

/** It is known where the type has methods of that name, none of them generic, and all return the same. */
export function resultOfFailedCall({ resolutions: [own, ...ofExtensions] }: CallOutcome): UnboundType {
  const signatures = own.candidates.map(({ member }) => member.signature);
  const intended = signatures.at(0)?.type;
  if (intended === undefined || ofExtensions.length > 0) return ERROR_TYPE;
  const isAgreed = signatures.every(({ type, typeParameters }) => type === intended && typeParameters.length === 0);
  return isAgreed ? failedResult(intended) : ERROR_TYPE;
}

export function failedResult(intended: BoundType): UnboundType {
  if (intended.traits & Traits.Unbound || keywordOf(intended) === 'void') return ERROR_TYPE;
  const result: FailedResult = { ...ERROR_TYPE, intended };
  return result;
}

/** Any other type is returned as it is. */
export function intendedTypeOf(type: BoundType): BoundType {
  return type.traits & Traits.Unbound && 'intended' in type ? (type as FailedResult).intended : type;
}
