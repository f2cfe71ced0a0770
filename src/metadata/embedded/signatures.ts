// Decodes the parts of signatures in the embedded index: types, parameters, type parameters and obsolescence.
import type {
  MetadataParameter,
  MetadataTypeParameter,
  NamedSignature,
  Obsolescence,
  TypeSignature,
} from '../model.js';
import { NONE, splitArity } from '../names.js';
import {
  OBSOLESCENCE_KINDS,
  ObsolescenceWord,
  ParameterFlag,
  ParameterWord,
  PassingWord,
  PRIMARY_CONSTRAINTS,
  REF_KINDS,
  SignatureTag,
  SignatureWord,
  TypeParameterFlag,
  TypeParameterWord,
  VARIANCES,
} from './format.js';
import type { IndexFile } from './index-file.js';

export function signatureAt(file: IndexFile, record: number): TypeSignature {
  let signature = file.signatures.get(record);
  if (!signature) file.signatures.set(record, (signature = readSignature(file, record)));
  return signature;
}

export function optionalSignature(file: IndexFile, record: number, position: number): TypeSignature | undefined {
  return file.optional(record, position, (offset) => signatureAt(file, offset));
}

export function signatureList(file: IndexFile, record: number, position: number): readonly TypeSignature[] {
  return file.list(record, position, (offset) => signatureAt(file, offset));
}

export function parameterAt(file: IndexFile, record: number): MetadataParameter {
  const passing = file.word(record, ParameterWord.Passing);
  const flags = file.word(passing, PassingWord.Flags);
  return {
    name: file.string(record, ParameterWord.Name),
    type: signatureAt(file, file.word(record, ParameterWord.Type)),
    refKind: REF_KINDS[file.word(passing, PassingWord.RefKind)],
    isOptional: (flags & ParameterFlag.Optional) !== 0,
    isParams: (flags & ParameterFlag.Params) !== 0,
    defaultValue: file.constant(passing, PassingWord.DefaultValue),
    handlerArguments: file.stringList(passing, PassingWord.HandlerArguments),
  };
}

export function typeParameterList(file: IndexFile, record: number, position: number): readonly MetadataTypeParameter[] {
  return file.list(record, position, (parameter) => {
    const flags = file.word(parameter, TypeParameterWord.Flags);
    return {
      name: file.string(parameter, TypeParameterWord.Name),
      variance: VARIANCES[file.word(parameter, TypeParameterWord.Variance)],
      primaryConstraint: PRIMARY_CONSTRAINTS[file.word(parameter, TypeParameterWord.PrimaryConstraint)],
      hasConstructorConstraint: (flags & TypeParameterFlag.ConstructorConstraint) !== 0,
      allowsRefStruct: (flags & TypeParameterFlag.AllowsRefStruct) !== 0,
      constraintTypes: signatureList(file, parameter, TypeParameterWord.ConstraintTypes),
    };
  });
}

export function optionalObsolescence(file: IndexFile, record: number, position: number): Obsolescence | undefined {
  return file.optional(record, position, (obsolescence) => ({
    kind: OBSOLESCENCE_KINDS[file.word(obsolescence, ObsolescenceWord.Kind)],
    message: file.optionalString(obsolescence, ObsolescenceWord.Message),
    diagnosticId: file.optionalString(obsolescence, ObsolescenceWord.DiagnosticId),
  }));
}

function readSignature(file: IndexFile, record: number): TypeSignature {
  const inner = (position: SignatureWord): TypeSignature => signatureAt(file, file.word(record, position));
  const underlying = (): NamedSignature => inner(SignatureWord.Underlying) as NamedSignature;
  switch (file.word(record, SignatureWord.Tag)) {
    case SignatureTag.Named:
      return {
        kind: 'named',
        assembly: file.optionalString(record, SignatureWord.Assembly),
        namespace: file.string(record, SignatureWord.Namespace),
        path: file.stringList(record, SignatureWord.Path).map(splitArity),
        typeArguments: NONE,
      };
    case SignatureTag.GenericInstance:
      return { ...underlying(), typeArguments: signatureList(file, record, SignatureWord.TypeArguments) };
    case SignatureTag.NamedTuple:
      return {
        ...underlying(),
        tupleNames: file.stringList(record, SignatureWord.TupleNames).map((name) => name || undefined),
      };
    case SignatureTag.NativeInteger:
      return { ...underlying(), isNativeInteger: true };
    case SignatureTag.Array:
      return { kind: 'array', element: inner(SignatureWord.Element), rank: file.word(record, SignatureWord.Rank) };
    case SignatureTag.Pointer:
      return { kind: 'pointer', element: inner(SignatureWord.Element) };
    case SignatureTag.FunctionPointer: {
      const parameters = file.list(record, SignatureWord.Parameters, (parameter) => parameterAt(file, parameter));
      return {
        kind: 'functionPointer',
        returns: inner(SignatureWord.Returns),
        parameters: parameters.map(({ type, refKind }) => ({ type, refKind })),
      };
    }
    case SignatureTag.TypeParameter:
      return { kind: 'typeParameter', index: file.word(record, SignatureWord.Index) };
    case SignatureTag.MethodTypeParameter:
      return { kind: 'methodTypeParameter', index: file.word(record, SignatureWord.Index) };
    case SignatureTag.Dynamic:
      return { kind: 'dynamic' };
    default:
      return { kind: 'other' };
  }
}
