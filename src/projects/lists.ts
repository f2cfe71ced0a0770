// Operations on lists that the language lacks, or runs slowly.

/** `flatMap`, which V8 runs several times slower than this, above all where most lists are empty. */
export function gather<Source, T>(sources: readonly Source[], listOf: (source: Source) => readonly T[]): T[] {
  const all: T[] = [];
  for (let index = 0; index < sources.length; index++) {
    const list = listOf(sources[index]);
    for (let at = 0; at < list.length; at++) all.push(list[at]);
  }
  return all;
}

/** The first item of each key. */
export function distinctBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}
