// Names, types and constant expressions as a summary holds them: the parts that outlines and mentions share.

/** Both start at 1; columns count UTF-16 code units; `#line` is ignored. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Counted as a `Position` is; the end is just after the last character. */
export interface Range {
  readonly startLine: number;
  readonly startColumn: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Identifier extends Position {
  /** Without `@`, with escapes resolved and formatting characters removed. */
  readonly text: string;
}

export interface NamePart extends Identifier {
  /** The length is the arity; `List<>` has one omitted argument. */
  readonly typeArguments: readonly TypeSyntax[];
}

/** What the first identifier of a name means within its own member, which the binder cannot see. */
export const enum LocalMeaning {
  None,
  /** A local function's type parameter, or a method's within `nameof` in the method's own attributes. */
  TypeParameter,
  /** A variable or local function of that name is in scope, though the name stands where a type must. */
  Variable,
  /** Inside a type, the name of a local of this file's top-level statements: CS8801 if nothing else has it. */
  TopLevel,
  /** A local that is declared further on. If it hides a field, the summary's CS0841 for it is CS0844. */
  NotYetDeclared,
  /** In a join's left key, the join's own variable: CS1937 if nothing else has the name. */
  JoinVariable,
  /** In a join's right key, where any name that is not found is CS1938. */
  InRightJoinKey,
}

export const enum TypeSyntaxKind {
  Name,
  Keyword,
  Array,
  Nullable,
  Pointer,
  Tuple,
  FunctionPointer,
  /** The blank in `List<>`. */
  Omitted,
  /** Lost to a syntax error. */
  Missing,
}

/** `alias::A<T>.B`. Like every type and expression, it is placed at its first token. */
export interface Name extends Position {
  readonly kind: TypeSyntaxKind.Name;
  /** What stands before `::`, `global` included. */
  readonly alias: Identifier | undefined;
  readonly parts: readonly NamePart[];
  readonly localMeaning: LocalMeaning;
}

export type TypeKeyword =
  | 'void'
  | 'object'
  | 'string'
  | 'bool'
  | 'char'
  | 'decimal'
  | 'float'
  | 'double'
  | 'sbyte'
  | 'byte'
  | 'short'
  | 'ushort'
  | 'int'
  | 'uint'
  | 'long'
  | 'ulong';

export interface KeywordType extends Position {
  readonly kind: TypeSyntaxKind.Keyword;
  readonly keyword: TypeKeyword;
}

/** Nested by meaning: `int[][,]` is a rank-1 array whose element is `int[,]`. */
export interface ArrayType extends Position {
  readonly kind: TypeSyntaxKind.Array;
  readonly element: TypeSyntax;
  readonly rank: number;
}

export interface WrappedType extends Position {
  readonly kind: TypeSyntaxKind.Nullable | TypeSyntaxKind.Pointer;
  readonly element: TypeSyntax;
}

/** A function pointer's return type comes last. */
export interface CompositeType extends Position {
  readonly kind: TypeSyntaxKind.Tuple | TypeSyntaxKind.FunctionPointer;
  readonly elements: readonly TypeSyntax[];
  /** One for each element; undefined unless it is a tuple that names at least one. */
  readonly elementNames: readonly (string | undefined)[] | undefined;
  /** In an outline, set for a function pointer with a calling convention or a ref kind, which are not kept. */
  readonly hasModifiers?: true;
}

export interface AbsentType extends Position {
  readonly kind: TypeSyntaxKind.Omitted | TypeSyntaxKind.Missing;
}

export type TypeSyntax = Name | KeywordType | ArrayType | WrappedType | CompositeType | AbsentType;

export type UnaryOperator = '+' | '-' | '!' | '~';
export type BinaryOperator =
  | '*'
  | '/'
  | '%'
  | '+'
  | '-'
  | '<<'
  | '>>'
  | '>>>'
  | '<'
  | '>'
  | '<='
  | '>='
  | '=='
  | '!='
  | '&'
  | '^'
  | '|'
  | '&&'
  | '||';

/**
 * An expression that may be constant: an attribute argument, or the value of a constant or enum member.
 * It serves evaluation only; the names inside it are among the mentions too.
 * Parentheses and the null-forgiving `!` are left out.
 */
export type ExpressionSyntax = Position &
  (
    | { readonly kind: 'null' }
    | { readonly kind: 'boolean'; readonly value: boolean }
    /** As written, with prefix, separators and suffix. */
    | { readonly kind: 'number'; readonly text: string }
    /** Decoded. `nameof(A.B)` arrives as the string `B`. */
    | { readonly kind: 'string' | 'character'; readonly value: string }
    /** Text and holes in order. A hole with an alignment or a format is `notConstant`. */
    | { readonly kind: 'interpolation'; readonly parts: readonly ExpressionSyntax[] }
    | { readonly kind: 'name'; readonly name: Name }
    /** `int.MaxValue` */
    | { readonly kind: 'keywordMember'; readonly keyword: TypeKeyword; readonly member: string }
    | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: ExpressionSyntax }
    /** A left-leaning run such as `a + b - c` is one node, so that 10,000 terms need no deep recursion. */
    | {
        readonly kind: 'binary';
        readonly operators: readonly BinaryOperator[];
        readonly operands: readonly ExpressionSyntax[];
      }
    | {
        readonly kind: 'conditional';
        readonly condition: ExpressionSyntax;
        readonly whenTrue: ExpressionSyntax;
        readonly whenFalse: ExpressionSyntax;
      }
    | { readonly kind: 'cast'; readonly type: TypeSyntax; readonly operand: ExpressionSyntax }
    | { readonly kind: 'checked' | 'unchecked'; readonly operand: ExpressionSyntax }
    | { readonly kind: 'typeof' | 'sizeof'; readonly type: TypeSyntax }
    /** `default(T)` and `new T()` without arguments or initializer; no type for `default` and `new()`. */
    | { readonly kind: 'default' | 'new'; readonly type: TypeSyntax | undefined }
    /** `new T[n] { … }`, where `type` is the array's type; no type for `new[] { … }`. */
    | {
        readonly kind: 'array';
        readonly type: TypeSyntax | undefined;
        readonly size: ExpressionSyntax | undefined;
        readonly elements: readonly ExpressionSyntax[] | undefined;
      }
    /** `[a, b]` */
    | { readonly kind: 'collection'; readonly elements: readonly ExpressionSyntax[] }
    /** A call, a variable, a lambda, an object creation (which has a `type`): anything else that is well formed. */
    | { readonly kind: 'notConstant'; readonly type: TypeSyntax | undefined }
    /** A local constant, or text lost to a syntax error: its value is not known and it causes no diagnostic. */
    | { readonly kind: 'opaque' }
  );
