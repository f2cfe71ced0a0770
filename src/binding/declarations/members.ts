// Binds one member's signature, and writes its declaration and its fact.
import { MemberKind, Modifier } from '../../summary/outline.js';
import { mixText, type SourceMember } from '../../symbols/index.js';
import { checkConstant } from '../constants/fields.js';
import { jsonOfValue } from '../constants/json.js';
import { silently } from '../context.js';
import { hashOfMember } from '../dependencies/fingerprints.js';
import type { FileOutput } from '../file-output.js';
import type { FileScopes } from '../lookup/scopes.js';
import { NO_TYPES } from '../model/meanings.js';
import { idOfType } from '../model/type-text.js';
import type { SymbolKind } from '../results.js';
import { idOfMember } from './member-ids.js';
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

/** Returns the member's ID, in which `owner` names its type. */
export function declareMember(scopes: FileScopes, output: FileOutput, member: SourceMember, owner: string): string {
  const { context } = scopes;
  const { declaration, part } = member;
  const { name, modifiers, typeParameters } = declaration;
  const scope = scopes.ofMember(part, declaration);
  const signature = declaration.isLaterDeclarator
    ? silently(context, () => bindSignature(scope, declaration))
    : bindSignature(scope, declaration);
  context.session.notesOn(part).signatures[member.index] = signature;
  const constraints = typeParameters.length === 0 ? NO_TYPES : bindConstraints(scope, declaration.constraints);
  if (typeParameters.length > 0) checkTypeParameterNames(context, typeParameters, undefined, part.symbol);
  rejectStaticClassesIn(context, member, signature);
  if (context.file.hasLocalTypes)
    rejectFileLocalTypes(context, part.symbol, name, [signature.type, ...signature.parameters, ...constraints]);

  const isConstant = declaration.kind === MemberKind.EnumMember || (modifiers & Modifier.Const) !== 0;
  const constant = isConstant ? checkConstant(scope, member) : undefined;
  const value = constant?.operand.kind === 'constant' ? jsonOfValue(constant.operand) : undefined;
  const id = idOfMember(context, owner, member, signature);
  const type = signature.type && idOfType(signature.type);
  const fingerprint = mixText(hashOfMember(member, signature), constant?.isCircular ? 'circular' : (value ?? '')) >>> 2;
  const container = (part.isExtension ? part.symbol.container : undefined) ?? part.symbol;
  output.facts.push({ owner: container.id, name: member.name, fingerprint });
  // An extension property is found under the names of its accessors.
  if (part.isExtension) {
    for (const { keyword } of declaration.accessors)
      output.facts.push({ owner: container.id, name: `${keyword}_${member.name}`, fingerprint });
  }
  output.declarations.push({
    symbol: id,
    name: name.text,
    kind: modifiers & Modifier.Const ? 'constant' : KINDS[declaration.kind],
    container: container.id,
    accessibility: member.accessibility,
    isStatic: member.isStatic,
    type,
    value,
    fingerprint,
    line: name.line,
    column: name.column,
  });
  return id;
}
