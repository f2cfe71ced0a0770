// Walks statements, opening the scopes that each kind has.
import {
  childOfKind,
  contains,
  Content,
  firstChild,
  kindOf,
  lastChild,
  nextSibling,
  NO_NODE,
  Syntax,
  tokenOf,
  typeChild,
  type Node,
} from '../../syntax/index.js';
import { TypeUse } from '../mentions.js';
import { mentionType } from '../packing/write-mentions.js';
import { declareLocal } from './declaration-spaces.js';
import { visitExpression, visitInOwnScope, visitAssignmentTarget } from './expressions.js';
import { visitNestedFunction } from './functions.js';
import { declareExpressionVariables, declareStatement, declareVariables } from './hoisting.js';
import { checkGoto, type EnclosingSwitch } from './labels.js';
import { closeScope, LocalKind, openScope, scopes } from './scopes.js';

let enclosingSwitch: EnclosingSwitch | undefined;

export function visitBlock(block: Node): void {
  const scope = openScope();
  for (let statement = firstChild(block); statement !== NO_NODE; statement = nextSibling(statement))
    if (contains(statement, Content.Declaration | Content.Designation)) declareStatement(statement);
  for (let statement = firstChild(block); statement !== NO_NODE; statement = nextSibling(statement))
    visitStatement(statement);
  closeScope(scope);
}

/** What the statement declares must be in scope already. */
export function visitStatement(statement: Node): void {
  switch (kindOf(statement)) {
    case Syntax.ExpressionStatement:
    case Syntax.Jump:
      return visitExpression(firstChild(statement));
    case Syntax.LocalDeclaration:
      return visitVariables(statement);
    case Syntax.If:
      return visitIf(statement);
    default:
      return visitRareStatement(statement);
  }
}

function visitRareStatement(statement: Node): void {
  const first = firstChild(statement);
  switch (kindOf(statement)) {
    case Syntax.Block:
      return visitBlock(statement);
    case Syntax.Foreach:
      return visitForeach(statement);
    case Syntax.For:
      return visitFor(statement);
    case Syntax.While:
    case Syntax.ResourceStatement:
      return visitHeaded(first, lastChild(statement));
    case Syntax.Do:
      return visitHeaded(lastChild(statement), first);
    case Syntax.Lock:
      visitExpression(first);
      return visitEmbedded(lastChild(statement));
    case Syntax.Switch:
      return visitSwitch(statement);
    case Syntax.Try:
    case Syntax.KeywordBlock:
    case Syntax.Labeled:
      for (let part = first; part !== NO_NODE; part = nextSibling(part)) visitStatement(part);
      return;
    case Syntax.Catch:
      return visitCatch(statement);
    case Syntax.LocalFunction:
      return visitNestedFunction(statement);
    case Syntax.Goto:
      checkGoto(statement, enclosingSwitch);
      return visitExpression(first);
  }
}

/** The body of an `if` or a loop is a scope even without braces. */
function visitEmbedded(statement: Node): void {
  if (kindOf(statement) === Syntax.Block) return visitBlock(statement);
  const scope = openScope();
  declareStatement(statement);
  visitStatement(statement);
  closeScope(scope);
}

function visitVariables(declaration: Node): void {
  const type = typeChild(declaration);
  mentionType(type, TypeUse.Variable);
  for (let declarator = nextSibling(type); declarator !== NO_NODE; declarator = nextSibling(declarator))
    visitExpression(declarator);
}

/** Each `else if` is a scope inside the one before, but costs no stack. */
function visitIf(outermost: Node): void {
  let otherwise = visitBranch(outermost);
  if (otherwise === NO_NODE) return;
  const opened: number[] = [];
  for (; kindOf(otherwise) === Syntax.If; otherwise = visitBranch(otherwise)) {
    opened.push(openScope());
    declareStatement(otherwise);
  }
  if (otherwise !== NO_NODE) visitEmbedded(otherwise);
  while (opened.length > 0) closeScope(opened.pop() as number);
}

/** The condition of an `if` and the statement that it guards. Returns what follows `else`. */
function visitBranch(statement: Node): Node {
  const condition = firstChild(statement);
  const whenTrue = nextSibling(condition);
  visitExpression(condition);
  visitEmbedded(whenTrue);
  return nextSibling(whenTrue);
}

/** Opens a scope for the variables of a statement's head: a declaration, or any node that holds expressions. */
function enterHead(head: Node): number {
  const scope = openScope();
  if (kindOf(head) === Syntax.LocalDeclaration) {
    declareVariables(head);
    visitVariables(head);
  } else {
    declareExpressionVariables(head);
    visitExpression(head);
  }
  return scope;
}

function visitHeaded(head: Node, body: Node): void {
  const scope = enterHead(head);
  visitEmbedded(body);
  closeScope(scope);
}

function visitFor(statement: Node): void {
  const initializers = firstChild(statement);
  const condition = nextSibling(initializers);
  const outer = enterHead(childOfKind(initializers, Syntax.LocalDeclaration) || initializers);
  const inner = enterHead(condition);
  visitInOwnScope(nextSibling(condition));
  visitEmbedded(lastChild(statement));
  closeScope(inner);
  closeScope(outer);
}

/** The collection does not see the iteration variable. */
function visitForeach(statement: Node): void {
  const variable = firstChild(statement);
  const outer = enterHead(nextSibling(variable));
  const inner = openScope();
  declareExpressionVariables(variable);
  visitAssignmentTarget(variable);
  visitEmbedded(lastChild(statement));
  closeScope(inner);
  closeScope(outer);
}

function visitCatch(clause: Node): void {
  const scope = openScope();
  const type = typeChild(clause);
  const filter = childOfKind(clause, Syntax.When);
  declareLocal(LocalKind.Variable, tokenOf(childOfKind(clause, Syntax.Designation)), type);
  declareExpressionVariables(filter);
  mentionType(type, TypeUse.Other);
  visitExpression(filter);
  visitBlock(lastChild(clause));
  closeScope(scope);
}

/** The statements of all sections share one scope; the variables of the labels belong to their section alone. */
function visitSwitch(statement: Node): void {
  const subject = firstChild(statement);
  visitExpression(subject);
  const outerSwitch = enclosingSwitch;
  const scope = openScope();
  enclosingSwitch = { node: statement, depth: scopes.depth, labels: undefined };
  for (let section = nextSibling(subject); section !== NO_NODE; section = nextSibling(section)) {
    for (let part = firstChild(section); part !== NO_NODE; part = nextSibling(part)) declareStatement(part);
  }
  for (let section = nextSibling(subject); section !== NO_NODE; section = nextSibling(section)) visitSection(section);
  closeScope(scope);
  enclosingSwitch = outerSwitch;
}

function visitSection(section: Node): void {
  const scope = openScope();
  for (let part = firstChild(section); part !== NO_NODE; part = nextSibling(part)) {
    if (kindOf(part) === Syntax.CaseLabel) declareExpressionVariables(part);
  }
  for (let part = firstChild(section); part !== NO_NODE; part = nextSibling(part)) {
    if (kindOf(part) === Syntax.CaseLabel) visitExpression(part);
    else visitStatement(part);
  }
  closeScope(scope);
}
