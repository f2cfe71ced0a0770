// The property functions of System.Text.RegularExpressions.Regex.
import { runInNewContext } from 'node:vm';
import { ExpressionError } from './syntax.js';
import { checkLength, type Instance, type Value } from './values.js';

const TIME_LIMIT_MS = 1000;

export const REGEX_FUNCTIONS: Record<string, (site: unknown, ...args: string[]) => Value> = {
  ismatch: (_, text, pattern, ...options) => withRegex(pattern, options, '', (regex) => regex.test(text)),
  match: (_, text, pattern, ...options) => matchInstance(withRegex(pattern, options, '', (regex) => regex.exec(text))),
  split: (_, text, pattern, ...options) =>
    withRegex(pattern, options, '', (regex) => text.split(regex)).map((part) => part ?? ''),
  escape: (_, text) => text.replace(/[\\*+?|{[()^$.# ]/g, '\\$&'),
  replace(_, text, pattern, replacement, ...options) {
    checkLength(text.length * replacement.length);
    const template = replacement
      .replace(/\$\{(\d+)\}/g, '$$$1')
      .replace(/\$\{(\w+)\}/g, '$$<$1>')
      .replaceAll('$0', '$$&');
    return withRegex(pattern, options, 'g', (regex) => text.replace(regex, template));
  },
};

/** .NET's syntax is JavaScript's for all that project files commonly use, but for options and anchors. */
function translate(pattern: string, options: readonly string[], flags: string): RegExp {
  const ignoresCase = pattern.startsWith('(?i)') || options.some((option) => option.includes('IgnoreCase'));
  const source = pattern
    .replace(/^\(\?i\)/, '')
    .replace(/\\./g, (pair) => (pair === '\\A' ? '^' : /z/i.test(pair) ? '$' : pair));
  try {
    return new RegExp(source, flags + (ignoresCase ? 'i' : '') + (/\\p\{/i.test(source) ? 'u' : ''));
  } catch {
    throw new ExpressionError(`the regular expression ${pattern} is not supported`);
  }
}

/** A repeated group can take exponential time, so such a pattern runs under a time limit. */
function withRegex<T>(pattern: string, options: readonly string[], flags: string, action: (regex: RegExp) => T): T {
  const regex = translate(pattern, options, flags);
  if (!/\)[*+{]/.test(pattern)) return action(regex);
  try {
    return runInNewContext('run()', { run: () => action(regex) }, { timeout: TIME_LIMIT_MS }) as T;
  } catch {
    throw new ExpressionError(`the regular expression ${pattern} takes too long`);
  }
}

function matchInstance(match: RegExpExecArray | null): Instance {
  const capture = (text: string | undefined): Instance => ({
    text: text ?? '',
    members: { value: () => text ?? '', success: () => text !== undefined },
  });
  const group = (key: string) => capture(match?.groups?.[key] ?? match?.[Number(key)]);
  const whole = capture(match?.[0]);
  return {
    ...whole,
    members: { ...whole.members, groups: () => ({ text: '', members: { '[': group, item: group } }) },
  };
}
