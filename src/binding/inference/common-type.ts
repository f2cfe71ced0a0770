// The best common type of a set of expressions (12.6.3.15), and with it the return type of a lambda (12.6.3.13).
import type { Context } from '../context.js';
import { hasFunctionTypes } from '../conversions/functions.js';
import { Form, type AnonymousFunction, type Expression } from '../model/expressions.js';
import type { BoundType } from '../model/meanings.js';
import { keywordOf } from '../model/types.js';
import { Variable } from './bounds.js';

export function bestCommonType(context: Context, expressions: readonly Expression[]): BoundType | undefined {
  if (expressions.length === 1 && expressions[0].type !== undefined) return expressions[0].type;
  const variable = new Variable();
  for (const expression of expressions) addExpression(context, variable, expression);
  return variable.fix(context);
}

export function addExpression(context: Context, variable: Variable, expression: Expression): void {
  if (expression.type !== undefined) return variable.add('lower', expression.type);
  const isFunction = expression.form === Form.AnonymousFunction || expression.form === Form.MethodGroup;
  const type = isFunction && hasFunctionTypes(context) ? expression.functionType() : undefined;
  if (type !== undefined) variable.functionTypes = [...variable.functionTypes, type];
}

/** What the body gives, before an async function wraps it in a task: `void` if it gives nothing. */
export function inferredResultType(
  context: Context,
  lambda: AnonymousFunction,
  parameterTypes: readonly BoundType[],
): BoundType | undefined {
  const { results } = lambda.bodyFor(lambda.parameterTypes ?? parameterTypes);
  return results.length === 0 ? context.unit.keywordType('void') : bestCommonType(context, results);
}

export function inferredReturnType(
  context: Context,
  lambda: AnonymousFunction,
  parameterTypes: readonly BoundType[],
): BoundType | undefined {
  if (lambda.returnType !== undefined) return lambda.returnType;
  const result = inferredResultType(context, lambda, parameterTypes);
  if (result === undefined || !lambda.isAsync) return result;
  return keywordOf(result) === 'void'
    ? context.unit.wellKnownType('Task')
    : context.unit.wellKnownType('Task<T>', result);
}
