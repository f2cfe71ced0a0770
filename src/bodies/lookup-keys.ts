// What a file's bodies looked up, as numbers that an inverted index can hold. Two keys that collide only cost a rebinding.
// Simple names are left out: they are among the lookups of the file's names, and bodies are bound again whenever those are.
import { EXTENSIONS } from '../binding/dependencies/keys.js';
import { Lookups } from '../binding/dependencies/lookups.js';
import type { Fact } from '../binding/results.js';
import { fingerprintOf, type TypeSymbol } from '../symbols/index.js';

export function lookupKeyOf({ owner, name }: Pick<Fact, 'owner' | 'name'>): number {
  return fingerprintOf(name, fingerprintOf(owner));
}

const EXTENSIONS_FINGERPRINT = fingerprintOf(EXTENSIONS);

export class BodyLookups extends Lookups {
  readonly keys = new Set<number>();

  addName(): void {}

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
