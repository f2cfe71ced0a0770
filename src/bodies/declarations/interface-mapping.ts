// Interface mapping (18.6.5): which member of a class or struct implements a member of an interface.
import type { Context } from '../../binding/context.js';
import { convertsByIdentity } from '../../binding/conversions/references.js';
import { memoize } from '../../binding/dependencies/memo.js';
import { declaredMembersOf } from '../../binding/members/declared-members.js';
import { hides } from '../../binding/members/member-lookup.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { Tag, type NamedType } from '../../binding/model/meanings.js';
import { MemberFlags, type MemberInstance } from '../../binding/model/signature.js';
import { substitute } from '../../binding/model/types.js';
import { MetadataTypeSymbol } from '../../symbols/index.js';
import {
  accessibilityOfSlot,
  isSameInSignature,
  listMembers,
  matches,
  matchesAmong,
  simpleNameOf,
  slotsOf,
  type MemberSlot,
} from './matching.js';

/** Why a member with the right name and parameters does not implement. */
export type Mismatch = 'static' | 'not public' | 'accessor not public' | 'type';

export type Mapping =
  /** Without a member, it is implemented explicitly, by default, or by one of several that unknown types leave open. */
  | { readonly isImplemented: true; readonly member: MemberInstance | undefined }
  | {
      readonly isImplemented: false;
      readonly nearest: { readonly member: MemberInstance; readonly mismatch: Mismatch } | undefined;
    };

const IMPLEMENTED: Mapping = { isImplemented: true, member: undefined };

export const implementableSlotsOf = memoize((context, type: NamedType): readonly MemberSlot[] =>
  listMembers(context, type, ({ declaration }) => declaration?.explicitInterface === undefined)
    .filter(isImplementable)
    .flatMap(slotsOf),
);

/** C# implements a COM property with parameters through its accessors, which are listed as methods. */
export function isImplementable({ symbol, signature }: MemberInstance): boolean {
  const isIndexedProperty = symbol.kind === 'property' && symbol.name !== '.this' && signature.parameters.length > 0;
  return (signature.flags & (MemberFlags.Abstract | MemberFlags.Virtual)) !== 0 && !isIndexedProperty;
}

export function mapSlot(context: Context, type: NamedType, wanted: MemberSlot): Mapping {
  const { classes, interfaces, unboundClass } = supertypesOf(context, type);
  let nearest: (Mapping & { isImplemented: false })['nearest'];
  // An unseen base class stands before `object`, and may implement first.
  for (const holder of [type, ...(unboundClass === undefined ? classes : classes.slice(0, -1))]) {
    if (
      explicitImplementationsIn(context, holder, wanted.member).some((member) =>
        accessibilityOfSlot(member, wanted.slot),
      ) ||
      implementsInMetadata(context, holder, wanted.member)
    )
      return IMPLEMENTED;
    const candidates = declaredMembersOf(context, holder, wanted.member.symbol.name).filter(
      (member) => accessibilityOfSlot(member, wanted.slot) !== undefined,
    );
    const found = matchesAmong(candidates, wanted.member);
    const fitting = found.filter((member) => mismatchOf(member, wanted) === undefined);
    if (fitting.length > 0) return fitting.length === 1 ? { isImplemented: true, member: fitting[0] } : IMPLEMENTED;
    const mismatch = found.length === 0 ? undefined : mismatchOf(found[0], wanted);
    nearest ??= mismatch && { member: found[0], mismatch };
  }
  return hasDefault(context, interfaces, wanted.member) ? IMPLEMENTED : { isImplemented: false, nearest };
}

function mismatchOf(candidate: MemberInstance, { member, slot }: MemberSlot): Mismatch | undefined {
  if (candidate.symbol.isStatic !== member.symbol.isStatic) return 'static';
  if (candidate.symbol.accessibility !== 'public') return 'not public';
  if (isSameInSignature(candidate.signature.type, member.signature.type) === false) return 'type';
  return accessibilityOfSlot(candidate, slot) === 'public' ? undefined : 'accessor not public';
}

function explicitImplementationsIn(context: Context, type: NamedType, wanted: MemberInstance): MemberInstance[] {
  if (!type.symbol.assembly.isSource) return [];
  return declaredMembersOf(context, type, `.explicit.${simpleNameOf(wanted.symbol)}`).filter((member) => {
    const { explicitInterface, type: own } = member.signature;
    if (explicitInterface === undefined || convertsByIdentity(explicitInterface, wanted.container) === false)
      return false;
    return matches(member, wanted) !== false && isSameInSignature(own, wanted.signature.type) !== false;
  });
}

/** Metadata gives only the interface and the name, so this answers for all overloads alike. */
function implementsInMetadata(
  { unit }: Context,
  { symbol, typeArguments }: NamedType,
  wanted: MemberInstance,
): boolean {
  const name = wanted.symbol.metadata?.name;
  if (name === undefined || !(symbol instanceof MetadataTypeSymbol)) return false;
  return symbol.metadata.explicitImplementations.some(
    (found) =>
      found.name === name &&
      convertsByIdentity(substitute(unit.typeOfSignature(found.interface), typeArguments), wanted.container) !== false,
  );
}

/** The most specific implementation among the interfaces decides, and it may make the member abstract again. */
function hasDefault(context: Context, interfaces: readonly NamedType[], wanted: MemberInstance): boolean {
  if (interfaces.some((type) => implementsInMetadata(context, type, wanted))) return true;
  const all = [wanted, ...interfaces.flatMap((type) => explicitImplementationsIn(context, type, wanted))];
  return all.some(
    (member) => !(member.signature.flags & MemberFlags.Abstract) && !all.some((other) => hides(context, other, member)),
  );
}

/** The members of its interface that an explicit implementation may mean; undefined if that interface is not known. */
export function candidatesForExplicit(
  context: Context,
  { symbol, signature }: MemberInstance,
): readonly MemberInstance[] | undefined {
  const { explicitInterface } = signature;
  if (explicitInterface?.tag !== Tag.Named || explicitInterface.symbol.kind !== 'interface') return undefined;
  const name = simpleNameOf(symbol);
  const key = name === 'this' ? '.this' : /^op_(Checked)?(Im|Ex)plicit$/.test(name) ? '.conversion' : name;
  return declaredMembersOf(context, explicitInterface, key);
}
