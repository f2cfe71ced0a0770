// Calls of constructors are not type-checked, but a class that is declared twice breaks them in ways that a count shows.
import type { Position } from '../../summary/names.js';
import { SourceType } from '../../symbols/index.js';
import { acceptsArgumentCount, overloadsAmong, siblingsNamed } from '../declarations/overloads.js';
import { isAccessible } from '../lookup/accessibility.js';
import type { Scope } from '../lookup/scopes.js';
import type { NamedType } from '../model/meanings.js';
import { display } from '../model/type-text.js';

export function checkCreation(scope: Scope, type: NamedType, place: Position, argumentCount: number): void {
  const { context } = scope;
  const { symbol } = type;
  if (!(symbol instanceof SourceType) || symbol.parts.length === 1 || symbol.isPartial || symbol.isAbstract) return;
  context.lookups?.addType(symbol);
  const constructors = siblingsNamed(context, symbol, '.ctor');
  const { twins } = overloadsAmong(context, constructors);
  const fitting = constructors.filter(
    (member) => isAccessible(scope, member) && acceptsArgumentCount(member, argumentCount),
  );
  if (fitting.length === 0 || fitting.some((member) => twins.get(member)?.length === 1)) return;
  context.output?.report(
    place,
    'CS0121',
    `'${display(type)}' is declared twice, and so is the constructor that this calls`,
  );
}
