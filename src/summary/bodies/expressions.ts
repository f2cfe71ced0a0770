// Walks expressions and patterns. It keeps its own stack, so that a chain of any length can be walked.
import {
  childCount,
  contains,
  Content,
  firstChild,
  isType,
  kindAt,
  kindOf,
  nextSibling,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  type Node,
} from '../../syntax/index.js';
import { ExpressionUse, TypeUse } from '../mentions.js';
import { noteAccess } from '../packing/output.js';
import { mentionType } from '../packing/write-mentions.js';
import { visitNestedFunction } from './functions.js';
import { declareExpressionVariables } from './hoisting.js';
import { visitQuery } from './queries.js';
import { recordNameOf } from './resolutions.js';
import { closeScope, openScope, operandOfNameOf, scopes } from './scopes.js';
import { visitName, visitTypeArguments } from './simple-names.js';

/** The variables that the expression declares must be in scope already. */
export function visitExpression(expression: Node): void {
  const inner = enter(expression);
  if (inner !== NO_NODE) visitSiblings(inner);
}

/** For an expression that is the whole scope of its variables. */
export function visitInOwnScope(expression: Node): void {
  if (!contains(expression, Content.Designation)) return visitExpression(expression);
  const scope = openScope();
  declareExpressionVariables(expression);
  visitExpression(expression);
  closeScope(scope);
}

const laterSiblings: Node[] = [];

function visitSiblings(first: Node): void {
  const base = laterSiblings.length;
  for (let node = first; node !== NO_NODE;) {
    const inner = enter(node);
    const sibling = nextSibling(node);
    if (inner !== NO_NODE) {
      if (sibling !== NO_NODE) laterSiblings.push(sibling);
      node = inner;
    } else if (sibling !== NO_NODE || laterSiblings.length === base) {
      node = sibling;
    } else {
      node = laterSiblings.pop() as Node;
    }
  }
}

/** Does what is special to the node, and returns the child from which the walk goes on, if any. */
function enter(node: Node): Node {
  const first = firstChild(node);
  switch (kindOf(node)) {
    case Syntax.Name:
      visitName(node, ExpressionUse.Value);
      return NO_NODE;
    case Syntax.Invocation:
      return enterInvocation(node);
    case Syntax.NamePart:
      noteAccess(tokenOf(node));
      visitTypeArguments(node);
      return NO_NODE;
    case Syntax.Assignment:
      visitAssignmentTarget(first);
      return nextSibling(first);
    case Syntax.MemberInitializer:
      noteAccess(tokenOf(node));
      return first;
    case Syntax.Literal:
    case Syntax.MemberAccess:
    case Syntax.Binary:
    case Syntax.Declarator:
    case Syntax.ArgumentList:
    case Syntax.ExpressionBody:
      return first;
    default:
      return enterRare(node);
  }
}

function enterRare(node: Node): Node {
  const first = firstChild(node);
  switch (kindOf(node)) {
    case Syntax.ObjectCreation:
      return enterTyped(first, TypeUse.Creation);
    case Syntax.Cast:
      return enterTyped(first, TypeUse.Cast);
    case Syntax.TypeOperator:
      return enterTyped(first, kindAt(tokenOf(node)) === Token.Typeof ? TypeUse.TypeOf : TypeUse.Other);
    case Syntax.DeclarationExpression:
      return enterTyped(first, TypeUse.Variable);
    case Syntax.TypePattern:
      return enterTyped(first, nextSibling(first) === NO_NODE ? TypeUse.Other : TypeUse.Variable);
    case Syntax.Prefix:
    case Syntax.Postfix:
    case Syntax.RefExpression:
      return kindOf(first) === Syntax.Name && assigns(kindAt(tokenOf(node)))
        ? enterName(first, ExpressionUse.Assigned)
        : first;
    case Syntax.ConstantPattern:
      if (kindOf(first) !== Syntax.Name) return first;
      return enterName(
        first,
        kindAt(tokenOf(node) - 1) === Token.Is && nextSibling(node) === NO_NODE
          ? ExpressionUse.IsOperand
          : ExpressionUse.ValueOrType,
      );
    case Syntax.Lambda:
      visitNestedFunction(node);
      return NO_NODE;
    case Syntax.SwitchArm:
      visitSwitchArm(node);
      return NO_NODE;
    case Syntax.Query:
      visitQuery(node);
      return NO_NODE;
    case Syntax.ArrayType:
      mentionType(node, TypeUse.Other);
      visitArraySizes(node);
      return NO_NODE;
    default:
      if (!isType(kindOf(node))) return first;
      mentionType(node, TypeUse.Other);
      return NO_NODE;
  }
}

function assigns(operator: Token): boolean {
  return (
    operator === Token.PlusPlus || operator === Token.MinusMinus || operator === Token.Ref || operator === Token.Out
  );
}

function enterName(name: Node, use: ExpressionUse): Node {
  visitName(name, use);
  return NO_NODE;
}

function enterTyped(first: Node, use: TypeUse): Node {
  if (!isType(kindOf(first))) return first;
  mentionType(first, use);
  return nextSibling(first);
}

function enterInvocation(invocation: Node): Node {
  const callee = firstChild(invocation);
  if (kindOf(callee) !== Syntax.Name) return callee;
  const operand = operandOfNameOf(invocation);
  if (operand !== NO_NODE) return enterNameOf(invocation, operand);
  visitName(callee, ExpressionUse.Invoked, childCount(invocation) - 1);
  return nextSibling(callee);
}

function enterNameOf(invocation: Node, operand: Node): Node {
  recordNameOf(invocation);
  const wasInNameOf = scopes.isInNameOf;
  scopes.isInNameOf = true;
  if (kindOf(operand) === Syntax.Name) visitName(operand, ExpressionUse.NameOf);
  else visitExpression(operand);
  scopes.isInNameOf = wasInNameOf;
  return NO_NODE;
}

/** What is assigned to, perhaps by deconstruction. */
export function visitAssignmentTarget(target: Node): void {
  const kind = kindOf(target);
  if (kind === Syntax.Name) {
    visitName(target, ExpressionUse.Assigned);
  } else if (kind === Syntax.Tuple || kind === Syntax.Parenthesized || kind === Syntax.LabeledArgument) {
    for (let element = firstChild(target); element !== NO_NODE; element = nextSibling(element))
      visitAssignmentTarget(element);
  } else {
    visitExpression(target);
  }
}

function visitArraySizes(type: Node): void {
  const element = firstChild(type);
  visitSiblings(nextSibling(element));
  // In `new int[2]?[]` the sizes stand further in.
  if (kindOf(element) === Syntax.NullableType && kindOf(firstChild(element)) === Syntax.ArrayType)
    visitArraySizes(firstChild(element));
}

function visitSwitchArm(arm: Node): void {
  const scope = openScope();
  for (let part = firstChild(arm); part !== NO_NODE; part = nextSibling(part)) declareExpressionVariables(part);
  visitSiblings(firstChild(arm));
  closeScope(scope);
}
