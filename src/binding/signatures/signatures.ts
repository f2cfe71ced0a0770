// The signature of any member, in the types of the unit that asks.
import type { MetadataMember, MetadataParameter, MetadataTypeParameter } from '../../metadata/model.js';
import { isSourceMember, type MemberSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { memoize } from '../dependencies/memo.js';
import { Tag, type BoundType, type TypeParameterInfo } from '../model/meanings.js';
import {
  makeParameter,
  makeSignature,
  mapSignature,
  MemberFlags,
  type ParameterInfo,
  type Signature,
} from '../model/signature.js';
import { componentsOf } from '../model/types.js';
import { synthesizedSignatureOf } from './synthesized.js';
import { writtenSignatureOf } from './written.js';

export const signatureOf = memoize((context, member: MemberSymbol): Signature => {
  if (member.metadata !== undefined) return metadataSignatureOf(context, member.metadata);
  const declared = isSourceMember(member)
    ? writtenSignatureOf(context, member)
    : synthesizedSignatureOf(context, member);
  return mapSignature(declared, (type) => importType(context, type));
});

/** A type from a source declaration, as this unit sees it. Whoever uses it depends on what kind of type each part is. */
export function importType(context: Context, declared: BoundType): BoundType {
  const type = context.unit.retarget(declared);
  addTypeLookups(context, type);
  return type;
}

function addTypeLookups(context: Context, type: BoundType): void {
  if (type.tag === Tag.Named) context.lookups?.addType(type.symbol);
  for (const component of componentsOf(type)) addTypeLookups(context, component);
}

function metadataSignatureOf(context: Context, member: MetadataMember): Signature {
  const { unit } = context;
  const { type, refKind, getter, setter, overloadPriority } = member;
  return makeSignature(
    type === undefined ? unit.keywordType('void') : unit.typeOfSignature(type),
    member.parameters.map((parameter) => metadataParameterOf(context, parameter)),
    {
      refKind,
      typeParameters: metadataTypeParametersOf(context, member.typeParameters),
      flags: metadataFlagsOf(member),
      getter,
      setter,
      overloadPriority,
    },
  );
}

export function metadataParameterOf({ unit }: Context, parameter: MetadataParameter): ParameterInfo {
  const { name, type, refKind, isOptional, isParams } = parameter;
  return makeParameter(name, unit.typeOfSignature(type), refKind, isOptional, isParams);
}

export function metadataTypeParametersOf(
  { unit }: Context,
  typeParameters: readonly MetadataTypeParameter[],
): TypeParameterInfo[] {
  return typeParameters.map((parameter) => ({
    name: parameter.name,
    variance: parameter.variance,
    primaryConstraint: parameter.primaryConstraint,
    hasConstructorConstraint: parameter.hasConstructorConstraint,
    allowsRefStruct: parameter.allowsRefStruct,
    constraintTypes: parameter.constraintTypes.map((type) => unit.typeOfSignature(type)),
  }));
}

function metadataFlagsOf(member: MetadataMember): MemberFlags {
  return (
    (member.isVirtual ? MemberFlags.Virtual : 0) |
    (member.isAbstract ? MemberFlags.Abstract : 0) |
    (member.isOverride ? MemberFlags.Override : 0) |
    (member.isSealed ? MemberFlags.Sealed : 0) |
    (member.isReadOnly ? MemberFlags.ReadOnly : 0) |
    (member.constant === undefined ? 0 : MemberFlags.Constant) |
    (member.isRequired ? MemberFlags.Required : 0) |
    (member.setsRequiredMembers ? MemberFlags.SetsRequiredMembers : 0) |
    (member.isInitOnly ? MemberFlags.InitOnly : 0) |
    (member.isVararg ? MemberFlags.Vararg : 0)
  );
}
