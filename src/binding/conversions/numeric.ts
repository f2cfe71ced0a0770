// Conversions among the numeric types (10.2.3, 10.2.11, 10.3.2), native integers included.
import type { TypeKeyword } from '../../summary/names.js';
import { isNumeric, narrows, widens } from '../model/numbers.js';
import type { Context } from '../context.js';
import { Tag, type BoundType } from '../model/meanings.js';
import type { Verdict } from '../model/verdict.js';

export type NumericType = TypeKeyword | 'nint' | 'nuint';

const NATIVE_INTEGERS_VERSION = 9;

export function numericTypeOf(type: BoundType | undefined): NumericType | undefined {
  if (type?.tag !== Tag.Named) return undefined;
  const { keyword, wellKnown } = type.symbol;
  if (keyword !== undefined) return isNumeric(keyword) ? keyword : undefined;
  return wellKnown === 'IntPtr' ? 'nint' : wellKnown === 'UIntPtr' ? 'nuint' : undefined;
}

export function isNative(type: NumericType): type is 'nint' | 'nuint' {
  return type === 'nint' || type === 'nuint';
}

/** Before .NET 7, `nint` is numeric and `IntPtr` is not, and we do not tell them apart. */
export function hasNativeIntegers({ unit }: Context): Verdict {
  const type = unit.wellKnownType('IntPtr');
  if (type.tag === Tag.Named && type.symbol.membersNamed('Abs').length > 0) return true;
  return unit.assembly.languageVersion < NATIVE_INTEGERS_VERSION ? false : undefined;
}

/** A native integer takes what its narrowest form takes, and goes wherever its widest form goes. */
export function widensNumeric(context: Context, from: NumericType, to: NumericType): Verdict {
  if (isNative(from))
    return !isNative(to) && widens(from === 'nint' ? 'long' : 'ulong', to) && hasNativeIntegers(context);
  if (isNative(to)) return widens(from, to === 'nint' ? 'int' : 'uint') && hasNativeIntegers(context);
  return widens(from, to);
}

export function narrowsConstant(context: Context, from: NumericType, value: bigint, to: NumericType): Verdict {
  if (isNative(from) || to === 'nint') return false;
  return to === 'nuint' ? from === 'int' && value >= 0n && hasNativeIntegers(context) : narrows(from, value, to);
}
