// Makes the objects of `names.ts` straight from the current tree, for the body binder, which has no packed summary.
import {
  cachedNameText,
  childCount,
  childOfKind,
  columnOf,
  firstChild,
  isType,
  kindAt,
  kindOf,
  lineOf,
  nameAt,
  nextSibling,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../syntax/index.js';
import { LocalMeaning, TypeSyntaxKind, type Identifier, type Name, type NamePart, type TypeSyntax } from './names.js';
import { TYPE_KEYWORDS } from './packing/layout.js';

const NO_TYPES: readonly TypeSyntax[] = [];

export function identifierText(token: TokenIndex): string {
  return cachedNameText(nameAt(token));
}

/** Of a type, a `Name` or an `ExplicitInterface`; anything else is `Missing`. Locals are not considered. */
export function typeSyntaxOf(node: Node): TypeSyntax {
  const line = lineOf(tokenOf(node));
  const column = columnOf(tokenOf(node));
  switch (kindOf(node)) {
    case Syntax.NamedType:
    case Syntax.Name:
    case Syntax.ExplicitInterface:
      return dottedNameOf(node, line, column);
    case Syntax.KeywordType:
      return { kind: TypeSyntaxKind.Keyword, line, column, keyword: TYPE_KEYWORDS[kindAt(tokenOf(node)) - Token.Void] };
    case Syntax.NullableType:
      return { kind: TypeSyntaxKind.Nullable, line, column, element: typeSyntaxOf(firstChild(node)) };
    case Syntax.PointerType:
      return { kind: TypeSyntaxKind.Pointer, line, column, element: typeSyntaxOf(firstChild(node)) };
    case Syntax.ArrayType:
      return arrayOf(typeSyntaxOf(firstChild(node)), nextSibling(firstChild(node)), line, column);
    case Syntax.TupleType:
      return { kind: TypeSyntaxKind.Tuple, line, column, elements: typesIn(node), elementNames: elementNamesOf(node) };
    case Syntax.FunctionPointerType:
      return { kind: TypeSyntaxKind.FunctionPointer, line, column, elements: typesIn(node), elementNames: undefined };
    case Syntax.RefType:
      return typeSyntaxOf(firstChild(node));
    case Syntax.OmittedType:
      return { kind: TypeSyntaxKind.Omitted, line, column };
    default:
      return { kind: TypeSyntaxKind.Missing, line, column };
  }
}

function dottedNameOf(name: Node, line: number, column: number): Name {
  let child = firstChild(name);
  let alias: Identifier | undefined;
  if (kindOf(child) === Syntax.Alias) {
    alias = { line, column, text: identifierText(tokenOf(child)) };
    child = nextSibling(child);
  }
  const parts = [namePartOf(child)];
  for (child = nextSibling(child); child !== NO_NODE; child = nextSibling(child)) parts.push(namePartOf(child));
  return { kind: TypeSyntaxKind.Name, line, column, alias, parts, localMeaning: LocalMeaning.None };
}

function namePartOf(part: Node): NamePart {
  const token = tokenOf(part);
  return { line: lineOf(token), column: columnOf(token), text: identifierText(token), typeArguments: typesIn(part) };
}

/** The first rank is the outermost array. */
function arrayOf(innermost: TypeSyntax, rank: Node, line: number, column: number): TypeSyntax {
  if (rank === NO_NODE) return innermost;
  const element = arrayOf(innermost, nextSibling(rank), line, column);
  return { kind: TypeSyntaxKind.Array, line, column, element, rank: childCount(rank) };
}

function typesIn(parent: Node): readonly TypeSyntax[] {
  if (firstChild(parent) === NO_NODE) return NO_TYPES;
  const types = [];
  for (let child = firstChild(parent); child !== NO_NODE; child = nextSibling(child))
    if (isType(kindOf(child))) types.push(typeSyntaxOf(child));
  return types;
}

function elementNamesOf(tuple: Node): (string | undefined)[] | undefined {
  if (childOfKind(tuple, Syntax.ElementName) === NO_NODE) return undefined;
  const names: (string | undefined)[] = [];
  for (let child = firstChild(tuple); child !== NO_NODE; child = nextSibling(child)) {
    if (kindOf(child) === Syntax.ElementName) names[names.length - 1] = identifierText(tokenOf(child));
    else names.push(undefined);
  }
  return names;
}
