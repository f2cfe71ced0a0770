// What a file's bodies looked up, as numbers that an inverted index can hold. Two keys that collide only cost a rebinding.
// Simple names are left out: they are among the lookups of the file's names, and bodies are bound again whenever those are.
import { EXTENSIONS } from '../binding/dependencies/keys.js';
import { Lookups } from '../binding/dependencies/lookups.js';
import type { Fact } from '../binding/results.js';
import { beginHash, fingerprintOf, type TypeSymbol } from '../symbols/index.js';

export function lookupKeyOf({ owner, name }: Pick<Fact, 'owner' | 'name'>): number {
  return fingerprintOf(name, beginHash(' ', beginHash(owner)));
}

export class BodyLookups extends Lookups {
  private readonly namesByOwner = new Map<string, Set<string>>();

  addName(): void {}

  addType(type: TypeSymbol): void {
    this.addMember(type, '');
  }

  addMember(type: TypeSymbol, name: string): void {
    if (type.assembly.isSource) this.add(type.id, name);
  }

  addExtension(name: string): void {
    this.add(EXTENSIONS, name);
  }

  toKeys(): Int32Array {
    const keys = new Set<number>();
    for (const [owner, names] of this.namesByOwner) for (const name of names) keys.add(lookupKeyOf({ owner, name }));
    return Int32Array.from(keys).sort();
  }

  private add(owner: string, name: string): void {
    const names = this.namesByOwner.get(owner);
    if (names === undefined) this.namesByOwner.set(owner, new Set([name]));
    else names.add(name);
  }
}
