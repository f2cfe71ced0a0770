import type { TypeDeclaration } from '../summary/outline.js';

/** The simple names, without their suffix, of the attributes written on a type declaration and on its members. */
export function attributeNamesOf(type: TypeDeclaration): string[] {
  const names = new Set<string>();
  for (const { attributes: sections } of [type, ...type.members]) {
    for (const { attributes } of sections) {
      for (const { name } of attributes) names.add(name.parts[name.parts.length - 1].text.replace(/Attribute$/, ''));
    }
  }
  return [...names];
}
