// A type in the embedded index.
import type {
  Accessibility,
  AttributeUsage,
  ExplicitImplementation,
  MetadataExtensionBlock,
  MetadataMember,
  MetadataType,
  MetadataTypeParameter,
  Obsolescence,
  TypeKind,
  TypeSignature,
} from '../model.js';
import { NONE } from '../names.js';
import {
  ABSENT,
  ACCESSIBILITIES,
  BlockWord,
  DetailWord,
  EntryWord,
  ShapeWord,
  TYPE_KINDS,
  TypeFlag,
  TypeParameterWord,
  TypeWord,
  UsageWord,
} from './format.js';
import type { IndexFile } from './index-file.js';
import { IndexedMember } from './members.js';
import {
  optionalObsolescence,
  optionalSignature,
  parameterAt,
  signatureAt,
  signatureList,
  typeParameterList,
} from './signatures.js';

export function readTypes(file: IndexFile, record: number, position: number): readonly MetadataType[] {
  return file.list(record, position, (type) => new IndexedType(file, type));
}

class IndexedType implements MetadataType {
  readonly name: string;
  private readonly shape: number;
  /** Failed lookups too: the same few names are looked up again and again in the bases of every class. */
  private found: Map<string, readonly MetadataMember[]> | undefined = undefined;
  private knownTypeParameterNames: readonly string[] | undefined = undefined;
  private knownTypeParameters: readonly MetadataTypeParameter[] | undefined = undefined;
  private knownInterfaces: readonly TypeSignature[] | undefined = undefined;
  private knownNestedTypes: readonly MetadataType[] | undefined = undefined;
  private knownUsage: AttributeUsage | undefined = undefined;
  private knownExtensionBlocks: readonly MetadataExtensionBlock[] | undefined = undefined;
  private knownImplementations: readonly ExplicitImplementation[] | undefined = undefined;
  private knownMemberNames: readonly string[] | undefined = undefined;

  constructor(
    private readonly file: IndexFile,
    private readonly record: number,
  ) {
    this.name = file.string(record, TypeWord.Name);
    this.shape = file.word(record, TypeWord.Shape);
  }

  get arity(): number {
    return this.file.count(this.shape, ShapeWord.TypeParameters);
  }

  get accessibility(): Accessibility {
    return ACCESSIBILITIES[this.file.word(this.shape, ShapeWord.Accessibility)];
  }

  get kind(): TypeKind {
    return TYPE_KINDS[this.file.word(this.shape, ShapeWord.Kind)];
  }

  get isAbstract(): boolean {
    return (this.flags & TypeFlag.Abstract) !== 0;
  }

  get isSealed(): boolean {
    return (this.flags & TypeFlag.Sealed) !== 0;
  }

  get isEmbedded(): boolean {
    return (this.flags & TypeFlag.Embedded) !== 0;
  }

  get isRefStruct(): boolean {
    return (this.flags & TypeFlag.RefStruct) !== 0;
  }

  get isInterpolatedStringHandler(): boolean {
    return (this.flags & TypeFlag.InterpolatedStringHandler) !== 0;
  }

  get isTaskLike(): boolean {
    return (this.flags & TypeFlag.TaskLike) !== 0;
  }

  get hasRequiredMembers(): boolean {
    return (this.flags & TypeFlag.HasRequiredMembers) !== 0;
  }

  get isComImport(): boolean {
    return (this.flags & TypeFlag.ComImport) !== 0;
  }

  get typeParameterNames(): readonly string[] {
    const { file } = this;
    return (this.knownTypeParameterNames ??= file.list(this.shape, ShapeWord.TypeParameters, (parameter) =>
      file.string(parameter, TypeParameterWord.Name),
    ));
  }

  get typeParameters(): readonly MetadataTypeParameter[] {
    return (this.knownTypeParameters ??= typeParameterList(this.file, this.shape, ShapeWord.TypeParameters));
  }

  get base(): TypeSignature | undefined {
    return optionalSignature(this.file, this.shape, ShapeWord.Base);
  }

  get interfaces(): readonly TypeSignature[] {
    return (this.knownInterfaces ??= signatureList(this.file, this.shape, ShapeWord.Interfaces));
  }

  get nestedTypes(): readonly MetadataType[] {
    return (this.knownNestedTypes ??= readTypes(this.file, this.shape, ShapeWord.NestedTypes));
  }

  get explicitImplementations(): readonly ExplicitImplementation[] {
    const { file } = this;
    return (this.knownImplementations ??= file.entries(this.shape, ShapeWord.ExplicitImplementations, (name, type) => ({
      interface: signatureAt(file, type),
      name,
    })));
  }

  get attributeUsage(): AttributeUsage | undefined {
    const { file } = this;
    return (this.knownUsage ??= file.optional(this.details, DetailWord.AttributeUsage, (usage) => ({
      validOn: file.word(usage, UsageWord.ValidOn),
      allowMultiple: file.word(usage, UsageWord.AllowMultiple) === 1,
      inherited: file.word(usage, UsageWord.Inherited) === 1,
    })));
  }

  get enumUnderlyingType(): TypeSignature | undefined {
    return optionalSignature(this.file, this.details, DetailWord.EnumUnderlyingType);
  }

  get inlineArrayElement(): TypeSignature | undefined {
    return optionalSignature(this.file, this.details, DetailWord.InlineArrayElement);
  }

  get coClass(): TypeSignature | undefined {
    return optionalSignature(this.file, this.details, DetailWord.CoClass);
  }

  get obsolete(): Obsolescence | undefined {
    return optionalObsolescence(this.file, this.details, DetailWord.Obsolescence);
  }

  get collectionBuilder(): MetadataType['collectionBuilder'] {
    const { file } = this;
    return file.optional(this.details, DetailWord.CollectionBuilder, (entry) => ({
      type: signatureAt(file, file.word(entry, EntryWord.Value)),
      methodName: file.string(entry, EntryWord.Key),
    }));
  }

  get extensionBlocks(): readonly MetadataExtensionBlock[] {
    const { file, details } = this;
    if (details === ABSENT) return NONE;
    return (this.knownExtensionBlocks ??= file.list(details, DetailWord.ExtensionBlocks, (block) => ({
      typeParameters: typeParameterList(file, block, BlockWord.TypeParameters),
      receiver: parameterAt(file, file.word(block, BlockWord.Receiver)),
      metadataName: file.string(block, BlockWord.MetadataName),
      members: file.entries(block, BlockWord.Members, (name, member) => new IndexedMember(file, member, name)),
    })));
  }

  get memberNames(): readonly string[] {
    return (this.knownMemberNames ??= this.file.keys(this.record, TypeWord.Members));
  }

  membersNamed(name: string): readonly MetadataMember[] {
    const known = this.found?.get(name);
    if (known) return known;
    const { file } = this;
    const entry = file.findEntry(this.record, TypeWord.Members, name);
    const members =
      entry === ABSENT ? NONE : file.list(entry, EntryWord.Value, (member) => new IndexedMember(file, member, name));
    (this.found ??= new Map()).set(name, members);
    return members;
  }

  private get flags(): number {
    return this.file.word(this.shape, ShapeWord.Flags);
  }

  private get details(): number {
    return this.file.word(this.shape, ShapeWord.Details);
  }
}
