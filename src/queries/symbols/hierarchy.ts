// The bases of a type and the types derived from it, as trees.
import type { Database } from '../../store/open.js';
import { directBasesOf, directlyDerivedFrom, type SymbolRow } from '../../store/reads/symbols.js';
import { QueryError } from '../errors.js';
import type { Relative, SymbolInfo } from '../model.js';
import { describeSymbol } from './definitions.js';
import { isType } from './kinds.js';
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
  const step = direction === 'bases' ? directBasesOf : directlyDerivedFrom;
  const root: TreeNode = { info: describeSymbol(database, first), depth: 0, parent: '', children: [] };
  // One type has several rows when frameworks take it from different assemblies, or projects share its file.
  const identityOf = ({ symbol, file }: SymbolInfo) => `${symbol} ${file}`;
  const nodes = new Map([[identityOf(root.info), root]]);
  const reached = new Map(types.map(({ id }) => [id, root]));
  for (const [id, parent] of reached) {
    for (const row of step(database, id)) {
      if (reached.has(row.id)) continue;
      const info = describeSymbol(database, row);
      let node = nodes.get(identityOf(info));
      if (!node) {
        node = { info, depth: parent.depth + 1, parent: parent.info.symbol, children: [] };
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
