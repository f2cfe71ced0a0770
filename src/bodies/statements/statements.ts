// Statements (clause 13). Scopes play no part here: each use of a local already knows its declaration.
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
  Token,
  tokenOf,
  typeChild,
  type Node,
} from '../../syntax/index.js';
import { checkStatementExpression } from '../errors/statement-errors.js';
import { finish } from '../expressions/completion.js';
import { bindExpression, bindValue } from '../expressions/expression.js';
import { bindPattern } from '../expressions/patterns.js';
import { declareVariable, derive, type Body } from '../model/body.js';
import { childrenOf, keywordOfNode, siblingsFrom } from '../model/tree.js';
import { bindWrittenType } from '../model/written-types.js';
import { bindCondition } from '../operators/unary.js';
import { bindForeach } from './foreach.js';
import { governingTypeOf } from './governing-type.js';
import { bindLocalFunction, declareLocalFunction } from './functions.js';
import { bindLocalDeclaration, bindResourceStatement } from './locals.js';
import { bindJump } from './returns.js';

export function bindStatement(body: Body, node: Node): void {
  const first = firstChild(node);
  switch (kindOf(node)) {
    case Syntax.ExpressionStatement:
      finish(bindExpression(body, first));
      return checkStatementExpression(body, first);
    case Syntax.LocalDeclaration:
      return bindLocalDeclaration(body, node);
    case Syntax.Block:
      return bindStatements(body, childrenOf(node));
    case Syntax.If:
      return bindIf(body, node);
    case Syntax.Jump:
      return bindJump(body, node);
    case Syntax.Foreach:
      return bindForeach(body, node);
    case Syntax.While:
      bindCondition(body, first);
      return bindStatement(body, lastChild(node));
    case Syntax.Do:
      bindStatement(body, first);
      bindCondition(body, lastChild(node));
      return;
    case Syntax.For:
      return bindFor(body, node);
    case Syntax.Switch:
      return bindSwitch(body, node);
    case Syntax.ResourceStatement:
      return bindResourceStatement(body, node);
    case Syntax.Lock:
      bindValue(body, first);
      return bindStatement(body, lastChild(node));
    case Syntax.KeywordBlock: {
      const keyword = keywordOfNode(node);
      const setsOverflow = keyword === Token.Checked || keyword === Token.Unchecked;
      return bindStatement(setsOverflow ? derive(body, { isChecked: keyword === Token.Checked }) : body, first);
    }
    case Syntax.Try:
    case Syntax.Labeled:
      return bindStatements(body, childrenOf(node));
    case Syntax.Catch:
      return bindCatch(body, node);
    case Syntax.LocalFunction:
      return bindLocalFunction(body, node);
    case Syntax.Goto:
      if (first !== NO_NODE) bindValue(body, first);
  }
}

export function bindStatements(body: Body, statements: readonly Node[]): void {
  declareLocalFunctions(body, statements);
  for (const statement of statements) bindStatement(body, statement);
}

/** A local function can be called before its declaration. */
function declareLocalFunctions(body: Body, statements: readonly Node[]): void {
  for (const statement of statements) {
    if (!contains(statement, Content.Declaration)) continue;
    if (kindOf(statement) === Syntax.LocalFunction) declareLocalFunction(body, statement);
    else if (kindOf(statement) === Syntax.Labeled) declareLocalFunctions(body, childrenOf(statement));
  }
}

/** A chain of `else if` can be of any length. */
function bindIf(body: Body, outermost: Node): void {
  let statement = outermost;
  while (kindOf(statement) === Syntax.If) {
    const condition = firstChild(statement);
    bindCondition(body, condition);
    bindStatement(body, nextSibling(condition));
    statement = nextSibling(nextSibling(condition));
  }
  bindStatement(body, statement);
}

function bindFor(body: Body, node: Node): void {
  const [initializers, condition, iterators, statement] = childrenOf(node);
  for (const initializer of childrenOf(initializers)) {
    if (kindOf(initializer) === Syntax.LocalDeclaration) bindLocalDeclaration(body, initializer);
    else bindValue(body, initializer);
  }
  for (const test of childrenOf(condition)) bindCondition(body, test);
  for (const iterator of childrenOf(iterators)) bindValue(body, iterator);
  bindStatement(body, statement ?? NO_NODE);
}

function bindSwitch(body: Body, node: Node): void {
  const type = governingTypeOf(body.context, bindValue(body, firstChild(node)).type);
  const parts = siblingsFrom(nextSibling(firstChild(node))).flatMap(childrenOf);
  declareLocalFunctions(body, parts);
  for (const part of parts) {
    if (kindOf(part) !== Syntax.CaseLabel) bindStatement(body, part);
    else {
      bindPattern(body, firstChild(part), type);
      bindGuard(body, part);
    }
  }
}

export function bindGuard(body: Body, owner: Node): void {
  const guard = childOfKind(owner, Syntax.When);
  if (guard !== NO_NODE) bindCondition(body, firstChild(guard));
}

function bindCatch(body: Body, node: Node): void {
  const variable = childOfKind(node, Syntax.Designation);
  const type = bindWrittenType(body, typeChild(node));
  if (variable !== NO_NODE) declareVariable(body, tokenOf(variable), type);
  bindGuard(body, node);
  bindStatement(body, lastChild(node));
}
