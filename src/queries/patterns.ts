// The patterns that choose projects, namespaces and types by name.

/** `*` stands for any text. `A.*` matches `A` itself too, and with `includesNested` so does `A` match `A.B`. */
export function compilePattern(pattern: string, includesNested: boolean): (name: string) => boolean {
  const isOpen = pattern.endsWith('.*');
  const stem = isOpen ? pattern.slice(0, -'.*'.length) : pattern;
  const pieces = stem.split(/\*+/).map((piece) => piece.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  const expression = new RegExp(`^${pieces.join('.*')}${isOpen || includesNested ? '(?:$|[.<])' : '$'}`);
  return (name) => expression.test(name);
}
