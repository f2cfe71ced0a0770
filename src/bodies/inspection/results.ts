// What inspecting code for an editor yields: plain data. Lines and columns start at 1, as everywhere.
import type { SymbolKind } from '../../binding/results.js';
import type { Range } from '../../summary/names.js';

export type LocalKind =
  | 'local variable'
  | 'local constant'
  | 'local function'
  | 'parameter'
  | 'range variable'
  | 'type parameter'
  | 'label'
  | 'tuple element'
  | 'anonymous property';

export type EntityKind = SymbolKind | LocalKind;

/** A namespace, type or member in a form that outlasts edits. A namespace has no assembly. */
export interface SymbolKey {
  readonly id: string;
  readonly assembly: string | undefined;
}

/** Where a name is declared, and the whole declaration. */
export interface DeclarationSite {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly range: Range;
}

export interface DocumentSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  /** Parameters and type, as written. */
  readonly detail: string;
  readonly nameRange: Range;
  readonly range: Range;
  readonly children: DocumentSymbol[];
}

export interface Completion {
  readonly name: string;
  readonly kind: EntityKind | 'keyword';
  /** The signature of a member or local; the namespace of a type. */
  readonly detail?: string;
  /** 0 for locals and members, which are the likeliest; then extensions, types and keywords. */
  readonly rank: 0 | 1 | 2 | 3;
}

export interface SignatureText {
  readonly label: string;
  /** Each with its offsets in the label. */
  readonly parameters: readonly { readonly name: string; readonly start: number; readonly end: number }[];
}
