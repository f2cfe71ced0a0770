// The methods, constructors, operators and conversions of a type in a DLL.
import type {
  MetadataExtensionBlock,
  MetadataMember,
  MetadataParameter,
  MetadataTypeParameter,
  RefKind,
  TypeSignature,
} from '../model.js';
import { kindOfSpecialName } from '../names.js';
import { EXTENSION, hasAttribute, Owner, type AttributeClass } from './attributes.js';
import { DllMember, type DeclaringType } from './members.js';
import { readMethodValues, type MethodValues } from './parameters.js';
import { MemberFlag } from './schema.js';
import { methodHeader } from './signatures.js';
import { GenericOwner, readTypeParameter, typeParameterRows } from './type-parameters.js';

const SETS_REQUIRED_MEMBERS: AttributeClass = {
  namespace: 'System.Diagnostics.CodeAnalysis',
  name: 'SetsRequiredMembersAttribute',
};

export class DllMethod extends DllMember {
  readonly kind: MetadataMember['kind'];
  private knownIsExtension: boolean | undefined = undefined;
  private knownValues: MethodValues | undefined = undefined;
  private knownTypeParameters: readonly MetadataTypeParameter[] | undefined = undefined;

  constructor(declaringType: DeclaringType, row: number, name: string) {
    super(declaringType, Owner.Method, row, name, row);
    const isSpecial = (this.flags & MemberFlag.SpecialMethod) !== 0;
    this.kind = isSpecial
      ? kindOfSpecialName(name, this.isStatic, methodHeader(this.image, row).parameterCount)
      : 'method';
  }

  get type(): TypeSignature {
    return this.values.returns.type;
  }

  override get refKind(): RefKind {
    return this.values.returnRefKind;
  }

  override get parameters(): readonly MetadataParameter[] {
    return this.values.parameters;
  }

  override get arity(): number {
    return methodHeader(this.image, this.row).arity;
  }

  override get isVararg(): boolean {
    return methodHeader(this.image, this.row).isVararg;
  }

  override get typeParameters(): readonly MetadataTypeParameter[] {
    const { image } = this;
    return (this.knownTypeParameters ??= typeParameterRows(image, GenericOwner.Method, this.row, this.arity).map(
      (row) => readTypeParameter(image, row),
    ));
  }

  override get setsRequiredMembers(): boolean {
    return this.kind === 'constructor' && hasAttribute(this.image, Owner.Method, this.row, SETS_REQUIRED_MEMBERS);
  }

  override get isExtension(): boolean {
    return (this.knownIsExtension ??=
      this.isStatic &&
      hasAttribute(this.image, Owner.Method, this.row, EXTENSION) &&
      methodHeader(this.image, this.row).parameterCount > 0 &&
      !this.declaringType.extensionBlocks.some((block) =>
        block.members.some((member) => isImplementation(this, block, member)),
      ));
  }

  private get values(): MethodValues {
    return (this.knownValues ??= readMethodValues(this.image, this.row));
  }
}

/** The implementation takes the block's type parameters and receiver before the member's own. */
function isImplementation(method: MetadataMember, block: MetadataExtensionBlock, member: MetadataMember): boolean {
  const blockArity = block.typeParameters.length;
  if (member.name !== method.name || member.isStatic || blockArity + member.arity !== method.arity) return false;
  return parameterKey([block.receiver, ...member.parameters], blockArity) === parameterKey(method.parameters, 0);
}

/** Equal for equal parameter lists, with a method's type parameters numbered after `typeArity` of its type's. */
function parameterKey(parameters: readonly MetadataParameter[], typeArity: number): string {
  return JSON.stringify(
    parameters.map(({ refKind, type }) => [refKind, type]),
    (_, value: TypeSignature | undefined) => {
      if (value?.kind === 'typeParameter') return value.index;
      return value?.kind === 'methodTypeParameter' ? typeArity + value.index : value;
    },
  );
}
