// The names by which attributes are recognized before they are bound.
import type { Attribute, AttributeSection } from '../summary/outline.js';
import type { TypePart } from './parts.js';

/** The last identifier as written, without its suffix: `Obsolete` for `[System.ObsoleteAttribute]`. */
export function shortNameOf({ name: { parts } }: Attribute): string {
  return parts[parts.length - 1].text.replace(/Attribute$/, '');
}

export function hasAttributeNamed(owner: { readonly attributes: readonly AttributeSection[] }, name: string): boolean {
  return owner.attributes.some(({ attributes }) => attributes.some((attribute) => shortNameOf(attribute) === name));
}

/** The short names of the attributes written on a type declaration and on its members. */
export function attributeNamesOf(part: TypePart): string[] {
  const names = new Set<string>();
  for (const { declaration } of [part, ...part.members]) {
    for (const { attributes } of declaration.attributes) {
      for (const attribute of attributes) names.add(shortNameOf(attribute));
    }
  }
  return [...names];
}
