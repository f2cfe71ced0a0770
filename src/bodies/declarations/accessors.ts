// An override or an explicit implementation of a property has no accessor that the original lacks (15.7.6, 18.6.2).
import { MemberFlags, type MemberInstance } from '../../binding/model/signature.js';
import { firstChild, childOfKind, NO_NODE, Syntax, tokenOf, Word, wordAt, type Node } from '../../syntax/index.js';
import { displayMember } from '../errors/member-text.js';
import type { Body } from '../model/body.js';
import { spanAt, spanOf, type TokenSpan } from '../model/output.js';
import { childrenOfKind } from '../model/tree.js';
import type { DeclaredMember } from './declared-member.js';

const SLOTS = ['getter', 'setter'] as const;
type AccessorSlot = (typeof SLOTS)[number];

/** `bases` are the overridden property and all above it, since an override may leave an accessor out. */
export function checkOverriddenAccessors(
  { output }: Body,
  { member, node }: DeclaredMember,
  bases: readonly MemberInstance[],
): void {
  for (const slot of SLOTS) {
    if (member.signature[slot] === undefined || bases.some(({ signature }) => signature[slot] !== undefined)) continue;
    const message = `'${displayMember(bases[0])}' has no ${slot} to override`;
    output.report(spanOfAccessor(node, slot), slot === 'getter' ? 'CS0545' : 'CS0546', message);
  }
}

export function checkImplementedAccessors(
  { output }: Body,
  { member, node, name }: DeclaredMember,
  wanted: MemberInstance,
): void {
  for (const slot of SLOTS) {
    const [own, required] = [member.signature[slot], wanted.signature[slot]];
    if (own !== undefined && required === undefined)
      output.report(spanOfAccessor(node, slot), 'CS0550', `'${displayMember(wanted)}' has no ${slot} to implement`);
    else if (own === undefined && required === 'public' && wanted.signature.flags & MemberFlags.Abstract)
      output.report(name, 'CS0551', `this lacks the ${slot} of '${displayMember(wanted)}'`);
  }
}

function spanOfAccessor(property: Node, slot: AccessorSlot): TokenSpan {
  const expression = childOfKind(property, Syntax.ExpressionBody);
  if (expression !== NO_NODE) return spanOf(firstChild(expression));
  const keywords = childrenOfKind(property, Syntax.Accessor).map(tokenOf);
  return spanAt(
    keywords.find((keyword) => (wordAt(keyword) === Word.Get) === (slot === 'getter')) ?? tokenOf(property),
  );
}
