// The foreach statement (13.9.5), and the enumeration that a spread element shares with it.
import { classifyTypeConversion } from '../../binding/conversions/explicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { enumeratedBy, iterationTypeOf } from '../../binding/members/collection-types.js';
import { inheritedMembersOf } from '../../binding/members/member-lookup.js';
import { ERROR_TYPE, Form } from '../../binding/model/expressions.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { keywordOf, withoutNullable } from '../../binding/model/types.js';
import {
  firstChild,
  firstTokenOf,
  lastChild,
  nextSibling,
  tokenOf,
  Word,
  wordAt,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { callImplicitly, readImplicitly } from '../calls/implicit-calls.js';
import { awaitType, checkIsAsync } from '../expressions/await.js';
import { finish, rejectMethodGroup, applyConversion } from '../expressions/completion.js';
import { assign, bindTarget } from '../expressions/deconstruction.js';
import { bindExpression } from '../expressions/expression.js';
import type { Body } from '../model/body.js';
import { value, type Value } from '../model/bound.js';
import { spanAt, spanOf } from '../model/output.js';
import { dispose } from './locals.js';
import { bindStatement } from './statements.js';

export function bindForeach(body: Body, node: Node): void {
  const keyword = tokenOf(node);
  const isAsync = wordAt(keyword - 1) === Word.Await;
  if (isAsync) checkIsAsync(body, spanAt(keyword - 1));
  const variable = firstChild(node);
  const source = bindExpression(body, nextSibling(variable));
  const collection =
    source.form === Form.MethodGroup
      ? rejectMethodGroup(body, source, 'CS0446', 'must be called to be enumerated')
      : finish(source);
  const element = value(variable, enumerate(body, collection, isAsync, keyword));
  const target = bindTarget(body, variable);
  if (!('form' in target) || target.form === Form.ImplicitVariable || target.type === undefined)
    assign(body, target, element);
  else {
    // The element is cast to the variable's type.
    const conversion = classifyTypeConversion(body.context, element.type, target.type);
    if (conversion !== Conversion.None) applyConversion(body, element, target.type, conversion);
    else
      body.output.report(
        spanAt(keyword),
        'CS0030',
        `the elements are of type '${display(element.type)}', which cannot be cast to '${display(target.type)}'`,
      );
  }
  bindStatement(body, lastChild(node));
}

/** Records the enumerator's members at `token`, and returns the type of the elements. */
export function enumerate(
  body: Body,
  collection: Value,
  isAsync: boolean,
  token: TokenIndex = firstTokenOf(collection.node),
): BoundType {
  const { context } = body;
  const { node } = collection;
  const type = withoutNullable(collection.type);
  if (type.tag === Tag.Array || keywordOf(type) === 'string') return iterationTypeOf(context, type) ?? ERROR_TYPE;
  const name = isAsync ? 'GetAsyncEnumerator' : 'GetEnumerator';
  const enumerator = callImplicitly(body, { receiverType: enumerableOf(body, type, name), name, node, token });
  if (enumerator === undefined) {
    const inline = iterationTypeOf(context, type);
    if (inline === undefined || (isAsync && inline.tag !== Tag.Unbound)) reportNotEnumerable(body, node, type, isAsync);
    return inline ?? ERROR_TYPE;
  }
  if (enumerator.tag === Tag.Unbound) return enumerator;
  const moved = callImplicitly(body, {
    receiverType: enumerator,
    name: isAsync ? 'MoveNextAsync' : 'MoveNext',
    node,
    token,
    through: 'base',
  });
  if (isAsync && moved !== undefined) awaitType(body, moved, node, token - 1);
  dispose(body, enumerator, node, token);
  return readImplicitly(body, enumerator, 'Current', token) ?? ERROR_TYPE;
}

function reportNotEnumerable({ context, output }: Body, node: Node, type: BoundType, isAsync: boolean): void {
  const other = enumeratedBy(context, type, isAsync ? 'IEnumerable<T>' : 'IAsyncEnumerable<T>');
  if (other?.tag === Tag.Unbound || keywordOf(type) === 'void') return;
  const method = isAsync ? 'GetAsyncEnumerator' : 'GetEnumerator';
  const message = `'${display(type)}' cannot be enumerated: it has no public '${method}'`;
  if (other === undefined) output.report(spanOf(node), isAsync ? 'CS8411' : 'CS1579', message);
  else if (isAsync) output.report(spanOf(node), 'CS8415', message, 'leave `await` out');
  else output.report(spanOf(node), 'CS8414', message, 'write `await foreach`');
}

/** The type itself if it has the one method of the pattern, and else the interface by which it is enumerable. */
function enumerableOf({ context }: Body, type: BoundType, name: string): BoundType {
  if (type.tag === Tag.Unbound || type.tag === Tag.Dynamic) return type;
  const methods = inheritedMembersOf(context, type, name).members.filter(
    ({ symbol, signature }) =>
      symbol.kind === 'method' &&
      !symbol.isStatic &&
      symbol.accessibility === 'public' &&
      signature.parameters.every(({ isOptional }) => isOptional),
  );
  if (methods.length > 0 && (methods[0].container === type || methods[0].symbol.container.kind !== 'interface'))
    return type;
  const own = methods.find(({ symbol }) => symbol.container.wellKnown === undefined);
  if (own !== undefined) return own.container;
  const generic = name === 'GetEnumerator' ? 'IEnumerable<T>' : 'IAsyncEnumerable<T>';
  const element = enumeratedBy(context, type, generic);
  return element === undefined
    ? type
    : element.tag === Tag.Unbound && methods.length === 0
      ? element
      : context.unit.wellKnownType(generic, element);
}
