// Whether a class or struct can be made by a collection expression: created without arguments, then added to.
import type { Context } from '../context.js';
import { declaredMembersOf } from '../members/declared-members.js';
import { extensionMembersNamed } from '../members/extensions.js';
import { inheritedMembersOf } from '../members/member-lookup.js';
import { constraintsOf } from '../members/supertypes.js';
import { Tag, type BoundType } from '../model/meanings.js';
import type { MemberInstance } from '../model/signature.js';
import { keywordOf } from '../model/types.js';

export function canBeBuiltByAdd(context: Context, type: BoundType, hasElements: boolean): boolean {
  return canBeCreated(context, type) && (!hasElements || mayHaveAdd(context, type));
}

function canBeCreated(context: Context, type: BoundType): boolean {
  if (type.tag === Tag.TypeParameter) {
    const { hasConstructorConstraint, primaryConstraint } = constraintsOf(context, type);
    return hasConstructorConstraint || primaryConstraint === 'struct' || primaryConstraint === 'unmanaged';
  }
  if (type.tag !== Tag.Named || keywordOf(type) === 'string') return false;
  return declaredMembersOf(context, type, '.ctor').some((constructor) => takes(constructor, 0));
}

function takes({ signature: { parameters } }: MemberInstance, count: number): boolean {
  return (
    parameters.length >= count && parameters.slice(count).every(({ isOptional, isParams }) => isOptional || isParams)
  );
}

function mayHaveAdd(context: Context, type: BoundType): boolean {
  const { members, unseen } = inheritedMembersOf(context, type, 'Add');
  if (unseen !== undefined || members.some((method) => takes(method, 1))) return true;
  return extensionMembersNamed(context, 'Add').some((method) => takes(method, 2));
}
