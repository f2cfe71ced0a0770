// Resolves the names in the current tree's bodies that mean locals, for the body binder.
import { visitDeclarations } from './bodies/members.js';
import { takeDiagnostics } from './bodies/diagnostics.js';
import { beginResolving, endResolving } from './bodies/resolutions.js';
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
