// A member in the embedded index.
import type {
  Accessibility,
  ConstantValue,
  MetadataMember,
  MetadataParameter,
  MetadataTypeParameter,
  Obsolescence,
  RefKind,
  TypeSignature,
} from '../model.js';
import { NONE } from '../names.js';
import {
  ACCESSIBILITIES,
  ACCESSOR_ACCESSIBILITIES,
  MEMBER_KINDS,
  MemberFlag,
  MemberWord,
  REF_KINDS,
  TraitWord,
} from './format.js';
import type { IndexFile } from './index-file.js';
import { optionalObsolescence, optionalSignature, parameterAt, typeParameterList } from './signatures.js';

export class IndexedMember implements MetadataMember {
  readonly kind: MetadataMember['kind'];
  private readonly traits: number;
  private readonly flags: number;
  private knownParameters: readonly MetadataParameter[] | undefined = undefined;
  private knownTypeParameters: readonly MetadataTypeParameter[] | undefined = undefined;

  constructor(
    private readonly file: IndexFile,
    private readonly record: number,
    readonly name: string,
  ) {
    this.traits = file.word(record, MemberWord.Traits);
    this.kind = MEMBER_KINDS[file.word(this.traits, TraitWord.Kind)];
    this.flags = file.word(this.traits, TraitWord.Flags);
  }

  get metadataName(): string {
    return this.file.optionalString(this.traits, TraitWord.MetadataName) ?? this.name;
  }

  get accessibility(): Accessibility {
    return ACCESSIBILITIES[this.file.word(this.traits, TraitWord.Accessibility)];
  }

  get getter(): Accessibility | undefined {
    return ACCESSOR_ACCESSIBILITIES[this.file.word(this.traits, TraitWord.Getter)];
  }

  get setter(): Accessibility | undefined {
    return ACCESSOR_ACCESSIBILITIES[this.file.word(this.traits, TraitWord.Setter)];
  }

  get isStatic(): boolean {
    return (this.flags & MemberFlag.Static) !== 0;
  }

  get isExtension(): boolean {
    return (this.flags & MemberFlag.Extension) !== 0;
  }

  get isVirtual(): boolean {
    return (this.flags & MemberFlag.Virtual) !== 0;
  }

  get isAbstract(): boolean {
    return (this.flags & MemberFlag.Abstract) !== 0;
  }

  get isOverride(): boolean {
    return (this.flags & MemberFlag.Override) !== 0;
  }

  get isSealed(): boolean {
    return (this.flags & MemberFlag.Sealed) !== 0;
  }

  get isReadOnly(): boolean {
    return (this.flags & MemberFlag.ReadOnly) !== 0;
  }

  get isRequired(): boolean {
    return (this.flags & MemberFlag.Required) !== 0;
  }

  get setsRequiredMembers(): boolean {
    return (this.flags & MemberFlag.SetsRequiredMembers) !== 0;
  }

  get isVararg(): boolean {
    return (this.flags & MemberFlag.Vararg) !== 0;
  }

  get isPubliclyAssignable(): boolean {
    return (this.flags & MemberFlag.PubliclyAssignable) !== 0;
  }

  get isInitOnly(): boolean {
    return (this.flags & MemberFlag.InitOnly) !== 0;
  }

  get overloadPriority(): number {
    return Number(this.file.constant(this.traits, TraitWord.OverloadPriority) ?? 0);
  }

  get obsolete(): Obsolescence | undefined {
    return optionalObsolescence(this.file, this.traits, TraitWord.Obsolescence);
  }

  get arity(): number {
    return this.file.count(this.traits, TraitWord.TypeParameters);
  }

  get typeParameters(): readonly MetadataTypeParameter[] {
    return (this.knownTypeParameters ??= typeParameterList(this.file, this.traits, TraitWord.TypeParameters));
  }

  get type(): TypeSignature | undefined {
    return optionalSignature(this.file, this.record, MemberWord.Type);
  }

  get refKind(): RefKind {
    return REF_KINDS[this.file.word(this.traits, TraitWord.RefKind)];
  }

  get constant(): ConstantValue | undefined {
    return this.kind === 'field' ? this.file.constant(this.record, MemberWord.ConstantOrParameters) : undefined;
  }

  get parameters(): readonly MetadataParameter[] {
    if (this.kind === 'field') return NONE;
    const { file, record } = this;
    return (this.knownParameters ??= file.list(record, MemberWord.ConstantOrParameters, (each) =>
      parameterAt(file, each),
    ));
  }
}
