// Declaration expressions (12.17), discards, and deconstruction (12.7).
import { ERROR_TYPE, Form, unknownType } from '../../binding/model/expressions.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { tupleElementsOf } from '../../binding/model/tuples.js';
import { firstChild, firstTokenOf, kindOf, lastChild, Syntax, tokenOf, type Node } from '../../syntax/index.js';
import { spanOf } from '../model/output.js';
import { argument } from '../calls/arguments.js';
import { callImplicitly } from '../calls/implicit-calls.js';
import { explainFailedCall } from '../errors/member-errors.js';
import { declareVariable, type Body } from '../model/body.js';
import { simple, value, type Bound, type Value } from '../model/bound.js';
import { childrenOf } from '../model/tree.js';
import { bindVariableType } from '../model/written-types.js';
import { reportUntyped } from './branches.js';
import { convert, finish } from './completion.js';
import { bindExpression } from './expression.js';
import { withoutLabel } from './tuples.js';

/** What is assigned to: a variable, or the parts of a deconstruction. */
export type Target = Bound | readonly Target[];

export function bindDiscard(node: Node): Bound {
  return simple(Form.ImplicitVariable, node);
}

export function bindDeclarationExpression(body: Body, node: Node): Bound {
  const target = bindTarget(body, node);
  return 'form' in target ? target : value(node, ERROR_TYPE);
}

export function bindTarget(body: Body, node: Node): Target {
  if (kindOf(node) === Syntax.Tuple) return childrenOf(node).map((element) => bindTarget(body, withoutLabel(element)));
  if (kindOf(node) !== Syntax.DeclarationExpression) return bindExpression(body, node, 'write');
  return bindDesignation(body, lastChild(node), bindVariableType(body, firstChild(node)));
}

/** Without a type, each variable takes that of its value. */
export function bindDesignation(body: Body, designation: Node, type: BoundType | undefined): Target {
  if (kindOf(designation) === Syntax.TupleDesignation)
    return childrenOf(designation).map((inner) => bindDesignation(body, inner, undefined));
  const declare = (known: BoundType = ERROR_TYPE): void => {
    if (kindOf(designation) === Syntax.Designation) declareVariable(body, tokenOf(designation), known);
  };
  declare(type);
  return type === undefined ? simple(Form.ImplicitVariable, designation, undefined, declare) : value(designation, type);
}

/** Converts the source, or its parts, to the target. Returns the type of what was assigned. */
export function assign(body: Body, target: Target, source: Bound): BoundType {
  if (!('form' in target)) return deconstruct(body, target, source);
  if (target.form === Form.ImplicitVariable) {
    reportUntyped(body, source);
    const { type } = finish(source);
    target.complete?.(type);
    return type;
  }
  const { type } = finish(target);
  convert(body, source, type);
  return type;
}

function deconstruct(body: Body, targets: readonly Target[], source: Bound): BoundType {
  const isLiteral = source.form === Form.Tuple && source.elements.length === targets.length;
  const parts = isLiteral ? (source.elements as readonly Bound[]) : partsOf(body, targets, source);
  return body.context.unit.tupleType(targets.map((target, index) => assign(body, target, parts[index])));
}

function partsOf(body: Body, targets: readonly Target[], source: Bound): Value[] {
  const types = targets.flatMap((target) => ('form' in target ? (target.type ?? []) : []));
  // `(a, b) = default`, and branches without a type, take that of the targets.
  const takesTargets = source.type === undefined && types.length === targets.length;
  if (takesTargets) convert(body, source, body.context.unit.tupleType(types));
  const parts = takesTargets ? types : deconstructedTypes(body, finish(source).type, targets.length, source.node);
  return parts.map((type) => value(source.node, type));
}

/** A tuple's elements, or the `out` parameters of the `Deconstruct` method that has so many. */
export function deconstructedTypes(
  body: Body,
  type: BoundType,
  count: number,
  node: Node,
  isReported = true,
): readonly BoundType[] {
  const elements = tupleElementsOf(type);
  if (elements?.length === count) return elements;
  const types = Array<BoundType>(count).fill(type.tag === Tag.Unbound ? unknownType(type.gap) : ERROR_TYPE);
  if (elements !== undefined) {
    if (isReported)
      body.output.report(
        spanOf(node),
        'CS8132',
        `a tuple of ${elements.length} elements cannot be taken apart into ${count}`,
      );
    return types;
  }
  const given = types.map((_, index) =>
    argument(
      simple(Form.ImplicitVariable, node, undefined, (target = ERROR_TYPE) => (types[index] = target)),
      'out',
    ),
  );
  callImplicitly(body, {
    receiverType: type,
    name: 'Deconstruct',
    node,
    token: firstTokenOf(node),
    arguments: given,
    onFailure: isReported ? (group, outcome) => explainFailedCall(body, group, outcome, given) : undefined,
  });
  return types;
}
