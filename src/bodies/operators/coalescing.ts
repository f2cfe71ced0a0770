// The null coalescing operator (12.15).
import { implicitConversion, implicitTypeConversion } from '../../binding/conversions/implicit.js';
import { Conversion, exists } from '../../binding/conversions/kinds.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { ERROR_TYPE, Form, unknownType } from '../../binding/model/expressions.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { isNullable, isValueType, unboundPartOf, withoutNullable } from '../../binding/model/types.js';
import { firstChild, kindOf, lastChild, Syntax, Token, type Node } from '../../syntax/index.js';
import { abandon, convert, finish } from '../expressions/completion.js';
import { bindExpression } from '../expressions/expression.js';
import type { Body } from '../model/body.js';
import { value, type Bound } from '../model/bound.js';
import { spanOf } from '../model/output.js';
import { keywordOfNode } from '../model/tree.js';

/** A chain leans right and can be of any length. */
export function bindCoalescing(body: Body, outermost: Node): Bound {
  const chain: { node: Node; left: Bound }[] = [];
  let last = outermost;
  for (; kindOf(last) === Syntax.Binary && keywordOfNode(last) === Token.QuestionQuestion; last = lastChild(last))
    chain.push({ node: last, left: bindExpression(body, firstChild(last)) });
  return chain.reduceRight(
    (right, { node, left }) => value(node, coalesce(body, node, left, right)),
    bindExpression(body, last),
  );
}

export function coalesce(body: Body, node: Node, left: Bound, right: Bound): BoundType {
  if (left.form === Form.Null) return finish(right).type;
  const { type } = finish(left);
  const result = resultOf(body, type, right);
  if (result !== undefined) convert(body, right, result);
  else {
    abandon(right);
    const other = right.type === undefined ? 'this expression' : `'${display(right.type)}'`;
    body.output.report(spanOf(node), 'CS0019', `no operator '??' takes '${display(type)}' and ${other}`);
  }
  return result ?? ERROR_TYPE;
}

function resultOf({ context }: Body, type: BoundType, right: Bound): BoundType | undefined {
  if (type.tag === Tag.Unbound) return right.type === undefined ? type : unknownType(type.gap);
  if (isValueType(type) && !isNullable(type)) return undefined;
  if (right.type?.tag === Tag.Dynamic) return right.type;
  // Nothing is a base of a sealed class but `object`, so an unknown operand all but surely has that class.
  if (right.type?.tag === Tag.Unbound)
    return type.tag === Tag.Named && type.symbol.isSealed && !isNullable(type) ? type : unknownType(right.type.gap);
  const underlying = withoutNullable(type);
  const conversions = [implicitConversion(context, right, underlying), implicitConversion(context, right, type)];
  if (conversions.some(exists)) return exists(conversions[0]) ? underlying : type;
  const backward = right.type === undefined ? Conversion.None : implicitTypeConversion(context, underlying, right.type);
  if (exists(backward)) return right.type;
  if (backward === Conversion.None) return conversions.includes(Conversion.Unknown) ? underlying : undefined;
  const types = [underlying, right.type ?? underlying];
  return unknownType(
    types.map((operand) => unboundPartOf(operand) ?? supertypesOf(context, operand).unbound).find(Boolean)?.gap,
  );
}
