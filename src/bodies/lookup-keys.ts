// What a file's bodies looked up, as 32-bit keys. Two keys that collide only cost a rebinding.
import { EXTENSIONS } from '../binding/dependencies/keys.js';
import { Lookups } from '../binding/dependencies/lookups.js';
import type { Fact } from '../binding/results.js';
import { fingerprintOf, type TypeSymbol } from '../symbols/index.js';

export function lookupKeyOf({ owner, name }: Pick<Fact, 'owner' | 'name'>): number {
  return fingerprintOf(name, fingerprintOf(owner));
}

const NO_OWNER_FINGERPRINT = fingerprintOf('');
const EXTENSIONS_FINGERPRINT = fingerprintOf(EXTENSIONS);

export class BodyLookups extends Lookups {
  readonly keys = new Set<number>();

  addName(name: string): void {
    this.keys.add(fingerprintOf(name, NO_OWNER_FINGERPRINT));
  }

  addType(type: TypeSymbol): void {
    this.addMember(type, '');
  }

  addMember(type: TypeSymbol, name: string): void {
    if (type.assembly.isSource) this.keys.add(fingerprintOf(name, type.idFingerprint));
  }

  addExtension(name: string): void {
    this.keys.add(fingerprintOf(name, EXTENSIONS_FINGERPRINT));
  }
}

/** The indexes of the `keys` that are among `wanted`. Both are sorted, and the shorter is searched for in the longer. */
export function indexesOfCommon(keys: Int32Array, wanted: Int32Array): number[] {
  const indexes: number[] = [];
  if (keys.length < wanted.length) {
    for (let index = 0; index < keys.length; index++) if (indexIn(wanted, keys[index]) >= 0) indexes.push(index);
    return indexes;
  }
  for (const key of wanted) {
    const index = indexIn(keys, key);
    if (index >= 0) indexes.push(index);
  }
  return indexes;
}

function indexIn(sorted: Int32Array, key: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === key ? low : -1;
}
