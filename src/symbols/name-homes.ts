// For each simple name, the few namespaces that may have a member of that name. A lookup asks here once,
// and then passes over most enclosing and imported namespaces without searching them.
import type { NamespaceSymbol } from './namespace.js';

/** A name with more homes than this is looked for everywhere. */
const MOST_HOMES = 8;

/** They tell only of namespaces whose metadata has been read. One that has lost the name costs a search and no more. */
export type Homes = readonly NamespaceSymbol[];

const NO_HOMES: Homes = [];

export class NameHomes {
  private readonly homes = new Map<string, Homes>();

  of(name: string): Homes {
    return this.homes.get(name) ?? NO_HOMES;
  }

  add(name: string, namespace: NamespaceSymbol): void {
    const homes = this.homes.get(name);
    if (homes === undefined) this.homes.set(name, namespace.asOnlyHome);
    else if (!mayInclude(homes, namespace)) this.homes.set(name, [...homes, namespace]);
  }
}

export function mayInclude(homes: Homes, namespace: NamespaceSymbol): boolean {
  for (let index = 0; index < homes.length; index++) if (homes[index] === namespace) return true;
  return homes.length > MOST_HOMES;
}
