// The predefined operators (12.9 to 12.14). Each list is in the order of betterness, so the first form that applies is the best.
import { primitiveOf } from '../../binding/constants/conversions.js';
import type { Context } from '../../binding/context.js';
import { classifyTypeConversion } from '../../binding/conversions/explicit.js';
import { Conversion } from '../../binding/conversions/kinds.js';
import { isNative, numericTypeOf } from '../../binding/conversions/numeric.js';
import { isPointer } from '../../binding/conversions/standard.js';
import { memoize } from '../../binding/dependencies/memo.js';
import { isReferenceType } from '../../binding/members/supertypes.js';
import { Form, type Expression } from '../../binding/model/expressions.js';
import { pointerType } from '../../binding/model/interning.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { tupleElementsOf } from '../../binding/model/tuples.js';
import { isEnum, isNullable, isValueType, keywordOf, wellKnownOf, withoutNullable } from '../../binding/model/types.js';
import type { TypeKeyword } from '../../summary/names.js';
import { applies, isComparison, liftedFormOf, predefined, type OperatorForm } from './operator-forms.js';

const INTEGERS: readonly TypeKeyword[] = ['int', 'uint', 'long', 'ulong'];
const NUMBERS: readonly TypeKeyword[] = [...INTEGERS, 'float', 'double', 'decimal'];
const BITWISE: ReadonlySet<string> = new Set(['&', '|', '^']);
const SHIFTS: ReadonlySet<string> = new Set(['<<', '>>', '>>>']);

export function isEquality(operator: string): boolean {
  return operator === '==' || operator === '!=';
}

/** Undefined where none applies. One that only may apply is taken if none surely does. */
export function findPredefined(
  context: Context,
  operator: string,
  operands: readonly Expression[],
): OperatorForm | undefined {
  const types = operands.flatMap(({ type }) => (type === undefined ? [] : withoutNullable(type)));
  const forms =
    operands.length === 1 ? unaryForms(context, operator, types[0]) : binaryForms(context, operator, operands, types);
  const mayLift = operands.some(({ type }) => type === undefined || isNullable(type) || !isValueType(type));
  let possible: OperatorForm | undefined;
  // `null + 1` is a lifted addition, though it could be a concatenation too.
  const liftsFirst = operator === '+' && operands.some(({ form }) => form === Form.Null);
  for (const isLifted of mayLift ? [liftsFirst, !liftsFirst] : [false]) {
    for (const plain of forms) {
      const form = isLifted ? liftedFormOf(context, operator, plain) : plain;
      const verdict = form !== undefined && applies(context, form, operands);
      if (verdict === true) return form;
      if (verdict === undefined) possible ??= form;
    }
  }
  return possible;
}

function nativeTypesAmong(types: readonly BoundType[]): BoundType[] {
  return types.filter((type) => isNative(numericTypeOf(type) ?? 'int'));
}

function unaryForms(context: Context, operator: string, type: BoundType | undefined): OperatorForm[] {
  const { unit } = context;
  if (operator === '!') return [predefined(unit.keywordType('bool'), unit.keywordType('bool'))];
  const isStep = operator === '++' || operator === '--';
  const keepsType =
    type !== undefined &&
    (isEnum(type) ? isStep || operator === '~' : isStep && (isPointer(type) || numericTypeOf(type) !== undefined));
  const keywords =
    operator === '~' ? INTEGERS : operator === '-' ? NUMBERS.filter((keyword) => !keyword.startsWith('u')) : NUMBERS;
  const own = type === undefined ? [] : keepsType ? [type] : nativeTypesAmong([type]);
  return [...own, ...keywords.map((keyword) => unit.keywordType(keyword))].map((operand) =>
    predefined(operand, operand),
  );
}

function binaryForms(
  context: Context,
  operator: string,
  operands: readonly Expression[],
  types: readonly BoundType[],
): readonly OperatorForm[] {
  const special = types.flatMap((type) => formsOfType(context, operator, type));
  const references = isEquality(operator) ? equalityForm(context, operands) : undefined;
  if (references !== undefined) return [references];
  const isText = operator === '+' && types.some((type) => keywordOf(type) === 'string');
  const ordinary = isText
    ? concatenationForms(context, context.unit.keywordType('string'))
    : ordinaryForms(context, operator);
  return special.length === 0 ? ordinary : [...special, ...ordinary];
}

function numericForm({ unit }: Context, operator: string, type: BoundType): OperatorForm {
  return predefined(
    isComparison(operator) ? unit.keywordType('bool') : type,
    type,
    SHIFTS.has(operator) ? unit.keywordType('int') : type,
  );
}

const concatenationForms = memoize(({ unit }, text: BoundType): readonly OperatorForm[] => {
  const object = unit.keywordType('object');
  return [predefined(text, text, text), predefined(text, text, object), predefined(text, object, text)];
});

const ordinaryForms = memoize((context, operator: string): readonly OperatorForm[] => {
  const { unit } = context;
  const [bool, text] = [unit.keywordType('bool'), unit.keywordType('string')];
  const logical = predefined(bool, bool, bool);
  if (operator === '&&' || operator === '||') return [logical];
  const keywords = BITWISE.has(operator) || SHIFTS.has(operator) ? INTEGERS : NUMBERS;
  const forms = keywords.map((keyword) => numericForm(context, operator, unit.keywordType(keyword)));
  if (isEquality(operator)) return [...forms, logical, predefined(bool, text, text)];
  return operator === '+'
    ? [...forms, ...concatenationForms(context, text)]
    : BITWISE.has(operator)
      ? [...forms, logical]
      : forms;
});

/** Those that exist for each enum, delegate, pointer and native integer type. */
function formsOfType(context: Context, operator: string, type: BoundType): OperatorForm[] {
  const { unit } = context;
  const same = (result: BoundType): OperatorForm => predefined(result, type, type);
  const isAdditive = operator === '+' || operator === '-';
  if (type.tag === Tag.Named && type.symbol.keyword !== undefined) return [];
  if (nativeTypesAmong([type]).length > 0) return [numericForm(context, operator, type)];
  if (isEnum(type)) {
    const underlying = unit.keywordType(primitiveOf(context, type) ?? 'int');
    const offsets = [predefined(type, type, underlying), predefined(type, underlying, type)];
    if (isAdditive) return operator === '+' ? offsets : [offsets[0], same(underlying), offsets[1]];
    return isComparison(operator) ? [same(unit.keywordType('bool'))] : BITWISE.has(operator) ? [same(type)] : [];
  }
  if (isPointer(type)) {
    const untyped = pointerType(unit.keywordType('void'));
    if (isComparison(operator)) return [predefined(unit.keywordType('bool'), untyped, untyped)];
    const offsets = [
      ...INTEGERS.map((keyword) => unit.keywordType(keyword)),
      unit.wellKnownType('IntPtr'),
      unit.wellKnownType('UIntPtr'),
    ];
    return [
      ...offsets.flatMap((offset) => [predefined(type, type, offset), predefined(type, offset, type)]),
      same(unit.keywordType('long')),
    ];
  }
  if (wellKnownOf(type) === 'ReadOnlySpan<T>' && operator === '+') return [same(type)];
  const isDelegate = type.tag === Tag.Named && type.symbol.kind === 'delegate';
  return isDelegate && (isAdditive || isEquality(operator)) ? [same(isAdditive ? type : unit.keywordType('bool'))] : [];
}

/** Tuples, references, and anything beside `null`: these compare as they are, without a conversion. */
function equalityForm(context: Context, [a, b]: readonly Expression[]): OperatorForm | undefined {
  const { unit } = context;
  const object = unit.keywordType('object');
  const isTupleLike = ({ form, type }: Expression): boolean =>
    form === Form.Tuple || tupleElementsOf(type && withoutNullable(type)) !== undefined;
  const admitsNull = (type: BoundType | undefined): boolean =>
    type === undefined || !isValueType(type) || isNullable(type);
  const typeOf = (own: Expression, other: Expression): BoundType =>
    own.type ?? (own.form === Form.Null ? object : (other.type ?? object));
  const isReference = (type: BoundType | undefined): boolean => type !== undefined && isReferenceType(context, type);
  const isComparable =
    (a.form === Form.Null && admitsNull(b.type)) ||
    (b.form === Form.Null && admitsNull(a.type)) ||
    (a.form === Form.Default && isReference(b.type)) ||
    (b.form === Form.Default && isReference(a.type)) ||
    isTupleLike(a) ||
    isTupleLike(b) ||
    (isPointer(a.type) && isPointer(b.type)) ||
    (a.type !== undefined && b.type !== undefined && areRelatedReferences(context, a.type, b.type));
  return isComparable ? predefined(unit.keywordType('bool'), typeOf(a, b), typeOf(b, a)) : undefined;
}

function areRelatedReferences(context: Context, a: BoundType, b: BoundType): boolean {
  if (!isReferenceType(context, a) || !isReferenceType(context, b)) return false;
  const conversion = classifyTypeConversion(context, a, b);
  const isUserDefined = conversion === Conversion.ImplicitUserDefined || conversion === Conversion.ExplicitUserDefined;
  const areDelegates = [a, b].every((type) => type.tag === Tag.Named && type.symbol.kind === 'delegate');
  return (
    areDelegates ||
    (conversion !== Conversion.None && !isUserDefined) ||
    a.tag === Tag.TypeParameter ||
    b.tag === Tag.TypeParameter
  );
}
