// The transitive closure of a relation.

/** The start, and all that repeated steps lead to, nearest first. */
export function closureOf<Node>(start: Iterable<Node>, step: (node: Node) => Iterable<Node>): Set<Node> {
  const found = new Set(start);
  for (const node of found) for (const next of step(node)) found.add(next);
  return found;
}
