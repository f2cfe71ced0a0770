// Whether one member has the signature of another that it might override or implement.
import type { Context } from '../../binding/context.js';
import { convertsByIdentity } from '../../binding/conversions/references.js';
import { MEMBER_LIST } from '../../binding/dependencies/keys.js';
import { gapInType } from '../../binding/lookup/gaps.js';
import { declaredMembersOf } from '../../binding/members/declared-members.js';
import type { BoundType, NamedType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { everyHolds, type Verdict } from '../../binding/model/verdict.js';
import { withStandIns } from '../../binding/names/missing-types.js';
import type { Accessibility, RefKind } from '../../metadata/model.js';
import type { MemberSymbol } from '../../symbols/index.js';
import { displayMember } from '../errors/member-text.js';

/** Each accessor of a property or indexer is overridden and implemented by itself; any other member as a whole. */
export type Slot = 'getter' | 'setter' | 'member';

export interface MemberSlot {
  readonly member: MemberInstance;
  readonly slot: Slot;
}

export function slotsOf(member: MemberInstance): MemberSlot[] {
  const slots: readonly Slot[] = member.symbol.kind === 'property' ? ['getter', 'setter'] : ['member'];
  return slots.filter((slot) => accessibilityOfSlot(member, slot) !== undefined).map((slot) => ({ member, slot }));
}

/** Undefined for an accessor that the member does not declare. */
export function accessibilityOfSlot({ symbol, signature }: MemberInstance, slot: Slot): Accessibility | undefined {
  return slot === 'member' ? symbol.accessibility : signature[slot];
}

/** The name that an explicit implementation writes after the interface: `this` for an indexer, `op_Implicit`. */
export function simpleNameOf({ name, declaration, metadata }: MemberSymbol): string {
  return name === '.this' ? 'this' : (declaration?.name.text ?? metadata?.name ?? name);
}

/** Whether they agree in kind, arity and parameters (7.6). The return type counts only for a conversion. */
export function matches(a: MemberInstance, b: MemberInstance): Verdict {
  const [ofA, ofB] = [a.signature, b.signature];
  if (a.symbol.kind !== b.symbol.kind || ofA.parameters.length !== ofB.parameters.length) return false;
  if (ofA.typeParameters.length !== ofB.typeParameters.length) return false;
  const isConversion = a.symbol.name === '.conversion' || b.symbol.name === '.conversion';
  if (
    isConversion &&
    (simpleNameOf(a.symbol) !== simpleNameOf(b.symbol) || isSameInSignature(ofA.type, ofB.type) === false)
  )
    return false;
  return everyHolds(ofA.parameters, ({ type, refKind }, index) => {
    const other = ofB.parameters[index];
    return passingModeOf(refKind) === passingModeOf(other.refKind) && isSameInSignature(type, other.type);
  });
}

/** A missing type differs from every type that exists. */
export function isSameInSignature(a: BoundType, b: BoundType): Verdict {
  return convertsByIdentity(a, b) ?? (convertsByIdentity(withStandIns(a), withStandIns(b)) && undefined);
}

/** Mixing `in` and `ref readonly` is only a warning. */
function passingModeOf(refKind: RefKind): RefKind {
  return refKind === 'ref readonly' ? 'in' : refKind;
}

/** The candidate that surely matches; failing that, all that may, since a type in their signatures is unknown. */
export function matchesAmong(candidates: readonly MemberInstance[], member: MemberInstance): readonly MemberInstance[] {
  const certain = candidates.find((candidate) => matches(candidate, member) === true);
  return certain === undefined ? candidates.filter((candidate) => matches(candidate, member) === undefined) : [certain];
}

/** The members of the type itself that pass the test, which may read only what the type's fact of that name covers. */
export function listMembers(
  context: Context,
  type: NamedType,
  test: (member: MemberSymbol) => boolean,
  factName = MEMBER_LIST,
): MemberInstance[] {
  const { symbol } = type;
  context.lookups?.addMember(symbol, factName);
  const keys = new Set<string>();
  for (const name of symbol.memberNames())
    for (const member of symbol.membersNamed(name)) if (test(member)) keys.add(member.name);
  return [...keys].flatMap((key) => declaredMembersOf(context, type, key));
}

/** Whether a build may see other members in one of these types than we do. */
export function mayDiffer(context: Context, types: readonly NamedType[]): boolean {
  return types.some(({ symbol }) => gapInType(context, symbol) !== undefined);
}

const MAX_LISTED = 5;

/** A property that lacks only one of its two accessors is written with that one. */
export function displaySlots(slots: readonly MemberSlot[]): string {
  const texts = [...new Set(slots.map(({ member }) => member))].map((member) => {
    const own = slots.filter((slot) => slot.member === member);
    const accessor = own.length === slotsOf(member).length ? '' : own[0].slot === 'getter' ? '.get' : '.set';
    return `'${displayMember(member)}${accessor}'`;
  });
  const rest = texts.length - MAX_LISTED;
  return texts.slice(0, MAX_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
