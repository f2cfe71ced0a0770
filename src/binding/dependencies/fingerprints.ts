// Hashes of what other files can learn from a signature. Places and bodies are left out.
import { Modifier, type Parameter } from '../../summary/outline.js';
import { mix, mixText, type SourceMember } from '../../symbols/index.js';
import type { DeclaredTypes } from '../declarations/declared-types.js';
import { Tag, type BoundType } from '../model/meanings.js';
import { componentsOf } from '../model/types.js';

export function hashOfMember(
  { declaration, arity }: SourceMember,
  { type, explicitInterface, parameters }: DeclaredTypes,
): number {
  const { kind, name, modifiers, hasBody, accessors } = declaration;
  // Only in a partial member does a body matter: it tells the implementation from the definition.
  let hash = mix(
    mix(mix(mixText(kind, name.text), modifiers), arity),
    Number(hasBody && (modifiers & Modifier.Partial) !== 0),
  );
  for (let index = 0; index < accessors.length; index++)
    hash = mix(mixText(hash, accessors[index].keyword), accessors[index].modifiers);
  return mixParameters(mixType(mixType(hash, type), explicitInterface), declaration.parameters, parameters);
}

export function mixParameters(hash: number, parameters: readonly Parameter[], types: readonly BoundType[]): number {
  for (let index = 0; index < parameters.length; index++) {
    const { name, refKind, hasDefault, isParams, isThis } = parameters[index];
    const traits = (refKind << 3) | (Number(hasDefault) << 2) | (Number(isParams) << 1) | Number(isThis);
    hash = mixType(mix(mixText(hash, name.text), traits), types[index]);
  }
  return hash;
}

function mixType(hash: number, type: BoundType | undefined): number {
  if (type === undefined) return mix(hash, -1);
  hash = mix(hash, type.tag);
  if (type.tag === Tag.Named) hash = mix(hash, type.symbol.fingerprint);
  else if (type.tag === Tag.Unbound) hash = mix(mixText(hash, type.text), Number(type.gap !== undefined));
  else if (type.tag === Tag.TypeParameter) hash = mix(mix(hash, type.ordinal), Number(type.isOfMethod));
  else if (type.tag === Tag.Array) hash = mix(hash, type.rank);
  const components = componentsOf(type);
  for (let index = 0; index < components.length; index++) hash = mixType(hash, components[index]);
  return mix(hash, -1);
}
