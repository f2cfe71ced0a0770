// Algorithms on directed graphs. None of them recurses, so a long chain cannot overflow the stack.

/** For each node, the weight of its edge to each node that it depends on. Every node has an entry. */
export type Digraph = ReadonlyMap<string, ReadonlyMap<string, number>>;

export type Edge = readonly [from: string, to: string];

/** Tarjan's algorithm. A component comes after those that it depends on, and its members are sorted. */
export function componentsOf(graph: Digraph): string[][] {
  const components: string[][] = [];
  const lowest = new Map<string, number>();
  const open: string[] = [];
  const frames: { node: string; index: number; targets: Iterator<string> }[] = [];
  const enter = (node: string) => {
    frames.push({ node, index: open.length, targets: graph.get(node)!.keys() });
    lowest.set(node, open.push(node) - 1);
  };
  const lower = (node: string, by: string) => lowest.set(node, Math.min(lowest.get(node)!, lowest.get(by)!));
  for (const root of graph.keys()) {
    if (!lowest.has(root)) enter(root);
    while (frames.length > 0) {
      const { node, index, targets } = frames.at(-1)!;
      const next = targets.next();
      if (!next.done) {
        if (lowest.has(next.value)) lower(node, next.value);
        else enter(next.value);
        continue;
      }
      frames.pop();
      if (lowest.get(node) !== index) {
        lower(frames.at(-1)!.node, node);
        continue;
      }
      const members = open.splice(index);
      for (const member of members) lowest.set(member, Infinity);
      components.push(members.sort());
    }
  }
  return components;
}

/** The components that hold a cycle. */
export function cyclicComponentsOf(graph: Digraph): string[][] {
  return componentsOf(graph).filter((members) => members.length > 1 || graph.get(members[0])!.has(members[0]));
}

/** A node's stage is one more than the highest that it depends on; a cycle counts as one node. */
export function stagesOf(graph: Digraph): { stages: Map<string, number>; longestChain: string[] } {
  const stages = new Map<string, number>();
  const deepestBelow = new Map<string, string | undefined>();
  let top: string | undefined;
  const stageOf = (node: string | undefined) => (node === undefined ? -1 : (stages.get(node) ?? -1));
  for (const members of componentsOf(graph)) {
    let deepest: string | undefined;
    for (const member of members)
      for (const target of graph.get(member)!.keys()) if (stageOf(target) > stageOf(deepest)) deepest = target;
    for (const member of members) {
      stages.set(member, stageOf(deepest) + 1);
      deepestBelow.set(member, deepest);
    }
    if (stageOf(members[0]) > stageOf(top)) top = members[0];
  }
  const longestChain = [];
  for (let node = top; node !== undefined; node = deepestBelow.get(node)) longestChain.push(node);
  return { stages, longestChain };
}

/** The nodes of a shortest path of one edge or more, both ends included. */
export function shortestPath(graph: Digraph, from: string, to: string): string[] | undefined {
  const cameFrom = new Map<string, string | undefined>([[from, undefined]]);
  for (const node of cameFrom.keys()) {
    for (const target of graph.get(node)?.keys() ?? []) {
      if (target === to) {
        const path = [to];
        for (let step: string | undefined = node; step !== undefined; step = cameFrom.get(step)) path.push(step);
        return path.reverse();
      }
      if (!cameFrom.has(target)) cameFrom.set(target, node);
    }
  }
  return undefined;
}

export function subgraphOf(graph: Digraph, members: Iterable<string>): Map<string, Map<string, number>> {
  const kept = new Set(members);
  return new Map([...kept].map((node) => [node, new Map([...graph.get(node)!].filter(([to]) => kept.has(to)))]));
}

/**
 * Light edges whose removal leaves no cycle. SolutionDiagnostic the lightest such set is NP-hard, so this orders the nodes to
 * make the backward edges light, and then puts back each of those that closes no cycle.
 */
export function feedbackEdgesOf(graph: Digraph): Edge[] {
  const weightOf = (from: string, to: string) => graph.get(from)!.get(to) ?? 0;
  const position = new Map(orderByWeight([...graph.keys()], weightOf).map((node, index) => [node, index]));
  const backward = [...graph].flatMap(([from, targets]) =>
    [...targets.keys()].filter((to) => position.get(to)! <= position.get(from)!).map((to): Edge => [from, to]),
  );
  const kept = subgraphOf(graph, graph.keys());
  for (const [from, to] of backward) kept.get(from)!.delete(to);
  return backward
    .sort((left, right) => weightOf(...right) - weightOf(...left))
    .filter(([from, to]) => {
      if (from === to || shortestPath(kept, to, from)) return true;
      kept.get(from)!.set(to, weightOf(from, to));
      return false;
    })
    .reverse();
}

/** Moves each node to its best place until none gains by it. */
function orderByWeight(nodes: readonly string[], weightOf: (from: string, to: string) => number): string[] {
  const surplus = (node: string, other: string) => weightOf(node, other) - weightOf(other, node);
  const totals = new Map(nodes.map((node) => [node, nodes.reduce((sum, other) => sum + surplus(node, other), 0)]));
  const order = nodes.toSorted((left, right) => totals.get(right)! - totals.get(left)!);
  for (let hasImproved = true; hasImproved;) {
    hasImproved = false;
    for (const node of nodes) {
      const from = order.indexOf(node);
      order.splice(from, 1);
      const costs = [0];
      for (const other of order) costs.push(costs.at(-1)! + surplus(node, other));
      const best = costs.reduce((least, cost, index) => (cost < costs[least] ? index : least), from);
      order.splice(best, 0, node);
      hasImproved ||= best !== from;
    }
  }
  return order;
}
