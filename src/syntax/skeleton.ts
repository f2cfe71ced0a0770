// A file's tokens without the bodies of its members: all that the compilation of other files can depend on.
import { parseLog } from './parse-log.js';
import { isMemberDeclaration, isTypeDeclaration, Syntax } from './node-kinds.js';
import { parse } from './parse.js';
import { NO_NODE } from './sentinels.js';
import { Token } from './token-kinds.js';
import { closerOf, kindAt, textOf, tokenCount, type TokenIndex } from './tokens.js';
import { firstChild, kindOf, nextSibling, tokenOf, type Node } from './tree.js';

/** Undefined for a text with syntax errors, whose bodies cannot be told for certain. It throws only `NestingError`. */
export function skeletonOf(text: string, defines: ReadonlySet<string>, languageVersion: number): string | undefined {
  const root = parse(text, defines, languageVersion);
  if (parseLog.diagnostics.some(({ severity }) => severity === 'error')) return undefined;
  const bodies = new Set<TokenIndex>();
  collectBodies(root, bodies);
  const tokens = [];
  for (let token = 0; token < tokenCount; token++) {
    tokens.push(textOf(token));
    if (bodies.has(token)) token = lastTokenOfBody(token);
  }
  return tokens.join('\n');
}

function collectBodies(parent: Node, bodies: Set<TokenIndex>): void {
  for (let node = firstChild(parent); node !== NO_NODE; node = nextSibling(node)) {
    const kind = kindOf(node);
    if (kind === Syntax.Block || kind === Syntax.ExpressionBody) bodies.add(tokenOf(node));
    else if (
      kind === Syntax.Namespace ||
      kind === Syntax.Accessor ||
      isTypeDeclaration(kind) ||
      isMemberDeclaration(kind)
    )
      collectBodies(node, bodies);
  }
}

/** The closing brace of a block, or the semicolon that ends an expression body. */
function lastTokenOfBody(first: TokenIndex): TokenIndex {
  if (kindAt(first) === Token.OpenBrace) return Math.max(closerOf(first), first);
  let token = first;
  for (; token < tokenCount && kindAt(token) !== Token.Semicolon; token++)
    if (kindAt(token) === Token.OpenBrace) token = lastTokenOfBody(token);
  return token;
}
