// The dependencies that make a cycle which the baseline does not know.
import {
  type Digraph,
  type Edge,
  feedbackEdgesOf,
  shortestPath,
  subgraphOf,
  cyclicComponentsOf,
} from '../graph/digraph.js';
import { compareText } from '../ordering.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import { projectName } from '../units.js';
import { type DiagnosticPlace, NEW_CYCLE, type Violation } from './rules.js';
import type { LayerLevel } from './settings.js';

/** One file's part in an edge. */
export interface EdgeUse {
  readonly from: string;
  readonly to: string;
  readonly locate: () => DiagnosticPlace;
}

export class CycleCheck {
  private readonly graph: Digraph;

  constructor(
    private readonly level: LayerLevel,
    private readonly edgeUses: readonly EdgeUse[],
  ) {
    const graph = new Map<string, Map<string, number>>();
    for (const { from, to } of edgeUses) {
      for (const node of [from, to]) if (!graph.has(node)) graph.set(node, new Map());
      graph.get(from)!.set(to, (graph.get(from)!.get(to) ?? 0) + 1);
    }
    this.graph = graph;
  }

  /** Every edge that lies on a cycle. */
  entries(): string[] {
    return this.components().flatMap((component) => edgesOf(component).map(this.entryOf));
  }

  /** Where a known component has grown, its new edges are reported; in a new one, the few that would break it. */
  violations(baseline: ReadonlySet<string>): Violation[] {
    return this.components().flatMap((component) => {
      const edges = edgesOf(component);
      const fresh = edges.filter((edge) => !baseline.has(this.entryOf(edge)));
      return (fresh.length < edges.length ? fresh : feedbackEdgesOf(component)).flatMap(([from, to]) => {
        const way = from === to ? [from, to] : [from, ...shortestPath(component, to, from)!];
        const message = `This closes a cycle of ${this.level}s: ${way.map(this.nameOf).join(' -> ')}`;
        return this.edgeUses
          .filter((edgeUse) => edgeUse.from === from && edgeUse.to === to)
          .map(({ locate }): Violation => ({
            entry: this.entryOf([from, to]),
            finding: { ...locate(), code: NEW_CYCLE, severity: 'error', message },
          }));
      });
    });
  }

  private components(): Digraph[] {
    return cyclicComponentsOf(this.graph)
      .sort((left, right) => compareText(left[0], right[0]))
      .map((members) => subgraphOf(this.graph, members));
  }

  private readonly nameOf = (id: string): string => (this.level === 'project' ? projectName(id) : displaySymbol(id));

  private readonly entryOf = (edge: Edge): string => `${this.level} cycle ${edge.map(this.nameOf).join(' -> ')}`;
}

function edgesOf(graph: Digraph): Edge[] {
  return [...graph].flatMap(([from, targets]) => [...targets.keys()].map((to): Edge => [from, to]));
}
