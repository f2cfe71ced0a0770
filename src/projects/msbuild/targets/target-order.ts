// Walks a project's targets in the order in which a build reaches them before it compiles.
import { basename } from 'node:path';
import type { Group } from '../item-pass.js';
import { keyOf } from '../syntax.js';
import type { BuiltInTargets } from '../toolset.js';
import { both, FAILS, HOLDS, type Decision } from '../uncertainty.js';

export interface TargetVisitor {
  /** The lower-case names in a list of targets, which may refer to properties. */
  namesIn(list: string | undefined, target?: Group): string[];
  /** Decides the target's own condition. */
  decide(target: Group): Decision;
  run(target: Group, decision: Decision): void;
  runBuiltIn(name: string): void;
}

const MAX_DEPTH = 200;
/** A target that depends on one of these runs after the compiler. */
const COMPILING_TARGET = /^((core)?(compile|build)|rebuild)$/;

export class TargetOrder {
  private readonly before = new Map<string, string[]>();
  private readonly after = new Map<string, string[]>();
  private readonly visited = new Set<string>();
  private readonly active = new Set<string>();
  private nextBuiltIn = 0;

  constructor(
    private readonly targets: ReadonlyMap<string, Group>,
    private readonly builtIn: BuiltInTargets,
    private readonly visitor: TargetVisitor,
  ) {
    for (const [name, target] of targets) {
      const { BeforeTargets, AfterTargets } = target.element.attributes;
      for (const other of visitor.namesIn(BeforeTargets, target)) addTo(this.before, other, name);
      for (const other of visitor.namesIn(AfterTargets, target)) addTo(this.after, other, name);
    }
  }

  /** `lists` are the names of the properties such as `CompileDependsOn` that the project has changed. */
  walk(entryTargets: readonly string[], lists: readonly string[]): void {
    for (const list of lists) this.hookListed(list);
    for (const name of entryTargets.map(keyOf)) {
      if (COMPILING_TARGET.test(name) && !this.targets.has(name)) break;
      this.visit(name, HOLDS);
    }
    const { beforeCompile } = this.builtIn;
    this.advanceTo(beforeCompile.length - 2);
    this.visitHooksOfUnknownTargets();
    this.visitAll(this.before.get(beforeCompile[beforeCompile.length - 1]), HOLDS);
  }

  /** Also for CallTarget. Returns false if the target can only finish after the compiler. */
  visit(name: string, decision: Decision): boolean {
    const position = this.builtIn.positionOf(name);
    if (COMPILING_TARGET.test(name) && (position >= 0 || !this.targets.has(name))) return false;
    if (position < 0) return this.visitWithHooks(name, decision);
    this.advanceTo(position);
    return true;
  }

  private advanceTo(position: number): void {
    while (this.nextBuiltIn <= position) {
      const name = this.builtIn.beforeCompile[this.nextBuiltIn++];
      if (this.targets.has(name) || this.before.has(name) || this.after.has(name)) this.visitWithHooks(name, HOLDS);
      else this.visitor.runBuiltIn(name);
    }
  }

  private visitWithHooks(name: string, reached: Decision): boolean {
    if (this.visited.has(name) || this.active.has(name) || this.active.size >= MAX_DEPTH) return true;
    const target = this.targets.get(name);
    const decision = target ? both(both(reached, target.decision), this.visitor.decide(target)) : reached;
    this.active.add(name);
    const dependencies =
      decision === FAILS ? [] : this.visitor.namesIn(target?.element.attributes.DependsOnTargets, target);
    const isEarly = dependencies.every((other) => this.visit(other, decision));
    if (isEarly) {
      // Hooks run even if the target's condition fails, and a later request may still run the target.
      this.visitAll(this.before.get(name), reached);
      if (!target) this.visitor.runBuiltIn(name);
      else if (decision !== FAILS) this.visitor.run(target, decision);
      if (decision !== FAILS) this.visited.add(name);
      this.visitAll(this.after.get(name), reached);
    }
    this.active.delete(name);
    return isEarly;
  }

  private visitAll(names: readonly string[] | undefined, decision: Decision): void {
    names?.forEach((name) => this.visit(name, decision));
  }

  /** Each of the project's targets in the list runs beside the built-in ones around it. */
  private hookListed(list: string): void {
    const owner = list.replace(/dependson$/, '');
    if (this.targets.has(owner)) return;
    const isKnown = (name: string) =>
      this.targets.has(name) || this.builtIn.positionOf(name) >= 0 || this.builtIn.isLate(name);
    const names = this.visitor.namesIn(`$(${list})`).filter(isKnown);
    const isBuiltIn = (name: string) => !this.targets.has(name) || this.builtIn.positionOf(name) >= 0;
    names.forEach((name, index) => {
      if (isBuiltIn(name)) return;
      const previous = names.slice(0, index).findLast(isBuiltIn);
      const next = names.slice(index).find(isBuiltIn);
      if (previous) addTo(this.after, previous, name);
      else if (this.builtIn.positionOf(next ?? owner) >= 0 || !this.builtIn.isLate(owner))
        addTo(this.before, next ?? owner, name);
    });
  }

  /** A workload, an optional part of the SDK or a package that is not read may have such a target, and may run it. */
  private visitHooksOfUnknownTargets(): void {
    for (const [name, hooks] of [...this.before, ...this.after]) {
      if (this.targets.has(name) || this.builtIn.positionOf(name) >= 0 || this.builtIn.isLate(name)) continue;
      for (const hook of hooks) {
        const { element, scope } = this.targets.get(hook)!;
        const message = `the build target ${element.attributes.Name} in ${basename(scope.file)} may or may not run`;
        this.visit(hook, { holds: true, cause: { file: scope.file, line: element.line, message } });
      }
    }
  }
}

function addTo(hooks: Map<string, string[]>, name: string, hook: string): void {
  if (!hooks.get(name)?.push(hook)) hooks.set(name, [hook]);
}
