// The plain objects by which results point at what a name means.
import type { ReferenceTarget } from '../results.js';
import { Tag, type Meaning, type TypeParameterType } from './meanings.js';

/** Undefined for what has no documentation ID of its own, such as an array or the global namespace. */
export function targetOfMeaning(meaning: Meaning): ReferenceTarget | undefined {
  if (meaning.tag === Tag.Named || meaning.tag === Tag.Namespace) return meaning.symbol.target;
  if (meaning.tag !== Tag.TypeParameter) return undefined;
  return { id: idOfTypeParameter(meaning), name: meaning.name, kind: 'type parameter', assemblyName: undefined };
}

export function idOfTypeParameter({ name, isOfMethod }: TypeParameterType): string {
  return (isOfMethod ? '``' : '`') + name;
}
