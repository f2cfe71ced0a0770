// Corresponding parameters (12.6.2.2): pairs arguments with parameters, before their types are considered.
import type { Argument } from '../model/expressions.js';
import type { ParameterInfo } from '../model/signature.js';
import type { Failure } from './candidates.js';

const inOrder: (readonly number[])[] = [];

/** For each argument, the index of its parameter. */
export function matchArguments(
  parameters: readonly ParameterInfo[],
  given: readonly Argument[],
  isExpanded: boolean,
): readonly number[] | Failure {
  const last = parameters.length - 1;
  const parameterOf = given.some(hasLabel)
    ? matchLabeled(parameters, given, isExpanded)
    : matchPositional(given.length, last, isExpanded);
  if ('kind' in parameterOf) return parameterOf;
  for (let index = 0; index <= (isExpanded ? last - 1 : last); index++)
    if (parameterOf[index] !== index && !parameters[index].isOptional && !parameterOf.includes(index))
      return { kind: 'missing argument', index };
  return parameterOf;
}

function hasLabel({ label }: Argument): boolean {
  return label !== undefined;
}

function matchPositional(count: number, last: number, isExpanded: boolean): readonly number[] | Failure {
  if (count <= last + 1) return (inOrder[count] ??= Array.from({ length: count }, (_, index) => index));
  return isExpanded
    ? Array.from({ length: count }, (_, index) => Math.min(index, last))
    : { kind: 'too many arguments', index: last + 1 };
}

function matchLabeled(
  parameters: readonly ParameterInfo[],
  given: readonly Argument[],
  isExpanded: boolean,
): readonly number[] | Failure {
  const last = parameters.length - 1;
  const parameterOf = given.map(({ label }, index) => {
    if (label !== undefined) return parameters.findIndex(({ name }) => name === label);
    return index <= last ? index : isExpanded ? last : -1;
  });
  const lastPositional = given.findLastIndex(({ label }) => label === undefined);
  const findLabeled = (test: (parameter: number, index: number) => boolean): number =>
    parameterOf.findIndex((parameter, index) => given[index].label !== undefined && test(parameter, index));
  const misplaced = findLabeled(
    (parameter, index) =>
      index < lastPositional && parameter >= 0 && (parameter !== index || (isExpanded && parameter === last)),
  );
  if (misplaced >= 0) return { kind: 'misplaced label', index: misplaced };
  const unmatched = parameterOf.indexOf(-1);
  if (unmatched >= 0)
    return { kind: given[unmatched].label === undefined ? 'too many arguments' : 'unknown label', index: unmatched };
  const taken = findLabeled((parameter, index) => parameterOf.indexOf(parameter) < index);
  if (taken < 0) return parameterOf;
  const holder = given[parameterOf.indexOf(parameterOf[taken])];
  return { kind: holder.label === undefined ? 'label of positional' : 'repeated label', index: taken };
}
