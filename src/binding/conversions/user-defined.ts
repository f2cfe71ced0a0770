// User-defined conversions (10.5), and their lifted forms (10.6.2).
import type { Context } from '../context.js';
import { memoize } from '../dependencies/memo.js';
import { gapInType } from '../lookup/gaps.js';
import { declaredMembersOf } from '../members/declared-members.js';
import { supertypesOf } from '../members/supertypes.js';
import type { Expression } from '../model/expressions.js';
import { Tag, type BoundType, type NamedType } from '../model/meanings.js';
import type { MemberInstance } from '../model/signature.js';
import { isNullable, isSameType, isValueType, withoutNullable } from '../model/types.js';
import { either, type Verdict } from '../model/verdict.js';
import { Conversion, exists, verdictOf } from './kinds.js';
import { mayDeriveFrom } from './references.js';
import { nullConversion, standardConversion, standardConversionFrom } from './standard.js';

interface Operator {
  readonly method: MemberInstance;
  readonly from: BoundType;
  readonly to: BoundType;
  readonly isLifted: boolean;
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

const conversionOperatorsOf = memoize((context, type: BoundType): readonly MemberInstance[] =>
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
): UserDefinedConversion {
  const source = expression.type && withoutNullable(expression.type);
  const destination = withoutNullable(target);
  if (isInterface(source) || isInterface(destination)) return NO_CONVERSION;
  const ofTarget = conversionOperatorsOf(context, destination).filter(
    ({ container }) => isCast || container === destination || destination.tag === Tag.TypeParameter,
  );
  const methods = new Set(source === undefined ? ofTarget : [...conversionOperatorsOf(context, source), ...ofTarget]);
  const applicable: Operator[] = [];
  let isOpen =
    mayHaveUnseenOperator(context, source, destination) || mayHaveUnseenOperator(context, destination, source, isCast);
  for (const method of methods) {
    if (!isCast && operatorNameOf(method) !== 'op_Implicit') continue;
    for (const operator of formsOf(context, method, expression.type, target)) {
      const verdict = applies(context, operator, expression, target, isCast);
      isOpen ||= verdict === undefined;
      if (verdict !== true) continue;
      applicable.push(operator);
      break;
    }
  }
  if (applicable.length === 0) return isOpen ? OPEN_CONVERSION : NO_CONVERSION;
  return { verdict: true, method: mostSpecific(context, applicable, expression, target)?.method };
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

function formsOf(
  context: Context,
  method: MemberInstance,
  source: BoundType | undefined,
  target: BoundType,
): Operator[] {
  const { type: to, parameters } = method.signature;
  const from = parameters[0].type;
  const lift = (type: BoundType): BoundType =>
    isValueType(type) && !isNullable(type) ? context.unit.nullableType(type) : type;
  const forms = [{ method, from, to: isNullable(target) ? lift(to) : to, isLifted: false }];
  const isLiftable = isNullable(source) && lift(from) !== from && exists(nullConversion(context, target));
  return isLiftable ? [{ method, from: lift(from), to: lift(to), isLifted: true }, ...forms] : forms;
}

function applies(
  context: Context,
  { from, to }: Operator,
  expression: Expression,
  target: BoundType,
  isCast: boolean,
): Verdict {
  let takes = verdictOf(standardConversionFrom(context, expression, from));
  let gives = verdictOf(standardConversion(context, to, target));
  if (isCast) {
    if (expression.type !== undefined) takes = either(takes, isRelated(context, from, expression.type));
    gives = either(gives, isRelated(context, target, to));
  }
  return takes !== false && gives !== false && takes && gives;
}

/** A cast may also unwrap a nullable on the way. */
function isRelated(context: Context, a: BoundType, b: BoundType): Verdict {
  const [first, second] = [withoutNullable(a), withoutNullable(b)];
  return either(
    verdictOf(standardConversion(context, first, second)),
    verdictOf(standardConversion(context, second, first)),
  );
}

function mostSpecific(
  context: Context,
  operators: readonly Operator[],
  expression: Expression,
  target: BoundType,
): Operator | undefined {
  if (operators.length === 1) return operators[0];
  const encompasses = (outer: BoundType, inner: BoundType): boolean =>
    standardConversion(context, inner, outer) > Conversion.Unknown;
  const innermost = (types: readonly BoundType[]): BoundType | undefined =>
    types.find((type) => types.every((other) => encompasses(other, type)));
  const outermost = (types: readonly BoundType[]): BoundType | undefined =>
    types.find((type) => types.every((other) => encompasses(type, other)));
  const sources = operators.map(({ from }) => from);
  const targets = operators.map(({ to }) => to);
  const wider = sources.filter((type) => exists(standardConversionFrom(context, expression, type)));
  const narrower = targets.filter((type) => encompasses(target, type));
  const from =
    sources.find((type) => expression.type && isSameType(type, expression.type)) ??
    (wider.length > 0 ? innermost(wider) : outermost(sources));
  const to =
    targets.find((type) => isSameType(type, target)) ??
    (narrower.length > 0 ? outermost(narrower) : innermost(targets));
  const matching = operators.filter((operator) => operator.from === from && operator.to === to);
  return matching.find(({ isLifted, method }) => !isLifted && method.signature.type === to) ?? matching[0];
}
