// Finishes a bound expression: by converting it to the type that its place demands, or as it stands.
import { implicitConversion } from '../../binding/conversions/implicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { findUserDefinedConversion } from '../../binding/conversions/user-defined.js';
import { ERROR_TYPE, Form } from '../../binding/model/expressions.js';
import type { BoundType } from '../../binding/model/meanings.js';
import { firstTokenOf } from '../../syntax/index.js';
import { spanOf } from '../model/output.js';
import { reportNoConversion } from '../errors/conversion-errors.js';
import type { Body } from '../model/body.js';
import { value, type Bound, type Value } from '../model/bound.js';

export function convert(body: Body, expression: Bound, target: BoundType): void {
  const conversion = implicitConversion(body.context, expression, target);
  if (conversion === Conversion.None) reportNoConversion(body, expression, target);
  else applyConversion(body, expression, target, conversion);
}

export function applyConversion(body: Body, expression: Bound, target: BoundType, conversion: Conversion): void {
  if (conversion !== Conversion.ImplicitUserDefined && conversion !== Conversion.ExplicitUserDefined)
    return expression.complete?.(target);
  const { method } = findUserDefinedConversion(
    body.context,
    expression,
    target,
    conversion === Conversion.ExplicitUserDefined,
    implicitConversion,
  );
  if (method !== undefined) body.output.addImplicitUse(firstTokenOf(expression.node), method);
  // One that has a type reaches the operator by that type, perhaps lifted or cast.
  expression.complete?.(expression.type ?? method?.signature.parameters[0].type ?? ERROR_TYPE);
}

/** With its natural type. One that has none is in error. */
export function finish(expression: Bound): Value {
  if (expression.form === Form.Value && expression.complete === undefined) return expression as Value;
  const type = naturalTypeOf(expression);
  expression.complete?.(expression.type === undefined ? (type ?? ERROR_TYPE) : undefined);
  return value(expression.node, type ?? ERROR_TYPE, expression.constant);
}

function naturalTypeOf(expression: Bound): BoundType | undefined {
  return expression.form === Form.AnonymousFunction || expression.form === Form.MethodGroup
    ? expression.functionType()
    : expression.type;
}

/** Where its place is unknown or in error. */
export function abandon(expression: Bound, target: BoundType = ERROR_TYPE): void {
  expression.complete?.(target);
}

/** For a method's name in a place that does not give it its natural type. */
export function rejectMethodGroup({ output }: Body, group: Bound, code: string, problem: string): Value {
  abandon(group);
  output.report(spanOf(group.node), code, `this is a method, which ${problem}`);
  return value(group.node, ERROR_TYPE);
}
