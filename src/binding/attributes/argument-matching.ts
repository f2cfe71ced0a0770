// Pairs an attribute's positional arguments with one constructor's parameters, before types are considered.
import type { Position } from '../../summary/names.js';
import { Tag, type BoundType } from '../model/meanings.js';
import type { ConstructorParameter, PositionalArgument } from './constructors.js';

export interface Match {
  readonly parameters: readonly ConstructorParameter[];
  /** For each argument, the index of its parameter and the type that it must convert to. */
  readonly parameterOf: readonly number[];
  readonly targets: readonly BoundType[];
  /** Whether a `params` array is given element by element. */
  readonly isExpanded: boolean;
  readonly usesDefaults: boolean;
}

export interface Mismatch {
  readonly code: string;
  readonly message: string;
  readonly location: Position | undefined;
}

export function matchArguments(
  parameters: readonly ConstructorParameter[],
  given: readonly PositionalArgument[],
  isExpanded: boolean,
): Match | Mismatch {
  const last = parameters.length - 1;
  const fillsAll = isExpanded ? given.length >= last : given.length === parameters.length;
  if (fillsAll && given.every(({ label }) => label === undefined))
    return matchInOrder(parameters, given.length, isExpanded);
  const parameterOf = given.map(({ label }, index) => {
    if (label !== undefined) return parameters.findIndex(({ name }) => name === label.text);
    return index <= last ? index : isExpanded ? last : -1;
  });
  const isOmitted = (index: number): boolean => !parameterOf.includes(index) && !(isExpanded && index === last);
  const mismatch =
    findMisplacedArgument(given, parameterOf) ??
    findUnfilledParameter(parameters, isOmitted) ??
    findRepeatedLabel(given);
  if (mismatch !== undefined) return mismatch;
  const targets = parameterOf.map((index) =>
    isExpanded && index === last ? elementOf(parameters[last].type) : parameters[index].type,
  );
  return {
    parameters,
    parameterOf,
    targets,
    isExpanded,
    usesDefaults: parameters.some((_, index) => isOmitted(index)),
  };
}

/** For so many arguments without labels, which leave no parameter to its default. */
export function matchInOrder(parameters: readonly ConstructorParameter[], count: number, isExpanded: boolean): Match {
  const last = parameters.length - 1;
  const parameterOf: number[] = [];
  const targets: BoundType[] = [];
  for (let index = 0; index < count; index++) {
    parameterOf.push(Math.min(index, last));
    targets.push(isExpanded && index >= last ? elementOf(parameters[last].type) : parameters[index].type);
  }
  return { parameters, parameterOf, targets, isExpanded, usesDefaults: false };
}

function elementOf(collection: BoundType): BoundType {
  if (collection.tag === Tag.Array) return collection.element;
  return (collection.tag === Tag.Named ? collection.typeArguments[0] : undefined) ?? collection;
}

function findMisplacedArgument(
  given: readonly PositionalArgument[],
  parameterOf: readonly number[],
): Mismatch | undefined {
  const lastUnlabelled = given.findLastIndex(({ label }) => label === undefined);
  const early = given.find(
    ({ label }, index) => label && index < lastUnlabelled && parameterOf[index] >= 0 && parameterOf[index] !== index,
  )?.label;
  if (early !== undefined) {
    return {
      code: 'CS8323',
      message: `'${early.text}:' is out of position, so no unnamed argument may follow it`,
      location: early,
    };
  }
  const unmatched = parameterOf.indexOf(-1);
  if (unmatched >= 0) {
    const { label } = given[unmatched];
    if (label === undefined) return { code: 'CS1729', message: 'too many arguments', location: undefined };
    return { code: 'CS1739', message: `the constructor has no parameter named '${label.text}'`, location: label };
  }
  const taken = given.find(
    ({ label }, index) => label && parameterOf[index] < index && given[parameterOf[index]].label === undefined,
  )?.label;
  return (
    taken && {
      code: 'CS1744',
      message: `the parameter '${taken.text}' already has a positional argument`,
      location: taken,
    }
  );
}

function findUnfilledParameter(
  parameters: readonly ConstructorParameter[],
  isOmitted: (index: number) => boolean,
): Mismatch | undefined {
  const unfilled = parameters.find(({ isOptional }, index) => !isOptional && isOmitted(index));
  return (
    unfilled && {
      code: 'CS7036',
      message: `the constructor's parameter '${unfilled.name}' has no argument`,
      location: undefined,
    }
  );
}

function findRepeatedLabel(given: readonly PositionalArgument[]): Mismatch | undefined {
  const labels = given.flatMap(({ label }) => label ?? []);
  const repeated = labels.find((label, index) => labels.findIndex(({ text }) => text === label.text) < index);
  return repeated && { code: 'CS1740', message: `'${repeated.text}:' is given twice`, location: repeated };
}
