// The names that stand where nothing binds them: in markup, strings, documentation comments and inactive code.
import { tokensOf } from '../code/written-declarations.js';
import { Markup, wordsOf } from '../members/markup.js';
import type { FileViews } from '../code/file-views.js';
import { readText } from '../source-text.js';
import type { QuerySource } from '../source.js';
import type { UsageGraph } from './usage-graph.js';

/** A string that is one name, as `Type.GetType` and `GetMethod` take it, with an assembly or without. */
const NAME_IN_STRING = /"([\p{L}_][\p{L}\p{N}_.+`:]*)(?:, [^"\n]*)?"/gu;
const OTHER_TEXT = /\bcref\s*=\s*["'][^"']*|\bDebuggerDisplay\w*\s*\(.*/g;

/** Each name, with a reason that says where it was found. */
export function findLooseNames(
  { database, root }: QuerySource,
  graph: UsageGraph,
  views: FileViews,
): Map<string, string> {
  const { index } = graph;
  const names = new Map<string, string>();
  const add = (words: Iterable<string>, place: string) => {
    for (const word of words) if (!names.has(word)) names.set(word, `its name stands in ${place}`);
  };
  for (const file of new Markup(database, root, index.units).files) add(wordsOf(readText(root, file) ?? ''), file);
  const read = new Set<string>();
  for (const binding of graph.bindings) {
    const { file, unit, isGenerated } = binding;
    if (isGenerated) {
      const view = views.of(binding);
      add(view.words, `code that is generated from ${view.file}`);
      continue;
    }
    const text = index.linesOf(file).join('\n');
    if (!read.has(file)) {
      add(
        [...text.matchAll(NAME_IN_STRING)].flatMap(([, name]) => wordsOf(name)),
        `a string in ${file}`,
      );
      add((text.match(OTHER_TEXT) ?? []).flatMap(wordsOf), `a documentation comment or a debugger's text in ${file}`);
    }
    read.add(file);
    if (!/^[ \t]*#[ \t]*if\b/m.test(text)) continue;
    const inactive = tokensOf(text, index.units.evaluated(unit))?.filter(({ isInactive }) => isInactive) ?? [{ text }];
    add(
      inactive.flatMap((token) => wordsOf(token.text)),
      `code under #if in ${file}`,
    );
  }
  return names;
}
