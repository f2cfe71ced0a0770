// Evaluated operands as the JSON that the database holds.
import { idOfType } from '../model/type-text.js';
import { Tag, OMITTED, type BoundType } from '../model/meanings.js';
import { isEnum, keywordOf } from '../model/types.js';
import type { Constant, Operand } from './operand.js';

/** An enum's value is its number alone. */
export function jsonOfValue({ type, value }: Constant): string {
  if (typeof value === 'bigint') {
    if (keywordOf(type) === 'char') return JSON.stringify(String.fromCharCode(Number(value)));
    return Number.isSafeInteger(Number(value)) ? String(value) : `"${value}"`;
  }
  if (typeof value !== 'number') return JSON.stringify(value);
  if (!Number.isFinite(value)) return `"${value}"`;
  return String(keywordOf(type) === 'float' ? shortestFloat(value) : value);
}

/** `0.1f` is stored as 0.1, not as the 0.10000000149011612 that it widens to. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return Number(value.toPrecision(9));
}

export function jsonOfArguments(positional: readonly Operand[], named: ReadonlyMap<string, Operand>): string {
  if (positional.length === 0 && named.size === 0) return '{"positional":[],"named":{}}';
  return `{"positional":${jsonOfOperands(positional)},"named":{${named.size === 0 ? '' : jsonOfPairs(named)}}}`;
}

function jsonOfPairs(named: ReadonlyMap<string, Operand>): string {
  return [...named].map(([member, operand]) => `${JSON.stringify(member)}:${jsonOfOperand(operand)}`).join();
}

function jsonOfOperands(operands: readonly Operand[]): string {
  return `[${operands.map(jsonOfOperand).join()}]`;
}

export function jsonOfOperand(operand: Operand): string {
  switch (operand.kind) {
    case 'constant':
      if (!isEnum(operand.type)) return jsonOfValue(operand);
      return `{"enum":${JSON.stringify(operand.type.symbol.id)},"value":${jsonOfValue(operand)}}`;
    case 'boxed':
      return jsonOfOperand(operand.operand);
    case 'typeof':
      return `{"typeof":${JSON.stringify(textOfTypeOf(operand.operand))}}`;
    case 'array':
      return jsonOfOperands(operand.elements.map((element) => element.operand));
    default:
      return '{"unknown":true}';
  }
}

function textOfTypeOf(type: BoundType): string {
  return type.tag === Tag.Named && type.typeArguments.includes(OMITTED) ? type.symbol.fullName : idOfType(type);
}
