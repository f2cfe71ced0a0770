// Local declarations (13.6), and the `using` and `fixed` statements that hold them.
import { inheritedMembersOf } from '../../binding/members/member-lookup.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { ERROR_TYPE } from '../../binding/model/expressions.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { withoutNullable } from '../../binding/model/types.js';
import {
  firstChild,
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
  type TokenIndex,
} from '../../syntax/index.js';
import { checkAsyncDisposable, checkDisposable, checkInferable } from '../errors/misuse-errors.js';
import { callImplicitly } from '../calls/implicit-calls.js';
import { requireConstant } from '../errors/constant-errors.js';
import { intendedTypeOf } from '../errors/recovery.js';
import { bindArrayCreation, bindVariableInitializer } from '../expressions/arrays.js';
import { awaitType, checkIsAsync } from '../expressions/await.js';
import { reportUntyped } from '../expressions/branches.js';
import { convertedConstant } from '../expressions/casts.js';
import { convert, finish } from '../expressions/completion.js';
import { bindExpression, bindValue } from '../expressions/expression.js';
import { declareVariable, type Body } from '../model/body.js';
import { spanOf, spanAt } from '../model/output.js';
import { hasModifier, keywordOfNode, siblingsFrom } from '../model/tree.js';
import { bindVariableType } from '../model/written-types.js';
import { bindStatement } from './statements.js';

export function bindLocalDeclaration(body: Body, node: Node): void {
  const type = bindDeclarators(body, node);
  if (kindAt(tokenOf(node) - 1) === Token.Using) dispose(body, type, node, tokenOf(node) - 1);
}

/** Returns the type of the last variable. */
function bindDeclarators(body: Body, node: Node): BoundType {
  const written = typeChild(node);
  const declared = bindVariableType(body, written);
  const isConstant = firstChild(node) !== written && hasModifier(node, Token.Const);
  let type = declared ?? ERROR_TYPE;
  for (let declarator = nextSibling(written); declarator !== NO_NODE; declarator = nextSibling(declarator)) {
    const token = tokenOf(declarator);
    const initializer = lastChild(declarator);
    declareVariable(body, token, type);
    if (initializer === NO_NODE) continue;
    if (declared === undefined) declareVariable(body, token, (type = inferType(body, declarator)));
    else if (!isConstant) bindVariableInitializer(body, initializer, declared);
    else {
      const expression = requireConstant(body, initializer, 'a constant', () => bindExpression(body, initializer));
      convert(body, expression, declared);
      // A constant whose value is not known must not look like a variable, which has fewer conversions.
      declareVariable(
        body,
        token,
        declared,
        convertedConstant(body, expression, declared) ?? expression.constant ?? 1n,
      );
    }
  }
  return type;
}

function inferType(body: Body, declarator: Node): BoundType {
  const initializer = lastChild(declarator);
  const expression =
    kindOf(initializer) === Syntax.ArrayCreation
      ? bindArrayCreation(body, initializer, 'pointer')
      : bindExpression(body, initializer);
  reportUntyped(body, expression);
  checkInferable(body, spanOf(declarator), expression);
  const { type } = finish(expression);
  return type.tag === Tag.Named && type.symbol.keyword === 'void' ? ERROR_TYPE : intendedTypeOf(type);
}

export function bindResourceStatement(body: Body, node: Node): void {
  const resource = firstChild(node);
  if (keywordOfNode(node) === Token.Fixed) bindFixed(body, resource);
  else
    dispose(
      body,
      kindOf(resource) === Syntax.LocalDeclaration ? bindDeclarators(body, resource) : bindValue(body, resource).type,
      node,
      tokenOf(node),
    );
  bindStatement(body, lastChild(node));
}

/** 23.7 */
function bindFixed(body: Body, declaration: Node): void {
  const written = typeChild(declaration);
  const type = bindVariableType(body, written) ?? ERROR_TYPE;
  for (const declarator of siblingsFrom(nextSibling(written))) {
    declareVariable(body, tokenOf(declarator), type);
    const pinned = bindValue(body, lastChild(declarator));
    if (pinned.type.tag === Tag.Named && pinned.type.symbol.keyword === undefined)
      callImplicitly(body, {
        receiverType: pinned.type,
        name: 'GetPinnableReference',
        node: declarator,
        token: tokenOf(declarator),
      });
  }
}

/** `keyword` is the `using` or the `foreach`, which an `await` may precede. */
export function dispose(body: Body, type: BoundType, node: Node, keyword: TokenIndex): void {
  const isAsync = wordAt(keyword - 1) === Word.Await;
  if (kindAt(keyword) === Token.Using) {
    const first = isAsync ? keyword - 1 : keyword;
    const span = kindOf(node) === Syntax.LocalDeclaration ? { ...spanOf(node), first } : spanOf(firstChild(node));
    if (isAsync) checkIsAsync(body, spanAt(first));
    (isAsync ? checkAsyncDisposable : checkDisposable)(body, span, type);
  }
  const method = disposeMethodOf(body, withoutNullable(type), isAsync ? 'DisposeAsync' : 'Dispose');
  if (method === undefined) return;
  body.output.addImplicitUse(keyword, method);
  if (isAsync) body.output.withoutErrors(() => awaitType(body, method.signature.type, node, keyword - 1));
}

/** The type's own public method where it has one, and else that of the interface. */
function disposeMethodOf({ context }: Body, type: BoundType, name: string): MemberInstance | undefined {
  const owners = [
    type,
    ...supertypesOf(context, type).interfaces.filter(
      ({ symbol }) => symbol.wellKnown === 'IDisposable' || symbol.wellKnown === 'IAsyncDisposable',
    ),
  ];
  return owners
    .flatMap((owner) => inheritedMembersOf(context, owner, name).members)
    .find(
      ({ symbol, signature }) =>
        symbol.kind === 'method' &&
        !symbol.isStatic &&
        symbol.accessibility === 'public' &&
        signature.parameters.length === 0,
    );
}
