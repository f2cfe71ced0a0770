// The names by which attributes are recognized before they are bound.
import type { Attribute, AttributeSection } from '../summary/outline.js';
import type { TypePart } from './parts.js';
import type { SourceFile } from './source-file.js';

/**
 * The attributes that change what using a type or member means. They are recognized by their short names, since binding
 * an attribute needs signatures in turn. Each one that is listed here is part of its declaration's fact.
 */
const SIGNATURE_ATTRIBUTES = [
  'AsyncMethodBuilder',
  'CoClass',
  'CollectionBuilder',
  'ComImport',
  'Experimental',
  'IndexerName',
  'InlineArray',
  'InterpolatedStringHandler',
  'InterpolatedStringHandlerArgument',
  'Obsolete',
  'Optional',
  'OverloadResolutionPriority',
  'SetsRequiredMembers',
] as const;

export type SignatureAttribute = (typeof SIGNATURE_ATTRIBUTES)[number];

const SIGNATURE_SPELLINGS: ReadonlySet<string> = new Set(
  SIGNATURE_ATTRIBUTES.flatMap((name) => [name, `${name}Attribute`]),
);

export function isSignatureAttribute({ name: { parts } }: Attribute): boolean {
  return SIGNATURE_SPELLINGS.has(parts[parts.length - 1].text);
}

/** The last identifier as written, without its suffix: `Obsolete` for `[System.ObsoleteAttribute]`. */
export function shortNameOf({ name: { parts } }: Attribute): string {
  return parts[parts.length - 1].text.replace(/Attribute$/, '');
}

export function hasAttributeNamed(owner: { readonly attributes: readonly AttributeSection[] }, name: string): boolean {
  return owner.attributes.some(({ attributes }) => attributes.some((attribute) => shortNameOf(attribute) === name));
}

export function marksAssemblyExperimental({ summary }: SourceFile): boolean {
  return hasAttributeNamed({ attributes: summary.outline.globalAttributes }, 'Experimental');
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
