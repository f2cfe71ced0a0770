// Arranges the projects as a tree that, read from the top, is an order in which they can be built.
import type { ProjectInfo } from '../../../src/index.js';

export interface Branch {
  readonly project: ProjectInfo;
  /** The tree's lines to the left of the name. */
  readonly stem: string;
}

/** Deeper branches are drawn at this depth, which leaves a long chain room for its names. */
const DEEPEST = 13;

/** Each project hangs under the last of its dependencies to be listed. `projects` are in build order. */
export function buildTree(projects: readonly ProjectInfo[]): Branch[] {
  const byPath = new Map(projects.map((project) => [project.project, project]));
  // Members of a cycle share a stage, and do not wait for each other.
  const waitsFor = (project: ProjectInfo, other: ProjectInfo | undefined) => other && other.stage < project.stage;
  const waiting = new Map(
    projects.map((project) => [
      project,
      project.dependencies.filter((path) => waitsFor(project, byPath.get(path))).length,
    ]),
  );

  const branches: Branch[] = [];
  const roots = projects.filter((project) => waiting.get(project) === 0);
  const stack = roots.reverse().map((project) => ({ project, stem: '', below: '' }));
  for (let branch = stack.pop(); branch; branch = stack.pop()) {
    const { project, stem } = branch;
    branches.push({ project, stem });
    const dependents = project.dependents.map((path) => byPath.get(path)!).filter((other) => waitsFor(other, project));
    for (const dependent of dependents) waiting.set(dependent, waiting.get(dependent)! - 1);
    const freed = dependents.filter((dependent) => waiting.get(dependent) === 0);
    // Leaves come first, so that a branch's children stay close to it.
    freed.sort((a, b) => a.dependents.length - b.dependents.length).reverse();
    const indent = branch.below.slice(0, 2 * (DEEPEST - 1));
    for (const [index, child] of freed.entries())
      stack.push({
        project: child,
        stem: indent + (index === 0 ? '└ ' : '├ '),
        below: indent + (index === 0 ? '  ' : '│ '),
      });
  }
  return branches;
}
