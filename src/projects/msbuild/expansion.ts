// Replaces `$(…)` in a text. Texts stay in MSBuild's escaped form until they are used.
import { memoizeByText } from '../caching/memo.js';
import { callStatic, type ExpressionSite } from './functions.js';
import { closingParenthesis, escape, parsePropertyFunction, unescape, type PropertyFunction } from './syntax.js';
import type { ReadTracker } from './uncertainty.js';
import { callMember, checkLength, textOf, type Value } from './values.js';

export interface Scope extends ExpressionSite {
  readonly tracker: ReadTracker;
  /** The escaped value of a property, or the empty text. */
  property(name: string): string;
}

/** Literal texts, and the expressions between them. */
type Template = readonly (string | PropertyFunction)[];

const templateOf = memoizeByText(parseTemplate);

export function expandProperties(text: string, scope: Scope): string {
  if (!text.includes('$(')) return text;
  const template = templateOf(text);
  let result = '';
  for (let index = 0; index < template.length; index++) {
    const part = template[index];
    const value = typeof part === 'string' ? part : evaluate(part, scope);
    if (value === '') scope.tracker.hasReadEmpty = true;
    result += value;
    checkLength(result.length);
  }
  return result;
}

function parseTemplate(text: string): Template {
  const parts: (string | PropertyFunction)[] = [];
  let position = 0;
  for (let start = text.indexOf('$('); start >= 0; start = text.indexOf('$(', position)) {
    const end = closingParenthesis(text, start + 1);
    if (end < 0) break;
    if (start > position) parts.push(text.slice(position, start));
    const body = text.slice(start + 2, end);
    if (/^[\w-]+$/.test(body)) parts.push({ property: body, type: undefined, calls: [] });
    else if (!/^registry:|^[\s\w-]*$/i.test(body)) parts.push(parsePropertyFunction(body));
    position = end + 1;
  }
  if (position < text.length) parts.push(text.slice(position));
  return parts;
}

function evaluate({ property, type, calls }: PropertyFunction, scope: Scope): string {
  if (calls.length === 0) return scope.property(property!);
  let value: Value = property === undefined ? '' : unescape(scope.property(property));
  for (const call of calls) {
    const args = call.args.map((argument) => unescape(expandProperties(argument, scope)));
    value = type && call === calls[0] ? callStatic(scope, type, call.name, args) : callMember(value, call.name, args);
  }
  // A function's result is literal text, so its semicolons are escaped. An array becomes a list.
  if (Array.isArray(value)) return value.map(escape).join(';');
  const keepsSpecials = type === 'msbuild' && /^(un)?escape$/.test(calls.at(-1)!.name);
  return keepsSpecials ? textOf(value) : escape(textOf(value));
}
