// Follows project references from one unit, as a restore does: what it sees, and what flows to it.
import type { Framework } from '../versioning/frameworks.js';
import { Assets } from '../packages/package.js';
import type { Project } from '../project.js';
import type { ProjectEdge } from './declared-references.js';
import type { ConfiguredProject } from '../configured-project.js';

export interface Dependency {
  readonly project: Project;
  /** Undefined if the project cannot be read. */
  readonly configured: ConfiguredProject | undefined;
  /** The unit's own reference to it, if it has one. */
  readonly edge: ProjectEdge | undefined;
  readonly isVisible: boolean;
  /** What may flow from its packages to the unit. */
  readonly assets: number;
}

/** A project that is still to be followed. */
interface Visit {
  readonly configured: ConfiguredProject;
  readonly assets: number;
  /** A reference with PrivateAssets="all" also blocks that project where it would arrive through a sibling reference. */
  readonly hidden: readonly string[];
}

/** A project's framework is chosen for the unit itself, however far away the project is. */
export function closureOf(origin: ConfiguredProject, framework: Framework, seesTransitive: boolean): Dependency[] {
  const { workspace } = origin.project;
  const found = new Map<string, Dependency>();
  const visits = new Map<Project, Visit>();
  const queue: Visit[] = [];

  const follow = (project: Project, assets: number, hidden: readonly string[]): void => {
    const earlier = visits.get(project);
    // A restore ignores SetTargetFramework.
    const configured = earlier?.configured ?? project.configuredFor(framework);
    if (!configured || assets === Assets.none) return;
    const visit = earlier
      ? { configured, assets: assets | earlier.assets, hidden: common(earlier.hidden, hidden) }
      : { configured, assets, hidden };
    if (visit.assets === earlier?.assets && visit.hidden.length === earlier.hidden.length) return;
    visits.set(project, visit);
    queue.push(visit);
  };

  const itself = [origin.project.path];
  for (const edge of origin.projectEdges.get()) {
    const project = workspace.referencedProject(origin.project, edge);
    const assets = edge.isVisible ? edge.assets : Assets.none;
    found.set(edge.path, {
      project,
      configured: project.configuredFor(framework, edge.framework),
      edge,
      isVisible: edge.isVisible,
      assets,
    });
    follow(project, assets, itself);
  }
  for (let next = 0; next < queue.length; next++) {
    const visit = queue[next];
    const edges = visit.configured.projectEdges.get();
    const hidden = edges.some(isWhollyPrivate)
      ? [...visit.hidden, ...edges.filter(isWhollyPrivate).map(({ path }) => path)]
      : visit.hidden;
    for (let index = 0; index < edges.length; index++) {
      const { path, isVisible: isFollowed, flowingAssets } = edges[index];
      if (!isFollowed || hidden.includes(path) || (visit.assets & flowingAssets) === Assets.none) continue;
      const project = found.get(path)?.project ?? workspace.referencedProject(visit.configured.project, edges[index]);
      const earlier = found.get(path);
      const assets = (visit.assets & flowingAssets) | (earlier?.assets ?? Assets.none);
      const isVisible = earlier?.isVisible || (seesTransitive && (assets & Assets.compile) !== 0);
      follow(project, assets, hidden);
      found.set(path, {
        project,
        configured: earlier?.configured ?? visits.get(project)?.configured,
        edge: earlier?.edge,
        isVisible,
        assets,
      });
    }
  }
  return [...found.values()];
}

function isWhollyPrivate(edge: ProjectEdge): boolean {
  return edge.isVisible && edge.flowingAssets === Assets.none;
}

function common(left: readonly string[], right: readonly string[]): readonly string[] {
  return left === right ? left : left.filter((path) => right.includes(path));
}

export function isSameClosure(left: readonly Dependency[], right: readonly Dependency[]): boolean {
  const isSame = (one: Dependency, other: Dependency) =>
    one.project === other.project &&
    one.configured === other.configured &&
    one.edge === other.edge &&
    one.isVisible === other.isVisible &&
    one.assets === other.assets;
  return left.length === right.length && left.every((dependency, index) => isSame(dependency, right[index]));
}
