// Packs the children of a node as a list.
import { firstChild, kindOf, nextSibling, NO_NODE, type Node, type Syntax } from '../../syntax/index.js';
import { fillIn, reserve } from './output.js';

/** The children of one kind. `parent` may be `NO_NODE`. */
export function writeChildren(parent: Node, kind: Syntax, writeChild: (child: Node) => void): void {
  const length = reserve();
  let count = 0;
  for (let child = firstChild(parent); child !== NO_NODE; child = nextSibling(child)) {
    if (kindOf(child) !== kind) continue;
    writeChild(child);
    count++;
  }
  fillIn(length, count);
}

/** `first` and all its later siblings. */
export function writeSiblings(first: Node, writeNode: (node: Node) => void): void {
  const length = reserve();
  let count = 0;
  for (let node = first; node !== NO_NODE; node = nextSibling(node), count++) writeNode(node);
  fillIn(length, count);
}
