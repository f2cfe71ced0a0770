import type { Attribute, TypeDeclaration } from '../summary/outline.js';

/** The last identifier as written, without its suffix: `Obsolete` for `[System.ObsoleteAttribute]`. */
export function shortNameOf({ name: { parts } }: Attribute): string {
  return parts[parts.length - 1].text.replace(/Attribute$/, '');
}

/** The short names of the attributes written on a type declaration and on its members. */
export function attributeNamesOf(type: TypeDeclaration): string[] {
  const names = new Set<string>();
  for (const { attributes: sections } of [type, ...type.members]) {
    for (const { attributes } of sections) {
      for (const attribute of attributes) names.add(shortNameOf(attribute));
    }
  }
  return [...names];
}
