// Whether a type or member may be named from a scope (7.5).
import { SourceType, type AssemblySymbol, type MemberSymbol, type TypeSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { isSameDefinition } from '../model/types.js';
import { namedType } from '../model/interning.js';
import { allInterfacesOf, derivesFrom } from './bases.js';
import { mayBeMadePublic } from './gaps.js';
import type { Scope } from './scopes.js';

export function isAccessible(scope: Scope, symbol: TypeSymbol | MemberSymbol): boolean {
  const { accessibility } = symbol;
  if (accessibility === 'public') return true;
  const { container } = symbol;
  if (container === undefined) {
    if (!('assembly' in symbol)) return true;
    if (seesInternals(scope.context, symbol.assembly)) return true;
    scope.context.lookups?.addType(symbol);
    return symbol instanceof SourceType && mayBeMadePublic(symbol);
  }
  switch (accessibility) {
    case 'internal':
      return seesInternals(scope.context, container.assembly);
    case 'private':
      return isWithin(scope, container);
    case 'protected':
      return isWithinTypeDerivedFrom(scope, container);
    case 'protected internal':
      return seesInternals(scope.context, container.assembly) || isWithinTypeDerivedFrom(scope, container);
    case 'private protected':
      return seesInternals(scope.context, container.assembly) && isWithinTypeDerivedFrom(scope, container);
  }
}

/** Whether `[Embedded]` hides the type from this assembly altogether. */
export function isHiddenAsEmbedded({ session, unit }: Context, type: TypeSymbol): boolean {
  if (!type.mayBeEmbedded) return type.isEmbedded;
  return type.assembly !== unit.assembly && type instanceof SourceType && session.isEmbedded(type);
}

/** Whether a type that is accessible is so only because of a part that we cannot see. */
export function isPresumedPublic(context: Context, type: TypeSymbol): boolean {
  return type.container === undefined && type.accessibility !== 'public' && !seesInternals(context, type.assembly);
}

export function isWithin({ within }: Scope, container: TypeSymbol): boolean {
  for (let type = within; type !== undefined; type = type.container) if (type === container) return true;
  return false;
}

function isWithinTypeDerivedFrom(scope: Scope, ancestor: TypeSymbol): boolean {
  for (let type = scope.within; type !== undefined; type = type.container)
    if (isDerivedFrom(scope.context, type, ancestor)) return true;
  return false;
}

function isDerivedFrom(context: Context, type: SourceType, ancestor: TypeSymbol): boolean {
  const isAncestor = (symbol: TypeSymbol): boolean =>
    isSameDefinition(symbol, ancestor) || (!symbol.assembly.isSource && symbol.id === ancestor.id);
  if (derivesFrom(context, namedType(type), isAncestor) !== false) return true;
  if (ancestor.kind !== 'interface') return false;
  const implementsAncestor = (symbol: TypeSymbol): boolean =>
    allInterfacesOf(context, namedType(symbol)).interfaces.some((base) => isAncestor(base.symbol));
  return derivesFrom(context, namedType(type), implementsAncestor) !== false;
}

function seesInternals({ session, unit }: Context, assembly: AssemblySymbol): boolean {
  if (assembly === unit.assembly) return true;
  let isFriend = unit.friendships.get(assembly);
  if (isFriend === undefined) {
    // A provisional answer, should the attribute's own argument need one.
    unit.friendships.set(assembly, true);
    const friends = assembly.isSource ? session.friendsOf(assembly) : assembly.metadata.friends;
    const name = unit.assembly.name.toLowerCase();
    isFriend = friends.some((friend) => friend === undefined || friend.toLowerCase() === name);
    unit.friendships.set(assembly, isFriend);
  }
  return isFriend;
}
