// Hashes of all that a signature is built from: its declaration and its bound types. Locations and bodies are left out.
import {
  Modifier,
  type ConstraintClause,
  type MemberDeclaration,
  type Parameter,
  type TypeParameter,
} from '../../summary/outline.js';
import { mix, mixText, type SourceMember } from '../../symbols/index.js';
import type { DeclaredTypes } from '../signatures/declared-types.js';
import { Tag, type BoundType, type UnboundType } from '../model/meanings.js';
import { componentsOf } from '../model/types.js';

/** What generic types and methods have in common. */
interface Generic {
  readonly typeParameters: readonly TypeParameter[];
  readonly constraints: readonly ConstraintClause[];
}

export function hashOfMember(
  { declaration, container }: SourceMember,
  { type, explicitInterface, parameters }: DeclaredTypes,
  constraintTypes: readonly BoundType[],
): number {
  const { kind, name, modifiers, hasBody, accessors } = declaration;
  // A body distinguishes a partial implementation from its definition, and a default interface member from an abstract one.
  const bodyMatters = (modifiers & Modifier.Partial) !== 0 || container.kind === 'interface';
  let hash = mix(mix(mixText(kind, name.text), modifiers), Number(hasBody && bodyMatters));
  for (let index = 0; index < accessors.length; index++)
    hash = mix(mixText(hash, accessors[index].keyword), accessors[index].modifiers);
  // A constructor in another part may assign such a property.
  if (accessors.length === 1) hash = mix(hash, Number(isAutoProperty(declaration)));
  hash = mixGenerics(mixType(mixType(hash, type), explicitInterface), declaration, constraintTypes);
  return mixParameters(hash, declaration.parameters, parameters);
}

function isAutoProperty({ accessors, usesBackingField }: MemberDeclaration): boolean {
  return usesBackingField || !accessors[0].hasBody;
}

export function mixGenerics(
  hash: number,
  { typeParameters, constraints }: Generic,
  constraintTypes: readonly BoundType[],
): number {
  if (typeParameters.length === 0) return hash;
  for (const { name, variance } of typeParameters) hash = mixText(hash, `${variance} ${name.text}`);
  for (const { parameter, keyword, hasConstructor, allowsRefStruct, types } of constraints) {
    hash = mixText(hash, `${parameter.text} ${keyword} ${hasConstructor} ${allowsRefStruct}`);
    // `unmanaged` and `notnull` bind to no type, so only their spelling distinguishes them.
    for (const type of types) hash = mixText(hash, 'parts' in type ? type.parts[0].text : '');
  }
  return mixTypes(hash, constraintTypes);
}

export function mixParameters(hash: number, parameters: readonly Parameter[], types: readonly BoundType[]): number {
  for (let index = 0; index < parameters.length; index++) {
    const { name, refKind, hasDefault, isParams, isThis } = parameters[index];
    const traits = (refKind << 3) | (Number(hasDefault) << 2) | (Number(isParams) << 1) | Number(isThis);
    hash = mixType(mix(mixText(hash, name.text), traits), types[index]);
  }
  return hash;
}

export function mixTypes(hash: number, types: readonly BoundType[]): number {
  for (let index = 0; index < types.length; index++) hash = mixType(hash, types[index]);
  return mix(hash, -1);
}

export function mixType(hash: number, type: BoundType | undefined): number {
  if (type === undefined) return mix(hash, -1);
  hash = mix(hash, type.tag);
  if (type.tag === Tag.Named) {
    hash = mix(hash, type.symbol.fingerprint);
    if (type.elementNames !== undefined) hash = mixText(hash, type.elementNames.join());
  } else if (type.tag === Tag.Unbound) hash = mixUnbound(hash, type);
  else if (type.tag === Tag.TypeParameter) hash = mix(mix(hash, type.ordinal), Number(type.isOfMethod));
  else if (type.tag === Tag.Array) hash = mix(hash, type.rank);
  return mixTypes(hash, componentsOf(type));
}

/** Other files quote the cause, and repeat the diagnostic. */
function mixUnbound(hash: number, { text, gap, useSiteDiagnostic }: UnboundType): number {
  return mixText(mixText(mixText(hash, text), gap?.cause ?? ''), useSiteDiagnostic?.message ?? '');
}
