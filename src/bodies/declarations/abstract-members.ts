// A class that is not abstract overrides every abstract member that it inherits (15.2.2.2).
import type { Context } from '../../binding/context.js';
import { ABSTRACT_MEMBERS } from '../../binding/dependencies/keys.js';
import { memoize } from '../../binding/dependencies/memo.js';
import { declaredMembersOf } from '../../binding/members/declared-members.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import type { NamedType } from '../../binding/model/meanings.js';
import { MemberFlags, type MemberInstance } from '../../binding/model/signature.js';
import { display } from '../../binding/model/type-text.js';
import { Modifier } from '../../summary/index.js';
import type { MemberSymbol } from '../../symbols/index.js';
import type { Body } from '../model/body.js';
import type { TokenSpan } from '../model/output.js';
import {
  accessibilityOfSlot,
  displaySlots,
  listMembers,
  matches,
  mayDiffer,
  slotsOf,
  type MemberSlot,
} from './matching.js';
import { mayHaveOtherBase } from './shadowing.js';

const abstractSlotsOf = memoize((context, type: NamedType): readonly MemberSlot[] =>
  listMembers(context, type, isAbstract, ABSTRACT_MEMBERS)
    .filter(({ symbol }) => isAbstract(symbol))
    .flatMap(slotsOf),
);

/** A record's clone method, whose name C# cannot write, is overridden by the compiler. */
function isAbstract({ name, metadata, declaration }: MemberSymbol): boolean {
  return metadata === undefined
    ? ((declaration?.modifiers ?? 0) & Modifier.Abstract) !== 0
    : metadata.isAbstract && !name.startsWith('<');
}

export function checkAbstractMembers({ context, output }: Body, type: NamedType, name: TokenSpan): void {
  const { symbol } = type;
  if (symbol.kind !== 'class' || symbol.isAbstract || symbol.isStatic) return;
  const derived = [type];
  const missing: MemberSlot[] = [];
  // A base that is not abstract has answered for all those above it.
  for (const base of supertypesOf(context, type).classes) {
    if (!base.symbol.isAbstract) break;
    const open = abstractSlotsOf(context, base).filter((slot) => !isOverridden(context, derived, slot));
    derived.unshift(base);
    if (!mayDiffer(context, derived)) missing.push(...open);
  }
  if (missing.length > 0 && !mayHaveOtherBase(context, type))
    output.report(name, 'CS0534', `'${display(type)}' does not override the abstract ${displaySlots(missing)}`);
}

/** `derived` goes from the abstract member's class downward. Past a member that hides it, nothing overrides it. */
function isOverridden(context: Context, derived: readonly NamedType[], { member, slot }: MemberSlot): boolean {
  for (const type of derived) {
    const matching = declaredMembersOf(context, type, member.symbol.name).filter(
      (other) => matches(other, member) !== false,
    );
    if (matching.some((other) => mayOverride(other) && accessibilityOfSlot(other, slot) !== undefined)) return true;
    if (
      matching.some((other) => !mayOverride(other) && other.symbol.accessibility === 'public' && matches(other, member))
    )
      return false;
  }
  return false;
}

/** In metadata, an override with a covariant return type looks like a new virtual member. */
function mayOverride({ symbol, signature }: MemberInstance): boolean {
  return (
    (signature.flags & MemberFlags.Override) !== 0 || symbol.parameter !== undefined || symbol.metadata !== undefined
  );
}
