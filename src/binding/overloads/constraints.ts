// Whether a type argument satisfies the constraints of its type parameter (8.4.5).
import type { Context } from '../context.js';
import { convertsByIdentity, inherits } from '../conversions/references.js';
import { declaredMembersOf } from '../members/declared-members.js';
import { constraintsOf, isReferenceType, supertypesOf } from '../members/supertypes.js';
import { gapInType } from '../lookup/gaps.js';
import { Tag, Traits, type BoundType, type NamedType, type TypeParameterInfo } from '../model/meanings.js';
import { componentsOf, isNullable, isValueType, substitute } from '../model/types.js';
import { headerOf, isRefStruct } from '../signatures/type-headers.js';

export interface Violation {
  readonly parameter: TypeParameterInfo;
  readonly argument: BoundType;
  /** A type to which it does not convert, or the keyword of the constraint. `value` is for pointers and ref structs. */
  readonly constraint: BoundType | 'class' | 'struct' | 'new()' | 'value';
}

/** The constraint types must have the type arguments in place. What something unseen could satisfy is no violation. */
export function findViolation(
  context: Context,
  parameters: readonly TypeParameterInfo[],
  typeArguments: readonly BoundType[],
): Violation | undefined {
  for (let index = 0; index < parameters.length; index++) {
    const parameter = parameters[index];
    const argument = typeArguments[index];
    const constraint = argument.tag === Tag.Unbound ? undefined : violatedConstraint(context, parameter, argument);
    if (constraint !== undefined) return { parameter, argument, constraint };
  }
  return undefined;
}

/** Of a constructed type, and of those within it. */
export function findViolationIn(context: Context, type: BoundType): Violation | undefined {
  for (const component of componentsOf(type)) {
    const violation = findViolationIn(context, component);
    if (violation !== undefined) return violation;
  }
  return type.tag === Tag.Named && type.typeArguments.length > 0 ? findOwnViolation(context, type) : undefined;
}

export function findOwnViolation(context: Context, { symbol, typeArguments }: NamedType): Violation | undefined {
  const parameters = headerOf(context, symbol).typeParameters.map((parameter) =>
    parameter.constraintTypes.length === 0
      ? parameter
      : { ...parameter, constraintTypes: parameter.constraintTypes.map((type) => substitute(type, typeArguments)) },
  );
  return parameters.length === typeArguments.length ? findViolation(context, parameters, typeArguments) : undefined;
}

function violatedConstraint(
  context: Context,
  parameter: TypeParameterInfo,
  argument: BoundType,
): Violation['constraint'] | undefined {
  const { primaryConstraint, constraintTypes, hasConstructorConstraint, allowsRefStruct } = parameter;
  if (argument.tag === Tag.Pointer || (!allowsRefStruct && isRefStruct(context, argument))) return 'value';
  const isOpen = argument.tag === Tag.TypeParameter && supertypesOf(context, argument).unboundClass !== undefined;
  if (primaryConstraint === 'class' && !isOpen && !isReferenceType(context, argument)) return 'class';
  const needsValueType = primaryConstraint === 'struct' || primaryConstraint === 'unmanaged';
  if (needsValueType && (!isValueType(argument) || isNullable(argument))) return 'struct';
  const unmet = constraintTypes.find((type) => !(type.traits & Traits.Unbound) && !satisfies(context, argument, type));
  return unmet ?? (hasConstructorConstraint && !hasPublicDefaultConstructor(context, argument) ? 'new()' : undefined);
}

function satisfies(context: Context, argument: BoundType, constraint: BoundType): boolean {
  return convertsByIdentity(argument, constraint) !== false || inherits(context, argument, constraint) !== false;
}

export function hasPublicDefaultConstructor(context: Context, type: BoundType): boolean {
  if (isValueType(type) || type.tag === Tag.Dynamic) return true;
  if (type.tag === Tag.TypeParameter) return constraintsOf(context, type).hasConstructorConstraint;
  if (type.tag !== Tag.Named || type.symbol.isAbstract) return false;
  if (gapInType(context, type.symbol) !== undefined) return true;
  return declaredMembersOf(context, type, '.ctor').some(
    ({ symbol, signature }) => symbol.accessibility === 'public' && signature.parameters.length === 0,
  );
}
