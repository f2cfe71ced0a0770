// Translates the name of an .editorconfig section into a regular expression. The compiler's globs differ from those
// of the EditorConfig libraries: `**` is any text, so `**/*.cs` needs a folder, and `{a}` is a choice of one.

const TOKEN = /\\(.)|\[(!?)((?:\\.|[^\\\]])+)\]|\{(-?\d+)\.\.(-?\d+)\}|\*\*+|./gs;
const WILDCARDS: Readonly<Record<string, string>> = { '*': '[^/]*', '?': '.' };
/** A wider range of numbers is taken to match any number. */
const MAX_LISTED_NUMBERS = 1000;

/** Matches the part of a path that follows the file's folder, from its `/` on. Undefined if the name is malformed. */
export function sectionPattern(name: string): string | undefined {
  let pattern = name.startsWith('/') ? '' : name.includes('/') ? '/' : '.*/';
  let depth = 0;
  for (const [token, escaped, negation, members, from, to] of name.matchAll(TOKEN)) {
    if (escaped !== undefined) pattern += literalPattern(escaped);
    else if (members !== undefined) pattern += `[${negation && '^'}${classMembers(members)}]`;
    else if (from !== undefined) pattern += rangePattern(Number(from), Number(to));
    else if (token.startsWith('**')) pattern += '.*';
    else if (token === '{' || token === '}') {
      depth += token === '{' ? 1 : -1;
      pattern += token === '{' ? '(?:' : ')';
    } else if (token === ',' && depth > 0) pattern += '|';
    else if (token === ',' || token === '[' || token === '\\') return undefined;
    else pattern += WILDCARDS[token] ?? literalPattern(token);
    if (depth < 0) return undefined;
  }
  return isRegExp(pattern) ? pattern : undefined;
}

export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|-]/g, '\\$&');
}

function classMembers(members: string): string {
  return members.replace(/\\(.)|[^-]/gs, (member, escaped?: string) => literalPattern(escaped ?? member));
}

function rangePattern(from: number, to: number): string {
  const length = Math.abs(to - from) + 1;
  if (!(length <= MAX_LISTED_NUMBERS)) return '-?\\d+';
  const numbers = Array.from({ length }, (_, index) => String(Math.min(from, to) + index).replace(/\d/, '0*$&'));
  return `(?:${numbers.join('|')})`;
}

/** False for an unclosed `{`, or a class such as `[z-a]`. */
function isRegExp(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern));
  } catch {
    return false;
  }
}
