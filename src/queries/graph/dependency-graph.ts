// The graph of projects, namespaces, types or members: the edges that project files declare, and those that uses make.
import type { Database } from '../../store/open.js';
import { readFiles } from '../../store/reads/projects.js';
import { symbolsWithKey } from '../../store/reads/symbols.js';
import { MemberGraph } from '../members/member-graph.js';
import type { GraphEdge, GraphLevel, GraphNode, Link } from '../model.js';
import { comparePlaces, compareText } from '../ordering.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import type { Units } from '../units.js';
import { type Digraph, stagesOf } from './digraph.js';
import { type Endpoint, type UseCounter, type UseFilter, UseReader } from './uses.js';

/** It holds no places, which `link` reads again for the few edges that are shown with them. */
interface EdgeUses {
  weight: number;
  memberUses: number;
  readonly files: string[];
}

export class DependencyGraph {
  private readonly edges = new Map<string, Map<string, EdgeUses>>();
  private reader: UseReader | undefined;

  /** It begins with the declared edges alone. */
  constructor(
    readonly level: GraphLevel,
    private readonly units: Units,
  ) {
    if (level !== 'project') return;
    for (const project of units.byProject.keys())
      this.edges.set(project, new Map(units.declaredBy(project).map((target) => [target, unusedEdge()])));
  }

  addUses(database: Database): this {
    const members = this.level === 'member' ? new MemberGraph(database) : undefined;
    const reader = (this.reader = new UseReader(database, this.units));
    for (const file of readFiles(database)) {
      const count: UseCounter = (from, to, isOfMember, uses) => {
        const edge = this.edgeBetween(this.nodeOf(from), to[this.level]!);
        if (!edge) return;
        if (isOfMember) edge.memberUses += uses;
        else edge.weight += uses;
        if (edge.files.at(-1) !== file) edge.files.push(file);
      };
      if (members) for (const { from, to } of reader.ofFile(file, this.makesEdge)) count(from, to, true, 1);
      else reader.countInFile(file, this.makesEdge, count);
    }
    if (members) this.addDispatch(database, members);
    return this;
  }

  /** Namespaces and the types of referenced assemblies make none. */
  private readonly makesEdge: UseFilter = (to, project) =>
    to.project !== undefined &&
    (this.level === 'member' ? to.member !== undefined : this.level !== 'project' || to.project !== project);

  /** The code in a type's header belongs to no member. */
  private nodeOf(from: Endpoint): string | undefined {
    return from[this.level] ?? (this.level === 'member' ? from.type : undefined);
  }

  /** The target becomes a node even where there is no edge. */
  private edgeBetween(from: string | undefined, to: string): EdgeUses | undefined {
    this.targetsOf(to);
    if (from === undefined || from === to) return undefined;
    const targets = this.targetsOf(from);
    let edge = targets.get(to);
    if (!edge) targets.set(to, (edge = unusedEdge()));
    return edge;
  }

  /** A member leads to its overrides and implementations, since a call of it may run them. */
  private addDispatch(database: Database, members: MemberGraph): void {
    for (const [from, targets] of this.edges) {
      const overriders = symbolsWithKey(database, from).flatMap(({ id }) => members.overridersOf(id));
      for (const { key } of overriders.map(members.symbol).filter(({ isDeclared }) => isDeclared)) {
        this.targetsOf(key);
        if (!targets.has(key)) targets.set(key, unusedEdge());
      }
    }
  }

  /** Sorted, so that results do not depend on the order in which files were stored. */
  toDigraph(weigh: (uses: number) => number = (uses) => uses): Digraph {
    const sorted = <Value>(map: Map<string, Value>) => [...map].sort(([left], [right]) => compareText(left, right));
    return new Map(
      sorted(this.edges).map(([from, targets]) => [
        from,
        new Map(sorted(targets).map(([to, { weight, memberUses }]) => [to, weigh(weight + memberUses)])),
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
    const isToTarget: UseFilter = (target, project) => target[this.level] === to && this.makesEdge(target, project);
    const { files } = this.edges.get(from)!.get(to)!;
    const uses = files
      .flatMap((file) => this.reader!.ofFile(file, isToTarget))
      .filter((use) => this.nodeOf(use.from) === from)
      .sort(comparePlaces);
    const placesOf = (ofMembers: boolean) =>
      uses
        .filter((use) => (use.to.member !== undefined) === ofMembers)
        .map(({ file, line, column, to: target }) => ({ file, line, column, symbol: target.member ?? target.type! }));
    return { from, to, ...this.measure(from, to), references: placesOf(false), memberReferences: placesOf(true) };
  }

  private measure(from: string, to: string): Omit<GraphEdge, 'id'> {
    const { weight, memberUses } = this.edges.get(from)!.get(to)!;
    return { isDeclared: this.isDeclared(from, to), weight, memberUses };
  }

  private isDeclared(from: string, to: string): boolean {
    return this.level === 'project' && this.units.declaredBy(from).includes(to);
  }

  private targetsOf(node: string): Map<string, EdgeUses> {
    let targets = this.edges.get(node);
    if (!targets) this.edges.set(node, (targets = new Map()));
    return targets;
  }
}

function unusedEdge(): EdgeUses {
  return { weight: 0, memberUses: 0, files: [] };
}
