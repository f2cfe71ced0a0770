// Tuple expressions (12.8.6).
import { ERROR_TYPE, Form } from '../../binding/model/expressions.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { tupleElementsOf } from '../../binding/model/tuples.js';
import { withoutNullable } from '../../binding/model/types.js';
import { identifierText } from '../../summary/index.js';
import { firstChild, kindOf, lastChild, Syntax, Token, tokenOf, type Node } from '../../syntax/index.js';
import type { Body } from '../model/body.js';
import type { Bound } from '../model/bound.js';
import { childrenOf, keywordOfNode } from '../model/tree.js';
import { abandon, convert, finish } from './completion.js';
import { bindExpression } from './expression.js';

const INFERRED_NAMES_VERSION = 7.1;
const RESERVED_NAMES = /^(Item[1-9]\d*|Rest|ToString|Equals|GetHashCode|CompareTo|Deconstruct)$/;

export function withoutLabel(element: Node): Node {
  return kindOf(element) === Syntax.LabeledArgument ? firstChild(element) : element;
}

export function bindTuple(body: Body, node: Node): Bound {
  const written = childrenOf(node);
  const elements = written.map((element) => bindExpression(body, withoutLabel(element)));
  const types = elements.flatMap((element) => element.type ?? []);
  const type =
    types.length === elements.length ? body.context.unit.tupleType(types, elementNamesOf(body, written)) : undefined;
  const complete = (target: BoundType | undefined): void => {
    const targets = tupleElementsOf(target && withoutNullable(target));
    elements.forEach((element, index) => {
      if (targets?.length === elements.length) convert(body, element, targets[index]);
      else if (element.type !== undefined) finish(element);
      else abandon(element, target?.tag === Tag.Unbound ? target : ERROR_TYPE);
    });
  };
  return { form: Form.Tuple, type, constant: undefined, node, elements, complete };
}

/** An inferred name is dropped if it is reserved or not the only one. */
function elementNamesOf({ context }: Body, elements: readonly Node[]): (string | undefined)[] {
  const infers = context.unit.assembly.languageVersion >= INFERRED_NAMES_VERSION;
  const isLabeled = (element: Node): boolean => kindOf(element) === Syntax.LabeledArgument;
  const names = elements.map((element) =>
    isLabeled(element) ? identifierText(tokenOf(element)) : infers ? inferredNameOf(element) : undefined,
  );
  return names.map((name, index) => {
    const isKept =
      name === undefined ||
      isLabeled(elements[index]) ||
      (!RESERVED_NAMES.test(name) && names.indexOf(name) === names.lastIndexOf(name));
    return isKept ? name : undefined;
  });
}

/** The `b` of `b`, `a.b` and `a?.b`, which names a tuple's element or an anonymous type's property. */
export function inferredNameOf(expression: Node): string | undefined {
  const kind = kindOf(expression);
  if (kind === Syntax.Postfix && keywordOfNode(expression) === Token.Bang)
    return inferredNameOf(firstChild(expression));
  const isNamed = kind === Syntax.Name || kind === Syntax.MemberAccess || kind === Syntax.ConditionalMemberAccess;
  return isNamed && kindOf(lastChild(expression)) === Syntax.NamePart
    ? identifierText(tokenOf(lastChild(expression)))
    : undefined;
}
