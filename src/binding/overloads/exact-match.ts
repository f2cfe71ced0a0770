// A fast path for very large method groups: a member whose parameters have just the arguments' types beats all others (12.6.4.5).
import { Form, type Argument } from '../model/expressions.js';
import { Traits } from '../model/meanings.js';
import type { MemberInstance } from '../model/signature.js';
import type { Call } from './candidates.js';

/** Undefined unless there is just one, and neither hiding nor a priority can come before it. */
export function findExactMatch(members: readonly MemberInstance[], call: Call): MemberInstance | undefined {
  if (call.delegate !== undefined || call.typeArguments.length > 0 || !call.arguments.every(isPlainValue))
    return undefined;
  let match: MemberInstance | undefined;
  for (const member of members) {
    const mayBeHidden = member.container !== members[0].container || member.overridden !== undefined;
    if (member.signature.overloadPriority !== 0 || (mayBeHidden && call.receiver !== 'extension')) return undefined;
    if (!takesExactly(member, call.arguments)) continue;
    if (match !== undefined) return undefined;
    match = member;
  }
  return match;
}

function isPlainValue({ expression: { form, type }, label, refKind }: Argument): boolean {
  return (
    form === Form.Value &&
    label === undefined &&
    refKind === 'none' &&
    type !== undefined &&
    !(type.traits & (Traits.Unbound | Traits.Annotated))
  );
}

function takesExactly(
  { signature: { parameters, typeParameters } }: MemberInstance,
  given: readonly Argument[],
): boolean {
  if (parameters.length !== given.length || typeParameters.length > 0) return false;
  for (let index = 0; index < given.length; index++)
    if (parameters[index].type !== given[index].expression.type || parameters[index].refKind !== 'none') return false;
  return true;
}
