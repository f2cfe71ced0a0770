// What all members of a type in a DLL have in common, and fields. Methods and properties have files of their own.
import type {
  Accessibility,
  ConstantValue,
  MetadataExtensionBlock,
  MetadataMember,
  MetadataParameter,
  MetadataTypeParameter,
  Obsolescence,
  RefKind,
  TypeSignature,
} from '../model.js';
import { NONE } from '../names.js';
import { readDecimalConstant, readFixedBuffer, readObsolescence, readOverloadPriority } from './attribute-values.js';
import { compilerService, hasAttribute, Owner, REQUIRED_MEMBER } from './attributes.js';
import { ConstantOwner, readConstant } from './constants.js';
import type { Image } from './image.js';
import { resultRefKind } from './parameters.js';
import { Column, MemberFlag, TableId, TypeFlag } from './schema.js';
import { fieldSignature, type ValueSignature } from './signatures.js';

/** Marks an override with a covariant return type, which takes a new slot. */
const PRESERVE_BASE_OVERRIDES = compilerService('PreserveBaseOverrides');

const ACCESSIBILITIES: readonly Accessibility[] = [
  'private',
  'private',
  'private protected',
  'internal',
  'protected',
  'protected internal',
  'public',
  'private',
];

export function accessibilityOf(flags: number): Accessibility {
  return ACCESSIBILITIES[flags & MemberFlag.Access];
}

export interface DeclaringType {
  readonly image: Image;
  readonly row: number;
  readonly extensionBlocks: readonly MetadataExtensionBlock[];
}

/** Each kind of member overrides the answers that apply to it. */
export abstract class DllMember implements MetadataMember {
  abstract readonly kind: MetadataMember['kind'];
  abstract readonly type: TypeSignature | undefined;
  readonly image: Image;
  /** Null until it is read. */
  private knownObsolescence: Obsolescence | undefined | null = null;

  constructor(
    protected readonly declaringType: DeclaringType,
    readonly owner: Owner,
    readonly row: number,
    readonly name: string,
    /** The method itself, or the most accessible accessor; zero for a field. */
    private readonly methodRow: number,
  ) {
    this.image = declaringType.image;
  }

  get metadataName(): string {
    return this.name;
  }

  get accessibility(): Accessibility {
    return accessibilityOf(this.flags);
  }

  get isStatic(): boolean {
    return (this.flags & MemberFlag.Static) !== 0;
  }

  get isAbstract(): boolean {
    return this.hasMethodFlag(MemberFlag.AbstractMethod);
  }

  /** A method that implements an interface's without being virtual in C# is virtual and final in metadata. */
  get isVirtual(): boolean {
    const isOverridable = this.hasMethodFlag(MemberFlag.VirtualMethod) && !this.hasMethodFlag(MemberFlag.FinalMethod);
    return isOverridable && !this.isAbstract && !this.isOverride;
  }

  get isOverride(): boolean {
    if (!this.hasMethodFlag(MemberFlag.VirtualMethod)) return false;
    const { image, row } = this.declaringType;
    const hasBaseClass =
      !(image.typeFlags(row) & TypeFlag.Interface) &&
      image.tables[TableId.TypeDef].get(row, Column.TypeBase) >> 2 !== 0;
    if (!hasBaseClass) return false;
    return (
      !this.hasMethodFlag(MemberFlag.NewSlotMethod) ||
      hasAttribute(image, Owner.Method, this.methodRow, PRESERVE_BASE_OVERRIDES)
    );
  }

  get isSealed(): boolean {
    return this.hasMethodFlag(MemberFlag.FinalMethod) && this.isOverride;
  }

  get isRequired(): boolean {
    return hasAttribute(this.image, this.owner, this.row, REQUIRED_MEMBER);
  }

  get overloadPriority(): number {
    return readOverloadPriority(this.image, this.owner, this.row);
  }

  get obsolete(): Obsolescence | undefined {
    if (this.knownObsolescence === null) this.knownObsolescence = readObsolescence(this.image, this.owner, this.row);
    return this.knownObsolescence;
  }

  get isExtension(): boolean {
    return false;
  }

  get isReadOnly(): boolean {
    return false;
  }

  get setsRequiredMembers(): boolean {
    return false;
  }

  get isVararg(): boolean {
    return false;
  }

  get isPubliclyAssignable(): boolean {
    return false;
  }

  get isInitOnly(): boolean {
    return false;
  }

  get arity(): number {
    return 0;
  }

  get getter(): Accessibility | undefined {
    return undefined;
  }

  get setter(): Accessibility | undefined {
    return undefined;
  }

  get typeParameters(): readonly MetadataTypeParameter[] {
    return NONE;
  }

  get refKind(): RefKind {
    return 'none';
  }

  get constant(): ConstantValue | undefined {
    return undefined;
  }

  get parameters(): readonly MetadataParameter[] {
    return NONE;
  }

  protected get flags(): number {
    return this.image.methodFlags(this.methodRow);
  }

  private hasMethodFlag(flag: MemberFlag): boolean {
    return (this.image.methodFlags(this.methodRow) & flag) !== 0;
  }
}

export class DllField extends DllMember {
  readonly kind = 'field';
  private knownSignature: ValueSignature | undefined = undefined;

  constructor(declaringType: DeclaringType, row: number, name: string) {
    super(declaringType, Owner.Field, row, name, 0);
  }

  get type(): TypeSignature {
    const { type, isStruct } = this.signature;
    return (isStruct && readFixedBuffer(this.image, this.row)) || type;
  }

  override get refKind(): RefKind {
    return resultRefKind(this.image, Owner.Field, this.row, this.signature);
  }

  override get isReadOnly(): boolean {
    return (this.flags & MemberFlag.ReadOnlyField) !== 0 && this.constant === undefined;
  }

  override get isPubliclyAssignable(): boolean {
    return (this.flags & (MemberFlag.ReadOnlyField | MemberFlag.LiteralField)) === 0;
  }

  override get constant(): ConstantValue | undefined {
    if (!this.isStatic) return undefined;
    if (this.flags & MemberFlag.LiteralField) return readConstant(this.image, ConstantOwner.Field, this.row);
    return this.flags & MemberFlag.ReadOnlyField ? readDecimalConstant(this.image, Owner.Field, this.row) : undefined;
  }

  protected override get flags(): number {
    return this.image.tables[TableId.Field].get(this.row, Column.FieldFlags);
  }

  private get signature(): ValueSignature {
    return (this.knownSignature ??= fieldSignature(this.image, this.row));
  }
}
