// A graph as text, as DOT and as Mermaid.
import { displaySymbol, type GraphEdge, type GraphNode, type Link } from '../../src/index.js';
import { counted } from './counts.js';
import { printable } from './escapes.js';
import { paint } from './paint.js';
import { formatPlace, formatSymbol, joined } from './symbols.js';

const REFERENCES_SHOWN = 5;
const SYMBOL = /^[NTMPFE]:/;

export function* graphAsText(nodes: readonly GraphNode[], areProjects: boolean): Generator<string> {
  const names = new Map(nodes.map(({ id, name }) => [id, printable(name)]));
  let stage = -1;
  for (const node of nodes) {
    if (node.stage !== stage) yield paint('dim', `Stage ${(stage = node.stage)}`);
    yield `  ${paint('bold', names.get(node.id)!)}`;
    for (const edge of node.dependencies) yield `    -> ${names.get(edge.id)} ${describeEdge(edge, areProjects)}`;
  }
  const chain = nodes.filter(({ isOnLongestChain }) => isOnLongestChain).map(({ id }) => names.get(id));
  if (chain.length > 1) yield `Longest chain (${chain.length}): ${chain.reverse().join(' -> ')}`;
}

/** An edge that is only transitive is dashed, and one that nothing uses is dotted. */
export function* graphAsDot(nodes: readonly GraphNode[], areProjects: boolean): Generator<string> {
  // In a label, a backslash begins an escape and an ampersand an entity.
  const quoted = (text: string) => `"${printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
  yield 'digraph dependencies {';
  yield '  node [shape=box];';
  for (const { id, name } of nodes) yield `  ${quoted(id)} [label=${quoted(name)}];`;
  for (const { id, dependencies } of nodes) {
    for (const { id: to, weight: names, memberUses, isDeclared } of dependencies) {
      const weight = names || memberUses;
      const style = weight === 0 ? ', style=dotted' : areProjects && !isDeclared ? ', style=dashed' : '';
      yield `  ${quoted(id)} -> ${quoted(to)} [label="${weight}"${style}];`;
    }
  }
  yield '}';
}

/** Nodes are numbered, since Mermaid has no way to quote an identifier. */
export function* graphAsMermaid(nodes: readonly GraphNode[], areProjects: boolean): Generator<string> {
  const numbers = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const escaped = (text: string) =>
    printable(text).replace(/[^\p{L}\p{N} ./-]/gu, (mark) => `#${mark.codePointAt(0)};`);
  yield 'flowchart TD';
  for (const { id, name } of nodes) yield `  ${numbers.get(id)}["${escaped(name)}"]`;
  for (const { id, dependencies } of nodes)
    for (const { id: to, weight, memberUses, isDeclared } of dependencies)
      yield `  ${numbers.get(id)} ${areProjects && !isDeclared ? '-.->' : '-->'}|${weight || memberUses}| ${numbers.get(to)}`;
}

/** A project goes by its path here. */
export function displayNode(id: string): string {
  return printable(SYMBOL.test(id) ? displaySymbol(id) : id);
}

export function* linkAsText(root: string, link: Link, indent = ''): Generator<string> {
  const { from, to } = link;
  const references = link.weight > 0 ? link.references : link.memberReferences;
  const areProjects = !SYMBOL.test(from);
  yield `${indent}${paint('bold', displayNode(from))} -> ${paint('bold', displayNode(to))} ${describeEdge(link, areProjects)}`;
  for (const reference of references.slice(0, REFERENCES_SHOWN))
    yield `${indent}  ${formatPlace(root, reference)}: ${formatSymbol(reference.symbol)}`;
  if (references.length > REFERENCES_SHOWN)
    yield paint('dim', `${indent}  and ${references.length - REFERENCES_SHOWN} more, which --json lists`);
}

function describeEdge({ weight, memberUses, isDeclared }: Omit<GraphEdge, 'id'>, areProjects: boolean): string {
  const members = memberUses > 0 && counted(memberUses, 'member use');
  const withoutNames = areProjects ? joined(', ', 'no type is named', members) : members || 'by dispatch';
  const uses = weight === 0 ? withoutNames : counted(weight, 'use');
  return paint('dim', areProjects ? `(${isDeclared ? 'declared' : 'transitive'}, ${uses})` : `(${uses})`);
}
