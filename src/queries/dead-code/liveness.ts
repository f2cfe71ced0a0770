// Marks what the roots keep alive, as a garbage collector does.
import { addTo } from '../grouping.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import type { KeepRules } from './keep-rules.js';
import type { UsageGraph } from './usage-graph.js';

export class Liveness {
  /** Each live symbol, with the reason if a rule kept it, or undefined if a use did. */
  readonly live = new Map<number, string | undefined>();
  /** The live symbols that other live code uses, and so need no rule to keep them. */
  readonly needed = new Set<number>();
  private readonly queue: number[] = [];
  private readonly unknownNames = new Set<string>();
  /** The members that come alive with their type, since what they override or implement is alive. */
  private readonly dispatched = new Set<number>();
  private readonly membersByName = new Map<string, number[]>();

  constructor(
    private readonly graph: UsageGraph,
    private readonly rules: KeepRules,
  ) {
    for (const [symbol, [{ key, name }]] of graph.declarations)
      if (!key.startsWith('T:')) addTo(this.membersByName, name, symbol);
  }

  keep(symbol: number, reason?: string): void {
    if (reason === undefined) this.needed.add(symbol);
    if (this.live.has(symbol)) return;
    this.live.set(symbol, reason);
    this.queue.push(symbol);
  }

  /** A use with that name is not bound, and may mean any member that has it. */
  keepName(name: string): void {
    if (this.unknownNames.has(name)) return;
    this.unknownNames.add(name);
    const { declarations } = this.graph;
    for (const member of this.membersByName.get(name) ?? []) {
      const [{ container }] = declarations.get(member)!;
      const mayExtend = declarations.get(container)?.[0].isStatic === 1;
      if (mayExtend || this.live.has(container)) this.keep(member, UNKNOWN_USE);
    }
  }

  propagate(): void {
    do for (const symbol of this.queue) this.visit(symbol);
    while (this.keepLastConstructors());
  }

  private visit(symbol: number): void {
    const { graph } = this;
    for (const needed of graph.needsOf(symbol)) {
      // That a type holds a live member is no use of the type.
      if (needed !== symbol && !(this.live.has(needed) && graph.index.typeOf(symbol) === needed)) this.keep(needed);
    }
    for (const name of graph.unknownNames.get(symbol) ?? []) this.keepName(name);
    if (graph.index.symbol(symbol).key.startsWith('T:')) return this.visitMembersOf(symbol);
    for (const overrider of graph.overridersOf(symbol)) {
      this.dispatched.add(overrider);
      if (this.live.has(graph.index.typeOf(overrider)!)) this.keep(overrider);
    }
  }

  private visitMembersOf(type: number): void {
    const { index, declarations } = this.graph;
    for (const { id, name, kind } of index.membersOf(type)) {
      const declared = declarations.get(id)?.[0];
      // What the compiler declares, and what is part of the type's header, cannot be deleted by itself.
      if (
        !declared ||
        this.dispatched.has(id) ||
        index.writtenAs(id).length === 0 ||
        index.isPrimaryConstructor(id, type)
      )
        this.keep(id);
      else if (this.unknownNames.has(name) || (kind === 'constructor' && this.unknownNames.has('new')))
        this.keep(id, UNKNOWN_USE);
      else if (!this.live.has(id)) {
        const reason = this.rules.withType(declared, type);
        if (reason !== undefined) this.keep(id, reason);
      }
    }
  }

  /** Without any constructor, the compiler would add one that may not compile. False if there was none to keep. */
  private keepLastConstructors(): boolean {
    const { index } = this.graph;
    const types = this.queue.splice(0).filter((symbol) => index.symbol(symbol).key.startsWith('T:'));
    for (const type of types) {
      const constructors = index.membersOf(type).filter(({ key, isDeclared }) => isDeclared && key.includes('.#ctor'));
      if (constructors.some(({ id }) => this.live.has(id))) continue;
      for (const { id } of constructors)
        this.keep(id, `${displaySymbol(index.symbol(type).key)} has no other constructor in use`);
    }
    return this.queue.length > 0;
  }
}

const UNKNOWN_USE = 'a use of that name is not bound';
