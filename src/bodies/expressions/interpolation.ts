// Interpolated strings (12.8.3), and the calls by which a handler takes them in.
import { declaredMembersOf } from '../../binding/members/declared-members.js';
import { Form } from '../../binding/model/expressions.js';
import { Tag, type BoundType, type NamedType } from '../../binding/model/meanings.js';
import { keywordOf } from '../../binding/model/types.js';
import { headerOf } from '../../binding/signatures/type-headers.js';
import {
  childOfKind,
  firstChild,
  kindOf,
  lastChild,
  nextSibling,
  NO_NODE,
  Syntax,
  tokenOf,
  type Node,
} from '../../syntax/index.js';
import { argument, type BoundArgument } from '../calls/arguments.js';
import { callImplicitly } from '../calls/implicit-calls.js';
import type { Body } from '../model/body.js';
import { simple, SOME_TEXT, value, type Bound, type Value } from '../model/bound.js';
import { childrenOfKind } from '../model/tree.js';
import { convert, finish } from './completion.js';
import { bindAndConvert, bindExpression } from './expression.js';

const CONSTANT_INTERPOLATION_VERSION = 10;

export function bindInterpolation(body: Body, node: Node): Bound {
  const { unit } = body.context;
  const holes = childrenOfKind(node, Syntax.Hole);
  const values = holes.map((hole) => bindHole(body, hole));
  const isConstant =
    unit.assembly.languageVersion >= CONSTANT_INTERPOLATION_VERSION &&
    values.every(
      ({ type, constant }, index) =>
        constant !== undefined && keywordOf(type) === 'string' && firstChild(holes[index]) === lastChild(holes[index]),
    );
  const complete = (target: BoundType | undefined): void => {
    if (target?.tag === Tag.Named && headerOf(body.context, target.symbol).isInterpolatedStringHandler)
      useHandler(body, node, target, holes, values);
  };
  return simple(
    Form.InterpolatedString,
    node,
    unit.keywordType('string'),
    complete,
    isConstant ? SOME_TEXT : undefined,
  );
}

function bindHole(body: Body, hole: Node): Value {
  const { unit } = body.context;
  const expression = bindExpression(body, firstChild(hole));
  const alignment = nextSibling(firstChild(hole));
  if (alignment !== NO_NODE && kindOf(alignment) !== Syntax.HoleFormat)
    bindAndConvert(body, alignment, unit.keywordType('int'));
  if (expression.type !== undefined) return finish(expression);
  convert(body, expression, unit.keywordType('object'));
  return value(expression.node, unit.keywordType('object'));
}

function useHandler(
  body: Body,
  node: Node,
  handler: NamedType,
  holes: readonly Node[],
  values: readonly Value[],
): void {
  const { context, output } = body;
  const text = value(node, context.unit.keywordType('string'));
  const append = (name: string, place: Node, given: readonly BoundArgument[]): unknown =>
    callImplicitly(body, {
      receiverType: handler,
      name,
      node: place,
      token: tokenOf(place),
      arguments: given,
      through: 'base',
    });
  // Which constructor is called depends on the other arguments of the call, so it is known only where there is one.
  const constructors = declaredMembersOf(context, handler, '.ctor').filter(
    ({ signature }) => signature.parameters.length >= 2,
  );
  if (constructors.length === 1) output.addImplicitUse(tokenOf(node), constructors[0]);
  const literal = childOfKind(node, Syntax.InterpolationText);
  if (literal !== NO_NODE) append('AppendLiteral', literal, [argument(text)]);
  holes.forEach((hole, index) => {
    const given = [argument(values[index])];
    for (let extra = nextSibling(firstChild(hole)); extra !== NO_NODE; extra = nextSibling(extra)) {
      const isFormat = kindOf(extra) === Syntax.HoleFormat;
      given.push({
        ...argument(isFormat ? text : value(extra, context.unit.keywordType('int'))),
        label: isFormat ? 'format' : 'alignment',
      });
    }
    append('AppendFormatted', hole, given);
  });
}
