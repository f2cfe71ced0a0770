// For each simple name, the few namespaces that may have a member of that name. A lookup asks here once,
// and then skips most enclosing and imported namespaces without searching them.
import type { NamespaceSymbol } from './namespace.js';

/** A name that more namespaces declare is searched for in all of them. */
const MAX_LISTED = 8;

/** Covers only the namespaces whose metadata has been read. A stale entry costs one needless search. */
export type DeclaringNamespaces = readonly NamespaceSymbol[];

const NONE: DeclaringNamespaces = [];

export class NamespaceIndex {
  private readonly declaring = new Map<string, DeclaringNamespaces>();

  of(name: string): DeclaringNamespaces {
    return this.declaring.get(name) ?? NONE;
  }

  add(name: string, namespace: NamespaceSymbol): void {
    const declaring = this.declaring.get(name);
    if (declaring === undefined) this.declaring.set(name, namespace.asSingletonList);
    else if (!mayInclude(declaring, namespace)) this.declaring.set(name, [...declaring, namespace]);
  }
}

export function mayInclude(declaring: DeclaringNamespaces, namespace: NamespaceSymbol): boolean {
  for (let index = 0; index < declaring.length; index++) if (declaring[index] === namespace) return true;
  return declaring.length > MAX_LISTED;
}
