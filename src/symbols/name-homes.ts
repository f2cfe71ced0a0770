// For each simple name, the few namespaces that may have a member of that name. A lookup asks here once,
// and then passes over most enclosing and imported namespaces without searching them.
import type { NamespaceSymbol } from './namespace.js';

/** A name with more homes than this is looked for everywhere. */
const MOST_HOMES = 8;

/** It only grows: a namespace that has lost the name costs a search and no more. */
export type Homes = readonly NamespaceSymbol[];

export class NameHomes {
  private readonly homes = new Map<string, NamespaceSymbol[]>();

  /** The list is live, since metadata is read as the lookup goes. */
  of(name: string): NamespaceSymbol[] {
    let homes = this.homes.get(name);
    if (homes === undefined) this.homes.set(name, (homes = []));
    return homes;
  }

  add(name: string, namespace: NamespaceSymbol): void {
    const homes = this.homes.get(name);
    if (homes === undefined) this.homes.set(name, [namespace]);
    else if (!mayInclude(homes, namespace)) homes.push(namespace);
  }
}

export function mayInclude(homes: Homes, namespace: NamespaceSymbol): boolean {
  for (let index = 0; index < homes.length; index++) if (homes[index] === namespace) return true;
  return homes.length > MOST_HOMES;
}
