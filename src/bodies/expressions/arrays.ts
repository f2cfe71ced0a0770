// Array creation (12.8.17.5), `stackalloc` (12.8.22) and collection expressions.
import { implicitConversion } from '../../binding/conversions/implicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { bestCommonType } from '../../binding/inference/common-type.js';
import { collectionTypeOf } from '../../binding/members/collection-types.js';
import { declaredMembersOf } from '../../binding/members/declared-members.js';
import { ERROR_TYPE, Form } from '../../binding/model/expressions.js';
import { arrayType, pointerType } from '../../binding/model/interning.js';
import { Tag, type BoundType, type NamedType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { withoutNullable } from '../../binding/model/types.js';
import { headerOf } from '../../binding/signatures/type-headers.js';
import {
  childOfKind,
  firstChild,
  kindAt,
  kindOf,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  typeChild,
  type Node,
} from '../../syntax/index.js';
import { abandonArguments, argument, bindArguments } from '../calls/arguments.js';
import { callConstructorOf } from '../calls/creations.js';
import { convertIndex } from '../calls/element-access.js';
import { addElement } from '../calls/initializers.js';
import type { Body } from '../model/body.js';
import { simple, value, type Bound } from '../model/bound.js';
import { spanOf } from '../model/output.js';
import { childrenOf, childrenOfKind, keywordOfNode } from '../model/tree.js';
import { bindWrittenType } from '../model/written-types.js';
import { enumerate } from '../statements/foreach.js';
import { convert } from './completion.js';
import { bindAndConvert, bindExpression, bindValue } from './expression.js';

/** `var p = stackalloc …` is a pointer, where every other place has a span. */
export function bindArrayCreation(body: Body, node: Node, stackType: 'span' | 'pointer' = 'span'): Bound {
  const { context } = body;
  const written = typeChild(node);
  const initializer = childOfKind(node, Syntax.ArrayInitializer);
  const type = written === NO_NODE ? bindImplicitArray(body, node, initializer) : bindWrittenType(body, written);
  if (written !== NO_NODE) {
    const sizes = childrenOfKind(written, Syntax.Rank).flatMap(childrenOf);
    for (const size of sizes) if (kindOf(size) !== Syntax.OmittedSize) convertIndex(body, bindExpression(body, size));
    if (initializer !== NO_NODE) bindVariableInitializer(body, initializer, type);
  }
  if (keywordOfNode(node) === Token.New || type.tag !== Tag.Array) return value(node, type);
  if (stackType === 'pointer') return value(node, pointerType(type.element));
  return simple(Form.StackAlloc, node, context.unit.wellKnownType('Span<T>', type.element));
}

function bindImplicitArray(body: Body, node: Node, initializer: Node): BoundType {
  let rank = 1;
  while (kindAt(tokenOf(node) + 1 + rank) === Token.Comma) rank++;
  const elements = leavesOf(initializer).map((element) => bindExpression(body, element));
  const common = bestCommonType(body.context, elements);
  const type = common ?? ERROR_TYPE;
  if (common === undefined) reportNoElementType(body, node, elements);
  for (const element of elements) convert(body, element, type);
  return arrayType(type, rank);
}

function reportNoElementType({ context, output }: Body, node: Node, elements: readonly Bound[]): void {
  const types = [...new Set(elements.flatMap(({ type }) => type ?? []))];
  const mayTakeAll = (target: BoundType): boolean =>
    elements.every((element) => implicitConversion(context, element, target) !== Conversion.None);
  if (types.length < 2 || types.some(mayTakeAll) || output.hasFaultIn(spanOf(node))) return;
  const listed = types.map((type) => `'${display(type)}'`).join(', ');
  output.report(spanOf(node), 'CS0826', `none of the types ${listed} takes all the elements`, "write the array's type");
}

function leavesOf(initializer: Node): Node[] {
  return childrenOf(initializer).flatMap((element) =>
    kindOf(element) === Syntax.ArrayInitializer ? leavesOf(element) : element,
  );
}

/** An expression, or the `{ … }` of an array. */
export function bindVariableInitializer(body: Body, initializer: Node, type: BoundType): void {
  if (kindOf(initializer) !== Syntax.ArrayInitializer) return bindAndConvert(body, initializer, type);
  const element = type.tag === Tag.Array ? type.element : ERROR_TYPE;
  for (const leaf of leavesOf(initializer)) bindAndConvert(body, leaf, element);
}

export function bindCollection(body: Body, node: Node): Bound {
  const isSpread = (element: Node): boolean =>
    kindOf(element) === Syntax.Prefix && keywordOfNode(element) === Token.DotDot;
  // `[with(…), …]`, which previews of the next version have, chooses a constructor that we do not look for.
  const withArguments = childOfKind(node, Syntax.ArgumentList);
  if (withArguments !== NO_NODE) abandonArguments(bindArguments(body, firstChild(withArguments)), ERROR_TYPE);
  const elements = childrenOf(node)
    .filter((child) => child !== withArguments)
    .map((element) =>
      isSpread(element)
        ? value(element, enumerate(body, bindValue(body, firstChild(element)), false))
        : bindExpression(body, element),
    );
  const complete = (target: BoundType = ERROR_TYPE): void => build(body, node, elements, withoutNullable(target));
  return { form: Form.Collection, type: undefined, constant: undefined, node, elements, complete };
}

function build(body: Body, node: Node, elements: readonly Bound[], type: BoundType): void {
  const collection = collectionTypeOf(body.context, type);
  for (const element of elements) convert(body, element, collection?.element ?? ERROR_TYPE);
  if (type.tag !== Tag.Named) return;
  if (collection?.kind === 'built') return useBuilder(body, node, type);
  if (collection?.kind !== 'added') return;
  body.output.withoutErrors(() => {
    if (childOfKind(node, Syntax.ArgumentList) === NO_NODE) callConstructorOf(body, type, [], tokenOf(node), true);
    if (elements.length > 0) addElement(body, node, type, [argument(value(node, collection.element))]);
  });
}

function useBuilder({ context, output }: Body, node: Node, type: NamedType): void {
  const builder = headerOf(context, type.symbol).collectionBuilder;
  if (builder?.type.tag !== Tag.Named) return;
  const method = declaredMembersOf(context, builder.type, builder.methodName).find(({ signature: { parameters } }) => {
    return parameters.length === 1 && collectionTypeOf(context, parameters[0].type)?.kind === 'read-only span';
  });
  if (method !== undefined) output.addImplicitUse(tokenOf(node), method);
}
