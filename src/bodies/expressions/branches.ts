// Conditional expressions (12.18) and switch expressions, which take their target's type where they have none of their own.
import { implicitConversion } from '../../binding/conversions/implicit.js';
import { Conversion, exists, verdictOf } from '../../binding/conversions/kinds.js';
import { bestCommonType } from '../../binding/inference/common-type.js';
import {
  ERROR_TYPE,
  Form,
  unknownType,
  valueOfType,
  type ConstantValue,
  type Expression,
} from '../../binding/model/expressions.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { isSameType, unboundPartOf } from '../../binding/model/types.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { firstChild, kindOf, lastChild, nextSibling, NO_NODE, Syntax, type Node } from '../../syntax/index.js';
import type { Body } from '../model/body.js';
import type { Bound, Value } from '../model/bound.js';
import { spanOf } from '../model/output.js';
import { siblingsFrom } from '../model/tree.js';
import { bindCondition } from '../operators/unary.js';
import { bindGuard } from '../statements/statements.js';
import { convert } from './completion.js';
import { bindExpression } from './expression.js';
import { bindPattern } from './patterns.js';

/** A chain `a ? b : c ? d : e` can be of any length, so it is bound as one list of branches. */
export function bindConditional(body: Body, node: Node): Bound {
  const conditions: (ConstantValue | undefined)[] = [];
  const elements: Bound[] = [];
  let last = node;
  for (; kindOf(last) === Syntax.Conditional; last = lastChild(last)) {
    conditions.push(bindCondition(body, firstChild(last)));
    elements.push(bindExpression(body, nextSibling(firstChild(last))));
  }
  elements.push(bindExpression(body, last));
  const merged = (elements as readonly Expression[]).reduceRight((whenFalse, whenTrue) => {
    const type = conditionalType(body, whenTrue, whenFalse);
    return type === undefined
      ? { form: Form.Branches, type, constant: undefined, elements: [whenTrue, whenFalse] }
      : valueOfType(type);
  });
  const isConstant =
    merged.type !== undefined && ![...conditions, ...elements.map(({ constant }) => constant)].includes(undefined);
  return branches(
    body,
    node,
    elements,
    merged.type,
    isConstant ? elements.at(conditions.indexOf(true))?.constant : undefined,
  );
}

function conditionalType({ context }: Body, a: Expression, b: Expression): BoundType | undefined {
  const unbound = [a.type, b.type].find((type) => type?.tag === Tag.Unbound);
  if (unbound !== undefined)
    return a.type === undefined || b.type === undefined || isSameType(a.type, b.type)
      ? unbound
      : unknownType(unbound.gap);
  if (a.type !== undefined && b.type !== undefined && isSameType(a.type, b.type))
    return bestCommonType(context, [a, b]);
  const verdicts = [
    a.type && verdictOf(implicitConversion(context, b, a.type)),
    b.type && verdictOf(implicitConversion(context, a, b.type)),
  ];
  const candidates = [a, b].filter(({ type }, index) => type !== undefined && verdicts[index] !== false);
  if (candidates.length < 2) return candidates[0]?.type;
  if (verdicts[0] !== verdicts[1]) return (verdicts[0] ? a : b).type;
  if (verdicts[0] === true) return bestCommonType(context, candidates);
  const types = candidates.flatMap(({ type }) => type ?? []);
  return unknownType(
    types.map((type) => unboundPartOf(type) ?? supertypesOf(context, type).unbound).find(Boolean)?.gap,
  );
}

export function bindSwitchExpression(body: Body, node: Node, subject: Value): Bound {
  const { context } = body;
  const elements = siblingsFrom(nextSibling(firstChild(node))).map((arm) => {
    bindPattern(body, firstChild(arm), subject.type);
    bindGuard(body, arm);
    return bindExpression(
      body,
      lastChild(arm) === firstChild(arm) || kindOf(lastChild(arm)) === Syntax.When ? NO_NODE : lastChild(arm),
    );
  });
  const common = bestCommonType(
    context,
    elements.filter(({ type }) => type !== undefined),
  );
  return branches(body, node, elements, common && sharedTypeOf(body, elements, common), undefined);
}

/** The common type if all arms convert to it, and unknown if that depends on an unseen part of it. */
function sharedTypeOf({ context }: Body, arms: readonly Bound[], common: BoundType): BoundType | undefined {
  const conversions = arms.map((arm) => implicitConversion(context, arm, common));
  if (conversions.includes(Conversion.None)) return undefined;
  const isInDoubt = arms.some(
    ({ type }, index) =>
      conversions[index] === Conversion.Unknown && type !== undefined && unboundPartOf(type) === undefined,
  );
  return (isInDoubt ? supertypesOf(context, common).unbound : undefined) ?? common;
}

function branches(
  body: Body,
  node: Node,
  elements: readonly Bound[],
  type: BoundType | undefined,
  constant: ConstantValue | undefined,
): Bound {
  const complete = (target: BoundType | undefined): void => {
    const keepsOwn =
      type !== undefined &&
      (target === undefined ||
        target.tag === Tag.Unbound ||
        exists(implicitConversion(body.context, { form: Form.Value, type, constant }, target)));
    for (const element of elements) convert(body, element, keepsOwn ? type : (target ?? ERROR_TYPE));
  };
  return { form: Form.Branches, type, constant, node, elements, complete };
}

/** For one that stands where nothing gives it a type. */
export function reportUntyped({ output }: Body, expression: Bound): void {
  if (
    expression.form !== Form.Branches ||
    expression.type !== undefined ||
    kindOf(expression.node) !== Syntax.Conditional
  )
    return;
  const names = expression.elements.map(({ type, form }) =>
    type === undefined ? (form === Form.Null ? 'null' : 'an expression without a type') : `'${display(type)}'`,
  );
  output.report(
    spanOf(expression.node),
    'CS0173',
    `the branches have no common type: ${[...new Set(names)].join(' and ')}`,
    'cast one of them',
  );
}
