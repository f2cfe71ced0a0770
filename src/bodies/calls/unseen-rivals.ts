// On a type with unseen members, a method that we see is believed only if no unseen one is as likely to be meant.
import { Conversion } from '../../binding/conversions/kinds.js';
import type { ExtensionMember } from '../../binding/members/extensions.js';
import { isNamedUnknown, type Argument } from '../../binding/model/expressions.js';
import { Tag, type BoundType, type UnboundType } from '../../binding/model/meanings.js';
import { leastOverridden, MemberFlags } from '../../binding/model/signature.js';
import type { Contender } from './outcomes.js';

/** Many types implement an interface, and few derive from a class. */
const INTERFACE_NAME = /^I\p{Lu}/u;

/** On a wholly unseen type, that is an extension of the solution's own that was written for an unseen type too. */
export function mayBeMeant(
  { symbol, signature }: ExtensionMember,
  receiverType: BoundType,
  inScope: readonly (readonly ExtensionMember[])[],
): boolean {
  if (receiverType.tag !== Tag.Unbound) return true;
  const extended = signature.parameters[0].type;
  if (receiverType.gap === undefined || !symbol.container.assembly.isSource || !isNamedUnknown(extended)) return false;
  if (simpleNameOf(extended) === simpleNameOf(receiverType)) return true;
  // The unknown result of a call may well be of a type that we see.
  const isPlausible = isNamedUnknown(receiverType)
    ? INTERFACE_NAME.test(simpleNameOf(extended))
    : !inScope.some((group) => group.some(extendsSeenType));
  return isPlausible && isDistinctive(symbol.name);
}

/** Whether the extension was chosen by its name alone. No error may rest on what it returns. */
export function isGuessed({ candidate, offset }: Contender, receiverType: BoundType | undefined): boolean {
  if (offset === 0 || receiverType?.tag !== Tag.Unbound) return false;
  const extended = candidate.member.signature.parameters[0].type;
  return extended.tag !== Tag.Unbound || simpleNameOf(extended) !== simpleNameOf(receiverType);
}

function extendsSeenType({ signature }: ExtensionMember): boolean {
  return signature.parameters[0]?.type.tag !== Tag.Unbound;
}

function simpleNameOf({ text }: UnboundType): string {
  return text
    .replace(/<.*|\?$/, '')
    .split('.')
    .at(-1)!;
}

/** Any type may have an `Add` or a `Get` of its own. */
function isDistinctive(name: string): boolean {
  return /.\p{Lu}/u.test(name.replace(/^(Try|To)|Async$|Range$|Value$/g, ''));
}

export function isLikelierThanUnseen({ candidate, offset }: Contender, given: readonly Argument[]): boolean {
  const { isCertain, member, conversions, targets } = candidate;
  if (isCertain) return true;
  if (offset === 1) {
    if (conversions[0] === Conversion.Unknown && !member.symbol.container.assembly.isSource) return false;
    // A constant seldom converts to a type from a package.
    return given.every(
      ({ expression }, index) => expression.constant === undefined || conversions[index + 1] !== Conversion.Unknown,
    );
  }
  // The unseen base that has the overridden method may well have overloads of it.
  const overridesUnseen = (leastOverridden(member).signature.flags & MemberFlags.Override) !== 0;
  return (
    !overridesUnseen ||
    conversions.every((conversion, index) => conversion !== Conversion.Unknown || targets[index].tag === Tag.Unbound)
  );
}
