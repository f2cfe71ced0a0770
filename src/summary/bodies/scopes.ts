// The names that are declared inside a member, in a stack of scopes. A lookup is one array access.
import {
  firstChild,
  grown,
  kindOf,
  lastChild,
  nameAt,
  nameCount,
  nextSibling,
  NO_NODE,
  Syntax,
  tokenOf,
  Word,
  wordAt,
  type NameId,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { LocalMeaning } from '../names.js';

/** Values come before type parameters. */
export const enum LocalKind {
  Variable,
  Constant,
  Function,
  Parameter,
  Receiver,
  /** A range variable that the lambda of the clause takes as a parameter. */
  RangeVariable,
  /** A range variable that reaches the clause inside an anonymous object, so that its name may be declared again. */
  CarriedRangeVariable,
  FunctionTypeParameter,
  /** The binder knows these two. They are here because other names may clash with them. */
  MethodTypeParameter,
  ExtensionTypeParameter,
  Label,
}

export interface Local {
  readonly kind: LocalKind;
  readonly name: NameId;
  /** Where it is declared. */
  readonly token: TokenIndex;
  /** Its type as written, or as its initializer shows it; else `NO_NODE`. */
  readonly type: Node;
  /** If so, its name may mean the type instead: the Color Color rule. */
  readonly isNamedLikeItsType: boolean;
  /** The code that gives it its type or its constant value, and so cannot use it; else `NO_NODE`. */
  readonly definition: Node;
  /** That of its scope. */
  readonly depth: number;
  /** The local of the same name in the scopes around it. */
  readonly hidden: Local | undefined;
}

export const scopes = {
  depth: 0,
  /** The scope of the parameters of the innermost lambda or local function. Names beyond it may be declared again. */
  functionDepth: 0,
  /** While a function's attributes are visited, the scope of its signature: only `nameof` sees into it. */
  signatureDepth: -1,
  /** Whether the attributes stand on a parameter or a type parameter, where the type parameters are seen in any case. */
  seesTypeParameters: false,
  isInNameOf: false,
  /** Whether a method of an enclosing type makes `nameof` an ordinary name. */
  hasNameOfMethod: false,
  /** While a join's left key is visited, the name of the join's variable; else -1. */
  joinVariable: -1 as NameId,
  isInRightJoinKey: false,
  /** The locals of the top-level statements, once the walk has left them. */
  topLevelNames: undefined as ReadonlySet<NameId> | undefined,
};

/** In order of declaration. Index 0 stands for none. */
const locals: (Local | undefined)[] = [undefined];
/** Indexes into `locals`: the one that each had replaced, and the innermost for each name and each label. */
const replaced: number[] = [0];
const byName = { innermost: new Int32Array(1 << 17) };

function slotOf(name: NameId, kind: LocalKind): number {
  return name * 2 + (kind === LocalKind.Label ? 1 : 0);
}

export function clearScopes(): void {
  closeScope(1);
  if (byName.innermost.length < nameCount * 2) byName.innermost = grown(byName.innermost, nameCount * 2);
  scopes.depth = scopes.functionDepth = 0;
  scopes.signatureDepth = scopes.joinVariable = -1;
  scopes.isInNameOf = scopes.hasNameOfMethod = scopes.seesTypeParameters = scopes.isInRightJoinKey = false;
  scopes.topLevelNames = undefined;
}

/** Pass the result to `closeScope`. */
export function openScope(): number {
  scopes.depth++;
  return locals.length;
}

export function closeScope(start: number): void {
  while (locals.length > start) {
    const { name, kind } = locals.pop() as Local;
    byName.innermost[slotOf(name, kind)] = replaced.pop() as number;
  }
  scopes.depth--;
}

/** The variables and functions of the innermost scope, which began at `start`. */
export function namesSince(start: number): NameId[] {
  return (locals.slice(start) as Local[]).filter(({ kind }) => kind !== LocalKind.Label).map(({ name }) => name);
}

export function addLocal(kind: LocalKind, name: NameId, token: TokenIndex, type = NO_NODE, definition = NO_NODE): void {
  const slot = slotOf(name, kind);
  replaced.push(byName.innermost[slot]);
  const hidden = locals[byName.innermost[slot]];
  const isNamedLikeItsType = type !== NO_NODE && namesType(name, type);
  byName.innermost[slot] = locals.length;
  locals.push({ kind, name, token, type, isNamedLikeItsType, definition, depth: scopes.depth, hidden });
}

function namesType(name: NameId, type: Node): boolean {
  const named = kindOf(type) === Syntax.NullableType ? firstChild(type) : type;
  // `string String`: whether the name is the right one is for the binder to say.
  if (kindOf(named) === Syntax.KeywordType) return name >= Word.Object && name <= Word.UInt64;
  return kindOf(named) === Syntax.NamedType && nameAt(tokenOf(lastChild(named))) === name;
}

export function localNamed(name: NameId): Local | undefined {
  return locals[byName.innermost[slotOf(name, LocalKind.Variable)]];
}

/** The innermost of each name, labels aside. */
export function visibleLocals(): Local[] {
  return (locals.slice(1) as Local[]).filter((local) => localNamed(local.name) === local && isVisible(local));
}

export function labelNamed(name: NameId): Local | undefined {
  return locals[byName.innermost[slotOf(name, LocalKind.Label)]];
}

export function isTypeParameter(local: Local): boolean {
  return local.kind >= LocalKind.FunctionTypeParameter;
}

/** What the first identifier of a Name or a NamedType would mean as a value. */
export function localFor(name: Node): Local | undefined {
  let local = localNamed(nameAt(tokenOf(name)));
  if (local === undefined || kindOf(firstChild(name)) === Syntax.Alias) return undefined;
  if (scopes.signatureDepth < 0) return local;
  while (local !== undefined && !isVisible(local)) local = local.hidden;
  return local;
}

function isVisible(local: Local): boolean {
  return (
    local.depth !== scopes.signatureDepth || scopes.isInNameOf || (scopes.seesTypeParameters && isTypeParameter(local))
  );
}

/** Whether the binder cannot know the type parameter. */
export function isLocalTypeParameter(local: Local): boolean {
  if (local.kind === LocalKind.FunctionTypeParameter) return true;
  return (
    local.kind === LocalKind.MethodTypeParameter && local.depth === scopes.signatureDepth && !scopes.seesTypeParameters
  );
}

/** Where a type must stand, variables hide nothing. */
export function meaningAsType(name: Node): LocalMeaning {
  const first = localFor(name);
  return first === undefined ? LocalMeaning.None : meaningAmongLocals(name, first);
}

function meaningAmongLocals(name: Node, first: Local): LocalMeaning {
  const isGeneric = firstChild(firstChild(name)) !== NO_NODE;
  for (let local: Local | undefined = first; local !== undefined; local = local.hidden) {
    if (!isTypeParameter(local) || !isVisible(local)) continue;
    return isLocalTypeParameter(local) && !isGeneric ? LocalMeaning.TypeParameter : LocalMeaning.None;
  }
  return LocalMeaning.Variable;
}

/** The `x` of `nameof(x)`; `NO_NODE` for any other invocation. */
export function operandOfNameOf(invocation: Node): Node {
  const callee = firstChild(invocation);
  if (wordAt(tokenOf(callee)) !== Word.Nameof || kindOf(callee) !== Syntax.Name || !isSimpleName(callee))
    return NO_NODE;
  const operand = nextSibling(callee);
  const isOperator = operand === lastChild(invocation) && !scopes.hasNameOfMethod && localFor(callee) === undefined;
  return isOperator ? operand : NO_NODE;
}

/** One identifier, without type arguments. */
export function isSimpleName(name: Node): boolean {
  const part = firstChild(name);
  return nextSibling(part) === NO_NODE && firstChild(part) === NO_NODE;
}
