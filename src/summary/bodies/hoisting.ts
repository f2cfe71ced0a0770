// Finds what a scope declares before its code is visited: a local is in scope in all of its block (7.3).
import {
  childOfKind,
  contains,
  Content,
  firstChild,
  kindAt,
  kindOf,
  lastChild,
  nextSibling,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  typeChild,
  Word,
  wordAt,
  type Node,
} from '../../syntax/index.js';
import { modifiersOf } from '../declarations.js';
import { Modifier } from '../outline.js';
import { declareLocal } from './declaration-spaces.js';
import { declareLabel } from './labels.js';
import { isSimpleName, LocalKind } from './scopes.js';

/** Declares what the statement adds to the scope of the list that it stands in. */
export function declareStatement(statement: Node): void {
  switch (kindOf(statement)) {
    case Syntax.LocalDeclaration:
      return declareVariables(statement);
    case Syntax.ExpressionStatement:
    case Syntax.If:
    case Syntax.Jump:
    case Syntax.Goto:
    case Syntax.Switch:
    case Syntax.Lock:
      return declareExpressionVariables(firstChild(statement));
    case Syntax.LocalFunction:
      return declareLocal(LocalKind.Function, tokenOf(statement));
    case Syntax.Labeled:
      declareLabel(tokenOf(statement));
      return declareStatement(firstChild(statement));
  }
}

export function declareVariables(declaration: Node): void {
  const written = typeChild(declaration);
  const type = kindOf(written) === Syntax.RefType ? firstChild(written) : written;
  const isConstant = (modifiersOf(declaration) & Modifier.Const) !== 0;
  for (let declarator = nextSibling(written); declarator !== NO_NODE; declarator = nextSibling(declarator)) {
    const name = tokenOf(declarator);
    if (isConstant) declareLocal(LocalKind.Constant, name, type, declarator);
    else if (isVar(type)) declareLocal(LocalKind.Variable, name, evidentType(lastChild(declarator)), declarator);
    else declareLocal(LocalKind.Variable, name, type);
    declareExpressionVariables(declarator);
  }
}

function isVar(type: Node): boolean {
  return kindOf(type) === Syntax.NamedType && wordAt(tokenOf(type)) === Word.Var && isSimpleName(type);
}

/** The type that an expression names as its own. */
function evidentType(expression: Node): Node {
  const kind = kindOf(expression);
  const isDefault = kind === Syntax.TypeOperator && kindAt(tokenOf(expression)) === Token.Default;
  if (kind === Syntax.As) return lastChild(expression);
  return kind === Syntax.ObjectCreation || kind === Syntax.Cast || isDefault ? typeChild(expression) : NO_NODE;
}

/** Declares the `out`, pattern and deconstruction variables in `root`, but for those in a scope of their own. */
export function declareExpressionVariables(root: Node): void {
  if (!contains(root, Content.Designation)) return;
  const laterSiblings: Node[] = [];
  for (let node: Node | undefined = declareOwn(root); node !== undefined; node = laterSiblings.pop()) {
    while (node !== NO_NODE) {
      const inner: Node = contains(node, Content.Designation) ? declareOwn(node) : NO_NODE;
      if (inner !== NO_NODE) laterSiblings.push(nextSibling(node));
      node = inner === NO_NODE ? nextSibling(node) : inner;
    }
  }
}

/** Returns the child from which the search goes on, if any. */
function declareOwn(node: Node): Node {
  const first = firstChild(node);
  switch (kindOf(node)) {
    case Syntax.Lambda:
    case Syntax.SwitchArm:
      return NO_NODE;
    case Syntax.Query:
      declareQuerySources(node);
      return NO_NODE;
    case Syntax.RecursivePattern:
    case Syntax.ListPattern:
      // The compiler declares the variable of the whole before those of its parts.
      declareDesignation(lastChild(node), typeChild(node), NO_NODE);
      return first;
    case Syntax.VarPattern:
      declareDesignation(first, NO_NODE, NO_NODE);
      return NO_NODE;
    case Syntax.TypePattern:
    case Syntax.DeclarationExpression:
      declareDesignation(lastChild(node), first, NO_NODE);
      return NO_NODE;
    case Syntax.Assignment:
      declareTargets(first, node);
      return nextSibling(first);
    default:
      return first;
  }
}

function declareDesignation(designation: Node, type: Node, definition: Node): void {
  if (kindOf(designation) === Syntax.Designation)
    declareLocal(LocalKind.Variable, tokenOf(designation), type, definition);
  if (kindOf(designation) !== Syntax.TupleDesignation) return;
  for (let inner = firstChild(designation); inner !== NO_NODE; inner = nextSibling(inner))
    declareDesignation(inner, NO_NODE, definition);
}

/** The left side of an assignment, which may be a deconstruction. */
function declareTargets(target: Node, assignment: Node): void {
  if (kindOf(target) === Syntax.Tuple) {
    for (let element = firstChild(target); element !== NO_NODE; element = nextSibling(element))
      declareTargets(element, assignment);
  } else if (kindOf(target) === Syntax.DeclarationExpression && isVar(firstChild(target))) {
    declareDesignation(lastChild(target), NO_NODE, assignment);
  } else {
    declareExpressionVariables(target);
  }
}

/** The first source and those of the joins are evaluated outside the query's lambdas. */
function declareQuerySources(query: Node): void {
  declareExpressionVariables(firstChild(query));
  for (let clause = childOfKind(query, Syntax.JoinClause); clause !== NO_NODE; clause = nextSibling(clause)) {
    if (kindOf(clause) === Syntax.JoinClause) declareExpressionVariables(sourceOf(clause));
  }
}

/** The expression after `in`. */
export function sourceOf(clause: Node): Node {
  const first = firstChild(clause);
  return first === typeChild(clause) && nextSibling(first) !== NO_NODE ? nextSibling(first) : first;
}
