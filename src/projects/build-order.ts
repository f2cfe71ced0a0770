// Orders units so that each comes after those that it references, and finds the references that make that impossible.
import type { Target } from './target.js';

interface BuildOrder {
  readonly targets: readonly Target[];
  /** For each unit on a cycle, the units that it references although they come later. */
  readonly circular: ReadonlyMap<Target, readonly Target[]>;
}

/** Depth first with a stack of its own, since a chain of projects can be longer than the call stack is deep. */
export function buildOrderOf(roots: readonly Target[]): BuildOrder {
  const targets: Target[] = [];
  const circular = new Map<Target, Target[]>();
  const isFinished = new Map<Target, boolean>();
  const stack: { target: Target; next: number }[] = [];
  const enter = (target: Target) => {
    isFinished.set(target, false);
    stack.push({ target, next: 0 });
  };
  for (const root of roots) {
    if (!isFinished.has(root)) enter(root);
    while (stack.length > 0) {
      const frame = stack[stack.length - 1];
      const dependency = frame.target.closure.get()[frame.next++];
      if (!dependency) {
        isFinished.set(frame.target, true);
        targets.push(stack.pop()!.target);
      } else if (dependency.target && dependency.isSeen) {
        const state = isFinished.get(dependency.target);
        if (state === undefined) enter(dependency.target);
        else if (!state) circular.set(frame.target, [...(circular.get(frame.target) ?? []), dependency.target]);
      }
    }
  }
  return { targets, circular };
}

/** The roots, and the projects that they only need built, such as source generators. */
export function withBuildOrderTargets(roots: readonly Target[]): Target[] {
  const all = new Set(roots);
  for (const target of all)
    target.closure.get().forEach((dependency) => dependency.target && all.add(dependency.target));
  return [...all];
}
