// Whether a class derives from System.Attribute, which is asked for every use of every attribute.
import type { TypeSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { derivesFrom } from '../lookup/bases.js';
import { namedType } from '../model/interning.js';

/** Undefined when an unknown base leaves it open. */
export function isAttributeClass(context: Context, type: TypeSymbol): boolean | undefined {
  const attributeClasses = type.assembly.isSource
    ? (context.attributeClasses ??= new Map<TypeSymbol, boolean>())
    : context.unit.attributeClasses;
  let answer = attributeClasses.get(type);
  if (answer === undefined) {
    answer = derivesFrom(context, namedType(type), ({ id }) => id === 'T:System.Attribute');
    if (answer !== undefined) attributeClasses.set(type, answer);
  }
  return answer;
}
