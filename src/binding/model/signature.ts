// The one form that every member takes, whether it is written, synthesized or read from metadata.
import type { Accessibility, RefKind } from '../../metadata/model.js';
import type { MemberSymbol } from '../../symbols/index.js';
import { NO_TYPES, Traits, type BoundType, type TypeParameterInfo } from './meanings.js';
import { substituteMethod } from './types.js';

export const enum MemberFlags {
  None = 0,
  Virtual = 1 << 0,
  Abstract = 1 << 1,
  Override = 1 << 2,
  Sealed = 1 << 3,
  ReadOnly = 1 << 4,
  Constant = 1 << 5,
  Required = 1 << 6,
  SetsRequiredMembers = 1 << 7,
  InitOnly = 1 << 8,
  /** It ends in `__arglist`, which is not among its parameters. */
  Vararg = 1 << 9,
}

export interface ParameterInfo {
  readonly name: string;
  readonly type: BoundType;
  readonly refKind: RefKind;
  readonly isOptional: boolean;
  readonly isParams: boolean;
}

/** A method's own type parameters appear in it as placeholders. */
export interface Signature {
  /** Of a field, property or event, or the return type. */
  readonly type: BoundType;
  readonly refKind: RefKind;
  readonly parameters: readonly ParameterInfo[];
  readonly typeParameters: readonly TypeParameterInfo[];
  readonly explicitInterface: BoundType | undefined;
  readonly flags: MemberFlags;
  /** Undefined where a property or indexer does not itself declare that accessor. */
  readonly getter: Accessibility | undefined;
  readonly setter: Accessibility | undefined;
  readonly overloadPriority: number;
}

/** A member of one constructed type (15.3.3), and once type arguments are given, one construction of a generic method. */
export interface MemberInstance {
  readonly symbol: MemberSymbol;
  readonly container: BoundType;
  /** As declared. */
  readonly definition: Signature;
  /** With the type arguments in place. */
  readonly signature: Signature;
  readonly typeArguments: readonly BoundType[];
  /** For an override that member lookup has found, the member that it overrides. */
  readonly overridden: MemberInstance | undefined;
}

const NONE: readonly never[] = [];
const ORDINARY: Partial<Signature> = {};

/** `rest` says where it differs from a method that has nothing but a type and parameters. */
export function makeSignature(
  type: BoundType,
  parameters: readonly ParameterInfo[] = NONE,
  rest: Partial<Signature> = ORDINARY,
): Signature {
  return {
    type,
    refKind: rest.refKind ?? 'none',
    parameters,
    typeParameters: rest.typeParameters ?? NONE,
    explicitInterface: rest.explicitInterface,
    flags: rest.flags ?? MemberFlags.None,
    getter: rest.getter,
    setter: rest.setter,
    overloadPriority: rest.overloadPriority ?? 0,
  };
}

export function makeParameter(
  name: string,
  type: BoundType,
  refKind: RefKind = 'none',
  isOptional = false,
  isParams = false,
): ParameterInfo {
  return { name, type, refKind, isOptional, isParams };
}

export function makeInstance(
  symbol: MemberSymbol,
  container: BoundType,
  definition: Signature,
  signature = definition,
  typeArguments = NO_TYPES,
  overridden?: MemberInstance,
): MemberInstance {
  return { symbol, container, definition, signature, typeArguments, overridden };
}

type TypeMap = (type: BoundType) => BoundType;

/** Returns the same object where no type changes. */
export function mapSignature(signature: Signature, map: TypeMap): Signature {
  const { refKind, flags, getter, setter, overloadPriority } = signature;
  const type = map(signature.type);
  const parameters = mapParameters(signature.parameters, map);
  const typeParameters = mapConstraints(signature.typeParameters, map);
  const explicitInterface = signature.explicitInterface && map(signature.explicitInterface);
  const isSame =
    type === signature.type &&
    parameters === signature.parameters &&
    typeParameters === signature.typeParameters &&
    explicitInterface === signature.explicitInterface;
  if (isSame) return signature;
  return { type, refKind, parameters, typeParameters, explicitInterface, flags, getter, setter, overloadPriority };
}

function mapParameters(parameters: readonly ParameterInfo[], map: TypeMap): readonly ParameterInfo[] {
  let mapped: ParameterInfo[] | undefined;
  for (let index = 0; index < parameters.length; index++) {
    const { name, type, refKind, isOptional, isParams } = parameters[index];
    const changed = map(type);
    if (changed !== type)
      (mapped ??= parameters.slice())[index] = makeParameter(name, changed, refKind, isOptional, isParams);
  }
  return mapped ?? parameters;
}

export function mapConstraints(
  typeParameters: readonly TypeParameterInfo[],
  map: TypeMap,
): readonly TypeParameterInfo[] {
  if (typeParameters.every(({ constraintTypes }) => constraintTypes.length === 0)) return typeParameters;
  return typeParameters.map((parameter) => ({ ...parameter, constraintTypes: parameter.constraintTypes.map(map) }));
}

export function constructMethod(method: MemberInstance, typeArguments: readonly BoundType[]): MemberInstance {
  const signature = mapSignature(method.signature, (type) => substituteMethod(type, typeArguments));
  return makeInstance(method.symbol, method.container, method.definition, signature, typeArguments, method.overridden);
}

/** The member that introduced the signature; it decides which overloads hide which. */
export function leastOverridden(member: MemberInstance): MemberInstance {
  let least = member;
  while (least.overridden !== undefined) least = least.overridden;
  return least;
}

export function hasUnboundParameters({ parameters }: Signature): boolean {
  return parameters.some(({ type }) => (type.traits & Traits.Unbound) !== 0);
}
