// Follows project references from one unit, as a restore does: what it sees, and what flows to it.
import type { Framework } from './frameworks.js';
import { Assets } from './packages/package.js';
import type { Project } from './project.js';
import type { ProjectEdge } from './references.js';
import type { Target } from './target.js';

export interface Dependency {
  readonly project: Project;
  /** Undefined if the project cannot be read. */
  readonly target: Target | undefined;
  /** The unit's own reference to it, if it has one. */
  readonly edge: ProjectEdge | undefined;
  readonly isSeen: boolean;
  /** What may flow from its packages to the unit. */
  readonly assets: number;
}

/** A project's framework is chosen for the unit itself, however far away the project is. */
export function closureOf(origin: Target, framework: Framework, seesTransitive: boolean): Dependency[] {
  const { workspace } = origin.project;
  const found = new Map<string, Dependency>();
  const queue: Dependency[] = [];
  for (const edge of origin.projectEdges.get()) {
    const project = workspace.project(edge.path);
    const { isSeen } = edge;
    const dependency = {
      project,
      target: project.targetFor(framework, edge.framework),
      edge,
      isSeen,
      assets: isSeen ? edge.assets : Assets.none,
    };
    found.set(edge.path, dependency);
    queue.push(dependency);
  }
  for (const { project: source, target: chosen, edge, assets: incoming } of queue) {
    // A restore knows nothing of SetTargetFramework.
    const target = edge?.framework ? source.targetFor(framework) : chosen;
    if (!target || incoming === Assets.none) continue;
    for (const { path, isSeen: isFollowed, flowingAssets } of target.projectEdges.get()) {
      const earlier = found.get(path);
      const assets = (earlier?.assets ?? Assets.none) | (isFollowed ? incoming & flowingAssets : Assets.none);
      if (assets === (earlier?.assets ?? Assets.none) || path === origin.project.path) continue;
      const project = workspace.project(path);
      const isSeen = earlier?.isSeen || (seesTransitive && (assets & Assets.compile) !== 0);
      const dependency = {
        project,
        target: earlier?.target ?? project.targetFor(framework),
        edge: earlier?.edge,
        isSeen,
        assets,
      };
      found.set(path, dependency);
      queue.push(dependency);
    }
  }
  return [...found.values()];
}

export function isSameClosure(left: readonly Dependency[], right: readonly Dependency[]): boolean {
  const isSame = (one: Dependency, other: Dependency) =>
    one.project === other.project &&
    one.target === other.target &&
    one.edge === other.edge &&
    one.isSeen === other.isSeen &&
    one.assets === other.assets;
  return left.length === right.length && left.every((dependency, index) => isSame(dependency, right[index]));
}
