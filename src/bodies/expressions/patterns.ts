// Patterns (clause 11).
import { classifyConversion } from '../../binding/conversions/explicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { convertsByIdentityOrReference } from '../../binding/conversions/references.js';
import { LookupOptions } from '../../binding/lookup/lookup.js';
import { lookUpSimpleName } from '../../binding/lookup/simple-names.js';
import { ERROR_TYPE, Form, unknownType } from '../../binding/model/expressions.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { isValueType, keywordOf, withoutNullable } from '../../binding/model/types.js';
import { hasSucceeded } from '../../binding/names/identifiers.js';
import { identifierText } from '../../summary/index.js';
import {
  childCount,
  childOfKind,
  firstChild,
  firstTokenOf,
  kindAt,
  kindOf,
  lastChild,
  nextSibling,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  typeChild,
  Word,
  wordAt,
  type Node,
} from '../../syntax/index.js';
import { spanOf } from '../model/output.js';
import { checkTypeTest } from '../errors/misuse-errors.js';
import { argument } from '../calls/arguments.js';
import { accessElement, readCount } from '../calls/element-access.js';
import { bindNamedMember } from '../calls/initializers.js';
import { requireConstant } from '../errors/constant-errors.js';
import type { Body } from '../model/body.js';
import { isUnboundType, value, type Term } from '../model/bound.js';
import { childrenOf, childrenOfKind, keywordOfNode } from '../model/tree.js';
import { bindWrittenType } from '../model/written-types.js';
import { abandon, convert } from './completion.js';
import { assign, bindDesignation, deconstructedTypes } from './deconstruction.js';
import { asExpression, bindTerm } from './expression.js';

/** Returns the type to which a match narrows the input. */
export function bindPattern(body: Body, node: Node, input: BoundType): BoundType {
  switch (kindOf(node)) {
    case Syntax.ConstantPattern:
    case Syntax.RelationalPattern:
      return bindConstantPattern(body, node, input);
    case Syntax.TypePattern:
      return bindTypePattern(body, node, input);
    case Syntax.VarPattern:
      body.output.withoutErrors(() =>
        assign(
          body,
          bindDesignation(body, firstChild(node), undefined),
          value(node, kindOf(firstChild(node)) === Syntax.TupleDesignation ? withoutNullable(input) : input),
        ),
      );
      return input;
    case Syntax.RecursivePattern:
      return bindRecursivePattern(body, node, input);
    case Syntax.ListPattern:
      return bindListPattern(body, node, withoutNullable(input));
    case Syntax.NotPattern:
      bindPattern(body, firstChild(node), input);
      return input;
    case Syntax.BinaryPattern:
      return bindBinaryPattern(body, node, input);
    default:
      return input;
  }
}

function bindTypePattern(body: Body, node: Node, input: BoundType): BoundType {
  const type = bindWrittenType(body, firstChild(node));
  // With a type and nothing more, `is` only warns.
  if (childOfKind(node, Syntax.Designation) !== NO_NODE || !isWholeOperand(node))
    checkTypeTest(body, spanOf(firstChild(node)), 'CS8121', input, type);
  return designate(body, node, type);
}

function designate(body: Body, pattern: Node, type: BoundType): BoundType {
  const designation = childOfKind(pattern, Syntax.Designation);
  if (designation !== NO_NODE) bindDesignation(body, designation, type);
  return type;
}

/** Straight after `is` a name is a type if it can be; in any other place, a constant if it can be. */
function isTypeOperand(pattern: Node): boolean {
  return kindOf(firstChild(pattern)) === Syntax.Name && isWholeOperand(pattern);
}

function isWholeOperand(pattern: Node): boolean {
  return kindAt(firstTokenOf(pattern) - 1) === Token.Is && nextSibling(pattern) === NO_NODE;
}

/** Most names that fail as types are variables' and members', and a failure is slow to explain. */
function mayBeType({ scope }: Body, name: Node): boolean {
  const first = firstChild(name);
  const text = identifierText(tokenOf(first));
  return (
    kindOf(first) === Syntax.Alias ||
    hasSucceeded(lookUpSimpleName(scope, text, childCount(first), LookupOptions.NamespacesAndTypes))
  );
}

function bindConstantPattern(body: Body, node: Node, input: BoundType): BoundType {
  const operand = firstChild(node);
  if (!isTypeOperand(node)) {
    const term = bindPatternOperand(body, operand, () => bindTerm(body, operand, 'read'));
    if (term.form === 'qualifier' && term.meaning.tag === Tag.Named && term.shadowedBy === undefined)
      checkTypeTest(body, spanOf(operand), 'CS8121', input, term.meaning);
    return matchTerm(body, term, input);
  }
  const type = mayBeType(body, operand) ? bindWrittenType(body, operand) : ERROR_TYPE;
  // What is neither has been reported as a missing type.
  return type.tag === Tag.Unbound
    ? matchTerm(
        body,
        bindPatternOperand(body, operand, () => body.output.withoutErrors(() => bindTerm(body, operand, 'read'))),
        input,
      )
    : type;
}

/** A simple name that finds a member may mean a type as well, perhaps an unseen one. */
function bindPatternOperand(body: Body, operand: Node, bind: () => Term): Term {
  const isQualified = kindOf(operand) === Syntax.Name && childCount(operand) > 1;
  return isQualified ? requireConstant(body, operand, 'a pattern', bind) : bind();
}

function matchTerm(body: Body, term: Term, input: BoundType): BoundType {
  if (term.form === 'qualifier') return term.meaning.tag === Tag.Namespace ? ERROR_TYPE : term.meaning;
  const expression = asExpression(term);
  const { type } = expression;
  if (isUnboundType(type)) return unknownType(type.gap);
  // Only where the input can have but one type must the constant convert to it.
  const operand = withoutNullable(input);
  const isExact =
    operand.tag === Tag.Named &&
    (keywordOf(operand) === 'string' || (isValueType(operand) && operand.typeArguments.length === 0));
  if (expression.form === Form.Null && input.tag === Tag.Named && isValueType(input) && input === operand)
    body.output.report(spanOf(expression.node), 'CS0037', `'${display(input)}' cannot be null`);
  if (
    isExact &&
    expression.constant !== undefined &&
    expression.form !== Form.Null &&
    classifyConversion(body.context, expression, operand) !== Conversion.Unknown
  )
    convert(body, expression, operand);
  else abandon(expression, type ?? input);
  return type === undefined ? input : isExact ? operand : type;
}

/** `a or b or c` leans left, and can be of any length. */
function bindBinaryPattern(body: Body, node: Node, input: BoundType): BoundType {
  const chain: Node[] = [];
  let first = node;
  for (; kindOf(first) === Syntax.BinaryPattern; first = firstChild(first)) chain.push(first);
  const isAnd = (link: Node): boolean => wordAt(tokenOf(link)) === Word.And;
  return chain.reduceRight(
    (left, link) => {
      const right = bindPattern(body, lastChild(link), isAnd(link) ? left : input);
      if (isAnd(link) || convertsByIdentityOrReference(body.context, left, right)) return right;
      return convertsByIdentityOrReference(body.context, right, left)
        ? left
        : isUnboundType(left)
          ? left
          : isUnboundType(right)
            ? right
            : input;
    },
    bindPattern(body, first, input),
  );
}

function bindRecursivePattern(body: Body, node: Node, input: BoundType): BoundType {
  const written = typeChild(node);
  const lists = childrenOfKind(node, Syntax.Subpatterns);
  const only = firstChild(lists[0] ?? NO_NODE);
  const isParenthesized =
    childCount(node) === 1 &&
    keywordOfNode(lists[0]) === Token.OpenParen &&
    childCount(lists[0]) === 1 &&
    kindOf(only) !== Syntax.MemberPattern;
  if (isParenthesized) return bindPattern(body, only, input);
  const type = written === NO_NODE ? withoutNullable(input) : bindWrittenType(body, written);
  if (written !== NO_NODE) checkTypeTest(body, spanOf(written), 'CS8121', input, type);
  for (const list of lists) {
    const subpatterns = childrenOf(list);
    if (keywordOfNode(list) === Token.OpenBrace)
      for (const subpattern of subpatterns) bindPropertyPattern(body, subpattern, type);
    else bindPositionalPatterns(body, node, subpatterns, type);
  }
  return designate(body, node, type);
}

function bindPositionalPatterns(body: Body, node: Node, subpatterns: readonly Node[], type: BoundType): void {
  // An object is matched through ITuple, whose elements are objects.
  const types =
    keywordOf(type) === 'object'
      ? subpatterns.map(() => type)
      : deconstructedTypes(body, type, subpatterns.length, node, false);
  subpatterns.forEach((subpattern, index) =>
    bindPattern(body, kindOf(subpattern) === Syntax.MemberPattern ? lastChild(subpattern) : subpattern, types[index]),
  );
}

function bindPropertyPattern(body: Body, subpattern: Node, owner: BoundType): void {
  const isNamed = kindOf(subpattern) === Syntax.MemberPattern;
  const names = isNamed ? childrenOfKind(subpattern, Syntax.NamePart) : [];
  const type = names.reduce(
    (outer, name) => bindNamedMember(body, name, withoutNullable(outer), 'read', 'pattern'),
    isNamed ? owner : ERROR_TYPE,
  );
  bindPattern(body, isNamed ? lastChild(subpattern) : subpattern, type);
}

function bindListPattern(body: Body, node: Node, type: BoundType): BoundType {
  const { unit } = body.context;
  const bracket = tokenOf(node);
  if (type.tag !== Tag.Unbound) readCount(body, type, bracket);
  const typeAt = (index: 'Index' | 'Range'): BoundType => {
    const given = [argument(value(node, unit.wellKnownType(index)))];
    return accessElement(body, {
      node,
      bracket,
      receiver: { kind: 'value', type },
      given,
      access: 'read',
      isImplicit: true,
    }).type;
  };
  const element = typeAt('Index');
  for (const subpattern of childrenOf(node)) {
    if (kindOf(subpattern) !== Syntax.SlicePattern) bindPattern(body, subpattern, element);
    else if (firstChild(subpattern) !== NO_NODE) bindPattern(body, firstChild(subpattern), typeAt('Range'));
  }
  return designate(body, node, type);
}
