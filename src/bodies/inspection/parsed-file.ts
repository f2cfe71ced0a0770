// A parsed text, with the ways from a position to its token and nodes. It holds until the next text is parsed.
import { listDeclarations, type Declarations, type Position } from '../../summary/index.js';
import {
  columnOf,
  endOf,
  ensureParsed,
  firstChild,
  firstTokenOfDeclaration,
  kindOf,
  lastTokenOf,
  lineOf,
  nextSibling,
  NO_NODE,
  NO_TOKEN,
  startOf,
  startOfLine,
  Syntax,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { tokenCount } from '../../syntax/tokens.js';
import type { BodySource } from '../results.js';

export class ParsedFile {
  readonly root: Node;
  readonly declarations: Declarations;
  private parents: Int32Array | undefined;

  constructor({ text, defines, languageVersion }: BodySource) {
    this.root = ensureParsed(text, defines, languageVersion);
    this.declarations = listDeclarations(this.root);
  }

  parentOf(node: Node): Node {
    if (this.parents === undefined) {
      this.parents = new Int32Array(this.root + 1);
      for (let parent = 1; parent <= this.root; parent++)
        for (let child = firstChild(parent); child !== NO_NODE; child = nextSibling(child))
          this.parents[child] = parent;
    }
    return this.parents[node];
  }

  /** Innermost first. */
  *ancestorsOf(node: Node): Generator<Node> {
    for (let outer = this.parentOf(node); outer !== NO_NODE; outer = this.parentOf(outer)) yield outer;
  }

  /** The innermost node whose own token it is, and that passes the test. */
  nodeAt(token: TokenIndex, accepts: (kind: Syntax) => boolean = () => true): Node {
    for (let node = 1; node <= this.root; node++) if (tokenOf(node) === token && accepts(kindOf(node))) return node;
    return NO_NODE;
  }

  /** The token there, or else the one before it. */
  tokenNear({ line, column }: Position): TokenIndex {
    return tokenBefore(startOfLine(line) + column);
  }

  /** The index of the innermost type declaration around the token, or -1. */
  typeAround(token: TokenIndex): number {
    return this.declarations.types.findLastIndex(({ node }) => declarationHolds(node, token));
  }
}

export function declarationHolds(declaration: Node, token: TokenIndex): boolean {
  return firstTokenOfDeclaration(declaration) <= token && token <= lastTokenOf(declaration);
}

/** The last token that starts before the offset; `NO_TOKEN` if none does. */
export function tokenBefore(offset: number): TokenIndex {
  let low = NO_TOKEN;
  for (let high = tokenCount - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (startOf(middle) < offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The token that covers the offset; `NO_TOKEN` in white space, a comment or inactive code. */
export function tokenAtOffset(offset: number): TokenIndex {
  const token = tokenBefore(offset + 1);
  return endOf(token) > offset ? token : NO_TOKEN;
}

export function tokenAt({ line, column }: Position): TokenIndex {
  return tokenAtOffset(startOfLine(line) + column - 1);
}

export function positionOf(token: TokenIndex): Position {
  return { line: lineOf(token), column: columnOf(token) };
}
