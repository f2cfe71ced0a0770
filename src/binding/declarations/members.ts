// Binds one member's signature, and writes its declaration and its fact.
import { MemberKind, Modifier, type MemberDeclaration, type Parameter } from '../../summary/outline.js';
import type { SourceMember } from '../../symbols/index.js';
import { checkConstant } from '../constants/fields.js';
import { jsonOfValue } from '../constants/json.js';
import { silently } from '../context.js';
import { fingerprintOf } from '../dependencies/keys.js';
import type { FileOutput } from '../file-output.js';
import type { FileScopes } from '../lookup/scopes.js';
import type { BoundType } from '../model/meanings.js';
import { identityOf, idOfType } from '../model/type-text.js';
import type { SymbolKind } from '../results.js';
import { idOfMember } from './member-ids.js';
import { partialRoleOf } from './overloads.js';
import { rejectFileLocalTypes, rejectStaticClassesIn } from './signature-checks.js';
import { bindSignature } from './signatures.js';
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

/** Returns the member's ID, which begins like `owner`. */
export function declareMember(scopes: FileScopes, output: FileOutput, member: SourceMember, owner: string): string {
  const { context } = scopes;
  const { declaration, part } = member;
  const { name, modifiers, typeParameters } = declaration;
  const scope = scopes.ofMember(part, declaration);
  const signature = declaration.isLaterDeclarator
    ? silently(context, () => bindSignature(scope, declaration))
    : bindSignature(scope, declaration);
  context.session.signatures.set(member, signature);
  const constraints = bindConstraints(scope, declaration.constraints);
  if (typeParameters.length > 0) checkTypeParameterNames(context, typeParameters, undefined, part.symbol);
  rejectStaticClassesIn(context, member, signature);
  rejectFileLocalTypes(context, part.symbol, name, [signature.type, ...signature.parameters, ...constraints]);

  const isConstant = declaration.kind === MemberKind.EnumMember || (modifiers & Modifier.Const) !== 0;
  const constant = isConstant ? checkConstant(scope, member) : undefined;
  const value = constant?.operand.kind === 'constant' ? jsonOfValue(constant.operand) : undefined;
  const id = idOfMember(context, owner, member, signature);
  const type = signature.type && identityOf(signature.type);
  const fingerprint = fingerprintOf(
    `${id} ${modifiers} ${type} ${describeParameters(declaration.parameters, signature.parameters)} ` +
      `${describeAccessors(declaration)} ${partialRoleOf(member)} ${value} ${constant?.isCircular}`,
  );
  const container = (part.isExtension ? part.symbol.container : undefined) ?? part.symbol;
  for (const key of namesTakenBy(member)) output.facts.push({ owner: container.id, name: key, fingerprint });
  output.declarations.push({
    symbol: id,
    name: name.text,
    kind: modifiers & Modifier.Const ? 'constant' : KINDS[declaration.kind],
    container: container.id,
    accessibility: member.accessibility,
    isStatic: member.isStatic,
    type: signature.type && idOfType(signature.type),
    value,
    fingerprint,
    line: name.line,
    column: name.column,
  });
  return id;
}

/** An extension property is found under the names of its accessors. */
function namesTakenBy({ name, part, declaration }: SourceMember): string[] {
  return part.isExtension ? [name, ...declaration.accessors.map(({ keyword }) => `${keyword}_${name}`)] : [name];
}

export function describeParameters(parameters: readonly Parameter[], types: readonly BoundType[]): string {
  let description = '';
  parameters.forEach(({ name, refKind, hasDefault, isParams, isThis }, index) => {
    const type = types[index];
    const assembly = 'symbol' in type ? type.symbol.assembly.name : '';
    description += `${name.text} ${idOfType(type)} ${assembly} ${refKind}${+hasDefault}${+isParams}${+isThis},`;
  });
  return description;
}

function describeAccessors({ accessors }: MemberDeclaration): string {
  return accessors.map(({ keyword, modifiers }) => keyword + modifiers).join();
}
