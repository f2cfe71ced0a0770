// A `required` member must be set by the initializer of each creation, unless the constructor sets them all.
import { REQUIRED_MEMBERS } from '../../binding/dependencies/keys.js';
import { memoize } from '../../binding/dependencies/memo.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { MemberFlags, type MemberInstance } from '../../binding/model/signature.js';
import { display } from '../../binding/model/type-text.js';
import { identifierText, Modifier } from '../../summary/index.js';
import { MetadataTypeSymbol, SourceType } from '../../symbols/index.js';
import { Syntax, tokenOf, type Node } from '../../syntax/index.js';
import type { Body } from '../model/body.js';
import type { TokenSpan } from '../model/output.js';
import { childrenOfKind } from '../model/tree.js';

const requiredNamesOf = memoize((context, type: BoundType): readonly string[] => {
  const names = [type, ...supertypesOf(context, type).classes].flatMap((owner) => {
    const symbol = owner.tag === Tag.Named ? owner.symbol : undefined;
    if (symbol instanceof MetadataTypeSymbol) {
      const { metadata } = symbol;
      return metadata.hasRequiredMembers
        ? metadata.memberNames.filter((name) => metadata.membersNamed(name)[0].isRequired)
        : [];
    }
    if (!(symbol instanceof SourceType)) return [];
    context.lookups?.addMember(symbol, REQUIRED_MEMBERS);
    return symbol.parts.flatMap(({ members }) =>
      members.filter(({ declaration }) => declaration.modifiers & Modifier.Required).map(({ name }) => name),
    );
  });
  return [...new Set(names)];
});

export function checkRequiredMembers(
  { context, output }: Body,
  { container, signature }: MemberInstance,
  initializer: Node,
  span: TokenSpan,
): void {
  const required = signature.flags & MemberFlags.SetsRequiredMembers ? [] : requiredNamesOf(context, container);
  if (required.length === 0) return;
  const set = childrenOfKind(initializer, Syntax.MemberInitializer).map((member) => identifierText(tokenOf(member)));
  const missing = required.filter((name) => !set.includes(name)).map((name) => `'${name}'`);
  if (missing.length > 0) output.report(span, 'CS9035', `a new '${display(container)}' must set ${missing.join(', ')}`);
}
