// Binds one type declaration: its header, its members' signatures, and the facts that other files can learn from it.
import { DeclarationKind, Modifier, type Parameter } from '../../summary/outline.js';
import { attributeNamesOf, beginHash, fingerprintOf, type MemberSymbol, type TypePart } from '../../symbols/index.js';
import type { Context } from '../context.js';
import type { FileOutput } from '../file-output.js';
import { mixParameters } from '../dependencies/fingerprints.js';
import { fact } from '../dependencies/keys.js';
import { demandsValueType, type FileScopes } from '../lookup/scopes.js';
import { overloadsOf } from '../lookup/members.js';
import { NO_TYPES, type BoundType } from '../model/meanings.js';
import { identityOf, idOfType } from '../model/type-text.js';
import { bindType } from '../names/type-names.js';
import { checkBaseList } from './base-lists.js';
import { checkDiffersFromType, checkName } from './member-conflicts.js';
import { idOfParameters } from './member-ids.js';
import { declareMembers } from './members.js';
import { siblingsNamed } from './overloads.js';
import { rejectFileLocalTypes, rejectStaticParameters } from './signature-checks.js';
import { bindParameterTypes } from './declared-types.js';
import { checkTypeConflicts } from './type-conflicts.js';
import { bindConstraints, checkTypeParameterNames } from './type-parameters.js';

/** The types between a declaration's name and its body, other than its bases. */
interface Header {
  readonly constraints: readonly BoundType[];
  readonly returnType: BoundType | undefined;
  readonly parameterTypes: readonly BoundType[];
}

const EMPTY_HEADER: Header = { constraints: NO_TYPES, returnType: undefined, parameterTypes: NO_TYPES };

/** Returns the IDs of the part's members, in their order. */
export function declareType(scopes: FileScopes, output: FileOutput, part: TypePart): string[] {
  const { context } = scopes;
  const { symbol, declaration } = part;
  const host = part.isExtension && symbol.container !== undefined ? symbol.container : symbol;
  context.lookups?.addType(host);
  output.from = host.id;
  output.use = 'base';
  const bases = checkBaseList(scopes, part);
  output.use = 'signature';
  const { constraints, returnType, parameterTypes } = bindHeader(scopes, part);
  const parameters = declaration.parameters ?? [];
  if (symbol.arity > 0 && symbol.parts[0] === part)
    checkTypeParameterNames(context, declaration.typeParameters, symbol.name, symbol.container);
  if (part.isExtension) {
    const block = symbol.arity === 0 ? 'extension' : `extension\`${symbol.arity}`;
    return declareMembers(
      scopes,
      output,
      part,
      `${host.fullName}.${block}${idOfParameters(parameters, parameterTypes)}`,
    );
  }
  checkTypeConflicts(context, part);
  rejectStaticParameters(context, parameters, parameterTypes);
  if (context.file.hasLocalTypes)
    rejectFileLocalTypes(context, symbol, declaration.name, [...constraints, returnType, ...parameterTypes]);
  addDeclaration(context, output, part, bases, returnType, mixParameters(0, parameters, parameterTypes));
  if (part.hasPrimaryConstructor) declarePrimaryConstructor(scopes, output, part, parameterTypes);
  return declareMembers(scopes, output, part, symbol.fullName);
}

function bindHeader(scopes: FileScopes, part: TypePart): Header {
  const { constraints, returnType, parameters } = part.declaration;
  if (constraints.length === 0 && parameters === undefined) return EMPTY_HEADER;
  const scope = scopes.ofHeader(part);
  return {
    constraints: bindConstraints(scope, constraints),
    returnType: returnType && bindType(scope, returnType),
    parameterTypes: bindParameterTypes(scope, parameters ?? []),
  };
}

function addDeclaration(
  { session }: Context,
  output: FileOutput,
  part: TypePart,
  bases: string,
  returnType: BoundType | undefined,
  parametersHash: number,
): void {
  const { symbol, declaration } = part;
  const { name, kind, modifiers, typeParameters, constraints } = declaration;
  const typeParameterNames = symbol.arity === 0 ? '' : typeParameters.map((parameter) => parameter.name.text).join();
  const naming = beginHash(`${symbol.id} ${kind} ${modifiers} ${typeParameterNames} `);
  const valueTypes =
    constraints.length === 0
      ? ''
      : constraints
          .filter(demandsValueType)
          .map(({ parameter }) => parameter.text)
          .join();
  // Generators complete a partial type by the attributes that it and its members carry.
  const marks = modifiers & Modifier.Partial ? attributeNamesOf(part).sort().join() : '';
  const header = beginHash(`${bases} ${valueTypes} `, naming);
  // Suggestions to reference this project depend on what it references in turn.
  const presence = fingerprintOf(`${symbol.assembly.referencesDigest} ${session.isEmbedded(symbol)}`, naming);
  output.facts.push({ owner: symbol.container?.id ?? '', name: name.text, fingerprint: presence });
  output.facts.push({ owner: symbol.id, name: '', fingerprint: fingerprintOf(marks, header) });
  output.declarations.push({
    symbol: symbol.id,
    name: name.text,
    kind: symbol.target.kind,
    container: symbol.container?.id ?? symbol.namespace.target?.id ?? 'N:',
    accessibility: symbol.localTo === undefined ? symbol.accessibility : 'file',
    isStatic: symbol.isStatic,
    type: returnType && idOfType(returnType),
    value: undefined,
    fingerprint: fingerprintOf(`${returnType && identityOf(returnType)} ${parametersHash}`, header),
    line: name.line,
    column: name.column,
  });
}

function declarePrimaryConstructor(
  scopes: FileScopes,
  output: FileOutput,
  part: TypePart,
  types: readonly BoundType[],
): void {
  const { symbol, declaration } = part;
  const parameters = declaration.parameters ?? [];
  output.facts.push(fact(symbol.id, '.ctor', String(mixParameters(0, parameters, types))));
  parameters.forEach((parameter, index) => {
    const { name } = parameter;
    const description = identityOf(types[index]);
    output.facts.push(fact(symbol.id, name.text, description));
    if (!impliesProperty(scopes, part, parameter)) return;
    checkDiffersFromType(scopes.context, symbol, name.text, name, false);
    checkName(scopes.context, symbol, name, undefined);
    output.declarations.push({
      symbol: idOfPositionalProperty(part, parameter),
      name: name.text,
      kind: 'property',
      container: symbol.id,
      accessibility: 'public',
      isStatic: false,
      type: idOfType(types[index]),
      value: undefined,
      fingerprint: fingerprintOf(description),
      line: name.line,
      column: name.column,
    });
  });
}

/** A record's parameter is a property too, unless a member of that name is written or inherited. */
export function impliesProperty(scopes: FileScopes, part: TypePart, parameter: Parameter): boolean {
  const { symbol, declaration } = part;
  if (declaration.kind !== DeclarationKind.RecordClass && declaration.kind !== DeclarationKind.RecordStruct)
    return false;
  const { context } = scopes;
  const { text } = parameter.name;
  if (siblingsNamed(context, symbol, text)[0]?.parameter !== parameter) return false;
  if (declaration.bases.length === 0 && symbol.parts.length === 1) return true;
  const scope = scopes.ofType(part);
  return !overloadsOf(scope, scope.instanceType, text).some(
    (member) => member.container !== symbol && !isAbstract(member),
  );
}

function isAbstract({ declaration }: MemberSymbol): boolean {
  return declaration !== undefined && (declaration.modifiers & Modifier.Abstract) !== 0;
}

export function idOfPositionalProperty({ symbol }: TypePart, { name }: Parameter): string {
  return `P:${symbol.fullName}.${name.text}`;
}
