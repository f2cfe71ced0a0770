// The bases of a type, the types derived from it, and the overrides of a member, as trees.
import type { Database } from '../../store/open.js';
import { directBasesOf, directlyDerivedFrom, type SymbolRow } from '../../store/reads/symbols.js';
import { QueryError } from '../errors.js';
import { MemberGraph } from '../members/member-graph.js';
import type { Relative, SymbolInfo } from '../model.js';
import { describeSymbol } from './definitions.js';
import { compareCandidates, isNamespace, isType } from './kinds.js';
import { displaySymbol } from './symbol-text.js';

type Direction = 'bases' | 'derived';

interface TreeNode {
  readonly info: SymbolInfo;
  readonly depth: number;
  readonly parent: string;
  readonly children: TreeNode[];
}

export function relativesOf(database: Database, types: readonly SymbolRow[], direction: Direction): Relative[] {
  const [first] = types;
  if (!isType(first)) throw new QueryError(`${displaySymbol(first.key)} is not a type: its kind is ${first.kind}`);
  return treeOf(database, types, (id) => (direction === 'bases' ? directBasesOf : directlyDerivedFrom)(database, id));
}

export function implementationsOf(database: Database, symbols: readonly SymbolRow[]): Relative[] {
  const [first] = symbols;
  if (isNamespace(first)) throw new QueryError(`${displaySymbol(first.key)} is a namespace; name a member or a type`);
  if (isType(first)) {
    // An interface implements nothing, and a class of another assembly is stored only as an ancestor.
    const below = (id: number): SymbolRow[] => {
      const found = new Map(directlyDerivedFrom(database, id).map((row) => [row.id, row]));
      const isPassed = ({ kind, isDeclared }: SymbolRow) => kind === 'interface' || !isDeclared;
      for (const row of found.values())
        if (isPassed(row)) for (const next of directlyDerivedFrom(database, row.id)) found.set(next.id, next);
      return [...found.values()].filter((row) => !isPassed(row)).sort(compareCandidates);
    };
    return treeOf(database, symbols, below);
  }
  const graph = new MemberGraph(database);
  return treeOf(database, symbols, (id) => graph.overridersOf(id).map(graph.symbol).sort(compareCandidates));
}

function treeOf(database: Database, types: readonly SymbolRow[], step: (id: number) => SymbolRow[]): Relative[] {
  const root: TreeNode = { info: describeSymbol(database, types[0]), depth: 0, parent: '', children: [] };
  // One type has several rows when frameworks take it from different assemblies, or projects share its file.
  const identityOf = ({ symbol, file }: SymbolInfo) => `${symbol} ${file}`;
  const nodes = new Map([[identityOf(root.info), root]]);
  const reached = new Map(types.map(({ id }) => [id, root]));
  // Overloads share the root, so a row's parent is taken from the symbol and not from the node.
  const keys = new Map(types.map(({ id, key }) => [id, key]));
  for (const [id, parent] of reached) {
    for (const row of step(id)) {
      if (reached.has(row.id)) continue;
      const info = describeSymbol(database, row);
      let node = nodes.get(identityOf(info));
      if (!node) {
        node = { info, depth: parent.depth + 1, parent: keys.get(id) ?? parent.info.symbol, children: [] };
        nodes.set(identityOf(info), node);
        parent.children.push(node);
      }
      reached.set(row.id, node);
    }
  }

  const rows: Relative[] = [];
  const stack = root.children.toReversed();
  for (let node = stack.pop(); node; node = stack.pop()) {
    rows.push({ ...node.info, depth: node.depth, parent: node.parent });
    for (const child of node.children.toReversed()) stack.push(child);
  }
  return rows;
}

/** The types themselves and all that derive from them. */
export function withDerived(database: Database, types: readonly SymbolRow[]): SymbolRow[] {
  const all = new Map(types.map((row) => [row.id, row]));
  for (const id of all.keys()) for (const row of directlyDerivedFrom(database, id)) all.set(row.id, row);
  return [...all.values()];
}
