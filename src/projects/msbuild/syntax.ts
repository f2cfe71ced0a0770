// The lexical rules of MSBuild's expressions: escapes, lists, brackets, and the calls inside `$(…)` and `@(…)`.
import { memoizeByText } from '../caching/memo.js';

/** An expression that is malformed, or that needs something outside the allow-list. */
export class ExpressionError extends Error {}

export function unlessMalformed<T>(evaluate: () => T): T | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

export const MAX_NESTING = 100;

export interface Call {
  /** In lower case. `[` stands for an indexer, and `'` for an item transform. */
  readonly name: string;
  /** Without their quotes, and not yet expanded. */
  readonly args: readonly string[];
}

/** `Name.Call(…)…` or `[Type]::Call(…)…` */
export interface PropertyFunction {
  readonly property: string | undefined;
  readonly type: string | undefined;
  readonly calls: readonly Call[];
}

/** `Type->Call(…)…, 'separator'` */
interface ItemExpression {
  readonly type: string;
  readonly calls: readonly Call[];
  readonly separator: string | undefined;
}

/** Names are matched in any letter case. The cache gives the same string each time, so a map need not hash it anew. */
export const keyOf = memoizeByText((name) => name.toLowerCase());

export function escape(text: string): string {
  return text.replace(/[%*?@$();']/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

export function unescape(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function isQuote(character: string): boolean {
  return character === "'" || character === '"' || character === '`';
}

/** The index of the parenthesis that closes the one at `open`, or -1. Quoted text hides parentheses. */
export function closingParenthesis(text: string, open: number): number {
  let depth = 0;
  for (let index = open; index < text.length; index++) {
    const character = text[index];
    if (character === '(') {
      if (++depth > MAX_NESTING) throw new ExpressionError(`it is nested more than ${MAX_NESTING} deep`);
    } else if (character === ')') {
      if (--depth === 0) return index;
    } else if (isQuote(character)) {
      index = text.indexOf(character, index + 1);
      if (index < 0) break;
    }
  }
  return -1;
}

/** The trimmed, non-empty parts of a list. A semicolon inside `@(…)` does not separate. */
export function splitList(text: string): string[] {
  if (text === '') return [];
  if (!text.includes(';')) return text.trim() === '' ? [] : [text.trim()];
  const parts = text.includes('@(') ? (text.match(/(?:@\((?:'[^']*'|[^')])*\)|[^;])+/g) ?? []) : text.split(';');
  return parts.map((part) => part.trim()).filter((part) => part !== '');
}

function splitArguments(text: string): string[] {
  if (text.trim() === '') return [];
  const args: string[] = [];
  let start = 0;
  for (let index = 0; index <= text.length; index++) {
    const character = text[index];
    if (index === text.length || character === ',') {
      const argument = text.slice(start, index).trim();
      const isQuoted = argument.length > 1 && isQuote(argument[0]) && argument.endsWith(argument[0]);
      args.push(isQuoted ? argument.slice(1, -1) : argument === 'null' ? '' : argument);
      start = index + 1;
    } else if (isQuote(character) || (character === '(' && text[index - 1] === '$')) {
      index = character === '(' ? closingParenthesis(text, index) : text.indexOf(character, index + 1);
      if (index < 0) throw new ExpressionError('a quote or a parenthesis is not closed');
    }
  }
  return args;
}

/** Consumes an expression from the left. */
class Reader {
  constructor(private rest: string) {}

  get isDone(): boolean {
    return this.rest.trim() === '';
  }

  /** The first group of `pattern`, if the text starts with it. */
  take(pattern: RegExp): string | undefined {
    const match = pattern.exec((this.rest = this.rest.trimStart()));
    if (match) this.rest = this.rest.slice(match[0].length);
    return match?.[1];
  }

  expect(pattern: RegExp): string {
    const taken = this.take(pattern);
    if (taken === undefined) throw new ExpressionError(`"${this.rest.slice(0, 30)}" is not expected there`);
    return taken;
  }

  /** A name, with arguments if they follow. */
  call(): Call {
    const name = this.expect(/^(\w+)\s*/)
      .toLowerCase()
      .replace(/^get_/, '');
    if (!this.rest.startsWith('(')) return { name, args: [] };
    const close = closingParenthesis(this.rest, 0);
    if (close < 0) throw new ExpressionError('a parenthesis is not closed');
    const args = splitArguments(this.rest.slice(1, close));
    this.rest = this.rest.slice(close + 1);
    return { name, args };
  }
}

export function parsePropertyFunction(body: string): PropertyFunction {
  const reader = new Reader(body);
  const type = reader.take(/^\[([\w.]+)\]\s*::/)?.toLowerCase();
  const property = type ? undefined : reader.expect(/^([\w-]+)/);
  const calls = type ? [reader.call()] : [];
  while (!reader.isDone) {
    const index = reader.take(/^\[([^\]]*)\]/);
    if (index === undefined) reader.expect(/^(\.)/);
    calls.push(index === undefined ? reader.call() : { name: '[', args: splitArguments(index) });
  }
  return { property, type, calls };
}

export function parseItemExpression(body: string): ItemExpression {
  const reader = new Reader(body);
  const type = reader.expect(/^((?:\w|-(?!>))+)/);
  const calls: Call[] = [];
  while (reader.take(/^(->)/)) {
    const template = reader.take(/^'([^']*)'/);
    calls.push(template === undefined ? reader.call() : { name: "'", args: [template] });
  }
  return { type, calls, separator: reader.isDone ? undefined : reader.expect(/^,\s*'([^']*)'\s*$/) };
}
