// The parameters of a primary constructor, which are in scope in every part of the type.
import { impliedMember } from '../../symbols/index.js';
import { Tag, type Member } from '../model/meanings.js';
import type { TypeScope } from './scopes.js';

/** Presented as a field, which is what a captured parameter becomes. */
export function impliedParameter({ part, instanceType }: TypeScope, name: string): Member | undefined {
  const declaring = part.symbol.primaryPart;
  if (declaring === undefined) return undefined;
  const parameter = declaring.declaration.parameters?.find((candidate) => candidate.name.text === name);
  if (parameter === undefined) return undefined;
  const symbol = impliedMember(name, 'field', declaring, { parameter });
  return { tag: Tag.Member, symbol, typeArguments: instanceType.typeArguments };
}
