// An assembly of the embedded index, with its types and members.
import type {
  Accessibility,
  AttributeUsage,
  MetadataAssembly,
  MetadataMember,
  MetadataParameter,
  MetadataType,
  TypeKind,
  TypeSignature,
} from '../model.js';
import { joinArity, NONE } from '../names.js';
import {
  ABSENT,
  ACCESSIBILITIES,
  ARITY_SHIFT,
  AssemblyWord,
  decodeConstant,
  EntryWord,
  KIND_SHIFT,
  MEMBER_KINDS,
  MemberFlag,
  MemberWord,
  ParameterFlag,
  ParameterWord,
  POSITION_MASK,
  ShapeWord,
  TYPE_KINDS,
  TypeFlag,
  TypeWord,
  UsageWord,
} from './format.js';
import type { IndexFile } from './index-file.js';

export class IndexedAssembly implements MetadataAssembly {
  readonly name: string;
  private typesByNamespace: Map<string, readonly MetadataType[]> | undefined = undefined;
  private knownVersion: readonly number[] | undefined = undefined;
  private knownFriends: readonly string[] | undefined = undefined;
  private knownNamespaces: readonly string[] | undefined = undefined;

  constructor(
    private readonly file: IndexFile,
    private readonly record: number,
  ) {
    this.name = file.string(record, AssemblyWord.Name);
  }

  get version(): readonly number[] {
    return (this.knownVersion ??= this.file.list(this.record, AssemblyWord.Version, Number));
  }

  get friends(): readonly string[] {
    return (this.knownFriends ??= this.file.stringList(this.record, AssemblyWord.Friends));
  }

  get namespaces(): readonly string[] {
    return (this.knownNamespaces ??= readKeys(this.file, this.record, AssemblyWord.Namespaces));
  }

  typesIn(namespace: string): readonly MetadataType[] {
    const known = this.typesByNamespace?.get(namespace);
    if (known) return known;
    const entry = this.file.findEntry(this.record, AssemblyWord.Namespaces, namespace);
    if (entry === ABSENT) return NONE;
    const types = readTypes(this.file, entry, EntryWord.Value);
    (this.typesByNamespace ??= new Map()).set(namespace, types);
    return types;
  }

  forwardedTo(namespace: string, name: string, arity: number): string | undefined {
    const { file } = this;
    const group = file.findEntry(this.record, AssemblyWord.Forwarders, namespace);
    const entry = group === ABSENT ? ABSENT : file.findEntry(group, EntryWord.Value, joinArity(name, arity));
    return entry === ABSENT ? undefined : file.string(entry, EntryWord.Value);
  }
}

function readKeys(file: IndexFile, record: number, position: number): readonly string[] {
  return file.list(record, position, (entry) => file.string(entry, EntryWord.Key));
}

function readTypes(file: IndexFile, record: number, position: number): readonly MetadataType[] {
  return file.list(record, position, (type) => new IndexedType(file, type));
}

class IndexedType implements MetadataType {
  readonly name: string;
  private readonly shape: number;
  private readonly flags: number;
  /** Misses too: the same few names are sought again and again in the bases of every class. */
  private found: Map<string, readonly MetadataMember[]> | undefined = undefined;
  private knownTypeParameterNames: readonly string[] | undefined = undefined;
  private knownInterfaces: readonly TypeSignature[] | undefined = undefined;
  private knownNestedTypes: readonly MetadataType[] | undefined = undefined;
  private knownUsage: AttributeUsage | undefined = undefined;
  private knownMemberNames: readonly string[] | undefined = undefined;

  constructor(
    private readonly file: IndexFile,
    private readonly record: number,
  ) {
    this.name = file.string(record, TypeWord.Name);
    this.shape = file.word(record, TypeWord.Shape);
    this.flags = file.word(this.shape, ShapeWord.Flags);
  }

  get arity(): number {
    return this.flags >> ARITY_SHIFT;
  }

  get accessibility(): Accessibility {
    return ACCESSIBILITIES[this.flags & POSITION_MASK];
  }

  get kind(): TypeKind {
    return TYPE_KINDS[(this.flags >> KIND_SHIFT) & POSITION_MASK];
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

  get typeParameterNames(): readonly string[] {
    return (this.knownTypeParameterNames ??= this.file.stringList(this.shape, ShapeWord.TypeParameterNames));
  }

  get base(): TypeSignature | undefined {
    return this.file.optionalSignature(this.shape, ShapeWord.Base);
  }

  get interfaces(): readonly TypeSignature[] {
    return (this.knownInterfaces ??= this.file.signatureList(this.shape, ShapeWord.Interfaces));
  }

  get nestedTypes(): readonly MetadataType[] {
    return (this.knownNestedTypes ??= readTypes(this.file, this.shape, ShapeWord.NestedTypes));
  }

  get attributeUsage(): AttributeUsage | undefined {
    const { file } = this;
    const usage = file.word(this.shape, ShapeWord.Detail);
    if (this.kind !== 'class' || usage === ABSENT) return undefined;
    return (this.knownUsage ??= {
      validOn: file.word(usage, UsageWord.ValidOn),
      allowMultiple: file.word(usage, UsageWord.AllowMultiple) === 1,
      inherited: file.word(usage, UsageWord.Inherited) === 1,
    });
  }

  get enumUnderlyingType(): TypeSignature | undefined {
    return this.kind === 'enum' ? this.file.optionalSignature(this.shape, ShapeWord.Detail) : undefined;
  }

  get memberNames(): readonly string[] {
    return (this.knownMemberNames ??= readKeys(this.file, this.record, TypeWord.Members));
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
}

class IndexedMember implements MetadataMember {
  private readonly flags: number;
  private knownParameters: readonly MetadataParameter[] | undefined = undefined;

  constructor(
    private readonly file: IndexFile,
    private readonly record: number,
    readonly name: string,
  ) {
    this.flags = file.word(record, MemberWord.Flags);
  }

  get kind(): MetadataMember['kind'] {
    return MEMBER_KINDS[(this.flags >> KIND_SHIFT) & POSITION_MASK];
  }

  get accessibility(): Accessibility {
    return ACCESSIBILITIES[this.flags & POSITION_MASK];
  }

  get isStatic(): boolean {
    return (this.flags & MemberFlag.Static) !== 0;
  }

  get isExtension(): boolean {
    return (this.flags & MemberFlag.Extension) !== 0;
  }

  get arity(): number {
    return this.flags >> ARITY_SHIFT;
  }

  get isPubliclyAssignable(): boolean {
    return (this.flags & MemberFlag.PubliclyAssignable) !== 0;
  }

  get type(): TypeSignature | undefined {
    return this.hasParameterList ? undefined : this.file.optionalSignature(this.record, MemberWord.Signature);
  }

  get constant(): MetadataMember['constant'] {
    if (!(this.flags & MemberFlag.Constant)) return undefined;
    return decodeConstant(this.file.string(this.record, MemberWord.Constant));
  }

  get parameters(): readonly MetadataParameter[] {
    if (!this.hasParameterList) return NONE;
    const { file } = this;
    return (this.knownParameters ??= file.list(this.record, MemberWord.Signature, (each) => readParameter(file, each)));
  }

  private get hasParameterList(): boolean {
    return this.kind === 'method' || this.kind === 'constructor';
  }
}

function readParameter(file: IndexFile, record: number): MetadataParameter {
  const flags = file.word(record, ParameterWord.Flags);
  return {
    name: file.string(record, ParameterWord.Name),
    type: file.optionalSignature(record, ParameterWord.Type),
    isByReference: (flags & ParameterFlag.ByReference) !== 0,
    isOptional: (flags & ParameterFlag.Optional) !== 0,
    isParams: (flags & ParameterFlag.Params) !== 0,
  };
}
