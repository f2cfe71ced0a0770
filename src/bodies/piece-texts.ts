// Describes a member or a type's header by all the text of its file that its result depends on.
import type { Declarations, TypeNode } from '../summary/index.js';
import type { WarningPragma } from '../summary/summary.js';
import {
  columnOf,
  endOf,
  firstTokenOfDeclaration,
  isMemberDeclaration,
  isTypeDeclaration,
  kindOf,
  lastTokenOf,
  lineOf,
  startOf,
  Syntax,
  type Node,
  type TokenIndex,
} from '../syntax/index.js';
import { childrenOf } from './model/tree.js';

export interface PieceText {
  /** The using directives and the headers of the declarations around it. */
  readonly surroundings: string;
  /** With its column, and the warning pragmas above it. */
  readonly text: string;
  readonly line: number;
  readonly lastLine: number;
}

/** A namespace's name and its directives. */
const NAMESPACE_HEADER = [Syntax.NamedType, Syntax.ExternAlias, Syntax.UsingDirective];
const DIRECTIVE = /[\r\n\u0085\u2028\u2029]\s*#/;

/** Holds for the current tree. */
export class PieceTexts {
  private readonly surroundings = new Map<TypeNode, string>();

  constructor(
    private readonly source: string,
    { namespaces, types }: Declarations,
    private readonly pragmas: readonly WarningPragma[],
  ) {
    const ofNamespaces: string[] = [];
    for (const { node, parent } of namespaces) {
      const written = childrenOf(node)
        .filter((child) => NAMESPACE_HEADER.includes(kindOf(child)))
        .map((child) => this.textBetween(firstTokenOfDeclaration(child), lastTokenOf(child)));
      ofNamespaces.push(`${ofNamespaces[parent] ?? ''}{${written.join()}`);
    }
    for (const type of types) {
      const outer = type.parent < 0 ? ofNamespaces[type.namespace] : this.surroundings.get(types[type.parent]);
      this.surroundings.set(
        type,
        outer + this.textBetween(firstTokenOfDeclaration(type.node), lastTokenOfHeader(type.node)),
      );
    }
  }

  ofHeader(type: TypeNode): PieceText | undefined {
    return this.describe(type, '', firstTokenOfDeclaration(type.node), lastTokenOfHeader(type.node));
  }

  /** The name tells apart the declarators of one field declaration. */
  ofMember(type: TypeNode, name: string, node: Node): PieceText | undefined {
    return this.describe(type, name, firstTokenOfDeclaration(node), lastTokenOf(node));
  }

  /** Undefined for a text with a directive, whose meaning depends on the lines before it. */
  private describe(type: TypeNode, name: string, first: TokenIndex, last: TokenIndex): PieceText | undefined {
    const written = this.textBetween(first, last);
    if (DIRECTIVE.test(written)) return undefined;
    const line = lineOf(first);
    const pragmas = this.pragmas.filter((pragma) => pragma.line < line).map(({ disables, codes }) => [disables, codes]);
    const text = `${name} ${columnOf(first)} ${pragmas.join()}\n${written}`;
    return { surroundings: this.surroundings.get(type)!, text, line, lastLine: lineOf(last) };
  }

  private textBetween(first: TokenIndex, last: TokenIndex): string {
    return this.source.slice(startOf(first), endOf(last));
  }
}

/** The token before the first declaration within the type. */
function lastTokenOfHeader(type: Node): TokenIndex {
  const first = childrenOf(type).find(
    (child) => isTypeDeclaration(kindOf(child)) || isMemberDeclaration(kindOf(child)),
  );
  return first === undefined ? lastTokenOf(type) : firstTokenOfDeclaration(first) - 1;
}
