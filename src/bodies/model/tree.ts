// Small questions about the syntax tree that the whole binder asks.
import type { RefKind } from '../../metadata/model.js';
import {
  firstChild,
  kindAt,
  kindOf,
  nextSibling,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  type Node,
} from '../../syntax/index.js';

/** The node and all its later siblings. */
export function siblingsFrom(first: Node): Node[] {
  const nodes: Node[] = [];
  for (let node = first; node !== NO_NODE; node = nextSibling(node)) nodes.push(node);
  return nodes;
}

export function childrenOf(parent: Node): Node[] {
  return siblingsFrom(firstChild(parent));
}

export function childrenOfKind(parent: Node, kind: Syntax): Node[] {
  return childrenOf(parent).filter((child) => kindOf(child) === kind);
}

/** The kind of the node's own token. */
export function keywordOfNode(node: Node): Token {
  return kindAt(tokenOf(node));
}

export function hasModifier(declaration: Node, keyword: Token): boolean {
  for (let child = firstChild(declaration); child !== NO_NODE; child = nextSibling(child))
    if (kindOf(child) === Syntax.Modifier && keywordOfNode(child) === keyword) return true;
  return false;
}

export function refKindOfParameter(parameter: Node): RefKind {
  if (firstChild(parameter) === NO_NODE) return 'none';
  if (hasModifier(parameter, Token.Ref)) return hasModifier(parameter, Token.Readonly) ? 'ref readonly' : 'ref';
  return hasModifier(parameter, Token.Out) ? 'out' : hasModifier(parameter, Token.In) ? 'in' : 'none';
}

export function withoutParentheses(expression: Node): Node {
  let node = expression;
  while (kindOf(node) === Syntax.Parenthesized) node = firstChild(node);
  return node;
}
