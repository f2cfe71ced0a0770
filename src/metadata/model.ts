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
  /** The names of its extension methods and of the members of its extension blocks, operators included. */
  readonly extensionNames: readonly string[];
  /** The top-level static classes that declare an extension member of that name. */
  extensionContainers(name: string): readonly ExtensionContainer[];
}

export interface ExtensionContainer {
  readonly namespace: string;
  readonly type: MetadataType;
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
  /** Its own, like `typeParameterNames`. */
  readonly typeParameters: readonly MetadataTypeParameter[];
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
  readonly isRefStruct: boolean;
  readonly isInterpolatedStringHandler: boolean;
  /** Marked [AsyncMethodBuilder], so that an async function can return it. Task and Task<T> need no such mark. */
  readonly isTaskLike: boolean;
  /** It declares required members itself. */
  readonly hasRequiredMembers: boolean;
  /** The type of the one field of an [InlineArray] struct. */
  readonly inlineArrayElement: TypeSignature | undefined;
  readonly collectionBuilder: { readonly type: TypeSignature; readonly methodName: string } | undefined;
  /** [ComImport]: `ref` may be left out of calls, and `new` may create the interface's coclass. */
  readonly isComImport: boolean;
  readonly coClass: TypeSignature | undefined;
  readonly obsolete: Obsolescence | undefined;
  readonly extensionBlocks: readonly MetadataExtensionBlock[];
  readonly explicitImplementations: readonly ExplicitImplementation[];
  /**
   * Instance constructors are under `.ctor`, indexers under `this[]`, and operators and conversions under their `op_`
   * names. Accessors are left out, except those of a property with parameters that is no indexer: C# calls them directly.
   */
  membersNamed(name: string): readonly MetadataMember[];
  /** The names that `membersNamed` answers; for an enum, in declaration order. */
  readonly memberNames: readonly string[];
}

/** An interface member that a type implements explicitly, under the name that `membersNamed` uses. */
export interface ExplicitImplementation {
  readonly interface: TypeSignature;
  readonly name: string;
}

/** In its signatures, `typeParameter` counts the block's type parameters. */
export interface MetadataExtensionBlock {
  readonly typeParameters: readonly MetadataTypeParameter[];
  readonly receiver: MetadataParameter;
  /** The name of the grouping type, without the arity suffix. Documentation IDs hold it. */
  readonly metadataName: string;
  readonly members: readonly MetadataMember[];
}

export interface MetadataTypeParameter {
  readonly name: string;
  readonly variance: 'in' | 'out' | undefined;
  readonly primaryConstraint: 'class' | 'struct' | 'unmanaged' | undefined;
  /** A written `new()`, not the one that `struct` implies. */
  readonly hasConstructorConstraint: boolean;
  readonly allowsRefStruct: boolean;
  /** Without the System.ValueType that stands for `struct`. */
  readonly constraintTypes: readonly TypeSignature[];
}

/** [Obsolete] or [Experimental], but not the [Obsolete] that hides ref structs and required members from old compilers. */
export interface Obsolescence {
  readonly kind: 'warning' | 'error' | 'experimental';
  readonly message: string | undefined;
  readonly diagnosticId: string | undefined;
}

export interface AttributeUsage {
  /** System.AttributeTargets. */
  readonly validOn: number;
  readonly allowMultiple: boolean;
  readonly inherited: boolean;
}

export type RefKind = 'none' | 'ref' | 'out' | 'in' | 'ref readonly';

/** Integers and characters are bigints; `decimal` constants are numbers. */
export type ConstantValue = bigint | number | string | boolean | null;

export interface MetadataMember {
  readonly name: string;
  /** As in its documentation ID: `Item` or `Chars` for an indexer, and otherwise `name`. */
  readonly metadataName: string;
  readonly kind: 'field' | 'property' | 'event' | 'method' | 'constructor' | 'indexer' | 'operator' | 'conversion';
  /** For a property or event, that of its most accessible accessor. */
  readonly accessibility: Accessibility;
  readonly isStatic: boolean;
  /** A method with a `this` parameter. False for the static method that implements a member of an extension block. */
  readonly isExtension: boolean;
  readonly arity: number;
  // As C# would declare them: an override is not virtual, an interface's member without a body is abstract.
  readonly isVirtual: boolean;
  readonly isAbstract: boolean;
  readonly isOverride: boolean;
  readonly isSealed: boolean;
  /** A read-only field. */
  readonly isReadOnly: boolean;
  readonly isRequired: boolean;
  readonly setsRequiredMembers: boolean;
  readonly isVararg: boolean;
  /** A field that is neither constant nor read-only, or a property with a public getter and a public setter. */
  readonly isPubliclyAssignable: boolean;
  /** Of a property or indexer; undefined where it has no such accessor. */
  readonly getter: Accessibility | undefined;
  readonly setter: Accessibility | undefined;
  readonly isInitOnly: boolean;
  readonly overloadPriority: number;
  readonly obsolete: Obsolescence | undefined;
  readonly typeParameters: readonly MetadataTypeParameter[];
  /** The type of a field, property, indexer or event, or the return type: System.Void for none. */
  readonly type: TypeSignature | undefined;
  readonly refKind: RefKind;
  /** Undefined unless it is a constant. */
  readonly constant: ConstantValue | undefined;
  /** A property has some only if it is an indexed property of a [ComImport] type. */
  readonly parameters: readonly MetadataParameter[];
}

export interface MetadataParameter {
  readonly name: string;
  readonly type: TypeSignature;
  readonly refKind: RefKind;
  readonly isOptional: boolean;
  /** A parameter array or collection. */
  readonly isParams: boolean;
  /** Undefined for `default` of a struct or type parameter. */
  readonly defaultValue: ConstantValue | undefined;
  /** From [InterpolatedStringHandlerArgument]; '' is the receiver. */
  readonly handlerArguments: readonly string[];
}

export type TypeSignature =
  | NamedSignature
  | { readonly kind: 'array'; readonly element: TypeSignature; readonly rank: number }
  /** The index counts the type parameters of enclosing types first. */
  | { readonly kind: 'typeParameter'; readonly index: number }
  | { readonly kind: 'methodTypeParameter'; readonly index: number }
  | { readonly kind: 'pointer'; readonly element: TypeSignature }
  | FunctionPointerSignature
  | { readonly kind: 'dynamic' }
  /** What C# cannot express. */
  | { readonly kind: 'other' };

export interface FunctionPointerSignature {
  readonly kind: 'functionPointer';
  readonly returns: TypeSignature;
  readonly parameters: readonly { readonly type: TypeSignature; readonly refKind: RefKind }[];
}

/** Primitive types too: `int` is System.Int32 with no assembly. */
export interface NamedSignature {
  readonly kind: 'named';
  readonly assembly: string | undefined;
  readonly namespace: string;
  /** From the top-level type inward. */
  readonly path: readonly { readonly name: string; readonly arity: number }[];
  /** Those of enclosing types first. */
  readonly typeArguments: readonly TypeSignature[];
  /** Of a System.ValueTuple: one for each element, those within `Rest` included. Absent if no element has a name. */
  readonly tupleNames?: readonly (string | undefined)[];
  /** A System.IntPtr or UIntPtr that was written `nint` or `nuint`, before .NET 7 made them the same types. */
  readonly isNativeInteger?: true;
}
