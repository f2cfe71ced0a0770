// The mentions of a file: each name inside a body or an expression that its own member cannot resolve.
// Names in signatures, base lists, constraints, usings and attribute names are in the outline instead.
import type { Name, TypeSyntax } from './names.js';
import type { AttributeSection } from './outline.js';

/** Mentions that share a scope. */
export interface MentionGroup {
  /** Index into `Outline.namespaces`. */
  readonly namespace: number;
  /** Index into `Outline.types`; -1 in top-level statements and global attributes. */
  readonly type: number;
  /** Index into the type's members where that member's type parameters are in scope, else -1. */
  readonly member: number;
  /** Whether these stand in the arguments of an attribute of the outline. */
  readonly isInAttribute: boolean;
  readonly mentions: readonly Mention[];
}

export const enum MentionKind {
  Type,
  Expression,
  Attributes,
}

/** Where a type stands. The rules for static classes and contextual keywords depend on it. */
export const enum TypeUse {
  Other,
  /** A local, `out`, `foreach`, `using`, deconstruction or pattern variable: `var` is allowed. */
  Variable,
  Creation,
  Cast,
  /** An argument of a generic method or of a member of a value: `x.Find<T>()`. */
  TypeArgument,
  /** Of a lambda, anonymous method or local function. */
  Parameter,
  Return,
  Constraint,
  TypeOf,
}

export interface TypeMention {
  readonly kind: MentionKind.Type;
  readonly use: TypeUse;
  readonly type: TypeSyntax;
}

/** What is done with a whole dotted name in an expression. */
export const enum ExpressionUse {
  Value,
  /** Assigned, incremented, or passed by `ref` or `out`. */
  Assigned,
  Invoked,
  NameOf,
  /** `x is A.B`: a type if there is one, else a constant. */
  IsOperand,
  /** A bare name as a pattern or a case label (a constant or a type), or the source of a query. */
  ValueOrType,
}

/** The longest run `a.b.c` that begins with a simple name; the binder finds where the types end. */
export interface ExpressionMention {
  readonly kind: MentionKind.Expression;
  readonly use: ExpressionUse;
  readonly name: Name;
  /** For `Invoked`. */
  readonly argumentCount: number;
  /**
   * Set when the first identifier is a variable or parameter that is named like its own type and is followed
   * by a member (the Color Color rule), or stands alone as an `IsOperand`. No other variable is in a summary.
   */
  readonly variableType: TypeSyntax | undefined;
}

/** The attributes of one lambda or local function, or of one of its parameters or type parameters. */
export interface AttributesMention {
  readonly kind: MentionKind.Attributes;
  readonly site: 'function' | 'parameter' | 'typeParameter';
  readonly sections: readonly AttributeSection[];
}

export type Mention = TypeMention | ExpressionMention | AttributesMention;
