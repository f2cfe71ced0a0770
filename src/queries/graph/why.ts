// Why one project, namespace or type depends on another.
import { NameError, QueryError } from '../errors.js';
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
  const [from, to] = resolveEnds(source, units, names, level);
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

function resolveEnds(source: QuerySource, units: Units, names: string[], level: GraphLevel | undefined): string[] {
  const asProjects = () => names.map((name) => units.resolveProject(source.root, name));
  if (level === 'project') return asProjects();
  if (level === undefined) {
    try {
      return asProjects();
    } catch (error) {
      if (!(error instanceof NameError) || error.reason === 'ambiguous') throw error;
    }
  }
  const ends = names.map((name) => resolveSymbol(source, name)[0]);
  const areTypes = level === undefined ? isType(ends[0]) : level === 'type';
  if (ends.some((end) => isMember(end) || isType(end) !== areTypes))
    throw new QueryError(`give two ${level === undefined ? 'projects, two namespaces or two type' : level}s`);
  return ends.map(({ key }) => key);
}
