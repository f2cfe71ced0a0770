// The outline of a file: what it declares, as written. Other files can depend on nothing else in it.
import type { ExpressionSyntax, Identifier, Name, Position, Range, TypeSyntax } from './names.js';

export interface Outline {
  /** Index 0 is the compilation unit; a parent comes before its children. */
  readonly namespaces: readonly NamespaceBody[];
  /** Every type declaration in source order, nested ones and extension blocks included. */
  readonly types: readonly TypeDeclaration[];
  /** The `[assembly: …]` and `[module: …]` sections that stand where they may. */
  readonly globalAttributes: readonly AttributeSection[];
  /** Where the top-level statements begin, if there are any. */
  readonly topLevelStatements: Position | undefined;
}

/** A compilation unit or a namespace declaration. */
export interface NamespaceBody {
  /** Index into `Outline.namespaces`; -1 for the compilation unit. */
  readonly parent: number;
  /** `A.B` for `namespace A.B`; empty for the compilation unit. */
  readonly name: readonly Identifier[];
  readonly externAliases: readonly Identifier[];
  readonly usingCount: number;
  readonly hasUsingAliases: boolean;
  readonly hasGlobalUsings: boolean;
  /** Unpacks them anew on every call. */
  readUsings(): readonly UsingDirective[];
}

/** The position is that of the directive's first token. */
export interface UsingDirective extends Position {
  readonly isGlobal: boolean;
  readonly isStatic: boolean;
  readonly alias: Identifier | undefined;
  readonly target: TypeSyntax;
}

/** Written modifiers only: defaults are applied by whoever reads them. */
export const enum Modifier {
  None = 0,
  Public = 1 << 0,
  Protected = 1 << 1,
  Internal = 1 << 2,
  Private = 1 << 3,
  File = 1 << 4,
  Static = 1 << 5,
  Abstract = 1 << 6,
  Sealed = 1 << 7,
  Virtual = 1 << 8,
  Override = 1 << 9,
  New = 1 << 10,
  Partial = 1 << 11,
  Readonly = 1 << 12,
  Extern = 1 << 13,
  Async = 1 << 14,
  Unsafe = 1 << 15,
  Volatile = 1 << 16,
  Required = 1 << 17,
  /** A `ref struct`, or a member that is or returns a reference: with `Readonly`, a `ref readonly` one. */
  Ref = 1 << 18,
  Const = 1 << 19,
  Fixed = 1 << 20,
}

export const enum DeclarationKind {
  Class,
  Struct,
  Interface,
  Enum,
  Delegate,
  RecordClass,
  RecordStruct,
  /** Its name is the `extension` keyword and its one parameter the receiver. */
  Extension,
}

export interface TypeDeclaration {
  readonly kind: DeclarationKind;
  readonly name: Identifier;
  /** From its first attribute or modifier to its last token. */
  readonly range: Range;
  /** Index into `Outline.namespaces`. */
  readonly namespace: number;
  /** Index into `Outline.types` of the enclosing type, or -1. */
  readonly parent: number;
  readonly modifiers: Modifier;
  readonly attributes: readonly AttributeSection[];
  readonly typeParameters: readonly TypeParameter[];
  readonly constraints: readonly ConstraintClause[];
  /** For an enum, its underlying type. */
  readonly bases: readonly TypeSyntax[];
  /** Of a primary constructor, a delegate or an extension block; undefined where no list is written. */
  readonly parameters: readonly Parameter[] | undefined;
  /** Of a delegate. */
  readonly returnType: TypeSyntax | undefined;
  /** In source order, without nested types. It unpacks them anew on every call. */
  readMembers(): readonly MemberDeclaration[];
}

export const enum MemberKind {
  /** Constants and fixed buffers too; one for each declarator. */
  Field,
  EnumMember,
  Method,
  Constructor,
  Finalizer,
  Property,
  Indexer,
  /** One for each declarator. A field-like event has no accessors. */
  Event,
  Operator,
  Conversion,
}

export interface MemberDeclaration {
  readonly kind: MemberKind;
  /**
   * Placed where the compiler places the symbol. An indexer is named `this`; an operator or conversion
   * has its metadata name (`op_Addition`, `op_CheckedExplicit`); a constructor or finalizer the name written.
   */
  readonly name: Identifier;
  /** As a type's. The declarators of `int a, b;` divide it: `int a` and `b;`. */
  readonly range: Range;
  readonly modifiers: Modifier;
  /** Later declarators of `int a, b;` repeat the attributes and the type of the first. */
  readonly isLaterDeclarator: boolean;
  readonly attributes: readonly AttributeSection[];
  /** The type or return type; undefined for constructors, finalizers and enum members. */
  readonly type: TypeSyntax | undefined;
  readonly explicitInterface: Name | undefined;
  readonly typeParameters: readonly TypeParameter[];
  readonly constraints: readonly ConstraintClause[];
  readonly parameters: readonly Parameter[];
  /** An expression-bodied property or indexer has one `get`, placed at the expression. */
  readonly accessors: readonly Accessor[];
  /** The initializer of a constant or an enum member. */
  readonly value: ExpressionSyntax | undefined;
  /** Whether it, or any of its accessors, has a block or an expression body. */
  readonly hasBody: boolean;
  /** Whether an accessor uses the `field` keyword. */
  readonly usesBackingField: boolean;
}

/** The position is that of the keyword. */
export interface Accessor extends Position {
  readonly keyword: 'get' | 'set' | 'init' | 'add' | 'remove';
  readonly modifiers: Modifier;
  readonly attributes: readonly AttributeSection[];
  readonly hasBody: boolean;
}

export const enum RefModifier {
  None,
  Ref,
  Out,
  In,
  RefReadonly,
}

export interface Parameter {
  /** Empty text for an unnamed extension receiver. */
  readonly name: Identifier;
  /** Undefined for `__arglist`. */
  readonly type: TypeSyntax | undefined;
  readonly refKind: RefModifier;
  readonly isParams: boolean;
  readonly isThis: boolean;
  readonly hasDefault: boolean;
  readonly defaultValue: ExpressionSyntax | undefined;
  readonly attributes: readonly AttributeSection[];
}

export interface TypeParameter {
  readonly name: Identifier;
  readonly variance: 'in' | 'out' | undefined;
  readonly attributes: readonly AttributeSection[];
}

export interface ConstraintClause {
  readonly parameter: Identifier;
  readonly keyword: 'class' | 'struct' | 'default' | undefined;
  /** `new()` */
  readonly hasConstructor: boolean;
  readonly allowsRefStruct: boolean;
  /** `unmanaged` and `notnull` are among these, since a type of that name would win. */
  readonly types: readonly TypeSyntax[];
}

export interface AttributeSection {
  readonly target: Identifier | undefined;
  readonly attributes: readonly Attribute[];
}

export interface Attribute {
  readonly name: Name;
  /** Whether the right-most identifier begins with `@` (22.3). */
  readonly isVerbatim: boolean;
  readonly arguments: readonly AttributeArgument[];
}

export interface AttributeArgument {
  /** `label: value` */
  readonly label: Identifier | undefined;
  /** `Member = value` */
  readonly member: Identifier | undefined;
  readonly value: ExpressionSyntax;
}
