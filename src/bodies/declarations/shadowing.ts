// A name can mean an unseen type although we find one: a nearer using directive or base class may be unknown.
// What we find is right as a rule, but an error that rests on it suggests that it is not.
import type { Context } from '../../binding/context.js';
import { MEMBER_LIST } from '../../binding/dependencies/keys.js';
import { mayBeHidden } from '../../binding/lookup/gaps.js';
import { LookupOptions, Rank } from '../../binding/lookup/lookup.js';
import type { Scope } from '../../binding/lookup/scopes.js';
import { lookUpSimpleName } from '../../binding/lookup/simple-names.js';
import { inheritedMembersOf } from '../../binding/members/member-lookup.js';
import { Tag, type NamedType } from '../../binding/model/meanings.js';
import { identifierText, Modifier, TypeSyntaxKind, type TypeSyntax } from '../../summary/index.js';
import { SourceType, type Gap } from '../../symbols/index.js';
import { kindAt, lastTokenOf, Token, type Node } from '../../syntax/index.js';

/** Whether that holds of any name within the type. */
export function mayBeShadowed(scope: Scope, syntax: TypeSyntax): boolean {
  if ('element' in syntax) return mayBeShadowed(scope, syntax.element);
  if ('elements' in syntax) return syntax.elements.some((element) => mayBeShadowed(scope, element));
  if (syntax.kind !== TypeSyntaxKind.Name) return false;
  if (syntax.parts.some(({ typeArguments }) => typeArguments.some((argument) => mayBeShadowed(scope, argument))))
    return true;
  if (syntax.alias !== undefined) return false;
  const [{ text, typeArguments }] = syntax.parts;
  const { candidates, shadowingGap } = lookUpSimpleName(
    scope,
    text,
    typeArguments.length,
    LookupOptions.NamespacesAndTypes,
  );
  const found = candidates.at(0);
  return found?.tag === Tag.Named && (shadowingGap !== undefined || mayBeHidden(scope, syntax, found.symbol));
}

/** An override that fits the base class which we found, other than one of `object`'s members, confirms it. */
export function mayHaveOtherBase(context: Context, type: NamedType): boolean {
  const { symbol } = type;
  if (!(symbol instanceof SourceType)) return false;
  const isInDoubt = symbol.parts.some((part) =>
    part.declaration.bases
      .slice(0, 1)
      .some((base) => mayBeShadowed(context.session.scopesOf(part.file).ofHeader(part), base)),
  );
  if (!isInDoubt) return false;
  context.lookups?.addMember(symbol, MEMBER_LIST);
  return !symbol.parts
    .flatMap(({ members }) => members)
    .filter(({ declaration }) => declaration.modifiers & Modifier.Override)
    .flatMap(({ name }) => inheritedMembersOf(context, type, name).members)
    .some(
      ({ container, overridden }) =>
        container === type && overridden !== undefined && overridden.symbol.container.keyword !== 'object',
    );
}

const QUOTED = /'[^']*'/g;
/** The last identifier of a qualified name. */
const TYPE_NAME = /[\p{L}\p{N}_]+(?![\p{L}\p{N}_.])/gu;
const ARITIES = [0, 1, 2, 3];

/** The gap that may hide a type which an error's message names, where the file writes that type by its simple name. */
export function gapHidingTypeOfError(scope: Scope, root: Node, message: string): Gap | undefined {
  if (scope.context.unit.typeGaps.length === 0) return undefined;
  const names = new Set(message.match(QUOTED)?.flatMap((quoted) => quoted.match(TYPE_NAME) ?? []));
  for (const name of names) {
    for (const arity of ARITIES) {
      const lookup = lookUpSimpleName(scope, name, arity, LookupOptions.NamespacesAndTypes);
      const isHidable = lookup.rank === Rank.Viable && lookup.candidates[0].tag === Tag.Named;
      if (isHidable && lookup.shadowingGap !== undefined && isWrittenAlone(root, name)) return lookup.shadowingGap;
    }
  }
  return undefined;
}

function isWrittenAlone(root: Node, name: string): boolean {
  for (let token = lastTokenOf(root); token > 0; token--) {
    if (kindAt(token) === Token.Identifier && kindAt(token - 1) !== Token.Dot && identifierText(token) === name)
      return true;
  }
  return false;
}
