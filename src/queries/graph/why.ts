// Why one project, namespace, type or member depends on another.
import type { SymbolRow } from '../../store/reads/symbols.js';
import { NameError, QueryError } from '../errors.js';
import { findCallChain } from '../members/call-chain.js';
import type { GraphLevel, Link } from '../model.js';
import type { QuerySource } from '../source.js';
import { isMember, isType } from '../symbols/kinds.js';
import { resolveSymbol } from '../symbols/resolve.js';
import { isDocumentationId } from '../symbols/symbol-text.js';
import { Units } from '../units.js';
import { DependencyGraph } from './dependency-graph.js';
import { type Digraph, shortestPath } from './digraph.js';

/** Without a level, the names are tried as projects first. */
export function explainDependency(source: QuerySource, names: [string, string], level?: GraphLevel): Link[] {
  const units = new Units(source.database);
  const ends = resolveEnds(source, units, names, level);
  if ('members' in ends) return findCallChain(source.database, ends.members[0], ends.members[1]);
  const [from, to] = ends;
  const kind = !isDocumentationId(from) ? 'project' : from.startsWith('N:') ? 'namespace' : 'type';
  const graph = new DependencyGraph(kind, units).addUses(source.database);
  const digraph = graph.toDigraph();
  const linksOf = (path: string[] = []) => path.slice(1).map((node, index) => graph.link(path[index], node));
  if (kind !== 'project') return linksOf(shortestPath(digraph, from, to));

  // The chain of project references says how it is seen, and a use that skips the chain is added to that.
  const declared: Digraph = new DependencyGraph('project', units).toDigraph();
  const chain = linksOf(shortestPath(declared, from, to));
  return chain.length > 1 && digraph.get(from)!.has(to) ? [...chain, graph.link(from, to)] : chain;
}

function resolveEnds(
  source: QuerySource,
  units: Units,
  names: string[],
  level: GraphLevel | undefined,
): string[] | { members: SymbolRow[][] } {
  const asProjects = () => names.map((name) => units.resolveProject(source.root, name));
  if (level === 'project') return asProjects();
  if (level === undefined) {
    try {
      return asProjects();
    } catch (error) {
      if (!(error instanceof NameError) || error.reason === 'ambiguous') throw error;
    }
  }
  const symbols = names.map((name) => resolveSymbol(source, name));
  const ends = symbols.map(([first]) => first);
  if ((level ?? 'member') === 'member' && ends.every(isMember)) return { members: symbols };
  const areTypes = level === undefined ? isType(ends[0]) : level === 'type';
  if (level === 'member' || ends.some((end) => isMember(end) || isType(end) !== areTypes))
    throw new QueryError(
      `give two ${level === undefined ? 'projects, two namespaces, two types or two member' : level}s`,
    );
  return ends.map(({ key }) => key);
}
