// The callers and the callees of a member, as trees.
import type { StoredUse } from '../../store/reads/member-uses.js';
import { declarationsOf, type SymbolRow, symbolsWithKey, symbolsWithKeyPrefix } from '../../store/reads/symbols.js';
import { QueryError } from '../errors.js';
import { memoize } from '../memoize.js';
import type { Call, PossibleReference, SharedPlace } from '../model.js';
import { LineReader } from '../source-text.js';
import type { QuerySource } from '../source.js';
import { isMember, isNamespace } from '../symbols/kinds.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import { Units } from '../units.js';
import { MemberGraph } from './member-graph.js';

export interface CallOptions {
  /** How many calls to follow. By default 1. */
  readonly depth?: number;
  /** Leaves out virtual and interface dispatch. */
  readonly exact?: boolean;
}

type Direction = 'callers' | 'callees';

interface CallNode {
  /** The members whose callers or callees are its children. */
  readonly members: readonly number[];
  readonly parent: CallNode | undefined;
  readonly children: CallNode[];
  readonly call?: Omit<Call, 'isRecursive' | 'isRepeated'>;
  isRepeated?: boolean;
}

const DATA_KINDS = new Set(['field', 'constant', 'enum member']);
const BASE_ACCESS = /\bbase\s*\.?\s*$/;

export class CallTree {
  private readonly graph: MemberGraph;
  private readonly units: Units;

  constructor(
    private readonly source: QuerySource,
    private readonly direction: Direction,
    private readonly options: CallOptions,
  ) {
    this.graph = new MemberGraph(source.database);
    this.units = new Units(source.database);
  }

  /** Each row follows its parent. A member is expanded once, at its least depth. */
  of(symbols: readonly SymbolRow[]): Call[] {
    const { depth: limit = 1, exact } = this.options;
    const named = this.membersOf(symbols);
    const members = exact || this.direction === 'callers' ? named : named.flatMap((id) => this.graph.targetsOf(id));
    const top: CallNode = { members, parent: undefined, children: [] };
    const expanded = new Set<number>();
    const queue = [top];
    for (const node of queue) {
      const depth = (node.call?.depth ?? 0) + 1;
      const fresh = node.members.filter((id) => !expanded.has(id));
      if (depth > limit) break;
      node.isRepeated = fresh.length < node.members.length;
      for (const id of fresh) expanded.add(id);
      const uses = this.direction === 'callers' ? this.callsTo(fresh, node === top) : this.callsFrom(fresh);
      const meaningOf = ({ target, source }: StoredUse) => `${this.keyOf(target)} ${this.keyOf(source)}`;
      for (const [use, place] of this.units.merge(uses, meaningOf)) {
        const child = this.nodeOf(use, place, node, depth);
        node.children.push(child);
        queue.push(child);
      }
    }
    return flatten(top);
  }

  unknownUsesIn(symbols: readonly SymbolRow[]): PossibleReference[] {
    const uses = this.membersOf(symbols).flatMap((id) => this.graph.unknownUsesFrom(id));
    return this.units
      .merge(uses, () => '')
      .map(([{ cause = null }, place]) => ({
        symbol: null,
        ...place,
        kind: 'unknown',
        cause,
        text: this.linesOf(place.file).read(place.file, place.line),
      }));
  }

  /** A type stands for its constructors. */
  private membersOf(symbols: readonly SymbolRow[]): number[] {
    const [first] = symbols;
    if (isNamespace(first)) throw new QueryError(`${displaySymbol(first.key)} is a namespace; name a member or a type`);
    if (isMember(first)) return symbols.map(({ id }) => id);
    const constructors = symbolsWithKeyPrefix(this.source.database, `M:${first.key.slice('T:'.length)}.#ctor`, 'all');
    return constructors.filter((row) => symbols.some(({ assembly }) => assembly === row.assembly)).map(({ id }) => id);
  }

  /** At the top, as for `refs`, a call of an override counts as one of the member. Further on, only what can run it. */
  private callsTo(members: readonly number[], isTop: boolean): StoredUse[] {
    const { graph } = this;
    if (this.options.exact) return members.flatMap((id) => graph.usesOf(id));
    const direct = isTop ? graph.withOverriders(members) : new Set(members);
    const dispatched = [...graph.withBases(members)].filter((id) => !direct.has(id));
    return [
      ...[...direct].flatMap((id) => graph.usesOf(id)),
      ...dispatched.flatMap((id) => graph.usesOf(id)).filter((use) => !this.isBaseAccess(use)),
    ];
  }

  private callsFrom(members: readonly number[]): StoredUse[] {
    const { graph } = this;
    return members
      .flatMap((id) => graph.usesFrom(id))
      .filter(({ target }) => !DATA_KINDS.has(graph.symbol(target).kind));
  }

  private nodeOf(use: StoredUse, place: SharedPlace, parent: CallNode, depth: number): CallNode {
    const { target: symbol, source: from, access, isImplicit } = use;
    const isCallers = this.direction === 'callers';
    const isDispatched = !isCallers && !this.options.exact && this.graph.overridersOf(symbol).length > 0;
    const targets = isDispatched && !this.isBaseAccess(use) ? this.graph.targetsOf(symbol) : [symbol];
    const call = {
      symbol: this.keyOf(symbol)!,
      ...place,
      caller: this.keyOf(from),
      access,
      isImplicit,
      depth,
      dispatchesTo: isCallers
        ? parent.members
            .filter((id) => id !== symbol && this.graph.withBases([id]).has(symbol))
            .map((id) => this.keyOf(id)!)
        : [...new Set(targets.slice(1).map((id) => this.keyOf(id)!))].sort(),
    };
    const holders = from === 0 ? [] : this.copiesOf(from);
    return { members: isCallers ? holders : targets.flatMap((id) => this.copiesOf(id)), parent, children: [], call };
  }

  /** A file that several projects compile declares the member in each, and their places have been merged. */
  private readonly copiesOf = memoize((id: number): number[] => {
    const { key, isDeclared } = this.graph.symbol(id);
    if (!isDeclared) return [id];
    const filesOf = (member: number) => declarationsOf(this.source.database, member).map(({ file }) => file);
    const isCopy = (other: number) => other === id || filesOf(other).some((file) => filesOf(id).includes(file));
    return symbolsWithKey(this.source.database, key)
      .map((row) => row.id)
      .filter(isCopy);
  });

  /** `base.M()` is not dispatched. It is looked for only in overrides of `M`, where nearly all such calls are. */
  private isBaseAccess({ target: symbol, source: from, file, line, column }: StoredUse): boolean {
    if (from === 0 || !this.graph.withBases(this.graph.basesOf(from)).has(symbol)) return false;
    return BASE_ACCESS.test(
      this.linesOf(file)
        .read(file, line)
        ?.slice(0, column - 1) ?? '',
    );
  }

  /** A reader holds one file, and a tree comes back to the same files for each override. */
  private readonly linesOf = memoize<string, LineReader>(() => new LineReader(this.source.root));

  private keyOf(id: number): string | null {
    return id === 0 ? null : this.graph.symbol(id).key;
  }
}

function flatten(top: CallNode): Call[] {
  const rows: Call[] = [];
  const stack = top.children.toReversed();
  for (let node = stack.pop(); node; node = stack.pop()) {
    let isRecursive = false;
    for (let above = node.parent; above && !isRecursive; above = above.parent)
      isRecursive = above.members.some((id) => node.members.includes(id));
    rows.push({ ...node.call!, isRecursive, isRepeated: !isRecursive && node.isRepeated === true });
    for (const child of node.children.toReversed()) stack.push(child);
  }
  return rows;
}
