// Numbers the namespaces, types and members of a tree, for the outline and the mentions to share.
import {
  childOfKind,
  firstChild,
  isMemberDeclaration,
  isTypeDeclaration,
  kindAt,
  kindOf,
  nextSibling,
  NO_NODE,
  NO_TOKEN,
  Syntax,
  Token,
  tokenOf,
  Word,
  wordAt,
  type Node,
} from '../syntax/index.js';
import { Modifier } from './outline.js';

export interface NamespaceNode {
  readonly node: Node;
  readonly parent: number;
}

export interface TypeNode {
  readonly node: Node;
  readonly namespace: number;
  readonly parent: number;
  readonly members: MemberNode[];
  hasNameOfMethod: boolean;
}

export interface MemberNode {
  readonly node: Node;
  /** Of a field or a field-like event; else `NO_NODE`. */
  readonly declarator: Node;
}

export interface Declarations {
  readonly namespaces: NamespaceNode[];
  readonly types: TypeNode[];
}

/** A declaration whose name is lost to a syntax error is left out. */
export function listDeclarations(root: Node): Declarations {
  const declarations: Declarations = { namespaces: [], types: [] };
  addNamespace(declarations, root, -1);
  return declarations;
}

function addNamespace(declarations: Declarations, node: Node, parent: number): void {
  const isNamed = parent < 0 || kindOf(firstChild(node)) === Syntax.NamedType;
  const index = isNamed ? declarations.namespaces.push({ node, parent }) - 1 : parent;
  for (let child = firstChild(node); child !== NO_NODE; child = nextSibling(child)) {
    if (kindOf(child) === Syntax.Namespace) addNamespace(declarations, child, index);
    else if (isTypeDeclaration(kindOf(child))) addType(declarations, child, index, -1);
  }
}

function addType(declarations: Declarations, node: Node, namespace: number, parent: number): void {
  if (tokenOf(node) === NO_TOKEN) return;
  const members: MemberNode[] = [];
  const type = { node, namespace, parent, members, hasNameOfMethod: false };
  const index = declarations.types.push(type) - 1;
  for (let child = firstChild(node); child !== NO_NODE; child = nextSibling(child)) {
    const kind = kindOf(child);
    if (kind === Syntax.Field || kind === Syntax.EventField) {
      for (
        let declarator = childOfKind(child, Syntax.Declarator);
        declarator !== NO_NODE;
        declarator = nextSibling(declarator)
      ) {
        if (tokenOf(declarator) !== NO_TOKEN) members.push({ node: child, declarator });
      }
    } else if (isMemberDeclaration(kind)) {
      if (tokenOf(child) !== NO_TOKEN) members.push({ node: child, declarator: NO_NODE });
      if (kind === Syntax.Method && wordAt(tokenOf(child)) === Word.Nameof) type.hasNameOfMethod = true;
    } else if (isTypeDeclaration(kind)) {
      addType(declarations, child, namespace, index);
    }
  }
}

/** As `childOfKind`, for what stands before the members of a type, so that it need not pass them all. */
export function headerChild(type: Node, kind: Syntax): Node {
  let child = firstChild(type);
  for (; child !== NO_NODE && kindOf(child) !== kind; child = nextSibling(child)) {
    if (isMemberDeclaration(kindOf(child)) || isTypeDeclaration(kindOf(child))) return NO_NODE;
  }
  return child;
}

export function isLaterDeclarator({ node, declarator }: MemberNode): boolean {
  return declarator !== NO_NODE && declarator !== childOfKind(node, Syntax.Declarator);
}

/** By the kind of a reserved word, or by a contextual one: the two share their numbers. */
const MODIFIERS = new Int32Array(Word.Where + 1);
for (const [word, modifier] of [
  [Token.Public, Modifier.Public],
  [Token.Protected, Modifier.Protected],
  [Token.Internal, Modifier.Internal],
  [Token.Private, Modifier.Private],
  [Token.Static, Modifier.Static],
  [Token.Abstract, Modifier.Abstract],
  [Token.Sealed, Modifier.Sealed],
  [Token.Virtual, Modifier.Virtual],
  [Token.Override, Modifier.Override],
  [Token.New, Modifier.New],
  [Token.Readonly, Modifier.Readonly],
  [Token.Extern, Modifier.Extern],
  [Token.Unsafe, Modifier.Unsafe],
  [Token.Volatile, Modifier.Volatile],
  [Token.Ref, Modifier.Ref],
  [Token.Const, Modifier.Const],
  [Token.Fixed, Modifier.Fixed],
  [Word.File, Modifier.File],
  [Word.Partial, Modifier.Partial],
  [Word.Async, Modifier.Async],
  [Word.Required, Modifier.Required],
]) {
  MODIFIERS[word] = modifier;
}

export function modifiersOf(declaration: Node): Modifier {
  let modifiers = Modifier.None;
  let child = firstChild(declaration);
  while (kindOf(child) === Syntax.AttributeSection) child = nextSibling(child);
  for (; kindOf(child) === Syntax.Modifier; child = nextSibling(child)) {
    modifiers |= MODIFIERS[wordAt(tokenOf(child)) || kindAt(tokenOf(child))];
  }
  if (kindOf(child) !== Syntax.RefType) return modifiers;
  return modifiers | Modifier.Ref | (kindAt(tokenOf(child) + 1) === Token.Readonly ? Modifier.Readonly : 0);
}
