// Unpacks the outline. The fields of each object literal are read in the order in which they were written.
import type { Identifier, Position, Range, TypeSyntax } from '../names.js';
import type {
  Accessor,
  AttributeSection,
  DeclarationKind,
  Modifier,
  ConstraintClause,
  MemberDeclaration,
  NamespaceBody,
  Outline,
  Parameter,
  TypeDeclaration,
  TypeParameter,
  UsingDirective,
} from '../outline.js';
import type { Input } from './input.js';
import { ConstraintFlag, MemberFlag, ParameterFlag, UsingFlag } from './layout.js';
import { readAttributeSection, readName, readOptionalExpression, readOptionalType, readType } from './read-names.js';

/** Gives a cursor at an offset beyond the skeleton. */
export interface Details {
  inputAt(offset: number): Input;
}

export function readOutline(input: Input, details: Details): Outline {
  return {
    namespaces: input.list(() => new PackedNamespace(input, details)),
    types: input.list(() => new PackedType(input, details)),
    globalAttributes: input.list(readAttributeSection),
    topLevelStatements: input.flag() ? readPosition(input) : undefined,
  };
}

function readPosition(input: Input): Position {
  input.readPosition();
  return { line: input.line, column: input.column };
}

function readRange(input: Input): Range {
  input.readPosition();
  const { line, column } = input;
  input.readPosition();
  return { startLine: line, startColumn: column, endLine: input.line, endColumn: input.column };
}

function readIdentifier(input: Input): Identifier {
  return input.identifier();
}

class PackedNamespace implements NamespaceBody {
  readonly parent: number;
  readonly name: readonly Identifier[];
  readonly externAliases: readonly Identifier[];
  readonly usingCount: number;
  readonly hasUsingAliases: boolean;
  readonly hasGlobalUsings: boolean;
  private readonly usingsOffset: number;

  constructor(
    input: Input,
    private readonly details: Details,
  ) {
    this.parent = input.word();
    this.name = input.list(readIdentifier);
    this.externAliases = input.list(readIdentifier);
    this.usingCount = input.word();
    const flags = input.word();
    this.hasUsingAliases = (flags & UsingFlag.IsAlias) !== 0;
    this.hasGlobalUsings = (flags & UsingFlag.IsGlobal) !== 0;
    this.usingsOffset = input.word();
  }

  readUsings(): readonly UsingDirective[] {
    return this.details.inputAt(this.usingsOffset).list(readUsing);
  }
}

function readUsing(input: Input): UsingDirective {
  const flags = input.word();
  input.readPosition();
  return {
    line: input.line,
    column: input.column,
    isGlobal: (flags & UsingFlag.IsGlobal) !== 0,
    isStatic: (flags & UsingFlag.IsStatic) !== 0,
    alias: input.optionalIdentifier(),
    target: readType(input),
  };
}

class PackedType implements TypeDeclaration {
  readonly kind: DeclarationKind;
  readonly name: Identifier;
  readonly range: Range;
  readonly namespace: number;
  readonly parent: number;
  readonly modifiers: Modifier;
  readonly attributes: readonly AttributeSection[];
  readonly typeParameters: readonly TypeParameter[];
  readonly constraints: readonly ConstraintClause[];
  readonly bases: readonly TypeSyntax[];
  readonly parameters: readonly Parameter[] | undefined;
  readonly returnType: TypeSyntax | undefined;
  private readonly membersOffset: number;

  constructor(
    input: Input,
    private readonly details: Details,
  ) {
    this.kind = input.word();
    this.name = input.identifier();
    this.range = readRange(input);
    this.namespace = input.word();
    this.parent = input.word();
    this.modifiers = input.word();
    this.attributes = input.list(readAttributeSection);
    this.typeParameters = input.list(readTypeParameter);
    this.constraints = input.list(readConstraintClause);
    this.bases = input.list(readType);
    this.parameters = input.skipAbsent() ? undefined : input.list(readParameter);
    this.returnType = readOptionalType(input);
    this.membersOffset = input.word();
  }

  readMembers(): readonly MemberDeclaration[] {
    return this.details.inputAt(this.membersOffset).list(readMember);
  }
}

function readTypeParameter(input: Input): TypeParameter {
  return {
    name: input.identifier(),
    variance: input.skipAbsent() ? undefined : (input.text() as TypeParameter['variance']),
    attributes: input.list(readAttributeSection),
  };
}

function readConstraintClause(input: Input): ConstraintClause {
  const parameter = input.identifier();
  const keyword = input.skipAbsent() ? undefined : (input.text() as ConstraintClause['keyword']);
  const flags = input.word();
  return {
    parameter,
    keyword,
    hasConstructor: (flags & ConstraintFlag.HasConstructor) !== 0,
    allowsRefStruct: (flags & ConstraintFlag.AllowsRefStruct) !== 0,
    types: input.list(readType),
  };
}

function readMember(input: Input): MemberDeclaration {
  const flags = input.word();
  return {
    kind: flags & MemberFlag.KindMask,
    name: input.identifier(),
    range: readRange(input),
    modifiers: input.word(),
    isLaterDeclarator: (flags & MemberFlag.IsLaterDeclarator) !== 0,
    attributes: input.list(readAttributeSection),
    type: readOptionalType(input),
    explicitInterface: input.skipAbsent() ? undefined : readName(input),
    typeParameters: input.list(readTypeParameter),
    constraints: input.list(readConstraintClause),
    parameters: input.list(readParameter),
    accessors: input.list(readAccessor),
    value: readOptionalExpression(input),
    hasBody: (flags & MemberFlag.HasBody) !== 0,
    usesBackingField: (flags & MemberFlag.UsesBackingField) !== 0,
  };
}

function readAccessor(input: Input): Accessor {
  const keyword = input.text() as Accessor['keyword'];
  input.readPosition();
  return {
    line: input.line,
    column: input.column,
    keyword,
    modifiers: input.word(),
    attributes: input.list(readAttributeSection),
    hasBody: input.flag(),
  };
}

function readParameter(input: Input): Parameter {
  const name = input.identifier();
  const type = readOptionalType(input);
  const flags = input.word();
  const defaultValue = readOptionalExpression(input);
  return {
    name,
    type,
    refKind: flags & ParameterFlag.RefKindMask,
    isParams: (flags & ParameterFlag.IsParams) !== 0,
    isThis: (flags & ParameterFlag.IsThis) !== 0,
    hasDefault: defaultValue !== undefined,
    defaultValue,
    attributes: input.list(readAttributeSection),
  };
}
