// The dependencies that make a cycle which the baseline does not know.
import { type Digraph, type Edge, feedbackEdgesOf, shortestPath, subgraphOf, tanglesOf } from '../graph/digraph.js';
import { compareText } from '../ordering.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import { projectName } from '../units.js';
import { type FindingPlace, NEW_CYCLE, type Violation } from './rules.js';
import type { LayerLevel } from './settings.js';

/** One file's part in an edge. */
export interface Dependence {
  readonly from: string;
  readonly to: string;
  readonly locate: () => FindingPlace;
}

export class CycleJudge {
  private readonly graph: Digraph;

  constructor(
    private readonly level: LayerLevel,
    private readonly dependences: readonly Dependence[],
  ) {
    const graph = new Map<string, Map<string, number>>();
    for (const { from, to } of dependences) {
      for (const node of [from, to]) if (!graph.has(node)) graph.set(node, new Map());
      graph.get(from)!.set(to, (graph.get(from)!.get(to) ?? 0) + 1);
    }
    this.graph = graph;
  }

  /** Every edge that lies on a cycle. */
  entries(): string[] {
    return this.tangles().flatMap((tangle) => edgesOf(tangle).map(this.entryOf));
  }

  /** Where a known tangle has grown, its new edges are to blame; in a new one, the few that would break it. */
  violations(baseline: ReadonlySet<string>): Violation[] {
    return this.tangles().flatMap((tangle) => {
      const edges = edgesOf(tangle);
      const fresh = edges.filter((edge) => !baseline.has(this.entryOf(edge)));
      return (fresh.length < edges.length ? fresh : feedbackEdgesOf(tangle)).flatMap(([from, to]) => {
        const way = from === to ? [from, to] : [from, ...shortestPath(tangle, to, from)!];
        const message = `This closes a cycle of ${this.level}s: ${way.map(this.nameOf).join(' -> ')}`;
        return this.dependences
          .filter((dependence) => dependence.from === from && dependence.to === to)
          .map(({ locate }): Violation => ({
            entry: this.entryOf([from, to]),
            finding: { ...locate(), code: NEW_CYCLE, severity: 'error', message },
          }));
      });
    });
  }

  private tangles(): Digraph[] {
    return tanglesOf(this.graph)
      .sort((left, right) => compareText(left[0], right[0]))
      .map((members) => subgraphOf(this.graph, members));
  }

  private readonly nameOf = (id: string): string => (this.level === 'project' ? projectName(id) : displaySymbol(id));

  private readonly entryOf = (edge: Edge): string => `${this.level} cycle ${edge.map(this.nameOf).join(' -> ')}`;
}

function edgesOf(graph: Digraph): Edge[] {
  return [...graph].flatMap(([from, targets]) => [...targets.keys()].map((to): Edge => [from, to]));
}
