// What an expression in an attribute or a constant declaration comes to.
import type { Position } from '../../summary/names.js';
import { ERROR_TYPE, Form, valueOfType, type ConstantValue, type Expression } from '../model/expressions.js';
import type { BoundType } from '../model/meanings.js';

export interface Constant {
  readonly kind: 'constant';
  /** Undefined for the literal `null`. */
  readonly type: BoundType | undefined;
  readonly value: ConstantValue;
}

export interface Element {
  readonly operand: Operand;
  readonly location: Position;
}

export type Operand =
  | Constant
  | { readonly kind: 'typeof'; readonly type: BoundType; readonly operand: BoundType }
  /** No type for a collection expression, which takes that of its target. */
  | { readonly kind: 'array'; readonly type: BoundType | undefined; readonly elements: readonly Element[] }
  /** Cast to `object`. */
  | { readonly kind: 'boxed'; readonly type: BoundType; readonly operand: Operand }
  /** The literal `default`. */
  | { readonly kind: 'default'; readonly type: undefined }
  /** Well formed but not constant. Its type is not always known. */
  | { readonly kind: 'variable'; readonly type: BoundType | undefined }
  /** In error or unknown, and reported elsewhere if at all. */
  | { readonly kind: 'failed'; readonly type: undefined };

export const FAILED: Operand = { kind: 'failed', type: undefined };

export function constant(type: BoundType | undefined, value: ConstantValue): Constant {
  return { kind: 'constant', type, value };
}

export function variable(type: BoundType | undefined): Operand {
  return { kind: 'variable', type };
}

/** As conversions and overload resolution see it. A value whose type is not known may convert to any. */
export function expressionOf(operand: Operand): Expression {
  const { kind, type } = operand;
  if (type !== undefined) return valueOfType(type, kind === 'constant' ? operand.value : undefined);
  if (kind === 'constant') return { form: Form.Null, type, constant: null };
  if (kind === 'default') return { form: Form.Default, type, constant: undefined };
  if (kind !== 'array') return valueOfType(ERROR_TYPE);
  const elements = operand.elements.map((element) => expressionOf(element.operand));
  return { form: Form.Collection, type, constant: undefined, elements };
}
