// The numeric types: their ranges, and the conversions among them.
import type { TypeKeyword } from '../../summary/names.js';

interface IntegerType {
  readonly bits: number;
  readonly isSigned: boolean;
}

const INTEGER_TYPES: Readonly<Partial<Record<TypeKeyword, IntegerType>>> = {
  sbyte: { bits: 8, isSigned: true },
  byte: { bits: 8, isSigned: false },
  short: { bits: 16, isSigned: true },
  ushort: { bits: 16, isSigned: false },
  char: { bits: 16, isSigned: false },
  int: { bits: 32, isSigned: true },
  uint: { bits: 32, isSigned: false },
  long: { bits: 64, isSigned: true },
  ulong: { bits: 64, isSigned: false },
};

const OTHER_SIZES: Readonly<Partial<Record<TypeKeyword, number>>> = { bool: 1, float: 4, double: 8, decimal: 16 };

export function integerType(keyword: TypeKeyword | undefined): IntegerType | undefined {
  return keyword && INTEGER_TYPES[keyword];
}

function isReal(keyword: TypeKeyword | undefined): boolean {
  return keyword === 'float' || keyword === 'double' || keyword === 'decimal';
}

export function isNumeric(keyword: TypeKeyword | undefined): keyword is TypeKeyword {
  return isReal(keyword) || integerType(keyword) !== undefined;
}

export function sizeOf(keyword: TypeKeyword): number | undefined {
  const integer = integerType(keyword);
  return integer === undefined ? OTHER_SIZES[keyword] : integer.bits / 8;
}

/** The implicit numeric conversions, and identity. */
export function widens(from: TypeKeyword, to: TypeKeyword): boolean {
  if (from === to) return true;
  const [source, target] = [integerType(from), integerType(to)];
  if (source === undefined) return from === 'float' && to === 'double';
  if (target === undefined) return isReal(to);
  if (to === 'char' || (source.isSigned && !target.isSigned)) return false;
  return target.bits > source.bits || (from === 'char' && to === 'ushort');
}

/** The implicit conversions that only a constant has: an `int` to any integer type that holds it, a `long` to `ulong`. */
export function narrows(from: TypeKeyword, value: bigint, to: TypeKeyword): boolean {
  const applies = from === 'int' ? to !== 'char' && integerType(to) !== undefined : from === 'long' && to === 'ulong';
  return applies && convertNumber(value, to, true) !== undefined;
}

/** Undefined on overflow. */
export function convertNumber(
  value: bigint | number,
  to: TypeKeyword,
  isChecked: boolean,
): bigint | number | undefined {
  const target = integerType(to);
  if (target === undefined) {
    if (to === 'decimal' && !(Math.abs(Number(value)) <= 2 ** 96)) return undefined;
    return to === 'float' ? Math.fround(Number(value)) : Number(value);
  }
  if (typeof value === 'number' && !Number.isFinite(value)) return isChecked ? undefined : 0n;
  const whole = typeof value === 'bigint' ? value : BigInt(Math.trunc(value));
  const wrapped = target.isSigned ? BigInt.asIntN(target.bits, whole) : BigInt.asUintN(target.bits, whole);
  return isChecked && wrapped !== whole ? undefined : wrapped;
}
