// Resolves the names in the current tree's bodies that mean locals, for the body binder.
import { NO_NODE, type Node, type TokenIndex } from '../syntax/index.js';
import { visitDeclarations } from './bodies/members.js';
import { takeDiagnostics } from './bodies/diagnostics.js';
import { beginResolving, endResolving, probe } from './bodies/resolutions.js';
import { clearScopes } from './bodies/scopes.js';
import type { Declarations } from './declarations.js';

/** `declaringTokenOf` and `isNameOf` then answer for this tree. */
export function resolveLocals(declarations: Declarations): void {
  clearScopes();
  beginResolving(declarations.namespaces[0].node);
  try {
    visitDeclarations(declarations);
  } finally {
    endResolving();
    // The file's summary has reported them already.
    takeDiagnostics();
  }
}

/** The tokens that declare the locals which are in scope at a `Name`. */
export function localsInScopeAt(declarations: Declarations, name: Node): TokenIndex[] {
  Object.assign(probe, { name, locals: [] });
  try {
    resolveLocals(declarations);
    return probe.locals.map(({ token }) => token);
  } finally {
    probe.name = NO_NODE;
  }
}
