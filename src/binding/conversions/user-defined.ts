// User-defined conversions (10.5), and their lifted forms (10.6.2).
import type { Context } from '../context.js';
import { memoize } from '../dependencies/memo.js';
import { gapInType } from '../lookup/gaps.js';
import { declaredMembersOf } from '../members/declared-members.js';
import { supertypesOf } from '../members/supertypes.js';
import { Form, valueOfType, type Expression } from '../model/expressions.js';
import { Tag, type BoundType, type NamedType } from '../model/meanings.js';
import type { MemberInstance } from '../model/signature.js';
import { isNullable, isSameType, isValueType, withoutNullable } from '../model/types.js';
import { both, either, type Verdict } from '../model/verdict.js';
import { isRefStruct } from '../signatures/type-headers.js';
import { Conversion, exists, orElse, verdictOf, type Classify } from './kinds.js';
import { mayDeriveFrom } from './references.js';
import { isSpanPair } from './spans.js';
import {
  nullConversion,
  standardConversion,
  standardConversionFrom,
  tupleConversion,
  tupleLiteralConversion,
} from './standard.js';

/** An operator in the form in which it applies. */
interface Operator {
  readonly method: MemberInstance;
  readonly from: BoundType;
  readonly to: BoundType;
}

export interface UserDefinedConversion {
  readonly verdict: Verdict;
  /** Undefined where several apply and none is the most specific. Overload resolution counts that as a conversion. */
  readonly method: MemberInstance | undefined;
}

const NO_CONVERSION: UserDefinedConversion = { verdict: false, method: undefined };
const OPEN_CONVERSION: UserDefinedConversion = { verdict: undefined, method: undefined };

/** The type and its base classes. Those of a type parameter also include the interfaces that constrain it. */
export function operatorHostsOf(context: Context, type: BoundType): readonly NamedType[] {
  const { classes, interfaces } = supertypesOf(context, type);
  if (type.tag === Tag.TypeParameter) return [...classes, ...interfaces];
  if (type.tag !== Tag.Named) return [];
  return type.symbol.kind === 'interface' ? [type, ...interfaces] : [type, ...classes];
}

export const conversionOperatorsOf = memoize((context, type: BoundType): readonly MemberInstance[] =>
  operatorHostsOf(context, type)
    // The operators of `decimal` only implement the predefined conversions.
    .flatMap((host) => (host.symbol.keyword === 'decimal' ? [] : declaredMembersOf(context, host, '.conversion')))
    .filter((method) => method.signature.parameters.length === 1 && !operatorNameOf(method).includes('Checked')),
);

/** Such as `op_Implicit`. */
export function operatorNameOf({ symbol }: MemberInstance): string {
  return symbol.declaration?.name.text ?? symbol.metadata?.name ?? symbol.name;
}

export function findUserDefinedConversion(
  context: Context,
  expression: Expression,
  target: BoundType,
  isCast: boolean,
  classifyElement: Classify,
): UserDefinedConversion {
  const source = expression.type && withoutNullable(expression.type);
  const destination = withoutNullable(target);
  if (isInterface(source) || isInterface(destination) || isSpanPair(context, expression.type, target))
    return NO_CONVERSION;
  const ofTarget = conversionOperatorsOf(context, destination).filter(
    ({ container }) => isCast || container === destination || destination.tag === Tag.TypeParameter,
  );
  const methods = new Set(source === undefined ? ofTarget : [...conversionOperatorsOf(context, source), ...ofTarget]);
  const applicable: Operator[] = [];
  let isOpen =
    mayHaveUnseenOperator(context, source, destination) || mayHaveUnseenOperator(context, destination, source, isCast);
  for (const method of methods) {
    if (!isCast && operatorNameOf(method) !== 'op_Implicit') continue;
    const [verdict, operator] = (isCast ? explicitFormOf : implicitFormOf)(
      context,
      method,
      expression,
      target,
      classifyElement,
    );
    isOpen ||= verdict === undefined;
    if (verdict === true) applicable.push(operator);
  }
  if (applicable.length === 0) return isOpen ? OPEN_CONVERSION : NO_CONVERSION;
  return { verdict: true, method: mostSpecific(context, applicable, expression, target, isCast)?.method };
}

function isInterface(type: BoundType | undefined): boolean {
  return type?.tag === Tag.Named && type.symbol.kind === 'interface';
}

function mayHaveUnseenOperator(
  context: Context,
  host: BoundType | undefined,
  other: BoundType | undefined,
  searchesBases = true,
): boolean {
  if (host === undefined) return false;
  if (host.tag === Tag.Named && gapInType(context, host.symbol) !== undefined) return true;
  const unseen = searchesBases ? supertypesOf(context, host).unboundClass : undefined;
  return unseen !== undefined && (other?.tag !== Tag.Named || mayDeriveFrom(unseen, other));
}

/** The standard conversions, and those of a tuple, whose elements the compiler lets take any implicit conversion. */
function operandConversion(
  context: Context,
  expression: Expression,
  target: BoundType,
  classifyElement: Classify,
): Conversion {
  if (expression.form === Form.Tuple)
    return tupleLiteralConversion(context, expression, target, classifyElement, Conversion.ImplicitTuple);
  const standard = standardConversionFrom(context, expression, target);
  const { type } = expression;
  if (exists(standard) || type === undefined || (isNullable(type) && !isNullable(target))) return standard;
  const ofElements = tupleConversion(
    context,
    withoutNullable(type),
    withoutNullable(target),
    (_, from, to) => classifyElement(context, valueOfType(from), to),
    Conversion.ImplicitTuple,
  );
  return orElse(standard, ofElements);
}

function lift(context: Context, type: BoundType): BoundType {
  return isValueType(type) && !isNullable(type) && !isRefStruct(context, type) ? context.unit.nullableType(type) : type;
}

/** The compiler lifts more freely than the standard: each side on its own, wherever that side is nullable. */
function implicitFormOf(
  context: Context,
  method: MemberInstance,
  expression: Expression,
  target: BoundType,
  classifyElement: Classify,
): [Verdict, Operator] {
  const [from, to] = [method.signature.parameters[0].type, method.signature.type];
  const applies = (operator: Operator): Verdict =>
    both(
      verdictOf(operandConversion(context, expression, operator.from, classifyElement)),
      verdictOf(operandConversion(context, valueOfType(operator.to), target, classifyElement)),
    );
  const normal = { method, from, to: isNullable(target) ? lift(context, to) : to };
  const verdict = applies({ method, from, to });
  if (verdict === true || !isNullable(expression.type) || !exists(nullConversion(context, target)))
    return [verdict, normal];
  const lifted = { method, from: lift(context, from), to: lift(context, to) };
  return [either(verdict, applies(lifted)), lifted];
}

/** A cast may also unwrap its operand, and wrap its result. */
function explicitFormOf(
  context: Context,
  method: MemberInstance,
  expression: Expression,
  target: BoundType,
  classifyElement: Classify,
): [Verdict, Operator] {
  const [from, to] = [method.signature.parameters[0].type, method.signature.type];
  const source = expression.type;
  let takes = verdictOf(operandConversion(context, expression, from, classifyElement));
  for (const type of source === undefined ? [] : [source, withoutNullable(source)])
    takes = either(takes, hasStandardCast(context, type, from));
  let gives = verdictOf(operandConversion(context, valueOfType(to), target, classifyElement));
  for (const type of [target, withoutNullable(target)]) gives = either(gives, hasStandardCast(context, to, type));
  const liftedFrom = isNullable(source) ? lift(context, from) : from;
  const liftsResult = isNullable(target) || (liftedFrom !== from && exists(nullConversion(context, target)));
  return [both(takes, gives), { method, from: liftedFrom, to: liftsResult ? lift(context, to) : to }];
}

/** A standard conversion in either direction (10.4.3), but those of tuples and spans are not reversed. */
function hasStandardCast(context: Context, source: BoundType, target: BoundType): Verdict {
  const reverse = standardConversion(context, target, source);
  const underlying =
    reverse === Conversion.ImplicitNullable
      ? standardConversion(context, withoutNullable(target), withoutNullable(source))
      : reverse;
  const isReversible = underlying !== Conversion.ImplicitTuple && underlying !== Conversion.ImplicitSpan;
  return either(verdictOf(standardConversion(context, source, target)), isReversible && verdictOf(reverse));
}

/** 10.5.4 and 10.5.5. Of operators between the same types, the one that is lifted least wins. */
function mostSpecific(
  context: Context,
  operators: readonly Operator[],
  expression: Expression,
  target: BoundType,
  isCast: boolean,
): Operator | undefined {
  if (operators.length === 1) return operators[0];
  const encompasses = (outer: BoundType, inner: BoundType): boolean =>
    exists(standardConversion(context, inner, outer));
  const innermost = (types: readonly BoundType[]): BoundType | undefined =>
    types.find((type) => types.every((other) => encompasses(other, type)));
  const outermost = (types: readonly BoundType[]): BoundType | undefined =>
    types.find((type) => types.every((other) => encompasses(type, other)));
  const sources = operators.map(({ from }) => from);
  const targets = operators.map(({ to }) => to);
  const wider = isCast ? sources.filter((type) => exists(standardConversionFrom(context, expression, type))) : sources;
  const narrower = isCast ? targets.filter((type) => encompasses(target, type)) : targets;
  const from =
    sources.find((type) => expression.type && isSameType(type, expression.type)) ??
    (wider.length > 0 ? innermost(wider) : outermost(sources));
  const to =
    targets.find((type) => isSameType(type, target)) ??
    (narrower.length > 0 ? outermost(narrower) : innermost(targets));
  if (from === undefined || to === undefined) return undefined;
  const matching = operators.filter((operator) => isSameType(operator.from, from) && isSameType(operator.to, to));
  const fewest = Math.min(...matching.map(liftedSidesOf));
  const best = matching.filter((operator) => liftedSidesOf(operator) === fewest);
  return best.length === 1 ? best[0] : undefined;
}

function liftedSidesOf({ method: { signature }, from, to }: Operator): number {
  return Number(from !== signature.parameters[0].type) + Number(to !== signature.type);
}
