// A message about what follows from a type in error ends by naming that type, since it is what must be fixed.
import type { Context } from '../../binding/context.js';
import { declaredBasesOf } from '../../binding/lookup/bases.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { Tag, type BoundType, type UnboundType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { missingPartOf } from '../../binding/names/missing-types.js';

/** Empty where nothing is missing. */
export function noteMissing(missing: UnboundType | undefined, role: string): string {
  return missing === undefined ? '' : `; the ${role} '${missing.text}' is in error`;
}

export function noteMissingBase(context: Context, type: BoundType | undefined): string {
  if (type?.tag !== Tag.Named) return '';
  const { classes, interfaces } = supertypesOf(context, type);
  const missing = [type, ...classes, ...interfaces].map(({ symbol }) => declaredBasesOf(context, symbol).missing);
  return noteMissing(missing.find(Boolean), 'base');
}

export function noteMissingType(...members: readonly MemberInstance[]): string {
  const types = members.flatMap(({ signature }) => [signature.type, ...signature.parameters.map(({ type }) => type)]);
  return noteMissing(types.map(missingPartOf).find(Boolean), 'type');
}
