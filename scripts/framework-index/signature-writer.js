// Encodes members and the parts of their signatures. Each function takes a RecordStore and gives an offset.
import {
  ABSENT,
  ACCESSIBILITIES,
  ACCESSOR_ACCESSIBILITIES,
  MEMBER_KINDS,
  MemberFlag,
  OBSOLESCENCE_KINDS,
  ParameterFlag,
  PRIMARY_CONSTRAINTS,
  REF_KINDS,
  SignatureTag,
  TypeParameterFlag,
  VARIANCES,
} from '../../src/metadata/embedded/format.js';
import { joinArity } from '../../src/metadata/names.js';
import { flagsOf } from './records.js';

const MEMBER_FLAGS = {
  isStatic: MemberFlag.Static,
  isExtension: MemberFlag.Extension,
  isVirtual: MemberFlag.Virtual,
  isAbstract: MemberFlag.Abstract,
  isOverride: MemberFlag.Override,
  isSealed: MemberFlag.Sealed,
  isReadOnly: MemberFlag.ReadOnly,
  isRequired: MemberFlag.Required,
  setsRequiredMembers: MemberFlag.SetsRequiredMembers,
  isVararg: MemberFlag.Vararg,
  isPubliclyAssignable: MemberFlag.PubliclyAssignable,
  isInitOnly: MemberFlag.InitOnly,
};
const PARAMETER_FLAGS = { isOptional: ParameterFlag.Optional, isParams: ParameterFlag.Params };
const TYPE_PARAMETER_FLAGS = {
  hasConstructorConstraint: TypeParameterFlag.ConstructorConstraint,
  allowsRefStruct: TypeParameterFlag.AllowsRefStruct,
};

export function writeMember(store, member) {
  const traits = store.record([
    MEMBER_KINDS.indexOf(member.kind),
    ACCESSIBILITIES.indexOf(member.accessibility),
    flagsOf(member, MEMBER_FLAGS),
    ACCESSOR_ACCESSIBILITIES.indexOf(member.getter),
    ACCESSOR_ACCESSIBILITIES.indexOf(member.setter),
    REF_KINDS.indexOf(member.refKind),
    writeTypeParameters(store, member.typeParameters),
    writeObsolescence(store, member.obsolete),
    store.constant(member.overloadPriority || undefined),
    member.metadataName === member.name ? ABSENT : store.string(member.metadataName),
  ]);
  return store.record([
    traits,
    writeSignature(store, member.type),
    member.kind === 'field' ? store.constant(member.constant) : writeParameters(store, member.parameters),
  ]);
}

export function writeParameter(store, parameter) {
  const { name = '', type, refKind, defaultValue, handlerArguments = [] } = parameter;
  const passing = store.record([
    REF_KINDS.indexOf(refKind),
    flagsOf(parameter, PARAMETER_FLAGS),
    store.constant(defaultValue),
    store.stringList(handlerArguments),
  ]);
  return store.record([store.string(name), writeSignature(store, type), passing]);
}

export function writeTypeParameters(store, typeParameters) {
  const write = (parameter) =>
    store.record([
      store.string(parameter.name),
      VARIANCES.indexOf(parameter.variance),
      PRIMARY_CONSTRAINTS.indexOf(parameter.primaryConstraint),
      flagsOf(parameter, TYPE_PARAMETER_FLAGS),
      writeSignatures(store, parameter.constraintTypes),
    ]);
  return store.list(typeParameters.map(write));
}

export function writeObsolescence(store, obsolete) {
  if (!obsolete) return ABSENT;
  const { kind, message, diagnosticId } = obsolete;
  return store.record([OBSOLESCENCE_KINDS.indexOf(kind), store.string(message), store.string(diagnosticId)]);
}

export function writeSignatures(store, signatures) {
  return store.list(signatures.map((signature) => writeSignature(store, signature)));
}

export function writeSignature(store, signature) {
  switch (signature?.kind) {
    case undefined:
      return ABSENT;
    case 'named':
      return writeNamedSignature(store, signature);
    case 'array':
      return store.record([SignatureTag.Array, writeSignature(store, signature.element), signature.rank]);
    case 'pointer':
      return store.record([SignatureTag.Pointer, writeSignature(store, signature.element)]);
    case 'functionPointer':
      return store.record([
        SignatureTag.FunctionPointer,
        writeSignature(store, signature.returns),
        writeParameters(store, signature.parameters),
      ]);
    case 'typeParameter':
      return store.record([SignatureTag.TypeParameter, signature.index]);
    case 'methodTypeParameter':
      return store.record([SignatureTag.MethodTypeParameter, signature.index]);
    case 'dynamic':
      return store.record([SignatureTag.Dynamic]);
    default:
      return store.record([SignatureTag.Other]);
  }
}

function writeParameters(store, parameters) {
  return store.list(parameters.map((parameter) => writeParameter(store, parameter)));
}

function writeNamedSignature(store, { assembly, namespace, path, typeArguments, tupleNames, isNativeInteger }) {
  const names = store.stringList(path.map(({ name, arity }) => joinArity(name, arity)));
  const named = store.record([SignatureTag.Named, store.string(assembly), store.string(namespace), names]);
  if (isNativeInteger) return store.record([SignatureTag.NativeInteger, named]);
  if (typeArguments.length === 0) return named;
  const instance = store.record([SignatureTag.GenericInstance, named, writeSignatures(store, typeArguments)]);
  if (!tupleNames) return instance;
  return store.record([SignatureTag.NamedTuple, instance, store.stringList(tupleNames.map((name) => name ?? ''))]);
}
