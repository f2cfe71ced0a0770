// How results name a namespace or a type.
import type { TypeKind } from '../metadata/model.js';

export type WrittenKind = TypeKind | 'record' | 'record struct';

/** It is plain data, and each symbol keeps one, so it can key a Map. */
export interface ReferencedSymbol {
  readonly id: string;
  readonly name: string;
  readonly kind: WrittenKind | 'namespace';
  readonly assemblyName: string | undefined;
}

/** `join` gives one flat string, where `+` gives a rope that the ID of every member would walk again. */
export function qualifiedName(outer: string, name: string): string {
  return outer === '' ? name : [outer, name].join('.');
}
