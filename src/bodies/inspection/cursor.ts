// Makes half-typed code parse: a placeholder stands for the word at the cursor, followed by what the code lacks.
import {
  kindAt,
  kindOf,
  NO_NODE,
  startOf,
  Syntax,
  Token,
  tokenOf,
  firstChild,
  nextSibling,
} from '../../syntax/index.js';
import type { Node, TokenIndex } from '../../syntax/index.js';
import type { SourceFile } from '../../symbols/index.js';
import { CONTEXTUAL_WORDS, RESERVED_WORDS } from '../../syntax/token-kinds.js';
import type { BodySource } from '../results.js';
import { ParsedFile, tokenAtOffset } from './parsed-file.js';

export interface Cursor {
  /** With the placeholder. */
  readonly source: BodySource;
  readonly token: TokenIndex;
  /** The placeholder names a member in an object initializer or a property pattern. Two tokens on, it is the value. */
  readonly namesMember: 'initializer' | 'pattern' | undefined;
}

const PLACEHOLDER = '__cursor__';
const KEYWORDS = new Set([...RESERVED_WORDS, ...CONTEXTUAL_WORDS]);
const WORD_BEFORE = /@?[\p{L}\p{N}\p{M}\p{Pc}]*$/u;
const WORD_AFTER = /^[\p{L}\p{N}\p{M}\p{Pc}]*/u;
const LONGEST_WORD = 512;
/** What may be missing after it, the likeliest first. */
const ENDINGS = [';', ');', ',', ') { }'];

/** Undefined in a comment, a literal or inactive code. */
export function findCursor(written: BodySource, offset: number): Cursor | undefined {
  const { text } = written;
  const before = WORD_BEFORE.exec(text.slice(Math.max(offset - LONGEST_WORD, 0), offset))![0];
  if (/^\d/.test(before)) return undefined;
  const start = offset - before.length;
  const end = offset + WORD_AFTER.exec(text.slice(offset, offset + LONGEST_WORD))![0].length;
  const word = text.slice(start, end);
  // A name that is there already leaves the text as it is, which saves parsing it again.
  const name = word === '' || word === '@' || KEYWORDS.has(word) ? PLACEHOLDER : word;
  const attempt = (ending: string, namesMember?: Cursor['namesMember']) => {
    const source = { ...written, text: text.slice(0, start) + name + ending + text.slice(end) };
    const parsed = new ParsedFile(source);
    const token = tokenAtOffset(start);
    const isWord = kindAt(token) === Token.Identifier && startOf(token) === start;
    return { cursor: isWord ? { source, token, namesMember } : undefined, reading: readingOf(parsed, token) };
  };

  const { cursor, reading } = attempt('');
  if (reading === 'initializer') return attempt(` = ${PLACEHOLDER}`, reading).cursor;
  if (reading === 'pattern') return attempt(`: ${PLACEHOLDER}`, reading).cursor;
  if (cursor === undefined || reading !== 'doubtful') return cursor;
  for (const ending of ENDINGS) {
    const other = attempt(ending);
    if (other.reading === 'expression') return other.cursor;
  }
  return cursor;
}

/** It is doubtful where it was skipped, or taken for the type of a declaration that the following line seems to make. */
function readingOf(
  parsed: ParsedFile,
  token: TokenIndex,
): 'expression' | 'initializer' | 'pattern' | 'doubtful' | 'other' {
  const node = parsed.nodeAt(token);
  if (node === NO_NODE || isSkipped(parsed, node))
    return parsed.typeAround(token) < 0 && node !== NO_NODE ? 'other' : 'doubtful';
  if (kindOf(node) !== Syntax.NamePart) return 'other';
  const name = parsed.parentOf(node);
  const holder = parsed.parentOf(name);
  if (kindOf(name) === Syntax.NamedType) {
    const declares = [Syntax.LocalDeclaration, Syntax.LocalFunction, Syntax.DeclarationExpression, Syntax.Lambda];
    return declares.includes(kindOf(holder)) && nextSibling(node) === NO_NODE ? 'doubtful' : 'other';
  }
  if (kindOf(name) !== Syntax.Name || firstChild(name) !== node || nextSibling(node) !== NO_NODE) return 'expression';
  if (kindOf(holder) === Syntax.ObjectInitializer) return 'initializer';
  const list = kindOf(holder) === Syntax.ConstantPattern ? parsed.parentOf(holder) : NO_NODE;
  return kindOf(list) === Syntax.Subpatterns && kindAt(tokenOf(list)) === Token.OpenBrace ? 'pattern' : 'expression';
}

function isSkipped(parsed: ParsedFile, node: Node): boolean {
  return [...parsed.ancestorsOf(node)].some((outer) => kindOf(outer) === Syntax.Skipped);
}

/** Whether the source declares as many namespaces, types and members as the file's symbols were made from. */
export function fitsDeclarations(source: BodySource, file: SourceFile): boolean {
  const { root, declarations } = new ParsedFile(source);
  let hasStatements = false;
  for (let child = firstChild(root); child !== NO_NODE; child = nextSibling(child))
    hasStatements ||= kindOf(child) === Syntax.GlobalStatement;
  return (
    hasStatements === (file.program !== undefined) &&
    declarations.namespaces.length === file.namespaceParts.length &&
    declarations.types.length === file.types.length &&
    declarations.types.every(({ members }, index) => members.length === file.types[index].members.length)
  );
}
