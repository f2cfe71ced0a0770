// Better conversion from expression (12.6.4.5 to 12.6.4.7), with the later rules for handlers, collections and spans.
import type { Context } from '../context.js';
import { implicitConversion, implicitTypeConversion } from '../conversions/implicit.js';
import { Conversion, verdictOf } from '../conversions/kinds.js';
import { numericTypeOf, type NumericType } from '../conversions/numeric.js';
import { convertsByIdentity } from '../conversions/references.js';
import { hasSpanConversions } from '../conversions/spans.js';
import { inferredResultType } from '../inference/common-type.js';
import { collectionTypeOf, spanElementOf, type CollectionType } from '../members/collection-types.js';
import { delegateSignatureOf, haveSameParameters } from '../members/declared-members.js';
import { taskResultOf } from '../members/task-types.js';
import { Form, type AnonymousFunction, type CollectionExpression, type Expression } from '../model/expressions.js';
import { Tag, Traits, type BoundType } from '../model/meanings.js';
import { tupleElementsOf } from '../model/tuples.js';
import { isSameType, keywordOf, wellKnownOf, withoutNullable } from '../model/types.js';

export const enum Better {
  Neither,
  First,
  Second,
  /** Something unseen decides. */
  Unknown,
}

/** A type, and the conversion by which an expression reaches it. */
export interface Destination {
  readonly type: BoundType;
  readonly conversion: Conversion;
}

/** The one of which the test holds, if it holds of only one. */
export function prefer(ofFirst: boolean, ofSecond: boolean): Better {
  return ofFirst === ofSecond ? Better.Neither : ofFirst ? Better.First : Better.Second;
}

export function betterConversion(
  context: Context,
  expression: Expression,
  first: Destination,
  second: Destination,
): Better {
  if (isSameType(first.type, second.type) || expression.form === Form.ImplicitVariable) return Better.Neither;
  const having = (kind: Conversion): Better => prefer(first.conversion === kind, second.conversion === kind);
  const lacking = (kind: Conversion): Better => prefer(first.conversion !== kind, second.conversion !== kind);
  const byExactness =
    (expression.constant === undefined ? having(Conversion.InterpolatedStringHandler) : Better.Neither) ||
    lacking(Conversion.FunctionType) ||
    prefer(matchesExactly(context, expression, first.type), matchesExactly(context, expression, second.type));
  if (byExactness !== Better.Neither) return byExactness;
  if (first.conversion === Conversion.Unknown || second.conversion === Conversion.Unknown) return Better.Unknown;
  if (expression.form === Form.Collection) return betterCollection(context, expression, first.type, second.type);
  return (
    lacking(Conversion.Branches) ||
    having(Conversion.ImplicitSpan) ||
    (expression.form === Form.MethodGroup
      ? betterForMethodGroup(context, expression, first.type, second.type)
      : betterTarget(context, first.type, second.type))
  );
}

/**
 * Whether a lambda prefers one delegate type for nothing that it returns, as it does through variance. The compiler
 * drops such a preference where another argument contradicts it.
 */
export function isWeakPreference(
  context: Context,
  expression: Expression,
  first: BoundType,
  second: BoundType,
): boolean {
  if (expression.form !== Form.AnonymousFunction) return false;
  const [a, b] = [delegateSignatureOf(context, first), delegateSignatureOf(context, second)];
  if (a === undefined || b === undefined) return false;
  if (returnsExactly(context, expression, first) !== returnsExactly(context, expression, second)) return false;
  if (!haveSameParameters(a, b) || isSameType(a.type, b.type)) return true;
  if (keywordOf(a.type) === 'void' || keywordOf(b.type) === 'void') return false;
  const parameterTypes = a.parameters.map(({ type }) => type);
  return inferredResultType(context, expression, parameterTypes) === undefined;
}

/** 12.6.4.6 */
function matchesExactly(context: Context, expression: Expression, target: BoundType): boolean {
  if (expression.type !== undefined && convertsByIdentity(expression.type, target) === true) return true;
  if (expression.form === Form.AnonymousFunction) return returnsExactly(context, expression, target);
  if (expression.form !== Form.Tuple) return false;
  const types = tupleElementsOf(target);
  return (
    types?.length === expression.elements.length &&
    expression.elements.every((element, index) => matchesExactly(context, element, types[index]))
  );
}

function returnsExactly(context: Context, lambda: AnonymousFunction, target: BoundType): boolean {
  const signature = delegateSignatureOf(context, target);
  if (signature === undefined || keywordOf(signature.type) === 'void') return false;
  if (lambda.returnType !== undefined) return isSameType(lambda.returnType, signature.type);
  const parameterTypes = signature.parameters.map(({ type }) => type);
  const inferred = inferredResultType(context, lambda, parameterTypes);
  const wanted = lambda.isAsync ? taskResultOf(context, signature.type) : signature.type;
  if (wanted === undefined) return keywordOf(inferred) === 'void' && signature.type.tag === Tag.Named;
  const { results } = lambda.bodyFor(lambda.parameterTypes ?? parameterTypes);
  const hasOwnType = results.some(({ type }) => type !== undefined);
  if (hasOwnType && inferred !== undefined && convertsByIdentity(inferred, wanted) === true) return true;
  return results.length > 0 && results.every((result) => matchesExactly(context, result, wanted));
}

const UNSIGNED: readonly (NumericType | undefined)[] = ['byte', 'ushort', 'uint', 'ulong', 'nuint'];
const SIGNED: readonly (NumericType | undefined)[] = ['sbyte', 'short', 'int', 'long', 'nint'];
/** Delegates can return one another without end. */
const MAX_DEPTH = 100;

/** 12.6.4.7 */
function betterTarget(context: Context, first: BoundType, second: BoundType, depth = 0): Better {
  if (isSameType(first, second) || depth > MAX_DEPTH) return Better.Neither;
  const ofSpans = hasSpanConversions(context) ? betterSpan(first, second) : undefined;
  if (ofSpans !== undefined) return ofSpans;
  const [forward, backward] = [
    verdictOf(implicitTypeConversion(context, first, second)),
    verdictOf(implicitTypeConversion(context, second, first)),
  ];
  if (forward || backward) return prefer(forward === true, backward === true);
  if (forward === undefined || backward === undefined) return Better.Unknown;
  const [firstTask, secondTask] = [taskResultOf(context, first), taskResultOf(context, second)];
  if (firstTask !== undefined && secondTask !== undefined)
    return betterTarget(context, firstTask, secondTask, depth + 1);
  const [a, b] = [delegateSignatureOf(context, first)?.type, delegateSignatureOf(context, second)?.type];
  if (a !== undefined && b !== undefined)
    return prefer(keywordOf(a) !== 'void', keywordOf(b) !== 'void') || betterTarget(context, a, b, depth + 1);
  const [x, y] = [numericTypeOf(withoutNullable(first)), numericTypeOf(withoutNullable(second))];
  return prefer(SIGNED.includes(x) && UNSIGNED.includes(y), SIGNED.includes(y) && UNSIGNED.includes(x));
}

/** Undefined unless one is a span and the other a read-only span. */
function betterSpan(first: BoundType, second: BoundType): Better | undefined {
  const [a, b] = [spanElementOf(first), spanElementOf(second)];
  if (a === undefined || b === undefined || wellKnownOf(first) === wellKnownOf(second)) return undefined;
  return !isSameType(a, b) ? Better.Neither : wellKnownOf(first) === 'ReadOnlySpan<T>' ? Better.First : Better.Second;
}

/** A delegate does not win if the method that it would select does not fit it. */
function betterForMethodGroup(
  context: Context,
  group: Expression & { form: Form.MethodGroup },
  first: BoundType,
  second: BoundType,
): Better {
  const better = betterTarget(context, first, second);
  if (better !== Better.First && better !== Better.Second) return better;
  const signature = delegateSignatureOf(context, better === Better.First ? first : second);
  const selected = signature && group.select(signature.parameters, signature.type);
  return typeof selected === 'object' && !selected.isCompatible ? Better.Neither : better;
}

function betterCollection(
  context: Context,
  { elements }: CollectionExpression,
  first: BoundType,
  second: BoundType,
): Better {
  const [a, b] = [
    collectionTypeOf(context, withoutNullable(first)),
    collectionTypeOf(context, withoutNullable(second)),
  ];
  if (a === undefined || b === undefined) return Better.Neither;
  const byConversion = betterByConversion(context, first, second);
  if (byConversion !== Better.Neither) return byConversion;
  if (isSameType(a.element, b.element) || context.unit.assembly.languageVersion < 13)
    return betterCollectionKind(context, a, b);
  const destination = (element: Expression, type: BoundType): Destination => ({
    type,
    conversion: implicitConversion(context, element, type),
  });
  const verdicts = new Set(
    elements.map((element) =>
      betterConversion(context, element, destination(element, a.element), destination(element, b.element)),
    ),
  );
  return verdicts.has(Better.Unknown)
    ? Better.Unknown
    : prefer(verdicts.has(Better.First), verdicts.has(Better.Second));
}

function betterByConversion(context: Context, first: BoundType, second: BoundType): Better {
  if (spanElementOf(first) !== undefined || spanElementOf(second) !== undefined) return Better.Neither;
  if ((first.traits | second.traits) & Traits.Unbound) return Better.Unknown;
  const converts = (from: BoundType, to: BoundType): boolean =>
    verdictOf(implicitTypeConversion(context, from, to)) === true;
  return prefer(converts(first, second), converts(second, first));
}

/** A read-only span beats a span, and either beats an array or an array's interface. */
function betterCollectionKind(context: Context, a: CollectionType, b: CollectionType): Better {
  const beats = ({ kind, element }: CollectionType, other: CollectionType): boolean =>
    ((kind === 'read-only span' && other.kind === 'span') ||
      ((kind === 'read-only span' || kind === 'span') && (other.kind === 'array' || other.kind === 'interface'))) &&
    verdictOf(implicitTypeConversion(context, element, other.element)) === true;
  return prefer(beats(a, b), beats(b, a));
}

/** Of the `params` parameters of two expanded forms that are otherwise equal. */
export function betterParamsCollection(context: Context, first: BoundType, second: BoundType): Better {
  const [a, b] = [collectionTypeOf(context, first), collectionTypeOf(context, second)];
  if (a === undefined || b === undefined || isSameType(first, second)) return Better.Neither;
  return (
    betterByConversion(context, first, second) ||
    (isSameType(a.element, b.element) ? betterCollectionKind(context, a, b) : Better.Neither)
  );
}
