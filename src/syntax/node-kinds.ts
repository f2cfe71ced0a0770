// The kinds of node. Each comment gives the node's token, where it is not the first one, and then its children.
// `?` marks an optional child and `*` a repeated one. Kinds of one group are contiguous, for the range checks at the end.

export const enum Syntax {
  None,

  /** Alias? NamePart+ */
  NamedType,
  KeywordType,
  /** type Rank+ */
  ArrayType,
  /** type */
  NullableType,
  /** type */
  PointerType,
  /** (type ElementName?)+ */
  TupleType,
  /** type+, the return type last */
  FunctionPointerType,
  /** `ref T` and `ref readonly T`: type */
  RefType,
  OmittedType,
  MissingType,

  /** The identifier before `::`, or before the `=` of a using directive. */
  Alias,
  /** The identifier: type* */
  NamePart,
  /** (expression | OmittedSize)+ */
  Rank,
  OmittedSize,
  ElementName,

  /** The operator: expression expression */
  Binary,
  /** The operator: expression expression */
  Assignment,
  /** `?`: expression expression expression */
  Conditional,
  /** `is`: expression pattern */
  Is,
  /** `as`: expression type */
  As,
  /** `switch`: expression SwitchArm* */
  SwitchExpression,
  /** `with`: expression ObjectInitializer */
  With,
  /** `..`: (expression | OmittedSize) expression? */
  Range,
  /** `++`, `--` or `!`: expression */
  Postfix,
  /** `.` or `->`: expression NamePart. A run of names such as `a.b.c` is a Name instead. */
  MemberAccess,
  /** `?`: expression NamePart */
  ConditionalMemberAccess,
  /** `(`: expression argument* */
  Invocation,
  /** `[`: expression argument* */
  ElementAccess,
  /** `?`: expression argument* */
  ConditionalElementAccess,

  /** Alias? NamePart+ */
  Name,
  /** A number, character, string, `true`, `false`, `null`, `default`, `this`, `base` or `__arglist`. */
  Literal,
  /** `field` in a property. */
  BackingField,
  /** (InterpolationText | Hole)* */
  Interpolation,
  InterpolationText,
  /** expression expression? HoleFormat? */
  Hole,
  HoleFormat,
  /** `await`, `throw` and `..` in a collection among them: expression */
  Prefix,
  /** `ref`, `out` or `in`: expression */
  RefExpression,
  /** type expression */
  Cast,
  /** expression */
  Parenthesized,
  /** argument+ */
  Tuple,
  /** `checked(…)` and `unchecked(…)`: expression */
  CheckedExpression,
  /** `typeof`, `sizeof` or `default`: type */
  TypeOperator,
  /** `__makeref`, `__reftype` or `__refvalue`: expression type? */
  TypedReference,
  /** type? ArgumentList? ObjectInitializer? */
  ObjectCreation,
  /** `new` or `stackalloc`: ArrayType? ArrayInitializer? */
  ArrayCreation,
  /** (MemberInitializer | expression)* */
  AnonymousObject,
  /** (MemberInitializer | IndexInitializer | ArrayInitializer | expression)* */
  ObjectInitializer,
  /** expression* */
  ArrayInitializer,
  /** `Member = value`, in an attribute too: expression */
  MemberInitializer,
  /** ArgumentList expression */
  IndexInitializer,
  /** expression* */
  Collection,
  /** argument* */
  ArgumentList,
  /** `label: value`: expression */
  LabeledArgument,
  /** type designation */
  DeclarationExpression,
  /** An anonymous method too: AttributeSection* Modifier* type? ParameterList? (Block | ExpressionBody) */
  Lambda,
  /** pattern When? expression */
  SwitchArm,
  /** Of an arm, a case label or a catch clause: expression */
  When,
  /** FromClause, then the other clauses */
  Query,
  MissingExpression,

  /** The variable: type? expression */
  FromClause,
  /** The variable: expression */
  LetClause,
  /** The variable: type? expression expression expression IntoClause? */
  JoinClause,
  /** The variable. Outside a join it continues the query. */
  IntoClause,
  /** `where`, `orderby`, `select` or `group`: expression+ */
  QueryClause,

  /** expression, which may turn out to name a type */
  ConstantPattern,
  /** expression */
  RelationalPattern,
  /** type designation? */
  TypePattern,
  /** designation */
  VarPattern,
  DiscardPattern,
  /** type? Subpatterns{0,2} designation? */
  RecursivePattern,
  /** `(` or `{`: (pattern | MemberPattern)* */
  Subpatterns,
  /** NamePart+ pattern */
  MemberPattern,
  /** pattern* designation? */
  ListPattern,
  /** pattern? */
  SlicePattern,
  /** pattern */
  NotPattern,
  /** `and` or `or`: pattern pattern */
  BinaryPattern,
  /** A variable that an expression or a pattern declares. */
  Designation,
  DiscardDesignation,
  /** designation* */
  TupleDesignation,

  /** statement* */
  Block,
  EmptyStatement,
  /** expression */
  ExpressionStatement,
  /** Modifier* type Declarator+ */
  LocalDeclaration,
  /** The name: ArgumentList? expression? */
  Declarator,
  /** The name: as a Method */
  LocalFunction,
  /** statement */
  Labeled,
  /** expression statement statement? */
  If,
  /** expression SwitchSection* */
  Switch,
  /** (CaseLabel | DefaultLabel)+ statement* */
  SwitchSection,
  /** pattern When? */
  CaseLabel,
  DefaultLabel,
  /** expression statement */
  While,
  /** statement expression */
  Do,
  /** ForClause ForClause ForClause statement */
  For,
  /** LocalDeclaration | expression* */
  ForClause,
  /** expression (a DeclarationExpression or a Tuple), expression, statement */
  Foreach,
  /** `using (…)` and `fixed (…)`: (LocalDeclaration | expression) statement */
  ResourceStatement,
  /** expression statement */
  Lock,
  /** `checked`, `unchecked`, `unsafe` or `finally`: Block */
  KeywordBlock,
  /** Block Catch* KeywordBlock? */
  Try,
  /** type? Designation? When? Block */
  Catch,
  /** `return`, `throw`, `break`, `continue` or `yield`: expression? */
  Jump,
  /** The label, or `case` or `default`: expression? */
  Goto,

  /** The name: AttributeSection* Modifier* TypeParameterList? ParameterList? BaseList? ConstraintClause* member* */
  Class,
  Struct,
  Interface,
  Enum,
  /** The name: as a Method */
  Delegate,
  RecordClass,
  RecordStruct,
  /** `extension`: as a Class */
  Extension,

  /** AttributeSection* Modifier* type Declarator+ */
  Field,
  /** The name: AttributeSection* expression? */
  EnumMember,
  /**
   * The name: AttributeSection* Modifier* type ExplicitInterface? TypeParameterList? ParameterList ConstraintClause*
   * Block? ExpressionBody?
   */
  Method,
  /** The name: AttributeSection* Modifier* ParameterList ConstructorInitializer? Block? ExpressionBody? */
  Constructor,
  Finalizer,
  /** The name: AttributeSection* Modifier* type ExplicitInterface? Accessor* ExpressionBody? Initializer? */
  Property,
  /** `this`: as a Property, with a ParameterList */
  Indexer,
  /** The name: as a Property */
  Event,
  /** The operator: as a Method */
  Operator,
  /** `implicit` or `explicit`: as a Method, with a `checked` Modifier if it is written */
  Conversion,
  /** As a Field */
  EventField,

  /** (ExternAlias | UsingDirective | AttributeSection | Namespace | type declaration | GlobalStatement)* */
  CompilationUnit,
  /** NamedType, then as a CompilationUnit */
  Namespace,
  /** The name. */
  ExternAlias,
  /** Modifier* Alias? type */
  UsingDirective,
  /** statement */
  GlobalStatement,
  /** AttributeTarget? Attribute* */
  AttributeSection,
  AttributeTarget,
  /** NamedType argument* */
  Attribute,
  Modifier,
  /** TypeParameter+ */
  TypeParameterList,
  /** The name: AttributeSection* Modifier? */
  TypeParameter,
  /** Parameter* */
  ParameterList,
  /** The name: AttributeSection* Modifier* type? Initializer? */
  Parameter,
  /** In place of a struct's ParameterList: type+ */
  UnionCases,
  /** (type ArgumentList?)+ */
  BaseList,
  /** The type parameter: (KeywordConstraint | type)+ */
  ConstraintClause,
  /** `class`, `struct`, `default`, `new` or `allows` */
  KeywordConstraint,
  /** NamePart+, after an Alias? */
  ExplicitInterface,
  /** `this` or `base`: argument* */
  ConstructorInitializer,
  /** The keyword: AttributeSection* Modifier* Block? ExpressionBody? */
  Accessor,
  /** expression */
  ExpressionBody,
  /** expression */
  Initializer,
  /** Whatever could be parsed of code that is unfinished or stands where it may not. */
  Skipped,
}

export function isType(kind: Syntax): boolean {
  return kind >= Syntax.NamedType && kind <= Syntax.MissingType;
}

/** Whether the node begins with its first child, not with its own token. */
export function beginsWithOperand(kind: Syntax): boolean {
  return kind >= Syntax.Binary && kind <= Syntax.ConditionalElementAccess;
}

export function isTypeDeclaration(kind: Syntax): boolean {
  return kind >= Syntax.Class && kind <= Syntax.Extension;
}

export function isMemberDeclaration(kind: Syntax): boolean {
  return kind >= Syntax.Field && kind <= Syntax.EventField;
}
