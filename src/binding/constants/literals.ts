// The values and types of literals.
import type { ExpressionSyntax, TypeKeyword } from '../../summary/names.js';
import type { UnitView } from '../unit-view.js';
import { convertNumber } from '../model/numbers.js';
import { constant, FAILED, type Operand } from './operand.js';

/** Undefined for any other expression. */
export function valueOfLiteral(unit: UnitView, expression: ExpressionSyntax): Operand | undefined {
  switch (expression.kind) {
    case 'string':
      return constant(unit.keywordType('string'), expression.value);
    case 'null':
      return constant(undefined, null);
    case 'boolean':
      return constant(unit.keywordType('bool'), expression.value);
    case 'character':
      return expression.value.length === 1
        ? constant(unit.keywordType('char'), BigInt(expression.value.charCodeAt(0)))
        : FAILED;
    case 'number': {
      const number = parseNumber(expression.text);
      return number === undefined ? FAILED : constant(unit.keywordType(number.keyword), number.value);
    }
    default:
      return undefined;
  }
}

const SMALL_INTEGER = /^\d{1,9}$/;
const INTEGER_LITERAL = /^(0x[\da-f]+|0b[01]+|\d+)(u|l|ul|lu|)$/;
const REAL_SUFFIXES: Readonly<Record<string, TypeKeyword>> = { f: 'float', d: 'double', m: 'decimal' };

function parseNumber(literal: string): { keyword: TypeKeyword; value: bigint | number } | undefined {
  if (SMALL_INTEGER.test(literal)) return { keyword: 'int', value: BigInt(literal) };
  const text = literal.replaceAll('_', '').toLowerCase();
  const integer = INTEGER_LITERAL.exec(text);
  if (integer !== null) {
    const [, digits, suffix] = integer;
    const value = BigInt(digits);
    const keyword = (['int', 'uint', 'long', 'ulong'] as const).find(
      (candidate) =>
        (!suffix.includes('u') || candidate.startsWith('u')) &&
        (!suffix.includes('l') || candidate.endsWith('long')) &&
        convertNumber(value, candidate, true) !== undefined,
    );
    return keyword && { keyword, value };
  }
  const keyword = REAL_SUFFIXES[text[text.length - 1]] ?? 'double';
  const value = convertNumber(Number(text.replace(/[fdm]$/, '')), keyword, true);
  return typeof value === 'number' && Number.isFinite(value) ? { keyword, value } : undefined;
}

/** The smallest `int` and `long` are written as the negation of a literal that is too large for them (6.4.5.3). */
export function smallestIntegerNegating(literal: string): { keyword: 'int' | 'long'; value: bigint } | undefined {
  const [, digits, suffix] = INTEGER_LITERAL.exec(literal.replaceAll('_', '').toLowerCase()) ?? [];
  if (digits === undefined || suffix.includes('u')) return undefined;
  const value = -BigInt(digits);
  if (value === -(2n ** 31n) && suffix === '') return { keyword: 'int', value };
  return value === -(2n ** 63n) ? { keyword: 'long', value } : undefined;
}
