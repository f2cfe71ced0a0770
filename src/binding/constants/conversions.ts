// What a conversion does to the value of a constant or an attribute argument. `../conversions` says whether there is one.
import type { TypeKeyword } from '../../summary/names.js';
import { MetadataTypeSymbol, SourceType } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { implicitConversion } from '../conversions/implicit.js';
import { Conversion } from '../conversions/kinds.js';
import { isObjectOrDynamic } from '../conversions/references.js';
import { bindBaseList } from '../lookup/bases.js';
import { Tag, type BoundType } from '../model/meanings.js';
import { convertNumber, integerType, isNumeric } from '../model/numbers.js';
import { isEnum, isSameType, isValueType, keywordOf } from '../model/types.js';
import { constant, expressionOf, FAILED, variable, type Element, type Operand } from './operand.js';

/** The keyword of a primitive type, or of an enum's underlying type. */
export function primitiveOf(context: Context, type: BoundType | undefined): TypeKeyword | undefined {
  if (!isEnum(type)) return keywordOf(type);
  const { symbol } = type;
  context.lookups?.addType(symbol);
  let underlying: BoundType | undefined;
  if (symbol instanceof SourceType) {
    const part = symbol.parts[0];
    if (part.declaration.bases.length > 0) underlying = bindBaseList(context.session.scopesOf(part.file), part)[0];
  } else if (symbol instanceof MetadataTypeSymbol && symbol.metadata.enumUnderlyingType !== undefined) {
    underlying = context.unit.typeOfSignature(symbol.metadata.enumUnderlyingType);
  }
  const keyword = keywordOf(underlying);
  return integerType(keyword) === undefined ? 'int' : keyword;
}

/** Whatever something unseen may allow is taken to convert. */
export function convertsImplicitly(context: Context, operand: Operand, target: BoundType): boolean {
  return implicitConversion(context, expressionOf(operand), target) !== Conversion.None;
}

export function defaultOf(context: Context, type: BoundType): Operand {
  if (type.tag === Tag.Unbound) return FAILED;
  const primitive = primitiveOf(context, type);
  if (primitive === 'bool') return constant(type, false);
  if (isNumeric(primitive)) return constant(type, integerType(primitive) === undefined ? 0 : 0n);
  return isValueType(type) || type.tag === Tag.TypeParameter ? variable(type) : constant(type, null);
}

/** As a cast does it; an implicit conversion is one that `convertsImplicitly` has allowed. */
export function convert(context: Context, operand: Operand, target: BoundType, isChecked = true): Operand {
  if (operand.kind === 'failed' || target.tag === Tag.Unbound) return FAILED;
  if (operand.kind === 'default') return defaultOf(context, target);
  if (operand.kind === 'array' && operand.type === undefined) {
    return target.tag === Tag.Array ? arrayOf(context, target, operand.elements) : FAILED;
  }
  if (operand.kind === 'variable') return variable(target);
  if (operand.type !== undefined && isSameType(operand.type, target)) return operand;
  if (operand.kind === 'constant' && operand.value === null)
    return isValueType(target) ? variable(target) : constant(target, null);
  if (isObjectOrDynamic(target)) return { kind: 'boxed', type: target, operand };
  if (operand.kind !== 'constant') return variable(target);
  const to = primitiveOf(context, target);
  const { value } = operand;
  if (to === undefined) return variable(target);
  if (!isNumeric(to) || (typeof value !== 'bigint' && typeof value !== 'number')) return FAILED;
  const converted = convertNumber(value, to, isChecked || keywordOf(operand.type) === 'decimal');
  return converted === undefined ? FAILED : constant(target, converted);
}

export function convertImplicitly(context: Context, operand: Operand, target: BoundType): Operand {
  if (operand.kind === 'constant' && operand.type === target && target.tag === Tag.Named) return operand;
  return convertsImplicitly(context, operand, target) ? convert(context, operand, target) : FAILED;
}

export function arrayOf(context: Context, type: BoundType & { tag: Tag.Array }, elements: readonly Element[]): Operand {
  return {
    kind: 'array',
    type,
    elements: elements.map(({ operand, location }) => ({
      operand: convertImplicitly(context, operand, type.element),
      location,
    })),
  };
}
