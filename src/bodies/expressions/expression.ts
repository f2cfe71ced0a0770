// Binds any expression (clause 12), by handing each kind to its own file.
import type { BoundType } from '../../binding/model/meanings.js';
import { isValueType, isNullable, keywordOf } from '../../binding/model/types.js';
import { isRefStruct } from '../../binding/signatures/type-headers.js';
import { isNameOf } from '../../summary/index.js';
import { firstChild, kindOf, lastChild, nextSibling, NO_NODE, Syntax, Token, type Node } from '../../syntax/index.js';
import { Form } from '../../binding/model/expressions.js';
import { bindElementAccess } from '../calls/element-access.js';
import { bindAnonymousObject, bindObjectCreation, bindWith } from '../calls/creations.js';
import { bindInvocation } from '../calls/invocations.js';
import { checkTestedOperand } from '../errors/misuse-errors.js';
import { derive, type Body } from '../model/body.js';
import { errorValue, qualifier, SOME_TEXT, value, type Bound, type Term, type Value } from '../model/bound.js';
import { childrenOf, keywordOfNode } from '../model/tree.js';
import { bindWrittenType } from '../model/written-types.js';
import { bindAssignment } from '../operators/assignments.js';
import { bindBinary, bindRange } from '../operators/binary.js';
import { bindCoalescing } from '../operators/coalescing.js';
import { bindIncrement, bindPrefix } from '../operators/unary.js';
import type { Access } from '../results.js';
import { bindArrayCreation, bindCollection } from './arrays.js';
import { bindConditional, bindSwitchExpression } from './branches.js';
import { bindAs, bindCast, bindTypeOperator } from './casts.js';
import { rejectMethodGroup, abandon, convert, finish } from './completion.js';
import { bindDeclarationExpression } from './deconstruction.js';
import { bindInterpolation } from './interpolation.js';
import { bindLambda } from './lambdas.js';
import { bindLiteral } from './literals.js';
import { bindMemberAccess, receiverOf } from './member-access.js';
import { bindName } from './names.js';
import { bindPattern } from './patterns.js';
import { bindQuery } from './queries.js';
import { bindTuple } from './tuples.js';

/** The caller must convert or finish the result. `access` says what is done with it. */
export function bindExpression(body: Body, node: Node, access: Access = 'read'): Bound {
  const expression = asExpression(bindTerm(body, node, access));
  return access === 'write' || access === 'read-write' ? asAssigned(body, expression) : expression;
}

function asAssigned(body: Body, target: Bound): Bound {
  return target.form === Form.MethodGroup ? rejectMethodGroup(body, target, 'CS1656', 'cannot be assigned') : target;
}

export function bindValue(body: Body, node: Node, access: Access = 'read'): Value {
  return finish(bindExpression(body, node, access));
}

export function bindAndConvert(body: Body, node: Node, target: BoundType): void {
  convert(body, bindExpression(body, node), target);
}

/** A type or a namespace where a value must stand has been reported with the file's names. */
export function asExpression(term: Term): Bound {
  if (term.form === 'value or type') return term.value;
  if (term.form !== 'qualifier') return term;
  return term.shadowedBy === undefined ? errorValue(term.node) : value(term.node, term.shadowedBy);
}

/** Chains such as `a.F().G()` and `a + b + c` lean left and can be of any length, so they are bound in a loop. */
export function bindTerm(body: Body, node: Node, access: Access): Term {
  if (!continuesChain(node)) return bindPrimary(body, node, access);
  const chain: Node[] = [];
  let first = node;
  for (; continuesChain(first); first = firstChild(first)) chain.push(first);
  let term = bindPrimary(body, first, accessOfOperand(chain, chain.length - 1, access));
  let isConditional = false;
  for (let index = chain.length - 1; index >= 0; index--) {
    const link = chain[index];
    if (isConditional && !isSuffix(link)) {
      term = lift(body, term);
      isConditional = false;
    }
    isConditional ||=
      kindOf(link) === Syntax.ConditionalMemberAccess || kindOf(link) === Syntax.ConditionalElementAccess;
    term = bindLink(body, link, term, index === 0 ? access : accessOfOperand(chain, index - 1, access));
  }
  return isConditional && access === 'read' ? lift(body, term) : term;
}

function continuesChain(node: Node): boolean {
  const kind = kindOf(node);
  if (kind === Syntax.Binary) return keywordOfNode(node) !== Token.QuestionQuestion;
  if (kind === Syntax.Invocation) return !isNameOf(node);
  return kind >= Syntax.Is && kind <= Syntax.ConditionalElementAccess && kind !== Syntax.Range;
}

/** Whether `?.` further left skips it too. */
function isSuffix(link: Node): boolean {
  return kindOf(link) > Syntax.Postfix || (kindOf(link) === Syntax.Postfix && keywordOfNode(link) === Token.Bang);
}

function accessOfOperand(chain: readonly Node[], index: number, outermost: Access): Access {
  const link = chain[index];
  if (kindOf(link) === Syntax.Invocation) return 'call';
  if (kindOf(link) !== Syntax.Postfix) return outermost === 'name' ? 'name' : 'read';
  if (keywordOfNode(link) !== Token.Bang) return 'read-write';
  return index === 0 ? outermost : accessOfOperand(chain, index - 1, outermost);
}

/** 12.8.8 */
function lift({ context }: Body, term: Term): Term {
  const { type } = asExpression(term);
  const isLiftable = type !== undefined && isValueType(type) && !isNullable(type) && keywordOf(type) !== 'void';
  return isLiftable && !isRefStruct(context, type) ? value(term.node, context.unit.nullableType(type)) : term;
}

function bindLink(body: Body, node: Node, left: Term, access: Access): Term {
  const right = nextSibling(firstChild(node));
  switch (kindOf(node)) {
    case Syntax.Invocation:
      return bindInvocation(body, node, asExpression(left));
    case Syntax.MemberAccess:
    case Syntax.ConditionalMemberAccess:
      return right === NO_NODE
        ? errorValue(receiverOf(body, node, left).node)
        : bindMemberAccess(body, node, receiverOf(body, node, left), right, access);
    case Syntax.ElementAccess:
    case Syntax.ConditionalElementAccess:
      return bindElementAccess(body, node, finish(asExpression(receiverOf(body, node, left))), right, access);
    case Syntax.Binary:
      return bindBinary(body, node, asExpression(left));
    case Syntax.Postfix:
      return keywordOfNode(node) === Token.Bang
        ? asExpression(left)
        : bindIncrement(body, node, finish(asAssigned(body, asExpression(left))));
    case Syntax.Is:
      bindPattern(body, right, finish(checkTestedOperand(body, node, asExpression(left))).type);
      return value(node, body.context.unit.keywordType('bool'));
    case Syntax.As:
      return bindAs(body, node, checkTestedOperand(body, node, asExpression(left)));
    case Syntax.SwitchExpression:
      return bindSwitchExpression(body, node, finish(asExpression(left)));
    default:
      return bindWith(body, node, finish(asExpression(left)));
  }
}

function bindPrimary(body: Body, node: Node, access: Access): Term {
  switch (kindOf(node)) {
    case Syntax.Name:
      return bindName(body, node, access);
    case Syntax.Literal:
      return bindLiteral(body, node);
    case Syntax.ObjectCreation:
      return bindObjectCreation(body, node);
    case Syntax.Assignment:
      return bindAssignment(body, node);
    case Syntax.Lambda:
      return bindLambda(body, node);
    case Syntax.Prefix:
      return bindPrefix(body, node);
    case Syntax.Parenthesized:
      return bindExpression(body, firstChild(node), access);
    case Syntax.Binary:
      return bindCoalescing(body, node);
    case Syntax.Conditional:
      return bindConditional(body, node);
    case Syntax.Cast:
      return bindCast(body, node);
    case Syntax.Interpolation:
      return bindInterpolation(body, node);
    case Syntax.Invocation:
      return bindNameOf(body, node);
    case Syntax.KeywordType:
      return qualifier(node, bindWrittenType(body, node));
    case Syntax.TypeOperator:
      return bindTypeOperator(body, node);
    case Syntax.ArrayCreation:
      return bindArrayCreation(body, node);
    case Syntax.Collection:
      return bindCollection(body, node);
    case Syntax.Tuple:
      return bindTuple(body, node);
    case Syntax.AnonymousObject:
      return bindAnonymousObject(body, node);
    case Syntax.DeclarationExpression:
      return bindDeclarationExpression(body, node);
    case Syntax.Range:
      return bindRange(body, node);
    case Syntax.Query:
      return bindQuery(body, node);
    case Syntax.RefExpression:
      return value(node, bindValue(body, firstChild(node)).type);
    case Syntax.CheckedExpression:
      return bindExpression(derive(body, { isChecked: keywordOfNode(node) === Token.Checked }), firstChild(node));
    case Syntax.BackingField:
      return body.enclosing.backingField === undefined ? errorValue(node) : value(node, body.enclosing.backingField);
    case Syntax.TypedReference:
      return bindTypedReference(body, node);
    default:
      return bindMisplaced(body, node);
  }
}

function bindNameOf(body: Body, node: Node): Bound {
  const operand = bindTerm(derive(body, { isInNameOf: true }), lastChild(node), 'name');
  abandon(asExpression(operand));
  return value(node, body.context.unit.keywordType('string'), SOME_TEXT);
}

function bindTypedReference(body: Body, node: Node): Bound {
  const { unit } = body.context;
  bindValue(body, firstChild(node));
  if (keywordOfNode(node) === Token.Refvalue) return value(node, bindWrittenType(body, nextSibling(firstChild(node))));
  return value(node, unit.wellKnownType(keywordOfNode(node) === Token.Makeref ? 'TypedReference' : 'Type'));
}

/** An initializer where no type stands for it, or what a syntax error has left. */
function bindMisplaced(body: Body, node: Node): Bound {
  const holdsExpressions = kindOf(node) >= Syntax.ObjectInitializer && kindOf(node) <= Syntax.LabeledArgument;
  if (holdsExpressions) for (const child of childrenOf(node)) abandon(bindExpression(body, child));
  return errorValue(node);
}
