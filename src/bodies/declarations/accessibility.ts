// Accessibility constraints (7.5.5): the types in a declaration are at least as accessible as what it declares.
import type { Context } from '../../binding/context.js';
import { gapInDeclarations, mayBeMadePublic } from '../../binding/lookup/gaps.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { namedType } from '../../binding/model/interning.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { displaySymbol } from '../../binding/model/type-text.js';
import { componentsOf } from '../../binding/model/types.js';
import type { Accessibility } from '../../metadata/model.js';
import { DeclarationKind, typeSyntaxOf } from '../../summary/index.js';
import { SourceType, type TypeSymbol } from '../../symbols/index.js';
import type { Node } from '../../syntax/index.js';
import type { Body } from '../model/body.js';
import type { TokenSpan } from '../model/output.js';
import { mayBeShadowed } from './shadowing.js';

/** A type or a member. Its accessibility domain (7.5.3) is cut down by each type around it in turn. */
export interface Restricted {
  readonly accessibility: Accessibility;
  readonly container: TypeSymbol | undefined;
}

/** `node` is the type as written. `role` says where the declaration uses it, such as "its base class". */
export function checkAtLeastAsAccessible(
  { context, scope, output }: Body,
  node: Node,
  type: BoundType,
  owner: Restricted,
  span: TokenSpan,
  code: string,
  role: string,
): void {
  const hidden = findLessAccessible(context, type, owner);
  if (hidden === undefined || mayBeShadowed(scope, typeSyntaxOf(node))) return;
  const message = `'${displaySymbol(hidden)}' is ${hidden.accessibility}, so it is less accessible than this ${owner.accessibility} declaration, which uses it in ${role}`;
  output.report(span, code, message, `make '${hidden.name}' more accessible, or this less so`);
}

export function findLessAccessible(context: Context, type: BoundType, owner: Restricted): TypeSymbol | undefined {
  for (let symbol = type.tag === Tag.Named ? type.symbol : undefined; symbol !== undefined; symbol = symbol.container) {
    context.lookups?.addType(symbol);
    if (symbol.accessibility !== 'public' && !liesWithin(context, owner, symbol) && !mayBePublic(symbol)) return symbol;
  }
  for (const component of componentsOf(type)) {
    const hidden = findLessAccessible(context, component, owner);
    if (hidden !== undefined) return hidden;
  }
  return undefined;
}

function mayBePublic(type: TypeSymbol): boolean {
  return type instanceof SourceType && (mayBeMadePublic(type) || gapInDeclarations(type) !== undefined);
}

/** Whether the owner can be seen only where the type's own modifier lets the type be seen. */
function liesWithin(context: Context, owner: Restricted, { accessibility, container, assembly }: TypeSymbol): boolean {
  const levels = levelsOf(owner);
  const isInternal = levels.some((level) => ['private', 'internal', 'private protected'].includes(level.accessibility));
  if (container === undefined || accessibility === 'internal') return isInternal;
  if (accessibility === 'private')
    return levels.some((level) => level.accessibility === 'private' && enclosingTypesOf(level).includes(container));
  const derives = (type: TypeSymbol | undefined): boolean =>
    type !== undefined && mayBeDerived(context, type, container);
  const isProtected = levels.some((level) =>
    level.accessibility === 'private'
      ? enclosingTypesOf(level).some(derives)
      : ['protected', 'private protected'].includes(level.accessibility) && derives(level.container),
  );
  if (accessibility === 'protected') return isProtected;
  if (accessibility === 'private protected') return isProtected && isInternal;
  // The other assembly may be a friend, which is not checked.
  const mayShareInternals = assembly.isSource || assembly.metadata.friends.length > 0;
  const isBoth = levels.some((level) => level.accessibility === 'protected internal' && derives(level.container));
  return isProtected || (mayShareInternals && (isInternal || isBoth));
}

/** An extension block restricts nothing. */
function levelsOf(owner: Restricted): Restricted[] {
  const isBlock = (type: TypeSymbol): boolean =>
    type instanceof SourceType && type.declarationKind === DeclarationKind.Extension;
  return [owner, ...enclosingTypesOf(owner).filter((type) => !isBlock(type))];
}

function enclosingTypesOf({ container }: Restricted): TypeSymbol[] {
  return container === undefined ? [] : [container, ...enclosingTypesOf(container)];
}

function mayBeDerived(context: Context, type: TypeSymbol, base: TypeSymbol): boolean {
  const { classes, interfaces, unbound } = supertypesOf(context, namedType(type));
  return type === base || unbound !== undefined || [...classes, ...interfaces].some(({ symbol }) => symbol === base);
}
