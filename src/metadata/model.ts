// What an assembly offers, whether it is read from a DLL or from the embedded framework index.
// Everything is read on first use and then kept, so the same question gives the same object.

export interface MetadataAssembly {
  readonly name: string;
  readonly version: readonly number[];
  /** The simple names in its InternalsVisibleTo attributes. */
  readonly friends: readonly string[];
  /** Every namespace that holds a top-level type; the global one is ''. */
  readonly namespaces: readonly string[];
  /** Top-level types, internal ones included, except those whose names C# cannot write. */
  typesIn(namespace: string): readonly MetadataType[];
  /** The name of the assembly that a top-level type was forwarded to. */
  forwardedTo(namespace: string, name: string, arity: number): string | undefined;
}

export type Accessibility =
  'public' | 'protected internal' | 'protected' | 'internal' | 'private protected' | 'private';
export type TypeKind = 'class' | 'struct' | 'interface' | 'enum' | 'delegate';

export interface MetadataType {
  /** Without the arity suffix. */
  readonly name: string;
  /** Its own type parameters, not those that it repeats from enclosing types. */
  readonly arity: number;
  readonly typeParameterNames: readonly string[];
  readonly accessibility: Accessibility;
  readonly kind: TypeKind;
  readonly isAbstract: boolean;
  readonly isSealed: boolean;
  /** Marked Microsoft.CodeAnalysis.EmbeddedAttribute, which hides it from other assemblies. */
  readonly isEmbedded: boolean;
  readonly base: TypeSignature | undefined;
  readonly interfaces: readonly TypeSignature[];
  readonly nestedTypes: readonly MetadataType[];
  /** Its own AttributeUsage, not an inherited one. */
  readonly attributeUsage: AttributeUsage | undefined;
  readonly enumUnderlyingType: TypeSignature | undefined;
  /** Members that C# can name, with instance constructors under `.ctor`; no accessors, operators or indexers. */
  membersNamed(name: string): readonly MetadataMember[];
  /** The names that `membersNamed` answers; for an enum, in declaration order. */
  readonly memberNames: readonly string[];
}

export interface AttributeUsage {
  /** System.AttributeTargets. */
  readonly validOn: number;
  readonly allowMultiple: boolean;
  readonly inherited: boolean;
}

export interface MetadataMember {
  readonly name: string;
  readonly kind: 'field' | 'property' | 'event' | 'method' | 'constructor';
  /** For a property or event, that of its most accessible accessor. */
  readonly accessibility: Accessibility;
  readonly isStatic: boolean;
  readonly isExtension: boolean;
  readonly arity: number;
  /** A field that is neither constant nor read-only, or a property with a public getter and a public setter. */
  readonly isPubliclyAssignable: boolean;
  /** Of a field, property or event. */
  readonly type: TypeSignature | undefined;
  /** Undefined unless it is a constant. Integers and characters are bigints; `decimal` constants are numbers. */
  readonly constant: bigint | number | string | boolean | null | undefined;
  /** The embedded index keeps names and types only for the constructors of attribute classes. */
  readonly parameters: readonly MetadataParameter[];
}

export interface MetadataParameter {
  readonly name: string;
  readonly type: TypeSignature | undefined;
  readonly isByReference: boolean;
  readonly isOptional: boolean;
  readonly isParams: boolean;
}

export type TypeSignature =
  | NamedSignature
  | { readonly kind: 'array'; readonly element: TypeSignature; readonly rank: number }
  /** The index counts the type parameters of enclosing types first. */
  | { readonly kind: 'typeParameter'; readonly index: number }
  /** Pointers, method type parameters and the like, which name lookup never looks into. */
  | { readonly kind: 'other' };

/** Primitive types too: `int` is System.Int32 with no assembly. */
export interface NamedSignature {
  readonly kind: 'named';
  readonly assembly: string | undefined;
  readonly namespace: string;
  /** From the top-level type inward. */
  readonly path: readonly { readonly name: string; readonly arity: number }[];
  /** Those of enclosing types first. */
  readonly typeArguments: readonly TypeSignature[];
}
