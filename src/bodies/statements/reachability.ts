// As much of reachability (13.2) as tells a function that never returns, and so fits any return type, from one that returns nothing.
import {
  childOfKind,
  firstChild,
  firstTokenOf,
  kindAt,
  kindOf,
  lastChild,
  lastTokenOf,
  nextSibling,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  type Node,
} from '../../syntax/index.js';
import { childrenOf, childrenOfKind, keywordOfNode, withoutParentheses } from '../model/tree.js';

export function canCompleteNormally(statement: Node): boolean {
  const first = firstChild(statement);
  switch (kindOf(statement)) {
    case Syntax.Jump:
      return kindAt(tokenOf(statement) + 1) === Token.Return;
    case Syntax.Goto:
      return false;
    case Syntax.Block:
    case Syntax.SwitchSection:
      return childrenOf(statement).reduce(
        (isReached, next) => (isReached || kindOf(next) === Syntax.Labeled) && canCompleteNormally(next),
        true,
      );
    case Syntax.If:
      return canCompleteIf(statement);
    case Syntax.While:
      return !isTrue(first) || hasBreak(lastChild(statement));
    case Syntax.Do:
      return (!isTrue(lastChild(statement)) && canCompleteNormally(first)) || hasBreak(first);
    case Syntax.For: {
      const condition = firstChild(nextSibling(first));
      return (condition !== NO_NODE && !isTrue(condition)) || hasBreak(lastChild(statement));
    }
    case Syntax.Switch: {
      const sections = childrenOfKind(statement, Syntax.SwitchSection);
      return (
        !sections.some((section) => childOfKind(section, Syntax.DefaultLabel) !== NO_NODE) || sections.some(hasBreak)
      );
    }
    case Syntax.Try: {
      const cleanup = childOfKind(statement, Syntax.KeywordBlock);
      return (
        [first, ...childrenOfKind(statement, Syntax.Catch)].some(canCompleteNormally) && canCompleteNormally(cleanup)
      );
    }
    case Syntax.Catch:
    case Syntax.KeywordBlock:
    case Syntax.Labeled:
    case Syntax.Lock:
    case Syntax.ResourceStatement:
      return canCompleteNormally(lastChild(statement));
    default:
      return true;
  }
}

const DIVERTING: ReadonlySet<Token> = new Set([
  Token.Return,
  Token.Throw,
  Token.Goto,
  Token.Break,
  Token.While,
  Token.For,
]);

/** Whether it has no jump and no loop that could be endless. Most blocks end in a `return`, so the search goes backward. */
export function surelyCompletes(block: Node): boolean {
  const first = firstTokenOf(block);
  for (let token = lastTokenOf(block); token > first; token--) if (DIVERTING.has(kindAt(token))) return false;
  return true;
}

function canCompleteIf(outermost: Node): boolean {
  let statement = outermost;
  for (; kindOf(statement) === Syntax.If; statement = nextSibling(nextSibling(firstChild(statement)))) {
    const isCompleted = canCompleteNormally(nextSibling(firstChild(statement)));
    if (isCompleted || isTrue(firstChild(statement))) return isCompleted;
  }
  return canCompleteNormally(statement);
}

function isTrue(condition: Node): boolean {
  const node = withoutParentheses(condition);
  return kindOf(node) === Syntax.Literal && keywordOfNode(node) === Token.True;
}

const BREAKABLE: ReadonlySet<Syntax> = new Set([
  Syntax.While,
  Syntax.Do,
  Syntax.For,
  Syntax.Foreach,
  Syntax.Switch,
  Syntax.LocalFunction,
]);

/** Whether it holds a `break` that leaves it. */
function hasBreak(outermost: Node): boolean {
  const pending = [outermost];
  for (const node of pending) {
    const kind = kindOf(node);
    if (kind === Syntax.Jump && keywordOfNode(node) === Token.Break) return true;
    if (kind >= Syntax.Block && !BREAKABLE.has(kind)) for (const child of childrenOf(node)) pending.push(child);
  }
  return false;
}

/** Whether it may stand alone as a statement (13.7), and so be the body of a lambda that returns nothing. */
export function isStatementExpression(expression: Node): boolean {
  const keyword = keywordOfNode(expression);
  const isStep = keyword === Token.PlusPlus || keyword === Token.MinusMinus;
  switch (kindOf(expression)) {
    case Syntax.Invocation:
    case Syntax.Assignment:
    case Syntax.ObjectCreation:
    case Syntax.MissingExpression:
      return true;
    case Syntax.Postfix:
      return isStep;
    case Syntax.Prefix:
      return isStep || keyword === Token.Identifier || keyword === Token.Throw;
    default:
      return false;
  }
}
