// The tree of the file being parsed, in flat arrays. A node is its index, and comes after its children.
import { grown, MAX_KEPT_LENGTH } from './buffers.js';
import { beginsWithOperand, isType, Syntax } from './node-kinds.js';
import { NO_NODE } from './sentinels.js';
import type { TokenIndex } from './tokens.js';

export type Node = number;

const enum Field {
  Token,
  FirstChild,
  NextSibling,
  /** The lowest index in the node's subtree. */
  SubtreeStart,
  Count,
}

/** What a subtree holds, kept above the kind, so that searches can pass over most of the tree. */
export const enum Content {
  Designation = 1 << 8,
  BackingField = 1 << 9,
  NamedType = 1 << 10,
}
const enum Tag {
  KindMask = 0xff,
}

const INITIAL_NODES = 1 << 15;

let nodeCount = 1;
let tags = new Uint16Array(INITIAL_NODES);
let fields = new Int32Array(INITIAL_NODES * Field.Count);

const OWN_CONTENT = new Uint16Array(Tag.KindMask + 1);
OWN_CONTENT[Syntax.Designation] = Content.Designation;
OWN_CONTENT[Syntax.BackingField] = Content.BackingField;
OWN_CONTENT[Syntax.NamedType] = Content.NamedType;

export function clearTree(): void {
  if (fields.length > MAX_KEPT_LENGTH) {
    tags = new Uint16Array(INITIAL_NODES);
    fields = new Int32Array(INITIAL_NODES * Field.Count);
  }
  nodeCount = 1;
}

/** Taken before a node's children are parsed, and passed to `finish` after. It can serve again, to wrap that node. */
export function mark(): number {
  return nodeCount;
}

/** Adds a node whose children are all the parentless nodes made since `start`. */
export function finish(kind: Syntax, token: TokenIndex, start: number): Node {
  if (nodeCount === tags.length) growTree();
  const node = nodeCount++;
  const data = fields;
  let content = OWN_CONTENT[kind];
  let following = NO_NODE;
  for (let child = node - 1; child >= start; child = data[child * Field.Count + Field.SubtreeStart] - 1) {
    data[child * Field.Count + Field.NextSibling] = following;
    content |= tags[child];
    following = child;
  }
  tags[node] = kind | (content & ~Tag.KindMask);
  const base = node * Field.Count;
  data[base + Field.Token] = token;
  data[base + Field.FirstChild] = following;
  data[base + Field.NextSibling] = NO_NODE;
  data[base + Field.SubtreeStart] = start;
  return node;
}

export function leaf(kind: Syntax, token: TokenIndex): void {
  finish(kind, token, nodeCount);
}

function growTree(): void {
  tags = grown(tags);
  fields = grown(fields);
}

export function kindOf(node: Node): Syntax {
  return tags[node] & Tag.KindMask;
}

export function contains(node: Node, content: Content): boolean {
  return (tags[node] & content) !== 0;
}

export function isWithin(node: Node, ancestor: Node): boolean {
  return node <= ancestor && node >= fields[ancestor * Field.Count + Field.SubtreeStart];
}

export function tokenOf(node: Node): TokenIndex {
  return fields[node * Field.Count + Field.Token];
}

export function firstChild(node: Node): Node {
  return fields[node * Field.Count + Field.FirstChild];
}

export function nextSibling(node: Node): Node {
  return fields[node * Field.Count + Field.NextSibling];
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

/** Of a type or an expression. */
export function firstTokenOf(node: Node): TokenIndex {
  let leftmost = node;
  while (beginsWithOperand(kindOf(leftmost))) leftmost = firstChild(leftmost);
  return tokenOf(leftmost);
}
