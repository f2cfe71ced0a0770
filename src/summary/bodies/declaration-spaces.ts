// Declares locals, parameters and range variables, and reports the names that clash (10.3).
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
import { reportAt, reportClash } from './problems.js';
import { addLocal, isTypeParameter, LocalKind, localNamed, scopes, type Local } from './scopes.js';

/** The local that keeps the name from being declared here. A lambda or a local function may reuse outer names. */
function rivalOf(token: TokenIndex): Local | undefined {
  const rival = localNamed(nameAt(token));
  return rival !== undefined && rival.depth >= scopes.functionDepth && rival.kind !== LocalKind.CarriedRangeVariable
    ? rival
    : undefined;
}

/** Declares a variable, a constant or a local function in the innermost scope. */
export function declareLocal(kind: LocalKind, token: TokenIndex, type = NO_NODE, definition = NO_NODE): void {
  if (token === NO_TOKEN) return;
  const rival = rivalOf(token);
  if (rival === undefined) return addLocal(kind, nameAt(token), token, type, definition);
  if (rival.depth < scopes.depth) {
    const code =
      rival.kind === LocalKind.ExtensionTypeParameter ? 'CS9288' : isTypeParameter(rival) ? 'CS0412' : 'CS0136';
    reportClash(token, code, `${describe(rival)} whose scope encloses this one`, rival.token);
  } else if (rival.kind === LocalKind.Function && kind !== LocalKind.Function) {
    // The variable wins the name even if it comes second.
    reportClash(rival.token, 'CS0136', 'a variable of the same scope', token);
  } else {
    return reportClash(
      token,
      token < rival.token ? 'CS0136' : 'CS0128',
      `${describe(rival)} of the same scope`,
      rival.token,
    );
  }
  addLocal(kind, nameAt(token), token, type, definition);
}

/** `earlier` are the range variables of the same query that are still in scope. */
export function checkRangeVariable(token: TokenIndex, earlier: readonly TokenIndex[]): void {
  if (token === NO_TOKEN) return;
  const twin = earlier.find((other) => nameAt(other) === nameAt(token));
  if (twin !== undefined) return reportClash(token, 'CS1930', 'another range variable of this query', twin);
  const rival = rivalOf(token);
  if (rival !== undefined)
    reportClash(token, isTypeParameter(rival) ? 'CS1948' : 'CS1931', describe(rival), rival.token);
}

/** Declares the type parameters of a declaration in the innermost scope. */
export function declareTypeParameters(owner: Node, kind: LocalKind): void {
  if (!contains(owner, Content.TypeParameter)) return;
  const list = childOfKind(owner, Syntax.TypeParameterList);
  for (let parameter = firstChild(list); parameter !== NO_NODE; parameter = nextSibling(parameter)) {
    const token = tokenOf(parameter);
    if (token === NO_TOKEN) continue;
    const rival = localNamed(nameAt(token));
    if (rival?.depth === scopes.depth) {
      // Only the first part of a partial type declares them.
      if (!isTypeDeclaration(kindOf(owner)) || !isLaterPart())
        reportClash(token, 'CS0692', 'another type parameter of this list', rival.token);
      continue;
    }
    if (rival !== undefined && kind === LocalKind.MethodTypeParameter) {
      reportClash(token, rival.kind === LocalKind.Receiver ? 'CS9292' : 'CS9289', describe(rival), rival.token);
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
    const rival = rivalOf(token);
    if (rival !== undefined) reportClash(token, parameterClashCode(kind, rival), describe(rival), rival.token);
    addLocal(kind, nameAt(token), token, typeChild(parameter));
  }
}

function parameterClashCode(kind: LocalKind, rival: Local): string {
  if (rival.kind === LocalKind.ExtensionTypeParameter) return kind === LocalKind.Receiver ? 'CS9287' : 'CS9288';
  if (rival.kind === LocalKind.Receiver) return 'CS9290';
  return isTypeParameter(rival) ? 'CS0412' : 'CS0100';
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
  const rival = localNamed(Word.Value);
  if (rival?.kind === LocalKind.Parameter) {
    reportClash(rival.token, 'CS0316', 'the implicit parameter of an accessor', keyword);
  } else if (rival !== undefined) {
    const message = `This accessor's implicit parameter 'value' has the name of ${describe(rival)}`;
    reportAt(keyword, rival.kind === LocalKind.Receiver ? 'CS9291' : 'CS9294', message);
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
