// Argument lists (12.6.2).
import { unknownType, type Argument } from '../../binding/model/expressions.js';
import { Tag, type UnboundType } from '../../binding/model/meanings.js';
import type { Candidate } from '../../binding/overloads/candidates.js';
import type { RefKind } from '../../metadata/model.js';
import { identifierText } from '../../summary/index.js';
import { firstChild, kindOf, nextSibling, NO_NODE, Syntax, Token, tokenOf, type Node } from '../../syntax/index.js';
import { abandon, applyConversion } from '../expressions/completion.js';
import { bindExpression } from '../expressions/expression.js';
import type { Body } from '../model/body.js';
import type { Bound } from '../model/bound.js';
import { spanOf } from '../model/output.js';
import { keywordOfNode } from '../model/tree.js';

export interface BoundArgument extends Argument {
  readonly expression: Bound;
  /** With its label and its `ref`. */
  readonly node: Node;
}

export function argument(expression: Bound, refKind: RefKind = 'none'): BoundArgument {
  return { label: undefined, refKind, expression, node: expression.node };
}

/** Binds `first` and its later siblings. */
export function bindArguments(body: Body, first: Node): BoundArgument[] {
  const given: BoundArgument[] = [];
  for (let node = first; node !== NO_NODE; node = nextSibling(node)) given.push(bindArgument(body, node));
  return given;
}

export function bindArgument(body: Body, node: Node): BoundArgument {
  const isLabeled = kindOf(node) === Syntax.LabeledArgument;
  const label = isLabeled ? identifierText(tokenOf(node)) : undefined;
  const operand = isLabeled ? firstChild(node) : node;
  if (kindOf(operand) !== Syntax.RefExpression)
    return { label, refKind: 'none', expression: bindExpression(body, operand), node };
  const keyword = keywordOfNode(operand);
  const refKind = keyword === Token.Out ? 'out' : keyword === Token.In ? 'in' : 'ref';
  const expression = bindExpression(
    body,
    firstChild(operand),
    refKind === 'out' ? 'write' : refKind === 'in' ? 'read' : 'read-write',
  );
  return { label, refKind, expression, node };
}

/** `offset` is 1 where the candidate has a receiver before these. */
export function convertArguments(
  body: Body,
  given: readonly BoundArgument[],
  { targets, conversions }: Candidate,
  offset: number,
): void {
  for (let index = 0; index < given.length; index++) {
    const target = targets[index + offset];
    if (target === undefined) abandon(given[index].expression);
    else applyConversion(body, given[index].expression, target, conversions[index + offset]);
  }
}

export function abandonArguments(given: readonly BoundArgument[], { gap }: UnboundType): void {
  for (const { expression } of given) abandon(expression, unknownType(gap));
}

export function hasDynamicArgument(given: readonly BoundArgument[]): boolean {
  for (let index = 0; index < given.length; index++) if (given[index].expression.type?.tag === Tag.Dynamic) return true;
  return false;
}

/** Whether an argument is in error or holds one. The compiler then says nothing of the call. */
export function hasFaultyArgument({ output }: Body, given: readonly BoundArgument[]): boolean {
  return given.some(({ expression: { type }, node }) => {
    if (type?.tag === Tag.Unbound && type.gap === undefined) return true;
    return type !== undefined && output.hasFaultIn(spanOf(node));
  });
}
