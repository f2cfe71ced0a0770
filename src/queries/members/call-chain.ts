// A shortest chain of uses from one member to another, through virtual and interface dispatch.
import type { Database } from '../../store/open.js';
import type { SymbolRow } from '../../store/reads/symbols.js';
import type { Link } from '../model.js';
import { Units } from '../units.js';
import { MemberGraph } from './member-graph.js';

/** Empty if there is none. */
export function findCallChain(database: Database, from: readonly SymbolRow[], to: readonly SymbolRow[]): Link[] {
  const graph = new MemberGraph(database);
  const units = new Units(database);
  const linkOf = (caller: number, callee: number): Link => {
    const symbol = graph.symbol(callee).key;
    const uses = graph.usesFrom(caller).filter((use) => use.target === callee);
    const memberReferences = units
      .merge(uses, () => '')
      .map(([{ file, line, column }]) => ({ file, line, column, symbol }));
    const counts = { isDeclared: false, weight: 0, memberUses: memberReferences.length };
    return { from: graph.symbol(caller).key, to: symbol, ...counts, references: [], memberReferences };
  };

  const goals = new Set(to.map(({ id }) => id));
  const cameFrom = new Map<number, number | undefined>(from.map(({ id }) => [id, undefined]));
  for (const member of cameFrom.keys()) {
    for (const next of [...graph.usesFrom(member).map(({ target }) => target), ...graph.targetsOf(member).slice(1)]) {
      if (goals.has(next)) {
        const links = [linkOf(member, next)];
        for (let step = member; cameFrom.get(step) !== undefined; step = cameFrom.get(step)!)
          links.push(linkOf(cameFrom.get(step)!, step));
        return links.reverse();
      }
      if (!cameFrom.has(next)) cameFrom.set(next, member);
    }
  }
  return [];
}
