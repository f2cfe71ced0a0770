// Turns the suggestions of diagnostics into edits of the text. It matches their wording, which src/binding and src/bodies write.
import type { Position } from '../summary/index.js';
import { Lines, splitLines } from './lines.js';

export interface QuickFix {
  readonly title: string;
  /** Replaces `length` characters at the position. */
  readonly edit: Position & { readonly length: number; readonly text: string };
}

const WORD = /^@?[\p{L}\p{N}\p{M}\p{Pc}]*/u;
const USING = /^(\s*)(global\s+)?using\s+(static\s+)?([\p{L}\p{N}_.@:]+)\s*([;=])/u;
const FIRST_DECLARATION = /^\s*(\[|(\w+\s+)*(class|struct|interface|enum|record|delegate)\b)/;

export function quickFixFor(text: string, at: Position, suggestion: string): QuickFix | undefined {
  const { line, column } = at;
  const offset = new Lines(text).offsetAt(at);
  const namespace = /^add `using ([^;`]+);`$/.exec(suggestion)?.[1];
  if (namespace !== undefined) return { title: `Add using ${namespace};`, edit: insertUsing(text, namespace, line) };
  const name = /^did you mean '([^']+)'\?$/.exec(suggestion)?.[1];
  if (name !== undefined) {
    const [written] = WORD.exec(text.slice(offset))!;
    return { title: `Change '${written}' to '${name}'`, edit: { line, column, length: written.length, text: name } };
  }
  const before = splitLines(text)[line - 1]?.slice(0, column - 1) ?? '';
  if (suggestion === 'put `new` before it' && !before.trimEnd().endsWith('.'))
    return { title: 'Add new', edit: { line, column, length: 0, text: 'new ' } };
  const keyword =
    suggestion === 'add `partial`' ? /\b(record\s+)?(class|struct|interface|record)\s+$/.exec(before) : null;
  return keyword
    ? { title: 'Add partial', edit: { line, column: keyword.index + 1, length: 0, text: 'partial ' } }
    : undefined;
}

/** In order among the directives before the use that no `#if` holds, with System first. */
function insertUsing(text: string, namespace: string, lineOfUse: number): QuickFix['edit'] {
  const lines = splitLines(text).slice(0, lineOfUse);
  const newLine = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const sortKey = (name: string) => (/^System(\.|$)/.test(name) ? '0' : '1') + name.toLowerCase();
  const before = (index: number, inserted: string) => ({
    line: index + 1,
    column: 1,
    length: 0,
    text: inserted + newLine,
  });
  let after: { index: number; indent: string } | undefined;
  let firstCode: number | undefined;
  let depth = 0;
  let isInComment = false;
  for (const [index, line] of lines.entries()) {
    const code: string = (isInComment ? `/*${line}` : line).replace(/\/\*.*?\*\/|\/\/.*/g, '');
    isInComment = code.includes('/*');
    if (code.replace(/\/\*.*/, '').trim() === '') continue;
    if (/^\s*#\s*endif/.test(code)) depth--;
    else if (/^\s*#\s*if/.test(code) && depth++ === 0 && !definesSymbols(lines, index)) firstCode ??= index;
    if (/^\s*#/.test(code) || depth > 0) continue;
    firstCode ??= index;
    const [, indent = '', isGlobal, isStatic, name, end] = USING.exec(code) ?? [];
    if (name === undefined && FIRST_DECLARATION.test(code)) break;
    if (name === undefined && !/^\s*extern\s+alias\b/.test(code)) continue;
    if (name !== undefined && !isGlobal && (isStatic || end === '=' || sortKey(name) > sortKey(namespace)))
      return before(index, `${indent}using ${namespace};`);
    after = { index, indent };
  }
  if (after !== undefined && after.index + 1 < lineOfUse)
    return before(after.index + 1, `${after.indent}using ${namespace};`);
  let index = firstCode ?? 0;
  while (index > 0 && /^\s*\/\/\//.test(lines[index - 1])) index--;
  return before(index, `using ${namespace};${newLine}`);
}

/** `#define` must come before every token. */
function definesSymbols(lines: readonly string[], from: number): boolean {
  return lines.slice(from).some((line) => /^\s*#\s*(define|undef)\b/.test(line));
}
