// The declarations of a text as a tree. It needs only the syntax, so it serves any file at once.
import type { SymbolKind } from '../../binding/results.js';
import { headerChild, Modifier, modifiersOf, type MemberNode, type Range } from '../../summary/index.js';
import {
  childOfKind,
  endOf,
  firstChild,
  firstTokenOfDeclaration,
  kindOf,
  lastTokenOf,
  lineAt,
  NO_NODE,
  startOf,
  startOfLine,
  Syntax,
  textOf,
  tokenOf,
  typeChild,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import type { BodySource } from '../results.js';
import { ParsedFile } from './parsed-file.js';
import type { DocumentSymbol } from './results.js';

const KINDS: Readonly<Partial<Record<Syntax, SymbolKind>>> = {
  [Syntax.Class]: 'class',
  [Syntax.Struct]: 'struct',
  [Syntax.Interface]: 'interface',
  [Syntax.Enum]: 'enum',
  [Syntax.Delegate]: 'delegate',
  [Syntax.RecordClass]: 'record',
  [Syntax.RecordStruct]: 'record struct',
  [Syntax.Extension]: 'class',
  [Syntax.Field]: 'field',
  [Syntax.EnumMember]: 'enum member',
  [Syntax.Method]: 'method',
  [Syntax.Constructor]: 'constructor',
  [Syntax.Finalizer]: 'finalizer',
  [Syntax.Property]: 'property',
  [Syntax.Indexer]: 'indexer',
  [Syntax.Event]: 'event',
  [Syntax.EventField]: 'event',
  [Syntax.Operator]: 'operator',
  [Syntax.Conversion]: 'operator',
};

export function documentSymbolsOf(source: BodySource): DocumentSymbol[] {
  const { namespaces, types } = new ParsedFile(source).declarations;
  const written = (node: Node) =>
    node === NO_NODE ? '' : source.text.slice(startOf(tokenOf(node)), endOf(lastTokenOf(node))).replace(/\s+/g, ' ');
  const declare = ({ node, declarator }: MemberNode): DocumentSymbol => {
    const token = tokenOf(declarator === NO_NODE ? node : declarator);
    const kind = modifiersOf(node) & Modifier.Const ? 'constant' : KINDS[kindOf(node)]!;
    const type = written(typeChild(node));
    const parameters =
      written(headerChild(node, Syntax.TypeParameterList)) + written(headerChild(node, Syntax.ParameterList));
    const isLater = declarator !== NO_NODE && declarator !== childOfKind(node, Syntax.Declarator);
    const isLast = declarator === NO_NODE || declarator === node - 1;
    const prefix = kindOf(node) === Syntax.Operator ? 'operator ' : kindOf(node) === Syntax.Finalizer ? '~' : '';
    return {
      name: prefix + textOf(token) + (kindOf(node) === Syntax.Conversion ? ` operator ${type}` : ''),
      kind,
      detail: [parameters, type].filter(Boolean).join(' : '),
      nameRange: rangeOf(token, token),
      range: rangeOf(isLater ? token : firstTokenOfDeclaration(node), lastTokenOf(isLast ? node : declarator)),
      children: [],
    };
  };

  const top: DocumentSymbol[] = [];
  const inNamespace = [top];
  for (const { node, parent } of namespaces.slice(1)) {
    const name = firstChild(node);
    const children: DocumentSymbol[] = [];
    const nameRange = rangeOf(tokenOf(name), lastTokenOf(name));
    const range = rangeOf(tokenOf(node), Math.max(lastTokenOf(node), lastTokenOf(name)));
    const isNamed = kindOf(name) === Syntax.NamedType && written(name).trim() !== '';
    if (isNamed)
      inNamespace[parent].push({ name: written(name), kind: 'namespace', detail: '', nameRange, range, children });
    inNamespace.push(isNamed ? children : inNamespace[parent]);
  }
  const inType: DocumentSymbol[][] = [];
  for (const { node, namespace, parent, members } of types) {
    const symbol = declare({ node, declarator: NO_NODE });
    for (const member of members) symbol.children.push(declare(member));
    (parent < 0 ? inNamespace[namespace] : inType[parent]).push(symbol);
    inType.push(symbol.children);
  }
  for (const list of [...inNamespace, ...inType])
    list.sort(({ range: a }, { range: b }) => a.startLine - b.startLine || a.startColumn - b.startColumn);
  return top;
}

function rangeOf(first: TokenIndex, last: TokenIndex): Range {
  const [start, end] = [startOf(first), Math.max(endOf(last), startOf(first))];
  const [startLine, endLine] = [lineAt(start), lineAt(end)];
  return {
    startLine,
    startColumn: start - startOfLine(startLine) + 1,
    endLine,
    endColumn: end - startOfLine(endLine) + 1,
  };
}
