// Calls of constructors are not type-checked. But where a class has several declarations, doubling or losing one
// breaks them in ways that the number of arguments shows.
import type { Position } from '../../summary/names.js';
import { DeclarationKind } from '../../summary/outline.js';
import { SourceType } from '../../symbols/index.js';
import { acceptsArgumentCount, overloadsAmong, partialRoleOf } from '../declarations/overloads.js';
import { isAccessible } from '../lookup/accessibility.js';
import { gapInMembers } from '../lookup/gaps.js';
import type { Scope } from '../lookup/scopes.js';
import type { NamedType } from '../model/meanings.js';
import { display } from '../model/type-text.js';

export function checkCreation(scope: Scope, type: NamedType, place: Position, argumentCount: number): void {
  const { context } = scope;
  const { symbol } = type;
  if (!(symbol instanceof SourceType) || (symbol.parts.length === 1 && !symbol.isPartial)) return;
  context.lookups?.addType(symbol);
  context.lookups?.addName('.ctor');
  if (symbol.isAbstract || symbol.isStatic || gapInMembers(symbol) !== undefined) return;
  const constructors = symbol.membersNamed('.ctor');
  if (constructors.length === 0) {
    if (argumentCount === 0 || symbol.declarationKind !== DeclarationKind.Class) return;
    context.output?.report(place, 'CS1729', `no part of '${display(type)}' has a constructor that takes arguments`);
    return;
  }
  const { twins } = overloadsAmong(context, constructors);
  const fitting = constructors.filter(
    (member) => isAccessible(scope, member) && acceptsArgumentCount(member, argumentCount),
  );
  if (fitting.length === 0 || fitting.some((member) => twins.get(member)?.length === 1 || partialRoleOf(member)))
    return;
  context.output?.report(place, 'CS0121', `the constructor of '${display(type)}' that this calls is declared twice`);
}
