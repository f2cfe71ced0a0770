// Where a declaration begins. Its node's own token is its name, which attributes, modifiers and keywords may precede.
import { Syntax } from './node-kinds.js';
import { Token } from './token-kinds.js';
import { kindAt, type TokenIndex } from './tokens.js';
import { firstChild, kindOf, tokenOf, typeChild, type Node } from './tree.js';

/** Of a named type, member, accessor, parameter or local function, its attributes included. */
export function firstTokenOfDeclaration(declaration: Node): TokenIndex {
  const start = startWithoutModifiers(declaration);
  // The first child may also come later: a body, or the `checked` of a conversion.
  return Math.min(start, tokenOf(firstChild(declaration)) || start);
}

function startWithoutModifiers(declaration: Node): TokenIndex {
  const name = tokenOf(declaration);
  switch (kindOf(declaration)) {
    case Syntax.Class:
    case Syntax.Struct:
    case Syntax.Interface:
    case Syntax.Enum:
    case Syntax.Finalizer:
      return name - 1;
    case Syntax.RecordClass:
    case Syntax.RecordStruct:
      return kindAt(name - 1) === Token.Identifier ? name - 1 : name - 2;
    case Syntax.Delegate:
    case Syntax.Event:
      return tokenOf(typeChild(declaration)) - 1;
    default:
      return name;
  }
}
