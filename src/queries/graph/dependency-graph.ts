// The graph of projects, namespaces, types or members: the edges that project files declare, and those that uses make.
import type { Database } from '../../store/open.js';
import { readFiles } from '../../store/reads/projects.js';
import { symbolsWithKey } from '../../store/reads/symbols.js';
import { addTo } from '../grouping.js';
import { MemberGraph } from '../members/member-graph.js';
import type { GraphEdge, GraphLevel, GraphNode, Link } from '../model.js';
import { comparePlaces, compareText } from '../ordering.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import type { Units } from '../units.js';
import { type Digraph, stagesOf } from './digraph.js';
import { type SymbolUse, type UseFilter, UseReader } from './uses.js';

/** Namespaces and the types of referenced assemblies make no edges. */
const isSolutionType: UseFilter = (to) => to.project !== undefined;

export class DependencyGraph {
  private readonly edges = new Map<string, Map<string, SymbolUse[]>>();

  /** It begins with the declared edges alone. */
  constructor(
    readonly level: GraphLevel,
    private readonly units: Units,
  ) {
    if (level !== 'project') return;
    for (const project of units.byProject.keys())
      this.edges.set(project, new Map(units.declaredBy(project).map((target) => [target, []])));
  }

  addUses(database: Database): this {
    const { level } = this;
    const members = level === 'member' ? new MemberGraph(database) : undefined;
    const reader = new UseReader(database, this.units);
    const isWanted: UseFilter = (to, project) =>
      isSolutionType(to, project) &&
      (level === 'member' ? to.member !== undefined : level !== 'project' || to.project !== project);
    for (const file of readFiles(database)) {
      for (const use of reader.ofFile(file, isWanted)) {
        // The code in a type's header belongs to no member.
        const from = use.from[level] ?? (level === 'member' ? use.from.type : undefined);
        const to = use.to[level]!;
        this.targetsOf(to);
        if (from !== undefined && from !== to) addTo(this.targetsOf(from), to, use);
      }
    }
    if (members) this.addDispatch(database, members);
    return this;
  }

  /** A member leads to its overrides and implementations, since a call of it may run them. */
  private addDispatch(database: Database, members: MemberGraph): void {
    for (const [from, targets] of this.edges) {
      const overriders = symbolsWithKey(database, from).flatMap(({ id }) => members.overridersOf(id));
      for (const { key } of overriders.map(members.symbol).filter(({ isDeclared }) => isDeclared)) {
        this.targetsOf(key);
        if (!targets.has(key)) targets.set(key, []);
      }
    }
  }

  /** Sorted, so that results do not depend on the order in which files were stored. */
  toDigraph(weigh: (uses: number) => number = (uses) => uses): Digraph {
    const sorted = <Value>(map: Map<string, Value>) => [...map].sort(([left], [right]) => compareText(left, right));
    return new Map(
      sorted(this.edges).map(([from, targets]) => [
        from,
        new Map(sorted(targets).map(([to, uses]) => [to, weigh(uses.length)])),
      ]),
    );
  }

  nameOf(id: string): string {
    return this.level === 'project' ? this.units.nameOf(id) : displaySymbol(id);
  }

  /** The nodes of `digraph`, which is this graph or a part of it, in build order. */
  toNodes(digraph: Digraph): GraphNode[] {
    const { stages, longestChain } = stagesOf(digraph);
    const chain = new Set(longestChain);
    const nodes = [...digraph].map(([id, targets]) => ({
      id,
      name: this.nameOf(id),
      stage: stages.get(id)!,
      isOnLongestChain: chain.has(id),
      dependencies: [...targets.keys()].map((to) => ({ id: to, ...this.measure(id, to) })),
    }));
    return nodes.sort((left, right) => left.stage - right.stage || compareText(left.name, right.name));
  }

  link(from: string, to: string): Link {
    const uses = this.edges.get(from)!.get(to)!.toSorted(comparePlaces);
    const placesOf = (ofMembers: boolean) =>
      uses
        .filter((use) => (use.to.member !== undefined) === ofMembers)
        .map(({ file, line, column, to: target }) => ({ file, line, column, symbol: target.member ?? target.type! }));
    return { from, to, ...this.measure(from, to), references: placesOf(false), memberReferences: placesOf(true) };
  }

  private measure(from: string, to: string): Omit<GraphEdge, 'id'> {
    const uses = this.edges.get(from)!.get(to)!;
    const memberUses = uses.filter((use) => use.to.member !== undefined).length;
    return { isDeclared: this.isDeclared(from, to), weight: uses.length - memberUses, memberUses };
  }

  private isDeclared(from: string, to: string): boolean {
    return this.level === 'project' && this.units.declaredBy(from).includes(to);
  }

  private targetsOf(node: string): Map<string, SymbolUse[]> {
    let targets = this.edges.get(node);
    if (!targets) this.edges.set(node, (targets = new Map()));
    return targets;
  }
}
