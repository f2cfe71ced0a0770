// The short way for nine in ten attributes, whose arguments need no overload resolution, no conversion and no report.
import type { Operand } from '../constants/operand.js';
import type { Context } from '../context.js';
import { Tag, type NamedType } from '../model/meanings.js';
import { keywordOf } from '../model/types.js';
import { isAttributeParameterType } from './argument-values.js';
import { constructorsOf, exactConstructor, type Constructor, type PositionalArgument } from './constructors.js';

/** The arguments by parameter, if they have the very types of a public constructor or fill a `params object[]`. */
export function plainArguments(
  context: Context,
  type: NamedType,
  given: readonly PositionalArgument[],
): readonly Operand[] | undefined {
  if (type.typeArguments.length > 0) return undefined;
  const operands: Operand[] = [];
  for (let index = 0; index < given.length; index++) {
    const { label, operand } = given[index];
    if (label !== undefined || !isPlainValue(context, operand)) return undefined;
    operands.push(operand);
  }
  const constructors = constructorsOf(context, type);
  if (exactConstructor(constructors, given)?.symbol.accessibility === 'public') return operands;
  // A lone `null` is the array itself.
  const areElements = operands.length > 1 || operands[0]?.type !== undefined;
  if (!areElements || constructors.length !== 1 || !takesAnyObjects(constructors[0])) return undefined;
  return [{ kind: 'array', type: constructors[0].parameters[0].type, elements: given }];
}

function isPlainValue(context: Context, operand: Operand): boolean {
  const { type } = operand;
  if (type === undefined) return operand.kind === 'constant';
  const isClosed =
    operand.kind === 'constant' ||
    (operand.kind === 'typeof' && operand.operand.tag === Tag.Named && operand.operand.typeArguments.length === 0);
  return isClosed && type.tag === Tag.Named && isAttributeParameterType(context, type);
}

function takesAnyObjects({ symbol, parameters }: Constructor): boolean {
  if (symbol.accessibility !== 'public' || parameters.length !== 1) return false;
  const { type, isParams, needsReference } = parameters[0];
  return (
    isParams && !needsReference && type.tag === Tag.Array && type.rank === 1 && keywordOf(type.element) === 'object'
  );
}
