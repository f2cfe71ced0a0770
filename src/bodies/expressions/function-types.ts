// The delegate type that a lambda or a method group has by itself, since C# 10.
import type { PassedType } from '../../binding/model/expressions.js';
import type { BoundType } from '../../binding/model/meanings.js';
import { keywordOf } from '../../binding/model/types.js';
import type { Body } from '../model/body.js';
import { unmodeled } from '../model/bound.js';

const MAX_FUNC_PARAMETERS = 16;
const SYNTHESIZED_DELEGATE = unmodeled('the compiler makes up its delegate type');

export function delegateTypeFor(
  { context }: Body,
  parameters: readonly (PassedType & { isOptional?: boolean; isParams?: boolean })[],
  returnType: BoundType,
): BoundType {
  const isOrdinary = parameters.every(
    ({ refKind, isOptional, isParams }) => refKind === 'none' && !isOptional && !isParams,
  );
  if (!isOrdinary || parameters.length > MAX_FUNC_PARAMETERS) return SYNTHESIZED_DELEGATE;
  const types = parameters.map(({ type }) => type);
  return keywordOf(returnType) === 'void'
    ? context.unit.systemType('Action', types)
    : context.unit.systemType('Func', [...types, returnType]);
}
