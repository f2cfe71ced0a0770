// Caches for pure functions. Every project repeats the texts and elements of the files that they all import.

/** A watcher may live for weeks, so a cache of texts starts afresh at this size. */
const MAX_TEXTS = 20_000;

export function memoizeByText<T extends {}>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) {
      if (known.size >= MAX_TEXTS) known.clear();
      known.set(text, (value = compute(text)));
    }
    return value;
  };
}

/** A result lives as long as its object, which must never change. */
export function memoizeByObject<Key extends object, T extends {} | null>(compute: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}
