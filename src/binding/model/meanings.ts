// What a name can mean, and the types that are built from such meanings.
import type { Identifier } from '../../summary/names.js';
import type { UsingDirective } from '../../summary/outline.js';
import type {
  AssemblySymbol,
  Gap,
  MemberSymbol,
  NamespacePart,
  NamespaceSymbol,
  TypeSymbol,
} from '../../symbols/index.js';
import type { Finding } from '../file-output.js';

export const enum Tag {
  Namespace,
  Named,
  TypeParameter,
  Array,
  Pointer,
  Nullable,
  Tuple,
  FunctionPointer,
  Dynamic,
  Unbound,
  Member,
  Alias,
}

/** A namespace as far as one set of assemblies declares it. */
export class VisibleNamespace {
  readonly tag = Tag.Namespace;
  private readonly children = new Map<string, VisibleNamespace>();
  /** Whether a type of some assembly has its full name. */
  readonly hasNamesake: boolean;

  constructor(
    readonly symbol: NamespaceSymbol,
    readonly assemblies: ReadonlySet<AssemblySymbol>,
  ) {
    const { parent, name } = symbol;
    // Lookups rely on this when they pass it over because it is no home of their name.
    symbol.readMetadata();
    this.hasNamesake = parent !== undefined && parent.typesNamed(name).length + parent.localTypesNamed(name).length > 0;
  }

  child(name: string): VisibleNamespace | undefined {
    let child = this.children.get(name);
    const symbol = child === undefined ? this.symbol.children.get(name) : undefined;
    if (symbol !== undefined && this.sees(symbol))
      this.children.set(name, (child = new VisibleNamespace(symbol, this.assemblies)));
    return child;
  }

  private sees(symbol: NamespaceSymbol): boolean {
    const { assemblies } = this;
    const { declarers } = symbol;
    const fewer = declarers.size < assemblies.size ? declarers : assemblies;
    const more = fewer === declarers ? assemblies : declarers;
    for (const assembly of fewer.keys()) if (more.has(assembly)) return true;
    return false;
  }
}

export interface NamedType {
  readonly tag: Tag.Named;
  readonly symbol: TypeSymbol;
  /** Those of enclosing types first. Straight from a lookup, the type's own are still to come. */
  readonly typeArguments: readonly BoundType[];
}

export interface TypeParameterType {
  readonly tag: Tag.TypeParameter;
  readonly name: string;
  /** A type's parameters are counted after those of its enclosing types. */
  readonly ordinal: number;
  readonly isOfMethod: boolean;
  readonly isValueType: boolean;
}

/** A name in error, or (with a gap) an unknown one. Whatever is built on it stays silent. */
export interface UnboundType {
  readonly tag: Tag.Unbound;
  readonly text: string;
  readonly gap: Gap | undefined;
  /** The type that was found, but has another arity or is inaccessible. */
  readonly guess?: NamedType | undefined;
  /** Reached through an alias, whose uses count as references to the guess. */
  readonly isAliased?: boolean;
  /** An error that is repeated wherever a lookup passes this type as a base. */
  readonly echo?: Finding | undefined;
}

export type BoundType =
  | NamedType
  | TypeParameterType
  | UnboundType
  | { readonly tag: Tag.Array; readonly element: BoundType; readonly rank: number }
  | { readonly tag: Tag.Pointer | Tag.Nullable; readonly element: BoundType }
  | { readonly tag: Tag.Tuple | Tag.FunctionPointer; readonly elements: readonly BoundType[] }
  | { readonly tag: Tag.Dynamic };

export interface Member {
  readonly tag: Tag.Member;
  readonly symbol: MemberSymbol;
  /** Of the type that declares it. */
  readonly typeArguments: readonly BoundType[];
}

export interface Alias {
  readonly tag: Tag.Alias;
  readonly name: Identifier;
  readonly body: NamespacePart;
  /** Undefined for an extern alias. */
  readonly directive: UsingDirective | undefined;
}

export type NamespaceOrType = VisibleNamespace | BoundType;
export type Meaning = NamespaceOrType | Member | Alias;

export const NO_TYPES: readonly BoundType[] = [];
export const DYNAMIC: BoundType = { tag: Tag.Dynamic };
/** The blank in `List<>`. */
export const OMITTED: UnboundType = unbound('');

export function namedType(symbol: TypeSymbol, typeArguments: readonly BoundType[] = NO_TYPES): NamedType {
  return { tag: Tag.Named, symbol, typeArguments };
}

export function unbound(text: string, gap?: Gap): UnboundType {
  return { tag: Tag.Unbound, text, gap, guess: undefined, echo: undefined };
}

export function typeParameter(
  name: string,
  ordinal: number,
  isOfMethod: boolean,
  isValueType = false,
): TypeParameterType {
  return { tag: Tag.TypeParameter, name, ordinal, isOfMethod, isValueType };
}
