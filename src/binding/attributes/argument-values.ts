// What an attribute argument may be (22.3): a constant, a closed or unbound `typeof`, or a flat array of those.
import type { Element } from '../constants/operand.js';
import type { Context } from '../context.js';
import { isObjectOrDynamic } from '../conversions/references.js';
import { OMITTED, Tag, type BoundType } from '../model/meanings.js';
import { display } from '../model/type-text.js';
import { containsType, hasId, isEnum, keywordOf } from '../model/types.js';

export function isAttributeParameterType(context: Context, type: BoundType): boolean {
  const element = type.tag === Tag.Array && type.rank === 1 ? type.element : type;
  if (element.tag === Tag.Named) context.lookups?.addType(element.symbol);
  const keyword = keywordOf(element);
  if (keyword !== undefined) return keyword !== 'decimal' && keyword !== 'void';
  return element.tag === Tag.Unbound || isEnum(element) || hasId(element, 'T:System.Type');
}

/** Takes an argument that has been converted to its parameter's type. Returns whether it is allowed. */
export function checkArgumentValue(context: Context, { operand, location }: Element): boolean {
  const { output } = context;
  // With nothing unseen, a failed argument is an error that has been reported.
  if (operand.kind === 'failed') return context.unit.typeGaps.length > 0;
  if (operand.kind === 'boxed' && isObjectOrDynamic(operand.type))
    return checkArgumentValue(context, { operand: operand.operand, location });
  if (operand.kind === 'typeof') {
    if (!containsType(operand.operand, ({ tag }) => tag === Tag.TypeParameter) || isUnboundGeneric(operand.operand))
      return true;
    output?.report(
      location,
      'CS0416',
      `'${display(operand.operand)}' depends on a type parameter, which an attribute argument may not`,
    );
    return false;
  }
  if (operand.kind !== 'variable' && (operand.type === undefined || isAttributeParameterType(context, operand.type))) {
    return (
      operand.kind !== 'array' ||
      !operand.elements.map((element) => checkArgumentValue(context, element)).includes(false)
    );
  }
  output?.report(
    location,
    'CS0182',
    'an attribute argument must be a constant, a typeof, or a one-dimensional array of those',
  );
  return false;
}

function isUnboundGeneric(type: BoundType): boolean {
  return type.tag === Tag.Named && type.typeArguments.includes(OMITTED);
}
