// Binds the signatures of a type's members, and writes their declarations and their facts.
import { MemberKind, Modifier, type MemberDeclaration } from '../../summary/outline.js';
import { isConstant, mixText, type SourceMember, type TypePart } from '../../symbols/index.js';
import { checkConstant, type CheckedConstant } from '../constants/fields.js';
import { jsonOfValue } from '../constants/json.js';
import { silently } from '../context.js';
import { hashOfMember } from '../dependencies/fingerprints.js';
import type { FileOutput } from '../file-output.js';
import type { FileScopes, Scope } from '../lookup/scopes.js';
import { NO_TYPES } from '../model/meanings.js';
import { idOfType } from '../model/type-text.js';
import type { Fact, SymbolKind } from '../results.js';
import { idOfMember } from './member-ids.js';
import { hasStaticClass, rejectFileLocalTypes, rejectStaticClassesIn } from './signature-checks.js';
import { bindDeclaredTypes, type DeclaredTypes } from './declared-types.js';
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

/** Returns the IDs of the part's members, in their order. `owner` names the type in them. */
export function declareMembers(scopes: FileScopes, output: FileOutput, part: TypePart, owner: string): string[] {
  const { context } = scopes;
  const { members } = part;
  const ids: string[] = [];
  if (members.length === 0) return ids;
  const { signatures } = context.session.memberCacheOf(part);
  const typeScope = scopes.ofType(part);
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    const scope = member.arity === 0 ? typeScope : scopes.ofMember(member);
    const signature = (signatures[index] = bindAndCheckSignature(scope, member));
    const value = isConstant(member) ? checkConstant(scope, member) : undefined;
    const id = idOfMember(context, owner, member, signature);
    addDeclaration(output, member, id, signature, value);
    ids.push(id);
  }
  return ids;
}

function bindAndCheckSignature(scope: Scope, member: SourceMember): DeclaredTypes {
  const { context } = scope;
  const { declaration, part, arity } = member;
  const signature = declaration.isLaterDeclarator
    ? bindRepeatedSignature(scope, declaration)
    : bindDeclaredTypes(scope, declaration);
  const constraints = arity === 0 ? NO_TYPES : bindConstraints(scope, declaration.constraints);
  if (arity > 0) checkTypeParameterNames(context, declaration.typeParameters, undefined, part.symbol);
  if (hasStaticClass(signature)) rejectStaticClassesIn(context, member, signature);
  if (context.file.hasLocalTypes)
    rejectFileLocalTypes(context, part.symbol, declaration.name, [
      signature.type,
      ...signature.parameters,
      ...constraints,
    ]);
  return signature;
}

/** The type in `int a, b;` is reported once. */
function bindRepeatedSignature(scope: Scope, declaration: MemberDeclaration): DeclaredTypes {
  return silently(scope.context, () => bindDeclaredTypes(scope, declaration));
}

function addDeclaration(
  output: FileOutput,
  member: SourceMember,
  id: string,
  signature: DeclaredTypes,
  constant: CheckedConstant | undefined,
): void {
  const { declaration, part } = member;
  const { name, modifiers } = declaration;
  const value = constant?.operand.kind === 'constant' ? jsonOfValue(constant.operand) : undefined;
  const type = signature.type && idOfType(signature.type);
  const fingerprint = mixText(hashOfMember(member, signature), constant?.isCircular ? 'circular' : (value ?? '')) >>> 2;
  const container = ((part.isExtension ? part.symbol.container : undefined) ?? part.symbol).id;
  output.facts.push({ owner: container, name: member.name, fingerprint });
  // An extension property is found under the names of its accessors.
  if (part.isExtension) output.facts.push(...accessorFacts(container, member, fingerprint));
  output.declarations.push({
    symbol: id,
    name: name.text,
    kind: modifiers & Modifier.Const ? 'constant' : KINDS[declaration.kind],
    container,
    accessibility: member.accessibility,
    isStatic: member.isStatic,
    type,
    value,
    fingerprint,
    line: name.line,
    column: name.column,
  });
}

function accessorFacts(owner: string, { name, declaration }: SourceMember, fingerprint: number): Fact[] {
  return declaration.accessors.map(({ keyword }) => ({ owner, name: `${keyword}_${name}`, fingerprint }));
}
