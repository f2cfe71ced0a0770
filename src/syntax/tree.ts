// The tree of the file being parsed, in flat arrays. A node is its index, and comes after its children.
import { MAX_KEPT_LENGTH, resizeTable } from './buffers.js';
import { beginsWithOperand, isType, Syntax } from './node-kinds.js';
import { NO_NODE } from './sentinels.js';
import type { TokenIndex } from './tokens.js';

export type Node = number;

/** What a subtree holds, kept above the kind, so that searches can pass over most of the tree. */
export const enum Content {
  Designation = 1 << 8,
  BackingField = 1 << 9,
  NamedType = 1 << 10,
  AttributeSection = 1 << 11,
  TypeParameter = 1 << 12,
  Initializer = 1 << 13,
  /** A block or an expression body. */
  Body = 1 << 14,
  /** A statement that declares a name. */
  Declaration = 1 << 15,
}
const enum Tag {
  KindMask = 0xff,
}

const INITIAL_NODES = 1 << 18;

let nodeCount = 1;
const nodes = {
  /** The kind and the content. */
  tags: new Uint16Array(INITIAL_NODES),
  tokens: new Int32Array(INITIAL_NODES),
  lastTokens: new Int32Array(INITIAL_NODES),
  firstChildren: new Int32Array(INITIAL_NODES),
  nextSiblings: new Int32Array(INITIAL_NODES),
  /** The lowest index in the node's subtree. */
  subtreeStarts: new Int32Array(INITIAL_NODES),
};

const OWN_CONTENT = new Uint16Array(Tag.KindMask + 1);
OWN_CONTENT[Syntax.Designation] = Content.Designation;
OWN_CONTENT[Syntax.BackingField] = Content.BackingField;
OWN_CONTENT[Syntax.NamedType] = Content.NamedType;
OWN_CONTENT[Syntax.AttributeSection] = Content.AttributeSection;
OWN_CONTENT[Syntax.TypeParameter] = Content.TypeParameter;
OWN_CONTENT[Syntax.Initializer] = Content.Initializer;
OWN_CONTENT[Syntax.Block] = OWN_CONTENT[Syntax.ExpressionBody] = Content.Body;
OWN_CONTENT[Syntax.LocalDeclaration] =
  OWN_CONTENT[Syntax.LocalFunction] =
  OWN_CONTENT[Syntax.Labeled] =
    Content.Declaration;

export function clearTree(): void {
  if (nodeCount > MAX_KEPT_LENGTH) resizeTable(nodes, INITIAL_NODES);
  nodeCount = 1;
}

/** Taken before a node's children are parsed, and passed to `finish` after. It can serve again, to wrap that node. */
export function mark(): number {
  return nodeCount;
}

/** Adds a node whose children are all the parentless nodes made since `start`. */
export function addNode(kind: Syntax, token: TokenIndex, lastToken: TokenIndex, start: number): Node {
  const node = nodeCount++;
  if (node === nodes.tags.length) resizeTable(nodes, node * 2);
  let content = OWN_CONTENT[kind];
  let following = NO_NODE;
  for (let child = node - 1; child >= start; child = nodes.subtreeStarts[child] - 1) {
    nodes.nextSiblings[child] = following;
    content |= nodes.tags[child];
    following = child;
  }
  nodes.tags[node] = kind | (content & ~Tag.KindMask);
  nodes.tokens[node] = token;
  nodes.lastTokens[node] = lastToken;
  nodes.firstChildren[node] = following;
  nodes.nextSiblings[node] = NO_NODE;
  nodes.subtreeStarts[node] = start;
  return node;
}

export function kindOf(node: Node): Syntax {
  return nodes.tags[node] & Tag.KindMask;
}

/** Whether it holds any of these. */
export function contains(node: Node, content: Content): boolean {
  return (nodes.tags[node] & content) !== 0;
}

export function isWithin(node: Node, ancestor: Node): boolean {
  return node <= ancestor && node >= nodes.subtreeStarts[ancestor];
}

export function tokenOf(node: Node): TokenIndex {
  return nodes.tokens[node];
}

export function firstChild(node: Node): Node {
  return nodes.firstChildren[node];
}

export function nextSibling(node: Node): Node {
  return nodes.nextSiblings[node];
}

export function lastChild(node: Node): Node {
  return firstChild(node) === NO_NODE ? NO_NODE : node - 1;
}

export function childCount(node: Node): number {
  let count = 0;
  for (let child = firstChild(node); child !== NO_NODE; child = nextSibling(child)) count++;
  return count;
}

export function childOfKind(node: Node, kind: Syntax): Node {
  let child = firstChild(node);
  while (child !== NO_NODE && kindOf(child) !== kind) child = nextSibling(child);
  return child;
}

/** The first child that is a type. */
export function typeChild(node: Node): Node {
  let child = firstChild(node);
  while (child !== NO_NODE && !isType(kindOf(child))) child = nextSibling(child);
  return child;
}

/** A node that has no text, such as a missing expression, ends at its own token: the one that follows it. */
export function lastTokenOf(node: Node): TokenIndex {
  return Math.max(nodes.lastTokens[node], nodes.tokens[node]);
}

/** Of a type or an expression. */
export function firstTokenOf(node: Node): TokenIndex {
  let leftmost = node;
  while (beginsWithOperand(kindOf(leftmost))) leftmost = firstChild(leftmost);
  return tokenOf(leftmost);
}
