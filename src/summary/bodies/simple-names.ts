// Classifies each name in an expression: it is a local, which stays in this file, or a mention for the binder.
import {
  firstChild,
  isWithin,
  lineOf,
  nameAt,
  nextSibling,
  NO_NODE,
  tokenOf,
  Word,
  wordAt,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { ExpressionUse, TypeUse } from '../mentions.js';
import { LocalMeaning } from '../names.js';
import { noteAccess } from '../packing/output.js';
import { mentionName, mentionType, mentionVariable } from '../packing/write-mentions.js';
import { hasField } from './enclosing-type.js';
import { quoted, reportAt } from './diagnostics.js';
import { probe, recordLocal } from './resolutions.js';
import {
  isLocalTypeParameter,
  isSimpleName,
  isTypeParameter,
  localFor,
  LocalKind,
  meaningAsType,
  scopes,
  visibleLocals,
  type Local,
} from './scopes.js';

export function visitName(name: Node, use: ExpressionUse, argumentCount = 0): void {
  const first = firstChild(name);
  for (let part = nextSibling(first); part !== NO_NODE; part = nextSibling(part)) noteAccess(tokenOf(part));
  if (name === probe.name) probe.locals = visibleLocals();
  const local = localFor(name);
  if (local === undefined) {
    const isDiscard = use === ExpressionUse.Assigned && wordAt(tokenOf(name)) === Word.Underscore && isSimpleName(name);
    if (!isDiscard) mentionName(name, use, argumentCount, meaningIfMissing(tokenOf(name)));
  } else if (isOrdinaryUse(name, local, use)) {
    recordLocal(name, local.token);
  } else {
    visitAmbiguousName(name, local, use, argumentCount);
  }
}

/** Whether the name surely means the local, and holds nothing to mention or to report. Most do. */
function isOrdinaryUse(name: Node, local: Local, use: ExpressionUse): boolean {
  return (
    local.kind < LocalKind.FunctionTypeParameter &&
    use !== ExpressionUse.IsOperand &&
    !local.isNamedLikeItsType &&
    tokenOf(name) > local.token &&
    name > local.definition &&
    !hasTypeArguments(name)
  );
}

/** In any of its parts. */
function hasTypeArguments(name: Node): boolean {
  for (let part = firstChild(name); part !== NO_NODE; part = nextSibling(part))
    if (firstChild(part) !== NO_NODE) return true;
  return false;
}

function visitAmbiguousName(name: Node, local: Local, use: ExpressionUse, argumentCount: number): void {
  const first = firstChild(name);
  if (isTypeParameter(local)) {
    const isLocal = isLocalTypeParameter(local) && firstChild(first) === NO_NODE;
    mentionName(name, use, argumentCount, isLocal ? LocalMeaning.TypeParameter : LocalMeaning.None);
  } else if (firstChild(first) !== NO_NODE && local.kind !== LocalKind.Function) {
    // A variable takes no type arguments, so the search goes on past it.
    mentionName(name, use, argumentCount, LocalMeaning.Variable);
  } else if (use === ExpressionUse.IsOperand && local.kind !== LocalKind.Constant && !local.isNamedLikeItsType) {
    // After `is` only a type or a constant can stand.
    mentionName(name, use, argumentCount, meaningAsType(name));
  } else {
    visitLocalUse(name, local, use, argumentCount);
  }
}

/** Places where the compiler has a code of its own for a name that is not found. */
function meaningIfMissing(token: TokenIndex): LocalMeaning {
  if (scopes.isInRightJoinKey) return LocalMeaning.InRightJoinKey;
  if (scopes.joinVariable === nameAt(token)) return LocalMeaning.JoinVariable;
  return scopes.topLevelNames?.has(nameAt(token)) ? LocalMeaning.TopLevel : LocalMeaning.None;
}

function visitLocalUse(name: Node, local: Local, use: ExpressionUse, argumentCount: number): void {
  const first = firstChild(name);
  if (use !== ExpressionUse.IsOperand || local.kind === LocalKind.Constant) recordLocal(name, local.token);
  const mayBeType = (nextSibling(first) !== NO_NODE || use === ExpressionUse.IsOperand) && local.isNamedLikeItsType;
  if (local.kind <= LocalKind.Constant && !(mayBeType && use === ExpressionUse.IsOperand)) checkOrderOfUse(name, local);
  if (tokenOf(name) < local.token && local.kind <= LocalKind.Constant && use !== ExpressionUse.IsOperand)
    return mentionName(name, use, argumentCount, LocalMeaning.NotYetDeclared);
  if (mayBeType) return mentionVariable(name, use, argumentCount, local.type);
  for (let part = first; part !== NO_NODE; part = nextSibling(part)) visitTypeArguments(part);
}

export function visitTypeArguments(part: Node): void {
  for (let argument = firstChild(part); argument !== NO_NODE; argument = nextSibling(argument))
    mentionType(argument, TypeUse.TypeArgument);
}

/** A local may not be used before its declarator (7.3), nor in what gives it its type or its constant value. */
function checkOrderOfUse(name: Node, local: Local): void {
  const token = tokenOf(name);
  if (token < local.token) {
    const message = `${quoted(token)} is used before its declaration (line ${lineOf(local.token)})`;
    if (hasField(local.name)) reportAt(token, 'CS0844', `${message}, which hides the field of that name`);
    else reportAt(token, 'CS0841', message);
  } else if (local.definition !== NO_NODE && isWithin(name, local.definition)) {
    if (local.kind === LocalKind.Variable)
      reportAt(token, 'CS0841', `${quoted(token)} is used in the value that gives it its type`);
    // In `const Color Color = Color.Red` the name means the type (12.8.7.2).
    else if (!scopes.isInNameOf && isSimpleName(name))
      reportAt(token, 'CS0110', `The value of the constant ${quoted(token)} depends on itself`);
  }
}
