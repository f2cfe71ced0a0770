// Binds the signatures of a type's members, and writes their declarations and their facts.
import { MemberKind, Modifier, type MemberDeclaration } from '../../summary/outline.js';
import { isConstant, mix, mixText, type SourceMember, type TypePart } from '../../symbols/index.js';
import { checkConstant } from '../constants/fields.js';
import { jsonOfValue } from '../constants/json.js';
import { silently, type Context } from '../context.js';
import { hashOfMember } from '../dependencies/fingerprints.js';
import type { FileOutput } from '../file-output.js';
import type { FileScopes, Scope } from '../lookup/scopes.js';
import { NO_TYPES, type BoundType } from '../model/meanings.js';
import { idOfType } from '../model/type-text.js';
import type { Declaration, SymbolKind } from '../results.js';
import { hostOf, publishMember, publishMemberList } from './facts.js';
import { mixAttributes, mixAttributesOfEach } from './attribute-hashes.js';
import { idOfMember } from '../signatures/member-ids.js';
import { hasStaticClass, rejectFileLocalTypes, rejectStaticClassesIn } from './signature-checks.js';
import { bindDeclaredTypes, type DeclaredTypes } from '../signatures/declared-types.js';
import { bindConstraints, checkTypeParameterNames } from './type-parameters.js';

const KINDS: Readonly<Record<MemberKind, SymbolKind>> = {
  [MemberKind.Field]: 'field',
  [MemberKind.EnumMember]: 'enum member',
  [MemberKind.Method]: 'method',
  [MemberKind.Constructor]: 'constructor',
  [MemberKind.Finalizer]: 'finalizer',
  [MemberKind.Property]: 'property',
  [MemberKind.Indexer]: 'indexer',
  [MemberKind.Event]: 'event',
  [MemberKind.Operator]: 'operator',
  [MemberKind.Conversion]: 'operator',
};

export function symbolKindOf({ kind, modifiers }: MemberDeclaration): SymbolKind {
  return modifiers & Modifier.Const ? 'constant' : KINDS[kind];
}

/**
 * Returns the IDs of the part's members, in their order. `owner` names the type in them.
 * `blockHash` covers the receiver and type parameters of an extension block, which are part of each member's signature.
 */
export function declareMembers(
  scopes: FileScopes,
  output: FileOutput,
  part: TypePart,
  owner: string,
  blockHash = 0,
): string[] {
  const { context } = scopes;
  const { members } = part;
  const ids: string[] = [];
  publishMemberList(output, part);
  if (members.length === 0) return ids;
  const { signatures } = context.session.memberCacheOf(part);
  const typeScope = scopes.ofType(part);
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    const { declaration, arity } = member;
    const scope = arity === 0 ? typeScope : scopes.ofMember(member);
    const types = declaration.isLaterDeclarator
      ? bindRepeatedTypes(scope, declaration)
      : bindDeclaredTypes(scope, declaration);
    signatures[index] = types;
    const constraints = arity === 0 ? NO_TYPES : bindConstraints(scope, declaration.constraints);
    checkSignature(context, member, types, constraints);
    const constant = isConstant(member) ? checkConstant(scope, member) : undefined;
    const value = constant?.operand.kind === 'constant' ? jsonOfValue(constant.operand) : undefined;
    const hash = mixText(
      mixMemberAttributes(mix(hashOfMember(member, types, constraints), blockHash), typeScope, declaration),
      constant?.isCircular ? 'circular' : (value ?? ''),
    );
    const id = idOfMember(context, owner, member, types);
    publishMember(output, member, hash);
    output.declarations.push(declarationOf(member, id, types, value, hash));
    ids.push(id);
  }
  return ids;
}

function mixMemberAttributes(
  hash: number,
  scope: Scope,
  { attributes, parameters, accessors }: MemberDeclaration,
): number {
  return mixAttributesOfEach(
    mixAttributesOfEach(mixAttributes(hash, scope, attributes), scope, parameters),
    scope,
    accessors,
  );
}

function checkSignature(
  context: Context,
  member: SourceMember,
  types: DeclaredTypes,
  constraints: readonly BoundType[],
): void {
  const { declaration, part, arity } = member;
  if (arity > 0) checkTypeParameterNames(context, declaration.typeParameters, undefined, part.symbol);
  if (hasStaticClass(types)) rejectStaticClassesIn(context, member, types);
  if (context.file.hasLocalTypes)
    rejectFileLocalTypes(context, part.symbol, declaration.name, [types.type, ...types.parameters, ...constraints]);
}

/** The type in `int a, b;` is reported once. */
function bindRepeatedTypes(scope: Scope, declaration: MemberDeclaration): DeclaredTypes {
  return silently(scope.context, () => bindDeclaredTypes(scope, declaration));
}

function declarationOf(
  member: SourceMember,
  id: string,
  { type }: DeclaredTypes,
  value: string | undefined,
  hash: number,
): Declaration {
  const { name, range } = member.declaration;
  return {
    symbol: id,
    name: name.text,
    kind: symbolKindOf(member.declaration),
    container: hostOf(member.part).id,
    accessibility: member.accessibility,
    isStatic: member.isStatic,
    type: type && idOfType(type),
    value,
    fingerprint: hash >>> 2,
    line: name.line,
    column: name.column,
    range,
  };
}
