// Walks a query, each clause of which is a lambda over the range variables so far.
import {
  childOfKind,
  firstChild,
  kindOf,
  nameAt,
  nextSibling,
  NO_NODE,
  Syntax,
  tokenOf,
  Word,
  wordAt,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { ExpressionUse, TypeUse } from '../mentions.js';
import { mentionType } from '../packing/write-mentions.js';
import { checkRangeVariable } from './declaration-spaces.js';
import { visitExpression, visitInOwnScope } from './expressions.js';
import { sourceOf } from './hoisting.js';
import { addLocal, closeScope, LocalKind, openScope, scopes } from './scopes.js';
import { visitName } from './simple-names.js';

export function visitQuery(query: Node): void {
  let variables: TokenIndex[] = [];
  let previous = Syntax.None;
  for (let clause = firstChild(query); clause !== NO_NODE; clause = nextSibling(clause)) {
    const kind = kindOf(clause);
    if (kind === Syntax.QueryClause) {
      // A `select` straight after a second `from` or a `join` takes both variables as parameters.
      const takesBoth =
        wordAt(tokenOf(clause)) === Word.Select && (previous === Syntax.FromClause || previous === Syntax.JoinClause);
      for (let part = firstChild(clause); part !== NO_NODE; part = nextSibling(part))
        visitAsLambda(part, variables, takesBoth ? 2 : 1);
    } else if (kind === Syntax.JoinClause) {
      variables.push(visitJoin(clause, variables));
    } else {
      if (kind === Syntax.IntoClause) variables = [];
      else if (kind === Syntax.LetClause) visitAsLambda(firstChild(clause), variables);
      else if (previous === Syntax.None) visitOuterSource(clause);
      else visitAsLambda(visitVariableType(clause), variables);
      checkRangeVariable(tokenOf(clause), variables);
      variables.push(tokenOf(clause));
    }
    previous = kind;
  }
}

/** Returns the source that follows the type. */
function visitVariableType(clause: Node): Node {
  const source = sourceOf(clause);
  if (source !== firstChild(clause)) mentionType(firstChild(clause), TypeUse.Other);
  return source;
}

/** A source that does not see the query's variables. It may be a type with static query methods. */
function visitOuterSource(clause: Node): void {
  const source = visitVariableType(clause);
  if (kindOf(source) === Syntax.Name) visitName(source, ExpressionUse.ValueOrType);
  else visitExpression(source);
}

/** Returns the variable that the join adds. */
function visitJoin(join: Node, variables: readonly TokenIndex[]): TokenIndex {
  visitOuterSource(join);
  const leftKey = nextSibling(sourceOf(join));
  const { joinVariable, isInRightJoinKey } = scopes;
  scopes.joinVariable = nameAt(tokenOf(join));
  visitAsLambda(leftKey, variables);
  scopes.joinVariable = joinVariable;
  checkRangeVariable(tokenOf(join), variables);
  scopes.isInRightJoinKey = true;
  visitAsLambda(nextSibling(leftKey), [tokenOf(join)]);
  scopes.isInRightJoinKey = isInRightJoinKey;
  const into = childOfKind(join, Syntax.IntoClause);
  if (into === NO_NODE) return tokenOf(join);
  checkRangeVariable(tokenOf(into), variables);
  return tokenOf(into);
}

function visitAsLambda(body: Node, variables: readonly TokenIndex[], maxParameters = 1): void {
  const outerFunction = scopes.functionDepth;
  const scope = openScope();
  scopes.functionDepth = scopes.depth;
  const kind = variables.length <= maxParameters ? LocalKind.RangeVariable : LocalKind.CarriedRangeVariable;
  for (const variable of variables) addLocal(kind, nameAt(variable), variable);
  visitInOwnScope(body);
  closeScope(scope);
  scopes.functionDepth = outerFunction;
}
