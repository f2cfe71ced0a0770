// The predefined operators on constants. An operation that the compiler rejects gives a failed operand.
import type { BinaryOperator, TypeKeyword, UnaryOperator } from '../../summary/names.js';
import type { Context } from '../context.js';
import type { ConstantValue } from '../model/expressions.js';
import type { BoundType } from '../model/meanings.js';
import { isEnum, isSameType, keywordOf } from '../model/types.js';
import { convert, convertImplicitly, convertsImplicitly, defaultOf, primitiveOf } from './conversions.js';
import { convertNumber, integerType, isNumeric } from '../model/numbers.js';
import { constant, FAILED, variable, type Constant, type Operand } from './operand.js';

export interface Arithmetic {
  readonly context: Context;
  readonly isChecked: boolean;
}

const INTEGER_OPERANDS: readonly TypeKeyword[] = ['int', 'uint', 'long', 'ulong'];
const NUMERIC_OPERANDS: readonly TypeKeyword[] = [...INTEGER_OPERANDS, 'float', 'double', 'decimal'];
const SIGNED_OPERANDS: readonly TypeKeyword[] = ['int', 'long', 'float', 'double', 'decimal'];

/** Numeric promotion: the first of the operator's types to which all operands convert. */
function promote(
  context: Context,
  types: readonly TypeKeyword[],
  operands: readonly Constant[],
): TypeKeyword | undefined {
  if (!operands.every(({ type }) => isNumeric(keywordOf(type)))) return undefined;
  const keyword = types.find((type) =>
    operands.every((operand) => convertsImplicitly(context, operand, context.unit.keywordType(type))),
  );
  // Integers alone never meet in a real type: `ulong` with a negative number is ambiguous.
  const areIntegers = operands.every(({ value }) => typeof value === 'bigint');
  return areIntegers && integerType(keyword) === undefined ? undefined : keyword;
}

function numberOf(
  { context, isChecked }: Arithmetic,
  keyword: TypeKeyword,
  value: bigint | number | undefined,
): Operand {
  const result = value === undefined ? undefined : convertNumber(value, keyword, isChecked);
  return result === undefined ? FAILED : constant(context.unit.keywordType(keyword), result);
}

function truthOf({ unit }: Context, value: boolean | undefined): Operand {
  return value === undefined ? FAILED : constant(unit.keywordType('bool'), value);
}

function unchecked(context: Context): Arithmetic {
  return { context, isChecked: false };
}

/** Some constant of a variable's type, by which an operator's result type is found. */
function sampleOf(context: Context, operand: Operand): Operand {
  if (operand.kind === 'constant') return operand;
  const zero = operand.type && defaultOf(context, operand.type);
  if (zero?.kind !== 'constant') return FAILED;
  return typeof zero.value === 'bigint' ? constant(zero.type, -1n) : zero;
}

export function applyUnary(arithmetic: Arithmetic, operator: UnaryOperator, operand: Operand): Operand {
  const { context } = arithmetic;
  if (operand.kind === 'variable')
    return variable(applyUnary(unchecked(context), operator, sampleOf(context, operand)).type);
  if (operand.kind !== 'constant') return FAILED;
  const { type, value } = operand;
  if (operator === '!') return truthOf(context, typeof value === 'boolean' ? !value : undefined);
  if (typeof value !== 'bigint' && typeof value !== 'number') return FAILED;
  if (operator === '~' && isEnum(type) && typeof value === 'bigint') {
    return convert(context, constant(context.unit.keywordType('long'), ~value), type, false);
  }
  const keyword = promote(
    context,
    operator === '~' ? INTEGER_OPERANDS : operator === '-' ? SIGNED_OPERANDS : NUMERIC_OPERANDS,
    [operand],
  );
  if (keyword === undefined) return FAILED;
  if (operator === '~') return numberOf(unchecked(context), keyword, ~value);
  return numberOf(arithmetic, keyword, operator === '-' ? -value : value);
}

export function applyBinary(arithmetic: Arithmetic, operator: BinaryOperator, left: Operand, right: Operand): Operand {
  const { context } = arithmetic;
  if (left.kind === 'failed' || right.kind === 'failed') return FAILED;
  const isText = operator === '+' && [left, right].some(({ type }) => keywordOf(type) === 'string');
  const text = isText ? context.unit.keywordType('string') : undefined;
  if (left.kind !== 'constant' || right.kind !== 'constant') {
    return variable(
      text ?? applyBinary(unchecked(context), operator, sampleOf(context, left), sampleOf(context, right)).type,
    );
  }
  const [a, b] = [left.value, right.value];
  if (text !== undefined) return isTextual(a) && isTextual(b) ? constant(text, (a ?? '') + (b ?? '')) : variable(text);
  if (isTextual(a) && isTextual(b))
    return truthOf(context, operator === '==' || operator === '!=' ? compare(operator, a, b) : undefined);
  if (typeof a === 'boolean' && typeof b === 'boolean') return truthOf(context, applyLogical(operator, a, b));
  if (isEnum(left.type)) return applyToEnum(arithmetic, operator, left.type, left, right);
  if (isEnum(right.type)) return applyToEnum(arithmetic, operator, right.type, left, right);
  return applyToNumbers(arithmetic, operator, left, right);
}

function isTextual(value: ConstantValue): value is string | null {
  return value === null || typeof value === 'string';
}

function applyLogical(operator: BinaryOperator, a: boolean, b: boolean): boolean | undefined {
  if (operator === '&' || operator === '&&') return a && b;
  if (operator === '|' || operator === '||') return a || b;
  if (operator === '^' || operator === '!=') return a !== b;
  return operator === '==' ? a === b : undefined;
}

function compare<T extends ConstantValue>(operator: BinaryOperator, a: T, b: T): boolean | undefined {
  if (operator === '==') return a === b;
  if (operator === '!=') return a !== b;
  if (a === null || b === null) return undefined;
  if (operator === '<') return a < b;
  if (operator === '>') return a > b;
  if (operator === '<=') return a <= b;
  return operator === '>=' ? a >= b : undefined;
}

/** Works on the underlying type. `E - E` stays there, a comparison is a `bool`, and the rest give an `E`. */
function applyToEnum(
  arithmetic: Arithmetic,
  operator: BinaryOperator,
  type: BoundType,
  left: Constant,
  right: Constant,
): Operand {
  const { context, isChecked } = arithmetic;
  const underlying = context.unit.keywordType(primitiveOf(context, type) ?? 'int');
  const isOfEnum = (operand: Constant): boolean => operand.type !== undefined && isSameType(operand.type, type);
  const isAdditive = operator === '+' || operator === '-';
  const areBothEnums = isOfEnum(left) && isOfEnum(right);
  if (['*', '/', '%', '<<', '>>', '>>>'].includes(operator) || (operator === '+' && areBothEnums)) return FAILED;
  const [a, b] = [left, right].map((operand) =>
    convert(
      context,
      isOfEnum(operand) ? operand : convertImplicitly(context, operand, isAdditive ? underlying : type),
      underlying,
    ),
  );
  const result = applyBinary(arithmetic, operator, a, b);
  if (keywordOf(result.type) === 'bool') return result;
  return convert(context, result, operator === '-' && areBothEnums ? underlying : type, isChecked && isAdditive);
}

function applyToNumbers(arithmetic: Arithmetic, operator: BinaryOperator, left: Constant, right: Constant): Operand {
  const { context } = arithmetic;
  if (operator === '<<' || operator === '>>' || operator === '>>>') return shift(context, operator, left, right);
  const keyword = promote(context, NUMERIC_OPERANDS, [left, right]);
  if (keyword === undefined) return FAILED;
  const [a, b] = [left, right].map(
    ({ value }) => convertNumber(typeof value === 'bigint' ? value : Number(value), keyword, false) ?? 0,
  );
  const comparison = compare(operator, a, b);
  if (comparison !== undefined) return truthOf(context, comparison);
  if (typeof a === 'bigint' && typeof b === 'bigint')
    return numberOf(arithmetic, keyword, applyToIntegers(operator, a, b));
  return numberOf(arithmetic, keyword, applyToReals(operator, Number(a), Number(b)));
}

function shift(context: Context, operator: BinaryOperator, left: Constant, right: Constant): Operand {
  const keyword = promote(context, INTEGER_OPERANDS, [left]);
  const bits = integerType(keyword)?.bits;
  const [value, count] = [left.value, right.value];
  if (keyword === undefined || bits === undefined || promote(context, ['int'], [right]) === undefined) return FAILED;
  if (typeof value !== 'bigint' || typeof count !== 'bigint') return FAILED;
  const places = count & BigInt(bits - 1);
  const shifted =
    operator === '<<' ? value << places : (operator === '>>' ? value : BigInt.asUintN(bits, value)) >> places;
  return numberOf(unchecked(context), keyword, shifted);
}

function applyToIntegers(operator: BinaryOperator, a: bigint, b: bigint): bigint | undefined {
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  if (operator === '&') return a & b;
  if (operator === '|') return a | b;
  if (operator === '^') return a ^ b;
  if (b === 0n) return undefined;
  return operator === '/' ? a / b : operator === '%' ? a % b : undefined;
}

function applyToReals(operator: BinaryOperator, a: number, b: number): number | undefined {
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  return operator === '/' ? a / b : operator === '%' ? a % b : undefined;
}
