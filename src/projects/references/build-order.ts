// Orders units so that each comes after those that it references, and finds the references that make that impossible.
import type { ConfiguredProject } from '../configured-project.js';

interface BuildOrder {
  readonly configuredProjects: readonly ConfiguredProject[];
  /** For each unit on a cycle, the units that it references although they come later. */
  readonly circular: ReadonlyMap<ConfiguredProject, readonly ConfiguredProject[]>;
}

/** Depth first with a stack of its own, since a chain of projects can be longer than the call stack is deep. */
export function buildOrderOf(roots: readonly ConfiguredProject[]): BuildOrder {
  const configuredProjects: ConfiguredProject[] = [];
  const circular = new Map<ConfiguredProject, ConfiguredProject[]>();
  const isFinished = new Map<ConfiguredProject, boolean>();
  const stack: { configured: ConfiguredProject; next: number }[] = [];
  const enter = (configured: ConfiguredProject) => {
    isFinished.set(configured, false);
    stack.push({ configured, next: 0 });
  };
  for (const root of roots) {
    if (!isFinished.has(root)) enter(root);
    while (stack.length > 0) {
      const frame = stack[stack.length - 1];
      const dependency = frame.configured.closure.get()[frame.next++];
      if (!dependency) {
        isFinished.set(frame.configured, true);
        configuredProjects.push(stack.pop()!.configured);
      } else if (dependency.configured && dependency.isVisible) {
        const state = isFinished.get(dependency.configured);
        if (state === undefined) enter(dependency.configured);
        else if (!state)
          circular.set(frame.configured, [...(circular.get(frame.configured) ?? []), dependency.configured]);
      }
    }
  }
  return { configuredProjects, circular };
}

/** The roots, and the projects that they only need built, such as source generators. */
export function withBuildOrderProjects(roots: readonly ConfiguredProject[]): ConfiguredProject[] {
  const all = new Set(roots);
  for (const configured of all)
    configured.closure.get().forEach((dependency) => dependency.configured && all.add(dependency.configured));
  return [...all];
}
