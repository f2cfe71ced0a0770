// Packs types and names.
import {
  childCount,
  childOfKind,
  firstChild,
  firstTokenOf,
  isType,
  kindAt,
  kindOf,
  nameAt,
  nextSibling,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { meaningAsType } from '../bodies/scopes.js';
import { LocalMeaning, TypeSyntaxKind } from '../names.js';
import { ABSENT, TypeTag } from './layout.js';
import { fillIn, reserve, write, writeIdentifier, writeName, writePosition } from './output.js';

/** `NO_NODE` is written as absent. */
export function writeType(type: Node): void {
  switch (kindOf(type)) {
    case Syntax.NamedType:
      return writeDottedName(type, meaningAsType(type));
    case Syntax.KeywordType:
      return writeTypeHead(type, TypeSyntaxKind.Keyword, kindAt(tokenOf(type)) - Token.Void);
    case Syntax.NullableType:
    case Syntax.PointerType:
      writeTypeHead(type, kindOf(type) === Syntax.NullableType ? TypeSyntaxKind.Nullable : TypeSyntaxKind.Pointer, 0);
      return writeType(firstChild(type));
    case Syntax.ArrayType:
      for (let rank = nextSibling(firstChild(type)); rank !== NO_NODE; rank = nextSibling(rank)) {
        writeTypeHead(type, TypeSyntaxKind.Array, childCount(rank));
      }
      return writeType(firstChild(type));
    case Syntax.TupleType:
      return writeTuple(type);
    case Syntax.FunctionPointerType:
      writeTypeHead(type, TypeSyntaxKind.FunctionPointer, hasPointerModifiers(type) ? 1 : 0);
      return writeTypesIn(type);
    case Syntax.RefType:
      return writeType(firstChild(type));
    case Syntax.OmittedType:
      return writeTypeHead(type, TypeSyntaxKind.Omitted, 0);
    case Syntax.MissingType:
      return writeTypeHead(type, TypeSyntaxKind.Missing, 0);
    default:
      return write(ABSENT);
  }
}

/** Whether a function pointer states a calling convention, or passes something by reference. */
function hasPointerModifiers(pointer: Node): boolean {
  const keyword = tokenOf(pointer);
  if (kindAt(keyword + 2) !== Token.Less) return true;
  for (let element = firstChild(pointer); element !== NO_NODE; element = nextSibling(element)) {
    const before = kindAt(firstTokenOf(element) - 1);
    if (before !== Token.Less && before !== Token.Comma) return true;
  }
  return false;
}

function writeTuple(tuple: Node): void {
  const hasNames = childOfKind(tuple, Syntax.ElementName) !== NO_NODE;
  writeTypeHead(tuple, TypeSyntaxKind.Tuple, hasNames ? 1 : 0);
  writeTypesIn(tuple);
  if (!hasNames) return;
  for (let element = firstChild(tuple); element !== NO_NODE; element = nextSibling(element)) {
    if (!isType(kindOf(element))) continue;
    const name = nextSibling(element);
    if (kindOf(name) === Syntax.ElementName) writeName(nameAt(tokenOf(name)));
    else write(ABSENT);
  }
}

function writeTypeHead(type: Node, kind: TypeSyntaxKind, detail: number): void {
  write(kind | (detail << TypeTag.DetailShift));
  writePosition(tokenOf(type));
}

/** Writes, as a list, the children that are types. */
export function writeTypesIn(parent: Node): void {
  const length = reserve();
  let count = 0;
  for (let child = firstChild(parent); child !== NO_NODE; child = nextSibling(child)) {
    if (!isType(kindOf(child))) continue;
    writeType(child);
    count++;
  }
  fillIn(length, count);
}

/** Of a NamedType, a Name or an ExplicitInterface. */
export function writeDottedName(name: Node, meaning: LocalMeaning): void {
  const tagOffset = reserve();
  let tag = TypeSyntaxKind.Name | (meaning << TypeTag.MeaningShift);
  for (let part = firstChild(name); part !== NO_NODE; part = nextSibling(part)) {
    writeIdentifier(tokenOf(part));
    if (kindOf(part) === Syntax.Alias) {
      tag |= TypeTag.HasAlias;
    } else {
      tag += 1 << TypeTag.DetailShift;
      if (firstChild(part) === NO_NODE) write(0);
      else writeTypesIn(part);
    }
  }
  fillIn(tagOffset, tag);
}

/** A lone identifier, as a name that means a local function's type parameter. */
export function writeTypeParameterName(identifier: TokenIndex): void {
  write(TypeSyntaxKind.Name | (LocalMeaning.TypeParameter << TypeTag.MeaningShift) | (1 << TypeTag.DetailShift));
  writeIdentifier(identifier);
  writeTypesIn(NO_NODE);
}
