// Small hashes that tell whether a declaration has changed. They fit V8's unboxed integers.

const FNV_PRIME = 0x01000193;
const FNV_OFFSET = 0x811c9dc5 | 0;

/** `beginning` is a prefix's hash from `beginHash`, so that a long ID is hashed only once. */
export function fingerprintOf(text: string, beginning = FNV_OFFSET): number {
  return mixText(beginning, text) >>> 2;
}

/** FNV-1a, of a prefix. */
export function beginHash(text: string, beginning = FNV_OFFSET): number {
  let hash = beginning;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), FNV_PRIME);
  return hash;
}

/** Mixing piece by piece avoids building a description of every member. */
export function mixText(hash: number, text: string): number {
  return mix(beginHash(text, hash), -1);
}

export function mix(hash: number, value: number): number {
  return Math.imul(hash ^ value, FNV_PRIME);
}
