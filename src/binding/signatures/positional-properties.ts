// The properties that a record's parameters imply.
import { DeclarationKind, Modifier, type Parameter } from '../../summary/outline.js';
import type { MemberSymbol, TypePart } from '../../symbols/index.js';
import { overloadsOf } from '../lookup/members.js';
import type { FileScopes } from '../lookup/scopes.js';
import { siblingsNamed } from './duplicates.js';

export function isRecord({ declaration: { kind } }: TypePart): boolean {
  return kind === DeclarationKind.RecordClass || kind === DeclarationKind.RecordStruct;
}

/** A record's parameter is a property too, unless a member of that name is written or inherited. */
export function impliesProperty(scopes: FileScopes, part: TypePart, parameter: Parameter): boolean {
  const { symbol, declaration } = part;
  if (!isRecord(part)) return false;
  const { context } = scopes;
  const { text } = parameter.name;
  if (siblingsNamed(context, symbol, text)[0]?.parameter !== parameter) return false;
  if (declaration.bases.length === 0 && symbol.parts.length === 1) return true;
  const scope = scopes.ofType(part);
  return !overloadsOf(scope, scope.instanceType, text).some(
    (member) => member.container !== symbol && !isAbstract(member),
  );
}

function isAbstract({ declaration, metadata }: MemberSymbol): boolean {
  return metadata?.isAbstract ?? ((declaration?.modifiers ?? 0) & Modifier.Abstract) !== 0;
}

export function idOfPositionalProperty({ symbol }: TypePart, { name }: Parameter): string {
  return `P:${symbol.fullName}.${name.text}`;
}
