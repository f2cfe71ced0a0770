// A generic method that implements an interface's method without naming it has the same constraints (18.6.3).
import { convertsByIdentity } from '../../binding/conversions/references.js';
import { declaredMembersOf } from '../../binding/members/declared-members.js';
import { hasSupertype, supertypesOf } from '../../binding/members/supertypes.js';
import { Tag, type TypeParameterInfo } from '../../binding/model/meanings.js';
import { keywordOf, wellKnownOf } from '../../binding/model/types.js';
import { displayMember } from '../errors/member-text.js';
import type { Body } from '../model/body.js';
import type { DeclaredMember } from './declared-member.js';
import { isImplementable, mapSlot } from './interface-mapping.js';
import { matches, mayDiffer } from './matching.js';

export function checkImplementedConstraints({ context, output }: Body, declared: DeclaredMember): void {
  const { member, container, name } = declared;
  const { classes, interfaces } = supertypesOf(context, container);
  for (const implemented of interfaces) {
    for (const wanted of declaredMembersOf(context, implemented, member.symbol.name)) {
      if (matches(member, wanted) !== true) continue;
      const others = wanted.signature.typeParameters;
      const differing = member.signature.typeParameters.find((own, ordinal) => differ(own, others[ordinal]));
      if (differing === undefined || mayDiffer(context, [container, implemented])) continue;
      const mapping = mapSlot(context, container, { member: wanted, slot: 'member' });
      const isChosen = mapping.isImplemented && mapping.member?.symbol === member.symbol;
      // A base class that lists the interface answers for it.
      if (!isChosen || !isImplementable(wanted) || hasSupertype(context, classes[0] ?? container, implemented))
        continue;
      const message = `the constraints of '${differing.name}' are not those that '${displayMember(wanted)}' has for it`;
      return output.report(name, 'CS0425', message);
    }
  }
}

function differ(a: TypeParameterInfo, b: TypeParameterInfo): boolean {
  if (a.primaryConstraint !== b.primaryConstraint || a.allowsRefStruct !== b.allowsRefStruct) return true;
  // Metadata gives a value type's constraint `new()` and ValueType as well.
  const isValueType = (a.primaryConstraint ?? 'class') !== 'class';
  return (!isValueType && a.hasConstructorConstraint !== b.hasConstructorConstraint) || hasMore(a, b) || hasMore(b, a);
}

function hasMore({ constraintTypes }: TypeParameterInfo, other: TypeParameterInfo): boolean {
  return constraintTypes.some(
    (type) =>
      type.tag !== Tag.Unbound &&
      keywordOf(type) !== 'object' &&
      wellKnownOf(type) !== 'ValueType' &&
      other.constraintTypes.every((each) => convertsByIdentity(type, each) === false),
  );
}
