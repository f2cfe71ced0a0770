// Calls of constructors are not type-checked. But where a class has several declarations, doubling or losing one
// breaks them in ways that the number of arguments shows.
import type { Position } from '../../summary/names.js';
import { DeclarationKind } from '../../summary/outline.js';
import { SourceType } from '../../symbols/index.js';
import { acceptsArgumentCount, overloadsAmong, parametersOf, partialRoleOf } from '../declarations/overloads.js';
import { isAccessible, isWithin } from '../lookup/accessibility.js';
import { gapInMembers } from '../lookup/gaps.js';
import type { Scope } from '../lookup/scopes.js';
import type { NamedType } from '../model/meanings.js';
import { display } from '../model/type-text.js';

export function checkCreation(scope: Scope, type: NamedType, location: Position, argumentCount: number): void {
  const { context } = scope;
  const { symbol } = type;
  if (!(symbol instanceof SourceType) || (symbol.parts.length === 1 && !symbol.isPartial)) return;
  context.lookups?.addType(symbol);
  context.lookups?.addName('.ctor');
  if (symbol.isAbstract || symbol.isStatic || gapInMembers(symbol) !== undefined) return;
  const constructors = symbol.membersNamed('.ctor');
  if (constructors.length === 0) {
    if (argumentCount === 0 || symbol.declarationKind !== DeclarationKind.Class) return;
    context.output?.report(location, 'CS1729', `no part of '${display(type)}' has a constructor that takes arguments`);
    return;
  }
  if (mayCallImpliedConstructor(scope, symbol, argumentCount)) return;
  const { twins } = overloadsAmong(context, constructors);
  const fitting = constructors.filter(
    (member) => isAccessible(scope, member) && acceptsArgumentCount(member, argumentCount),
  );
  if (fitting.length === 0 || fitting.some((member) => twins.get(member)?.length === 1 || partialRoleOf(member)))
    return;
  context.output?.report(location, 'CS0121', `the constructor of '${display(type)}' that this calls is declared twice`);
}

/** A struct's constructor without parameters, or a record's copy constructor, would beat the doubled ones. */
function mayCallImpliedConstructor(scope: Scope, type: SourceType, argumentCount: number): boolean {
  if (type.kind === 'struct' && argumentCount === 0)
    return type.membersNamed('.ctor').every((member) => parametersOf(member).length > 0);
  return type.declarationKind === DeclarationKind.RecordClass && argumentCount === 1 && isWithin(scope, type);
}
