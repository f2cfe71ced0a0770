// What a name can mean, and the types that are built from such meanings.
import type { Identifier } from '../../summary/names.js';
import type { UsingDirective } from '../../summary/outline.js';
import type {
  AssemblySymbol,
  Gap,
  MemberSymbol,
  NamespacePart,
  NamespaceSymbol,
  SourceMember,
  SourceType,
  TypeSymbol,
} from '../../symbols/index.js';
import type { DiagnosticInfo } from '../file-output.js';

export const enum Tag {
  Namespace,
  Named,
  TypeParameter,
  Array,
  Pointer,
  FunctionPointer,
  Anonymous,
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
  readonly hasTypeOfSameName: boolean;

  constructor(
    readonly symbol: NamespaceSymbol,
    readonly assemblies: ReadonlySet<AssemblySymbol>,
  ) {
    const { parent, name } = symbol;
    // Lookup skips namespaces that the namespace index does not list, so the index must cover this one.
    symbol.readMetadata();
    this.hasTypeOfSameName =
      parent !== undefined && parent.typesNamed(name).length + parent.localTypesNamed(name).length > 0;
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

/** What a type or any of its components is. Most types have none of these, so they need not be walked. */
export const enum Traits {
  None = 0,
  /** A type parameter. */
  Open = 1 << 0,
  /** In error or unknown. */
  Unbound = 1 << 1,
  /** `dynamic`, or a tuple with element names: an identity conversion ignores both. */
  Annotated = 1 << 2,
}

export type ElementNames = readonly (string | undefined)[];

/** Nullable and tuple types are constructions like any other. */
export interface NamedType {
  readonly tag: Tag.Named;
  readonly traits: Traits;
  readonly symbol: TypeSymbol;
  /** Those of enclosing types first. Straight from a lookup, the type's own are still to come. */
  readonly typeArguments: readonly BoundType[];
  readonly elementNames: ElementNames | undefined;
}

export interface TypeParameterType {
  readonly tag: Tag.TypeParameter;
  readonly traits: Traits;
  /** Undefined in signatures, where only the position counts. */
  readonly owner: TypeParameterOwner | undefined;
  readonly name: string;
  /** A type's parameters are counted after those of its enclosing types. */
  readonly ordinal: number;
  readonly isOfMethod: boolean;
  readonly isValueType: boolean;
}

export type TypeParameterOwner = SourceType | SourceMember | LocalFunctionHeader;

/** A local function has no symbol, so the binder of its body fills in its constraints. */
export interface LocalFunctionHeader {
  typeParameters: readonly TypeParameterInfo[];
}

/** A type parameter as declared (15.2.3, 15.2.5). */
export interface TypeParameterInfo {
  readonly name: string;
  readonly variance: 'in' | 'out' | undefined;
  readonly primaryConstraint: 'class' | 'struct' | 'unmanaged' | undefined;
  readonly hasConstructorConstraint: boolean;
  readonly allowsRefStruct: boolean;
  readonly constraintTypes: readonly BoundType[];
}

/** A name in error, or (with a gap) an unknown one. Whatever is built on it stays silent. */
export interface UnboundType {
  readonly tag: Tag.Unbound;
  readonly traits: Traits;
  readonly text: string;
  readonly gap: Gap | undefined;
  /** For its documentation ID: the text without the type arguments of its last name, and those, which may be known. */
  readonly construction?: { readonly name: string; readonly typeArguments: readonly BoundType[] };
  /** The type that was found, but has another arity or is inaccessible. */
  readonly guess?: NamedType | undefined;
  /** Reached through an alias, whose uses count as references to the guess. */
  readonly isAliased?: boolean;
  /** An error that is repeated wherever a lookup passes this type as a base. */
  readonly useSiteDiagnostic?: DiagnosticInfo | undefined;
}

export interface ArrayType {
  readonly tag: Tag.Array;
  readonly traits: Traits;
  readonly element: BoundType;
  readonly rank: number;
}

export interface PointerType {
  readonly tag: Tag.Pointer;
  readonly traits: Traits;
  readonly element: BoundType;
}

export interface FunctionPointerType {
  readonly tag: Tag.FunctionPointer;
  readonly traits: Traits;
  /** The return type comes last. */
  readonly elements: readonly BoundType[];
}

export interface AnonymousType {
  readonly tag: Tag.Anonymous;
  readonly traits: Traits;
  /** The types of its properties. */
  readonly elements: readonly BoundType[];
  readonly names: readonly string[];
}

/** All but unbound types come from `interning.ts`. */
export type BoundType =
  | NamedType
  | TypeParameterType
  | UnboundType
  | ArrayType
  | PointerType
  | FunctionPointerType
  | AnonymousType
  | { readonly tag: Tag.Dynamic; readonly traits: Traits };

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
export const DYNAMIC: BoundType = { tag: Tag.Dynamic, traits: Traits.Annotated };
/** The blank in `List<>`. */
export const OMITTED: UnboundType = unbound('');

export function unbound(text: string, gap?: Gap): UnboundType {
  return { tag: Tag.Unbound, traits: Traits.Unbound, text, gap, guess: undefined, useSiteDiagnostic: undefined };
}
