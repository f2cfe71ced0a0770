// Unpacks types, names, constant expressions and attributes.
import {
  TypeSyntaxKind,
  type BinaryOperator,
  type ExpressionSyntax,
  type Name,
  type NamePart,
  type TypeSyntax,
  type UnaryOperator,
} from '../names.js';
import type { Attribute, AttributeArgument, AttributeSection } from '../outline.js';
import { readText, type Input } from './input.js';
import { ArgumentForm, ExpressionTag, TYPE_KEYWORDS, TypeTag } from './layout.js';

export function readType(input: Input): TypeSyntax {
  const tag = input.word();
  const kind: TypeSyntaxKind = tag & TypeTag.KindMask;
  if (kind === TypeSyntaxKind.Name) return readNameAfterTag(input, tag);
  input.readPosition();
  const { line, column } = input;
  switch (kind) {
    case TypeSyntaxKind.Keyword:
      return { kind, line, column, keyword: TYPE_KEYWORDS[tag >> TypeTag.DetailShift] };
    case TypeSyntaxKind.Array:
      return { kind, line, column, element: readType(input), rank: tag >> TypeTag.DetailShift };
    case TypeSyntaxKind.Nullable:
    case TypeSyntaxKind.Pointer:
      return { kind, line, column, element: readType(input) };
    case TypeSyntaxKind.FunctionPointer: {
      const pointer = { kind, line, column, elements: input.list(readType), elementNames: undefined };
      return tag >> TypeTag.DetailShift === 0 ? pointer : { ...pointer, hasModifiers: true };
    }
    case TypeSyntaxKind.Tuple: {
      const elements = input.list(readType);
      const elementNames =
        tag >> TypeTag.DetailShift === 0 ? undefined : input.items(elements.length, readOptionalText);
      return { kind, line, column, elements, elementNames };
    }
    default:
      return { kind, line, column };
  }
}

function readOptionalText(input: Input): string | undefined {
  return input.skipAbsent() ? undefined : input.text();
}

export function readOptionalType(input: Input): TypeSyntax | undefined {
  return input.skipAbsent() ? undefined : readType(input);
}

export function readName(input: Input): Name {
  return readNameAfterTag(input, input.word());
}

function readNameAfterTag(input: Input, tag: number): Name {
  const alias = tag & TypeTag.HasAlias ? input.identifier() : undefined;
  const parts = input.items(tag >> TypeTag.DetailShift, readNamePart);
  const line = alias ? alias.line : parts[0].line;
  const column = alias ? alias.column : parts[0].column;
  const localMeaning = (tag >> TypeTag.MeaningShift) & TypeTag.MeaningMask;
  return { kind: TypeSyntaxKind.Name, line, column, alias, parts, localMeaning };
}

function readNamePart(input: Input): NamePart {
  const text = input.text();
  input.readPosition();
  return { line: input.line, column: input.column, text, typeArguments: input.list(readType) };
}

export function readOptionalExpression(input: Input): ExpressionSyntax | undefined {
  return input.skipAbsent() ? undefined : readExpression(input);
}

function readExpression(input: Input): ExpressionSyntax {
  const tag: ExpressionTag = input.word();
  input.readPosition();
  const { line, column } = input;
  switch (tag) {
    case ExpressionTag.Null:
      return { kind: 'null', line, column };
    case ExpressionTag.True:
    case ExpressionTag.False:
      return { kind: 'boolean', line, column, value: tag === ExpressionTag.True };
    case ExpressionTag.Number:
      return { kind: 'number', line, column, text: input.text() };
    case ExpressionTag.String:
    case ExpressionTag.Character:
      return { kind: tag === ExpressionTag.String ? 'string' : 'character', line, column, value: input.text() };
    case ExpressionTag.Interpolation:
      return { kind: 'interpolation', line, column, parts: input.list(readExpression) };
    case ExpressionTag.Name:
      return { kind: 'name', line, column, name: readName(input) };
    case ExpressionTag.KeywordMember:
      return { kind: 'keywordMember', line, column, keyword: TYPE_KEYWORDS[input.word()], member: input.text() };
    case ExpressionTag.Unary:
      return { kind: 'unary', line, column, operator: input.text() as UnaryOperator, operand: readExpression(input) };
    case ExpressionTag.Binary: {
      const operators = input.list(readText) as readonly BinaryOperator[];
      return { kind: 'binary', line, column, operators, operands: input.list(readExpression) };
    }
    case ExpressionTag.Conditional: {
      const [condition, whenTrue, whenFalse] = input.items(3, readExpression);
      return { kind: 'conditional', line, column, condition, whenTrue, whenFalse };
    }
    case ExpressionTag.Cast:
      return { kind: 'cast', line, column, type: readType(input), operand: readExpression(input) };
    case ExpressionTag.Checked:
    case ExpressionTag.Unchecked:
      return {
        kind: tag === ExpressionTag.Checked ? 'checked' : 'unchecked',
        line,
        column,
        operand: readExpression(input),
      };
    case ExpressionTag.TypeOf:
    case ExpressionTag.SizeOf:
      return { kind: tag === ExpressionTag.TypeOf ? 'typeof' : 'sizeof', line, column, type: readType(input) };
    case ExpressionTag.Default:
    case ExpressionTag.New:
      return { kind: tag === ExpressionTag.Default ? 'default' : 'new', line, column, type: readOptionalType(input) };
    case ExpressionTag.Array: {
      const type = readOptionalType(input);
      const size = readOptionalExpression(input);
      return {
        kind: 'array',
        line,
        column,
        type,
        size,
        elements: input.skipAbsent() ? undefined : input.list(readExpression),
      };
    }
    case ExpressionTag.Collection:
      return { kind: 'collection', line, column, elements: input.list(readExpression) };
    case ExpressionTag.NotConstant:
      return { kind: 'notConstant', line, column, type: readOptionalType(input) };
    case ExpressionTag.Opaque:
      return { kind: 'opaque', line, column };
  }
}

export function readAttributeSection(input: Input): AttributeSection {
  return { target: input.optionalIdentifier(), attributes: input.list(readAttribute) };
}

function readAttribute(input: Input): Attribute {
  return { name: readName(input), isVerbatim: input.flag(), arguments: input.list(readArgument) };
}

function readArgument(input: Input): AttributeArgument {
  const form: ArgumentForm = input.word();
  return {
    label: form === ArgumentForm.Labeled ? input.identifier() : undefined,
    member: form === ArgumentForm.Member ? input.identifier() : undefined,
    value: readExpression(input),
  };
}
