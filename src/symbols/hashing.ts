// Small hashes that tell whether a declaration has changed. They fit V8's unboxed integers.

const FNV_PRIME = 0x01000193;

export function fingerprintOf(text: string): number {
  return mixText(0x811c9dc5 | 0, text) >>> 2;
}

/** FNV-1a. Mixing piece by piece spares building a description of every member. */
export function mixText(hash: number, text: string): number {
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), FNV_PRIME);
  return mix(hash, -1);
}

export function mix(hash: number, value: number): number {
  return Math.imul(hash ^ value, FNV_PRIME);
}
