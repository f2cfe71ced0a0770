// Cycles among projects or namespaces, each with the few edges that break it.
import type { Database } from '../../store/open.js';
import type { Cycle } from '../model.js';
import { compareText } from '../ordering.js';
import { Units } from '../units.js';
import { DependencyGraph } from './dependency-graph.js';
import { feedbackEdgesOf, shortestPath, subgraphOf, cyclicComponentsOf } from './digraph.js';

export function findCycles(database: Database, level: Cycle['level']): Cycle[] {
  const graph = new DependencyGraph(level, new Units(database));
  // A project can use only what it references, so with no declared cycle there is none.
  if (level === 'project' && cyclicComponentsOf(graph.toDigraph()).length === 0) return [];
  // Removing an edge costs something even if no name uses it.
  const digraph = graph.addUses(database).toDigraph((uses) => uses + 1);
  return cyclicComponentsOf(digraph)
    .sort((left, right) => compareText(left[0], right[0]))
    .map((members) => {
      const component = subgraphOf(digraph, members);
      const breaks = feedbackEdgesOf(component);
      const [[from, to]] = breaks;
      const example = from === to ? [from] : [from, ...shortestPath(component, to, from)!.slice(0, -1)];
      return { level, members, example, breaks: breaks.map((edge) => graph.link(...edge)) };
    });
}
