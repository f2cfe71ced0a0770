// The parser's position in the tokens, and the context that changes how they are parsed.
import { parseLog, VERSION_SYMBOL } from '../parse-log.js';
import { MAX_NESTING, NestingError } from '../limits.js';
import type { Syntax } from '../node-kinds.js';
import { NO_TOKEN } from '../sentinels.js';
import { Token, type Word } from '../token-kinds.js';
import { kindAt, wordAt, type TokenIndex } from '../tokens.js';
import { addNode, mark, type Node } from '../tree.js';

/** The next token to read. */
export let position: TokenIndex = 1;

function initialContext(languageVersion: number, unclosedBraces: number) {
  return {
    languageVersion,
    /** While it is above 0, a member declaration ends the block that it stands in. */
    unclosedBraces,
    depth: 0,
    /** Within a query its keywords are no identifiers. */
    isInQuery: false,
    /** Within the accessors of a property `field` is a keyword. */
    isInProperty: false,
    /** How many `:` the enclosing conditionals and case label still wait for, within the innermost brackets. */
    pendingColons: 0,
    /** Whether the statement or declaration being parsed has an error of its own. */
    isBroken: false,
    /** Set from an error until a whole construct parses well: what goes wrong in between is not reported. */
    isRecovering: false,
    /** Where a list last went on without its comma. */
    lastMissingComma: NO_TOKEN as TokenIndex,
  };
}

export const context = initialContext(0, 0);

export function beginParse(languageVersion: number, unclosedBraces: number): void {
  position = 1;
  Object.assign(context, initialContext(languageVersion, unclosedBraces));
}

export function hasLanguageVersion(version: number): boolean {
  parseLog.testedDefines.add(VERSION_SYMBOL);
  return context.languageVersion >= version;
}

export function current(): Token {
  return kindAt(position);
}

export function peek(distance: number): Token {
  return kindAt(position + distance);
}

export function at(kind: Token): boolean {
  return kindAt(position) === kind;
}

export function atWord(word: Word): boolean {
  return wordAt(position) === word;
}

/** Returns the token that it steps over, which must not be the end of the file. */
export function advance(): TokenIndex {
  return position++;
}

export function moveTo(token: TokenIndex): void {
  position = token;
}

export function eat(kind: Token): boolean {
  if (kindAt(position) !== kind) return false;
  position++;
  return true;
}

export function eatWord(word: Word): boolean {
  if (wordAt(position) !== word) return false;
  position++;
  return true;
}

/** Adds a node that ends at the token last read. Its children are the nodes made since `start`, a `mark`. */
export function finish(kind: Syntax, token: TokenIndex, start: number): Node {
  return addNode(kind, token, position - 1, start);
}

export function leaf(kind: Syntax, token: TokenIndex): void {
  addNode(kind, token, position - 1, mark());
}

/** Makes a node of the next token alone. */
export function takeAs(kind: Syntax): void {
  leaf(kind, position++);
}

export function atEndOfBody(): boolean {
  const kind = kindAt(position);
  return kind === Token.CloseBrace || kind === Token.EndOfFile;
}

/** Every cycle of the grammar passes through this, which keeps the parser and all that walk its tree within the stack. */
export function descend(): void {
  if (++context.depth > MAX_NESTING) throw new NestingError();
}

export function ascend(): void {
  context.depth--;
}
