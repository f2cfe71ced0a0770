// Questions about the build graph. A project is given by its path or its name.
import type { Database } from '../store/open.js';
import { inOneState } from '../store/reads/statements.js';
import { QueryError } from './errors.js';
import { findCycles } from './graph/cycles.js';
import { DependencyGraph } from './graph/dependency-graph.js';
import { subgraphOf } from './graph/digraph.js';
import { listProjects } from './graph/projects.js';
import { explainDependency } from './graph/why.js';
import type {
  Cycle,
  GraphLevel,
  GraphNode,
  UnusedReference,
  Impact,
  Link,
  ProjectInfo,
  UnusedSymbol,
} from './model.js';
import { compilePattern } from './patterns.js';
import type { QuerySource } from './source.js';
import { Units } from './units.js';

export interface GraphOptions {
  /** By default projects. */
  readonly level?: GraphLevel;
  /** Keeps the nodes whose names match one of these patterns, in which `*` is any text. */
  readonly only?: readonly string[];
}

export interface ImpactRequest {
  /** Files, folders, projects and symbols, each taken to change in any way. */
  readonly changes?: readonly string[];
  /** Adds what differs between the working tree and the commit at which it parted from this Git revision. */
  readonly since?: string;
  /** Also selects the test classes that can run the changed code. */
  readonly tests?: boolean;
}

export class GraphQueries {
  constructor(private readonly source: QuerySource) {}

  /** In build order. It reads no references, and so is the cheap one of these. */
  projects(): ProjectInfo[] {
    return this.read(listProjects);
  }

  /** In build order, each with its declared and its used edges. */
  nodes({ level = 'project', only = [] }: GraphOptions = {}): GraphNode[] {
    return this.read((database) => {
      const graph = new DependencyGraph(level, new Units(database)).addUses(database);
      const digraph = graph.toDigraph();
      const patterns = only.map((pattern) => compilePattern(pattern, level !== 'project'));
      const isKept = (id: string) => patterns.some((matches) => matches(graph.nameOf(id)));
      return graph.toNodes(only.length === 0 ? digraph : subgraphOf(digraph, [...digraph.keys()].filter(isKept)));
    });
  }

  /** A shortest chain from one project, namespace, type or member to another; empty if there is none. */
  why(from: string, to: string, level?: GraphLevel): Link[] {
    return this.read(() => explainDependency(this.source, [from, to], level));
  }

  /** By default those of projects and then those of namespaces. */
  cycles(level?: Cycle['level']): Cycle[] {
    const levels = level ? [level] : (['project', 'namespace'] as const);
    return this.read((database) => levels.flatMap((each) => findCycles(database, each)));
  }

  /** The project references that can be removed, alone or together. With `kept`, also those that only seem so. */
  async unused({ kept = false } = {}): Promise<UnusedReference[]> {
    const { findUnusedReferences } = await import('./unused/unused-references.js');
    return this.read(() => findUnusedReferences(this.source)).filter(({ keptBecause }) => kept || keptBecause === null);
  }

  /** The types and members that can be deleted together. With `kept`, also those that only seem so. */
  async unusedSymbols({ kept = false } = {}): Promise<UnusedSymbol[]> {
    const { findUnusedSymbols } = await import('./dead-code/unused-symbols.js');
    return this.read(() => findUnusedSymbols(this.source)).filter(({ keptBecause }) => kept || keptBecause === null);
  }

  /** The files and projects that the changes can affect. */
  async impact(request: ImpactRequest): Promise<Impact> {
    const { findImpact } = await import('./impact/changes.js');
    return this.read(() => findImpact(this.source, request));
  }

  /** The text of a .slnf file that builds these projects, to be saved in `folder`. */
  async solutionFilter(projects: readonly string[], folder: string): Promise<string> {
    const { solutionFilterOf } = await import('../projects/solution/solution-filter.js');
    const { solution, root } = this.source;
    return solutionFilterOf({ path: solution, root }, projects, folder);
  }

  /** The entries that the baseline of sharpwatch.json needs in order to accept the solution as it is. */
  async baseline(): Promise<string[]> {
    const { LayerCheck } = await import('./layers/layer-check.js');
    const { entries, faults } = this.read((database) => new LayerCheck(this.source.root).baseline(database));
    const [fault] = faults;
    if (fault) throw new QueryError(`sharpwatch.json is not valid: ${fault.message} (line ${fault.line})`);
    return entries;
  }

  private read<Result>(reader: (database: Database) => Result): Result {
    const { database } = this.source;
    return inOneState(database, () => reader(database));
  }
}
