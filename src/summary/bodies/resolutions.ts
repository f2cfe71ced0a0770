// What the walk of bodies records for the body binder, by node, in place of a summary.
import { MAX_KEPT_LENGTH, NO_NODE, type Node, type TokenIndex } from '../../syntax/index.js';
import type { Local } from './scopes.js';

const IS_NAME_OF = -1;
const INITIAL_LENGTH = 1 << 16;

/** Whether the walk is that of `resolveLocals`, which writes no mentions. */
export let isResolving = false;
/** For a name, the token that declares its local; for an invocation, perhaps `IS_NAME_OF`; else 0, which is `NO_TOKEN`. */
let byNode = new Int32Array(0);

/** For completion: a name at which the walk notes the locals that are in scope. */
export const probe = { name: NO_NODE as Node, locals: [] as readonly Local[] };

export function beginResolving(root: Node): void {
  if (root < byNode.length && byNode.length <= MAX_KEPT_LENGTH) byNode.fill(0, 0, root + 1);
  else byNode = new Int32Array(Math.max(INITIAL_LENGTH, root + 1));
  isResolving = true;
}

export function endResolving(): void {
  isResolving = false;
}

export function recordLocal(name: Node, declaringToken: TokenIndex): void {
  if (isResolving) byNode[name] = declaringToken;
}

export function recordNameOf(invocation: Node): void {
  if (isResolving) byNode[invocation] = IS_NAME_OF;
}

/**
 * Where the local, parameter, range variable or local function is declared that the first identifier of a `Name` means;
 * else `NO_TOKEN`. `value` is declared at its accessor's keyword, and `args` at the first top-level statement.
 * The parameters of a primary constructor are found by member lookup, not here.
 */
export function declaringTokenOf(name: Node): TokenIndex {
  return byNode[name];
}

/** Whether the invocation is the `nameof` operator. */
export function isNameOf(invocation: Node): boolean {
  return byNode[invocation] === IS_NAME_OF;
}
