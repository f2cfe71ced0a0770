// Why no method fits a clause of a query.
import { enumeratedBy } from '../../binding/members/collection-types.js';
import { delegateSignatureOf } from '../../binding/members/declared-members.js';
import { mayExtend, type ExtensionMember } from '../../binding/members/extensions.js';
import { Form } from '../../binding/model/expressions.js';
import type { BoundType } from '../../binding/model/meanings.js';
import { display } from '../../binding/model/type-text.js';
import { isBuiltOnError } from '../../binding/names/missing-types.js';
import { nearestCandidates } from '../../binding/overloads/nearest.js';
import { sourceOf } from '../../summary/index.js';
import { firstTokenOf, kindOf, Syntax, type Node } from '../../syntax/index.js';
import { hasFaultyArgument, type BoundArgument } from '../calls/arguments.js';
import type { CallOutcome } from '../calls/outcomes.js';
import { convert } from '../expressions/completion.js';
import { Lambda } from '../expressions/lambdas.js';
import type { Body } from '../model/body.js';
import { value, type Bound } from '../model/bound.js';
import { spanAt, spanOf } from '../model/output.js';

export interface QueryCall {
  /** The expression of the first `from`. */
  readonly source: Node;
  readonly clause: Node;
  /** Of the sequence so far. */
  readonly type: BoundType;
  readonly name: string;
  readonly given: readonly BoundArgument[];
}

export function reportQueryFailure(body: Body, call: QueryCall, { resolutions: [own, ...others] }: CallOutcome): void {
  const { context, output } = body;
  const { source, clause, type, name, given } = call;
  const extensions = others
    .flatMap(({ candidates }) => candidates)
    .filter(({ member }) => mayExtend(context, member as ExtensionMember, type));
  if (own.candidates.length + extensions.length === 0) {
    const isSequence = enumeratedBy(context, type, 'IEnumerable<T>') !== undefined;
    const message = `'${display(type)}' has no '${name}' for this query`;
    const suggestion = isSequence ? 'add `using System.Linq;`' : undefined;
    return output.report(spanOf(source), isSequence ? 'CS1935' : 'CS1936', message, suggestion);
  }
  const hasFaultyLambda = given.some(({ expression }) => expression instanceof Lambda && expression.faultyTrial);
  if (hasFaultyLambda || hasFaultyArgument(body, given) || isBuiltOnError(type)) return;
  const [nearest] = nearestCandidates([...own.candidates, ...extensions]);
  if (nearest?.failure?.kind === 'no conversion' && name === 'Where') {
    reportCondition(body, given[0].expression, nearest.targets.at(-1));
  } else if (nearest?.failure?.kind !== 'no inference') {
    return;
  } else if (kindOf(clause) === Syntax.JoinClause) {
    const message = 'the keys of this join have different types, or its source is no sequence';
    output.report(spanAt(firstTokenOf(clause) - 1), 'CS1941', message);
  } else if (kindOf(clause) === Syntax.FromClause) {
    output.report(
      spanOf(sourceOf(clause)),
      'CS1943',
      `this is no sequence that can follow a source of type '${display(type)}'`,
    );
  }
}

function reportCondition(body: Body, predicate: Bound, target: BoundType | undefined): void {
  const signature = target && delegateSignatureOf(body.context, target);
  if (!(predicate instanceof Lambda) || signature?.parameters.length !== 1) return;
  const [condition] = predicate.bodyFor([signature.parameters[0].type]).results;
  if (condition.form === Form.Value)
    convert(body, value(predicate.node, condition.type ?? signature.type), signature.type);
}
