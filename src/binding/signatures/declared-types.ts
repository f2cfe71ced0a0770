// Binds the types that are written in a member's declaration, as its own project sees them.
import type { MemberDeclaration, Parameter } from '../../summary/outline.js';
import { isSourceMember, type SourceMember, type TypePart } from '../../symbols/index.js';
import type { Context } from '../context.js';
import type { Scope } from '../lookup/scopes.js';
import { namedType } from '../model/interning.js';
import { NO_TYPES, unbound, type BoundType, type Member } from '../model/meanings.js';
import { substitute } from '../model/types.js';
import { bindDeclaredType, bindType } from '../names/type-names.js';

export interface DeclaredTypes {
  readonly type: BoundType | undefined;
  readonly explicitInterface: BoundType | undefined;
  readonly parameters: readonly BoundType[];
}

/** Takes up a place in a documentation ID, but has no name there. */
const ARGLIST = unbound('');

export function bindDeclaredTypes(
  scope: Scope,
  { name, type, explicitInterface, parameters }: MemberDeclaration,
): DeclaredTypes {
  return {
    type: type && bindDeclaredType(scope, type, name),
    explicitInterface: explicitInterface && bindType(scope, explicitInterface),
    parameters: bindParameterTypes(scope, parameters),
  };
}

export function bindParameterTypes(scope: Scope, parameters: readonly Parameter[]): readonly BoundType[] {
  if (parameters.length === 0) return NO_TYPES;
  const types = Array<BoundType>(parameters.length);
  for (let index = 0; index < parameters.length; index++) {
    const { name, type } = parameters[index];
    types[index] = type === undefined ? ARGLIST : bindDeclaredType(scope, type, name);
  }
  return types;
}

export function declaredTypesOf({ session }: Context, member: SourceMember): DeclaredTypes {
  const { part, declaration, index } = member;
  const { signatures } = session.memberCacheOf(part);
  return (signatures[index] ??= bindDeclaredTypes(session.scopesOf(part.file).ofMember(member), declaration));
}

/** Of a primary constructor's parameters, or some of them. */
export function headerTypesOf(
  { session }: Context,
  part: TypePart,
  parameters = part.declaration.parameters ?? [],
): readonly BoundType[] {
  return bindParameterTypes(session.scopesOf(part.file).ofHeader(part), parameters);
}

/** The type of a field, property or event, as the unit that asks sees it. */
export function typeOfMember(context: Context, { symbol, typeArguments }: Member): BoundType | undefined {
  const { metadata, part, parameter, container } = symbol;
  if (container.kind === 'enum') return namedType(container, typeArguments);
  let type: BoundType | undefined;
  if (isSourceMember(symbol)) type = declaredTypesOf(context, symbol).type;
  else if (part !== undefined && parameter !== undefined) [type] = headerTypesOf(context, part, [parameter]);
  else if (metadata?.type !== undefined) type = context.unit.typeOfSignature(metadata.type);
  return type && context.unit.retarget(substitute(type, typeArguments));
}
