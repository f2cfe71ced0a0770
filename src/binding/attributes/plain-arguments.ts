// The short way for nine in ten attributes, whose arguments need no overload resolution, no conversion and no report.
import type { Operand } from '../constants/operand.js';
import type { Context } from '../context.js';
import { Tag, type NamedType } from '../model/meanings.js';
import { keywordOf } from '../model/types.js';
import { isAttributeParameterType } from './argument-values.js';
import {
  constructorsOf,
  exactConstructor,
  type ConstructorParameter,
  type PositionalArgument,
} from './constructors.js';

/**
 * The arguments by parameter, if they have the very types of a public constructor's. Where there is only one
 * constructor, they may also fill its `params object[]`, or leave all to their defaults.
 */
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
  if (constructors.length !== 1 || constructors[0].symbol.accessibility !== 'public') return undefined;
  const { parameters } = constructors[0];
  if (given.length === 0)
    return parameters.every((parameter) => canBeLeftOut(context, parameter)) ? operands : undefined;
  // A lone `null` is the array itself.
  const areElements = operands.length > 1 || operands[0].type !== undefined;
  if (!areElements || parameters.length !== 1 || !takesAnyObjects(parameters[0])) return undefined;
  return [{ kind: 'array', type: parameters[0].type, elements: given }];
}

function canBeLeftOut(context: Context, { isOptional, isParams, type }: ConstructorParameter): boolean {
  return isOptional && !isParams && isAttributeParameterType(context, type);
}

function isPlainValue(context: Context, operand: Operand): boolean {
  const { type } = operand;
  if (type === undefined) return operand.kind === 'constant';
  const isClosed =
    operand.kind === 'constant' ||
    (operand.kind === 'typeof' && operand.operand.tag === Tag.Named && operand.operand.typeArguments.length === 0);
  return isClosed && type.tag === Tag.Named && isAttributeParameterType(context, type);
}

function takesAnyObjects({ type, isParams, needsReference }: ConstructorParameter): boolean {
  return (
    isParams && !needsReference && type.tag === Tag.Array && type.rank === 1 && keywordOf(type.element) === 'object'
  );
}
