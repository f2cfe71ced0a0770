// Declares locals, parameters and range variables, and reports the names that clash (7.3).
import {
  childOfKind,
  contains,
  Content,
  firstChild,
  isTypeDeclaration,
  kindOf,
  nameAt,
  nextSibling,
  NO_NODE,
  NO_TOKEN,
  Syntax,
  tokenOf,
  typeChild,
  Word,
  wordAt,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { isLaterPart } from './enclosing-type.js';
import { reportAt, reportClash } from './diagnostics.js';
import { addLocal, isTypeParameter, LocalKind, localNamed, scopes, type Local } from './scopes.js';

/** The local that keeps the name from being declared here. A lambda or a local function may reuse outer names. */
function conflictingLocal(token: TokenIndex): Local | undefined {
  const existing = localNamed(nameAt(token));
  return existing !== undefined &&
    existing.depth >= scopes.functionDepth &&
    existing.kind !== LocalKind.CarriedRangeVariable
    ? existing
    : undefined;
}

/** Declares a variable, a constant or a local function in the innermost scope. */
export function declareLocal(kind: LocalKind, token: TokenIndex, type = NO_NODE, definition = NO_NODE): void {
  if (token === NO_TOKEN) return;
  const existing = conflictingLocal(token);
  if (existing === undefined) return addLocal(kind, nameAt(token), token, type, definition);
  if (existing.depth < scopes.depth) {
    const code =
      existing.kind === LocalKind.ExtensionTypeParameter ? 'CS9288' : isTypeParameter(existing) ? 'CS0412' : 'CS0136';
    reportClash(token, code, `${describe(existing)} whose scope encloses this one`, existing.token);
  } else if (existing.kind === LocalKind.Function && kind !== LocalKind.Function) {
    // The variable wins the name even if it comes second.
    reportClash(existing.token, 'CS0136', 'a variable of the same scope', token);
  } else {
    return reportClash(
      token,
      token < existing.token ? 'CS0136' : 'CS0128',
      `${describe(existing)} of the same scope`,
      existing.token,
    );
  }
  addLocal(kind, nameAt(token), token, type, definition);
}

/** `earlier` are the range variables of the same query that are still in scope. */
export function checkRangeVariable(token: TokenIndex, earlier: readonly TokenIndex[]): void {
  if (token === NO_TOKEN) return;
  const duplicate = earlier.find((other) => nameAt(other) === nameAt(token));
  if (duplicate !== undefined) return reportClash(token, 'CS1930', 'another range variable of this query', duplicate);
  const existing = conflictingLocal(token);
  if (existing !== undefined)
    reportClash(token, isTypeParameter(existing) ? 'CS1948' : 'CS1931', describe(existing), existing.token);
}

/** Declares the type parameters of a declaration in the innermost scope. */
export function declareTypeParameters(owner: Node, kind: LocalKind): void {
  if (!contains(owner, Content.TypeParameter)) return;
  const list = childOfKind(owner, Syntax.TypeParameterList);
  for (let parameter = firstChild(list); parameter !== NO_NODE; parameter = nextSibling(parameter)) {
    const token = tokenOf(parameter);
    if (token === NO_TOKEN) continue;
    const existing = localNamed(nameAt(token));
    if (existing?.depth === scopes.depth) {
      // Only the first part of a partial type declares them.
      if (!isTypeDeclaration(kindOf(owner)) || !isLaterPart())
        reportClash(token, 'CS0692', 'another type parameter of this list', existing.token);
      continue;
    }
    if (existing !== undefined && kind === LocalKind.MethodTypeParameter) {
      reportClash(
        token,
        existing.kind === LocalKind.Receiver ? 'CS9292' : 'CS9289',
        describe(existing),
        existing.token,
      );
    }
    addLocal(kind, nameAt(token), token);
  }
}

/** Declares the parameters of a declaration in the innermost scope, which may hold its type parameters. */
export function declareParameters(owner: Node, kind = LocalKind.Parameter): void {
  const list = childOfKind(owner, Syntax.ParameterList);
  let discards: boolean | undefined;
  for (let parameter = firstChild(list); parameter !== NO_NODE; parameter = nextSibling(parameter)) {
    const token = tokenOf(parameter);
    if (token === NO_TOKEN || (wordAt(token) === Word.Underscore && (discards ??= hasDiscards(owner)))) continue;
    if (kind === LocalKind.Receiver && parameter !== firstChild(list)) return;
    const existing = conflictingLocal(token);
    if (existing !== undefined)
      reportClash(token, parameterClashCode(kind, existing), describe(existing), existing.token);
    addLocal(kind, nameAt(token), token, typeChild(parameter));
  }
}

function parameterClashCode(kind: LocalKind, existing: Local): string {
  if (existing.kind === LocalKind.ExtensionTypeParameter) return kind === LocalKind.Receiver ? 'CS9287' : 'CS9288';
  if (existing.kind === LocalKind.Receiver) return 'CS9290';
  return isTypeParameter(existing) ? 'CS0412' : 'CS0100';
}

/** A lambda's lone `_` is a parameter; two or more are discards. */
function hasDiscards(owner: Node): boolean {
  if (kindOf(owner) !== Syntax.Lambda) return false;
  let count = 0;
  const list = childOfKind(owner, Syntax.ParameterList);
  for (let parameter = firstChild(list); parameter !== NO_NODE && count < 2; parameter = nextSibling(parameter)) {
    if (wordAt(tokenOf(parameter)) === Word.Underscore) count++;
  }
  return count > 1;
}

/** Declares the `value` of the accessor whose keyword is given. */
export function declareValue(keyword: TokenIndex): void {
  const existing = localNamed(Word.Value);
  if (existing?.kind === LocalKind.Parameter) {
    reportClash(existing.token, 'CS0316', 'the implicit parameter of an accessor', keyword);
  } else if (existing !== undefined) {
    const message = `This accessor's implicit parameter 'value' has the name of ${describe(existing)}`;
    reportAt(keyword, existing.kind === LocalKind.Receiver ? 'CS9291' : 'CS9294', message);
  }
  addLocal(LocalKind.Parameter, Word.Value, keyword);
}

function describe({ kind }: Local): string {
  switch (kind) {
    case LocalKind.Constant:
      return 'a constant';
    case LocalKind.Function:
      return 'a local function';
    case LocalKind.Parameter:
      return 'a parameter';
    case LocalKind.Receiver:
      return 'the receiver of the extension block';
    case LocalKind.RangeVariable:
      return 'a range variable';
    case LocalKind.FunctionTypeParameter:
    case LocalKind.MethodTypeParameter:
      return 'a type parameter';
    case LocalKind.ExtensionTypeParameter:
      return 'a type parameter of the extension block';
    default:
      return 'a variable';
  }
}
