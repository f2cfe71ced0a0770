// Unpacks the outline. The fields of each object literal are read in the order in which they were written.
import type { Identifier, Position } from '../names.js';
import type {
  Accessor,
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
import { MemberFlag, ParameterFlag, UsingFlag } from './layout.js';
import { readAttributeSection, readName, readOptionalExpression, readOptionalType, readType } from './read-names.js';

export function readOutline(input: Input): Outline {
  return {
    namespaces: input.list(readNamespace),
    types: input.list(readTypeDeclaration),
    globalAttributes: input.list(readAttributeSection),
    topLevelStatements: input.flag() ? readPosition(input) : undefined,
  };
}

function readPosition(input: Input): Position {
  input.readPosition();
  return { line: input.line, column: input.column };
}

function readIdentifier(input: Input): Identifier {
  return input.identifier();
}

function readNamespace(input: Input): NamespaceBody {
  return {
    parent: input.word(),
    name: input.list(readIdentifier),
    externAliases: input.list(readIdentifier),
    usings: input.list(readUsing),
  };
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

function readTypeDeclaration(input: Input): TypeDeclaration {
  return {
    kind: input.word(),
    name: input.identifier(),
    namespace: input.word(),
    parent: input.word(),
    modifiers: input.word(),
    attributes: input.list(readAttributeSection),
    typeParameters: input.list(readTypeParameter),
    constraints: input.list(readConstraintClause),
    bases: input.list(readType),
    parameters: input.skipAbsent() ? undefined : input.list(readParameter),
    returnType: readOptionalType(input),
    members: input.list(readMember),
  };
}

function readTypeParameter(input: Input): TypeParameter {
  return { name: input.identifier(), attributes: input.list(readAttributeSection) };
}

function readConstraintClause(input: Input): ConstraintClause {
  return {
    parameter: input.identifier(),
    keyword: input.skipAbsent() ? undefined : (input.text() as ConstraintClause['keyword']),
    types: input.list(readType),
  };
}

function readMember(input: Input): MemberDeclaration {
  const flags = input.word();
  return {
    kind: flags & MemberFlag.KindMask,
    name: input.identifier(),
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
  return {
    name,
    type,
    refKind: flags & ParameterFlag.RefKindMask,
    isParams: (flags & ParameterFlag.IsParams) !== 0,
    isThis: (flags & ParameterFlag.IsThis) !== 0,
    hasDefault: (flags & ParameterFlag.HasDefault) !== 0,
    attributes: input.list(readAttributeSection),
  };
}
