// The patterns that choose projects, namespaces, types and members by name.
import { displayType } from './symbols/symbol-text.js';

/** `*` stands for any text. `A.*` matches `A` itself too, and with `includesNested` so does `A` match `A.B`. */
export function compilePattern(pattern: string, includesNested: boolean): (name: string) => boolean {
  const isOpen = pattern.endsWith('.*');
  const stem = isOpen ? pattern.slice(0, -'.*'.length) : pattern;
  const pieces = stem.split(/\*+/).map((piece) => piece.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  const expression = new RegExp(`^${pieces.join('.*')}${isOpen || includesNested ? '(?:$|[.<(])' : '$'}`);
  return (name) => expression.test(name);
}

/**
 * Tests the text of a member, such as `List<>.Add(T1)`. A pattern names a member only if the type before it is spelled
 * out, or else `*.Data`, which is meant for namespaces, would match `Exception.Data`.
 */
export function compileMemberPattern(pattern: string): (member: string) => boolean {
  const [path, parameters] = splitMember(pattern);
  if ((path.split('.').at(-2) ?? '*').includes('*')) return () => false;
  const matches = compilePattern(path, false);
  return (member) => {
    const [name, list] = splitMember(member);
    return matches(name) && (parameters === undefined || displayType(parameters) === list);
  };
}

/** The dotted name without type arguments, and the parameter list if there is one. */
function splitMember(text: string): [string, string | undefined] {
  const start = text.includes('(') ? text.indexOf('(') : text.length;
  return [text.slice(0, start).replace(/<[^<>]*>/g, ''), text.slice(start) || undefined];
}
