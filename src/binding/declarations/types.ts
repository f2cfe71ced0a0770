// Binds one type declaration: its header, its members' signatures, and the facts that other files can learn from it.
import { Modifier } from '../../summary/outline.js';
import { attributeNamesOf, beginHash, mix, mixText, type TypePart } from '../../symbols/index.js';
import { mixGenerics, mixParameters, mixType, mixTypes } from '../dependencies/fingerprints.js';
import type { FileOutput } from '../file-output.js';
import type { FileScopes } from '../lookup/scopes.js';
import { NO_TYPES, Tag, type BoundType } from '../model/meanings.js';
import { idOfType } from '../model/type-text.js';
import { bindType } from '../names/type-names.js';
import { mixAttributes, mixAttributesOfEach } from './attribute-hashes.js';
import { checkBaseList } from './base-lists.js';
import { bindParameterTypes } from '../signatures/declared-types.js';
import { hostOf, publish } from './facts.js';
import { ownerNameOf } from '../signatures/member-ids.js';
import { declareMembers } from './members.js';
import { declarePrimaryConstructor } from './primary-constructors.js';
import { rejectFileLocalTypes, rejectStaticParameters } from './signature-checks.js';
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
  const host = hostOf(part);
  context.lookups?.addType(host);
  output.from = host.id;
  output.use = 'base';
  const bases = checkBaseList(scopes, part);
  output.use = 'signature';
  const header = bindHeader(scopes, part);
  const { constraints, returnType, parameterTypes } = header;
  const parameters = declaration.parameters ?? [];
  if (symbol.arity > 0 && symbol.parts[0] === part)
    checkTypeParameterNames(context, declaration.typeParameters, symbol.name, symbol.container);
  if (part.isExtension) {
    const owner = ownerNameOf(context, part);
    return declareMembers(scopes, output, part, owner, mixHeader(0, part, header));
  }
  checkTypeConflicts(context, part);
  rejectStaticParameters(context, parameters, parameterTypes);
  if (context.file.hasLocalTypes)
    rejectFileLocalTypes(context, symbol, declaration.name, [...constraints, returnType, ...parameterTypes]);
  addDeclaration(scopes, output, part, bases, header);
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

/** A base that is sealed, or of the wrong kind, is dropped, and then no lookup reaches its own facts. */
function mixBases(hash: number, bases: readonly BoundType[]): number {
  for (const base of bases)
    if (base.tag === Tag.Named) hash = mix(mixText(hash, base.symbol.kind), Number(base.symbol.isSealed));
  return mixTypes(hash, bases);
}

function mixHeader(
  hash: number,
  { declaration }: TypePart,
  { constraints, returnType, parameterTypes }: Header,
): number {
  return mixParameters(
    mixType(mixGenerics(hash, declaration, constraints), returnType),
    declaration.parameters ?? [],
    parameterTypes,
  );
}

function addDeclaration(
  scopes: FileScopes,
  output: FileOutput,
  part: TypePart,
  bases: readonly BoundType[],
  header: Header,
): void {
  const { symbol, declaration } = part;
  const { name, kind, modifiers, typeParameters, range } = declaration;
  const typeParameterNames = symbol.arity === 0 ? '' : typeParameters.map((parameter) => parameter.name.text).join();
  const naming = beginHash(`${symbol.id} ${kind} ${modifiers} ${typeParameterNames} `);
  // Suggestions to reference this project depend on what it references in turn.
  const presence = mix(
    mix(naming, symbol.assembly.referencesDigest),
    Number(scopes.context.session.isEmbedded(symbol)),
  );
  publish(output, symbol.container?.id ?? '', name.text, presence);
  const withBases = mixAttributes(mixBases(naming, bases), scopes.ofType(part), declaration.attributes);
  const whole = mixHeader(withBases, part, header);
  // A primary constructor has facts of its own, so that editing it spares the files that only name the type.
  const visible =
    symbol.kind === 'delegate'
      ? mixAttributesOfEach(whole, scopes.ofType(part), declaration.parameters ?? [])
      : mixGenerics(withBases, declaration, header.constraints);
  // Generators complete a partial type by the attributes that it and its members carry.
  const marks = modifiers & Modifier.Partial ? attributeNamesOf(part).sort().join() : '';
  publish(output, symbol.id, '', mixText(visible, marks));
  output.declarations.push({
    symbol: symbol.id,
    name: name.text,
    kind: symbol.target.kind,
    container: symbol.container?.id ?? symbol.namespace.target?.id ?? 'N:',
    accessibility: symbol.localTo === undefined ? symbol.accessibility : 'file',
    isStatic: symbol.isStatic,
    type: header.returnType && idOfType(header.returnType),
    value: undefined,
    fingerprint: whole >>> 2,
    line: name.line,
    column: name.column,
    range,
  });
}
