// The conversions that constants and attribute arguments undergo.
import { MemberKind } from '../../summary/outline.js';
import type { TypeKeyword } from '../../summary/names.js';
import { MetadataTypeSymbol, SourceType } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { allInterfacesOf, bindBaseList, derivesFrom } from '../lookup/bases.js';
import { namedType } from '../model/interning.js';
import { Tag, type BoundType, type NamedType } from '../model/meanings.js';
import {
  containsType,
  hasId,
  isEnum,
  isNullable,
  isSameType,
  isUnbound,
  isValueType,
  keywordOf,
  withoutNullable,
} from '../model/types.js';
import { convertNumber, integerType, isNumeric, narrows, widens } from '../model/numbers.js';
import { constant, FAILED, variable, type Constant, type Element, type Operand } from './operand.js';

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

export function isObject(type: BoundType): boolean {
  return keywordOf(type) === 'object' || type.tag === Tag.Dynamic;
}

/** Whatever cannot be judged is taken to convert. */
export function convertsImplicitly(context: Context, operand: Operand, target: BoundType): boolean {
  if (operand.kind === 'array' && operand.type === undefined) {
    return (
      target.tag === Tag.Array &&
      operand.elements.every((element) => convertsImplicitly(context, element.operand, target.element))
    );
  }
  if (operand.kind === 'constant' && !isObject(target)) {
    if (operand.type === undefined) return isNullable(target) || !isValueType(target);
    const inner = withoutNullable(target);
    if (constantConverts(operand, inner)) return true;
  }
  return operand.type === undefined || typeConverts(context, operand.type, target);
}

function constantConverts({ type, value }: Constant, target: BoundType): boolean {
  const from = keywordOf(type);
  const to = keywordOf(target);
  if (!isNumeric(from)) return false;
  if (isEnum(target)) return from !== 'char' && Number(value) === 0;
  return typeof value === 'bigint' && to !== undefined && narrows(from, value, to);
}

export function typeConverts(context: Context, from: BoundType, to: BoundType): boolean {
  if (isObject(to) || from.tag === Tag.Dynamic || isSameType(from, to)) return true;
  if (containsType(from, isUnbound) || containsType(to, isUnbound)) return true;
  if (isNullable(to)) return typeConverts(context, withoutNullable(from), withoutNullable(to));
  const fromKeyword = keywordOf(from);
  const toKeyword = keywordOf(to);
  if (isNumeric(fromKeyword) && isNumeric(toKeyword)) return widens(fromKeyword, toKeyword);
  if (from.tag === Tag.Array) {
    if (to.tag !== Tag.Array)
      return hasId(to, 'T:System.Array') || (to.tag === Tag.Named && to.symbol.kind === 'interface');
    const isReferenceConversion = !isValueType(from.element) && typeConverts(context, from.element, to.element);
    return from.rank === to.rank && isReferenceConversion;
  }
  if (from.tag !== Tag.Named || to.tag !== Tag.Named) return false;
  return declaresConversion(context, from) || declaresConversion(context, to) || inherits(context, from, to);
}

function declaresConversion({ lookups }: Context, { symbol }: NamedType): boolean {
  lookups?.addType(symbol);
  lookups?.addName('.conversion');
  return symbol
    .membersNamed('.conversion')
    .some(({ declaration }) => declaration?.kind === MemberKind.Conversion && declaration.name.text === 'op_Implicit');
}

function inherits(context: Context, from: NamedType, to: NamedType): boolean {
  const { id, kind } = to.symbol;
  const matches = derivesFrom(context, from, (symbol) =>
    kind === 'interface'
      ? allInterfacesOf(context, namedType(symbol)).interfaces.some((base) => base.symbol.id === id)
      : symbol.id === id,
  );
  return matches !== false;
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
  if (isObject(target)) return { kind: 'boxed', type: target, operand };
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

/** The one operand's type to which all the others convert, as for `new[] { … }` and `?:`. */
export function commonType(context: Context, operands: readonly Operand[]): BoundType | undefined {
  const types = operands.flatMap(({ type }) => type ?? []);
  return (
    types.find((candidate) => types.every((type) => typeConverts(context, type, candidate))) ??
    types.find((candidate) => operands.every((operand) => convertsImplicitly(context, operand, candidate)))
  );
}
