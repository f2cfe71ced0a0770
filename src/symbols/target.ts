import type { TypeKind } from '../metadata/model.js';

/** What results say of a namespace or a type. It is plain data, and each symbol keeps one, so it can key a Map. */
export interface Target {
  readonly id: string;
  readonly name: string;
  readonly kind: TypeKind | 'record' | 'record struct' | 'namespace';
  readonly assemblyName: string | undefined;
}
