// The types that a DLL defines.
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
import { isWritableName, NONE, splitArity } from '../names.js';
import { readAttributeUsage, readCoClass, readCollectionBuilder, readObsolescence } from './attribute-values.js';
import {
  ASYNC_METHOD_BUILDER,
  EMBEDDED,
  EXTENSION,
  hasAttribute,
  INLINE_ARRAY,
  INTERPOLATED_STRING_HANDLER,
  IS_BY_REF_LIKE,
  Owner,
  REQUIRED_MEMBER,
  type AttributeClass,
} from './attributes.js';
import { readExplicitImplementations } from './explicit-implementations.js';
import { readExtensionBlocks } from './extension-blocks.js';
import type { Image } from './image.js';
import { MemberList } from './member-list.js';
import { Column, MemberFlag, TableId, TypeFlag } from './schema.js';
import { fieldSignature, typeAt } from './signatures.js';
import { GenericOwner, readTypeParameter, typeParameterRows } from './type-parameters.js';

const ACCESSIBILITIES: readonly Accessibility[] = [
  'internal',
  'public',
  'public',
  'private',
  'protected',
  'internal',
  'private protected',
  'protected internal',
];

/** Starts the names of closures and state machines, which outnumber all other nested types. */
const LESS_THAN = 0x3c;

/** The types in these TypeDef rows whose names C# can write. */
export function readTypes(image: Image, rows: readonly number[], mayBeEmbedded: boolean): DllType[] {
  const types: DllType[] = [];
  for (let i = 0; i < rows.length; i++) {
    const nameOffset = image.tables[TableId.TypeDef].get(rows[i], Column.TypeName);
    if (image.strings.firstByte(nameOffset) === LESS_THAN) continue;
    const { name, arity } = splitArity(image.strings.get(nameOffset));
    if (isWritableName(name)) types.push(new DllType(image, rows[i], name, arity, mayBeEmbedded));
  }
  return types;
}

export class DllType implements MetadataType {
  private readonly flags: number;
  // Null stands for "not read yet" where undefined is an answer.
  private knownIsEmbedded: boolean | undefined;
  private knownBase: TypeSignature | undefined | null = null;
  private knownUsage: AttributeUsage | undefined | null = null;
  private knownUnderlyingType: TypeSignature | undefined = undefined;
  private knownInterfaces: readonly TypeSignature[] | undefined = undefined;
  private knownTypeParameterNames: readonly string[] | undefined = undefined;
  private knownNestedTypes: readonly MetadataType[] | undefined = undefined;
  private knownTypeParameters: readonly MetadataTypeParameter[] | undefined = undefined;
  private knownObsolescence: Obsolescence | undefined | null = null;
  private knownExtensionBlocks: readonly MetadataExtensionBlock[] | undefined = undefined;
  private knownImplementations: readonly ExplicitImplementation[] | undefined = undefined;
  private knownMembers: MemberList | undefined = undefined;

  constructor(
    readonly image: Image,
    readonly row: number,
    readonly name: string,
    readonly arity: number,
    mayBeEmbedded: boolean,
  ) {
    this.flags = image.typeFlags(row);
    this.knownIsEmbedded = mayBeEmbedded ? undefined : false;
  }

  get accessibility(): Accessibility {
    return ACCESSIBILITIES[this.flags & TypeFlag.Visibility];
  }

  get kind(): TypeKind {
    if (this.flags & TypeFlag.Interface) return 'interface';
    const { base } = this;
    if (base?.kind !== 'named' || base.namespace !== 'System' || base.path.length > 1) return 'class';
    switch (base.path[0].name) {
      case 'Enum':
        return 'enum';
      case 'MulticastDelegate':
        return 'delegate';
      case 'ValueType':
        return this.image.isTypeNamed(TableId.TypeDef, this.row, 'System', 'Enum') ? 'class' : 'struct';
      default:
        return 'class';
    }
  }

  get isAbstract(): boolean {
    return (this.flags & TypeFlag.Abstract) !== 0;
  }

  get isSealed(): boolean {
    return (this.flags & TypeFlag.Sealed) !== 0;
  }

  get isEmbedded(): boolean {
    return (this.knownIsEmbedded ??= this.has(EMBEDDED));
  }

  get typeParameterNames(): readonly string[] {
    return (this.knownTypeParameterNames ??= this.typeParameterRows.map((row) =>
      this.image.string(TableId.GenericParam, row, Column.GenericParamName),
    ));
  }

  get typeParameters(): readonly MetadataTypeParameter[] {
    return (this.knownTypeParameters ??= this.typeParameterRows.map((row) => readTypeParameter(this.image, row)));
  }

  get base(): TypeSignature | undefined {
    if (this.knownBase === null) {
      const index = this.image.tables[TableId.TypeDef].get(this.row, Column.TypeBase);
      this.knownBase = typeAt(this.image, index, Owner.Type, this.row);
    }
    return this.knownBase;
  }

  get interfaces(): readonly TypeSignature[] {
    const implementations = this.image.tables[TableId.InterfaceImpl];
    return (this.knownInterfaces ??= implementations
      .rowsWith(Column.InterfaceOwner, this.row)
      .map((row) => typeAt(this.image, implementations.get(row, Column.InterfaceType), Owner.InterfaceImpl, row))
      .filter((type) => type !== undefined));
  }

  get nestedTypes(): readonly MetadataType[] {
    return (this.knownNestedTypes ??= this.readNestedTypes());
  }

  get attributeUsage(): AttributeUsage | undefined {
    if (this.knownUsage === null) this.knownUsage = readAttributeUsage(this.image, this.row);
    return this.knownUsage;
  }

  get enumUnderlyingType(): TypeSignature | undefined {
    if (this.kind !== 'enum') return undefined;
    return (this.knownUnderlyingType ??= this.firstInstanceFieldType());
  }

  get isRefStruct(): boolean {
    return this.kind === 'struct' && this.has(IS_BY_REF_LIKE);
  }

  get isInterpolatedStringHandler(): boolean {
    return this.has(INTERPOLATED_STRING_HANDLER);
  }

  get isTaskLike(): boolean {
    return this.has(ASYNC_METHOD_BUILDER);
  }

  get hasRequiredMembers(): boolean {
    return this.has(REQUIRED_MEMBER);
  }

  get inlineArrayElement(): TypeSignature | undefined {
    return this.has(INLINE_ARRAY) ? this.firstInstanceFieldType() : undefined;
  }

  get collectionBuilder(): MetadataType['collectionBuilder'] {
    return readCollectionBuilder(this.image, this.row);
  }

  get isComImport(): boolean {
    return (this.flags & TypeFlag.Import) !== 0;
  }

  get coClass(): TypeSignature | undefined {
    return this.isComImport ? readCoClass(this.image, this.row) : undefined;
  }

  get obsolete(): Obsolescence | undefined {
    if (this.knownObsolescence === null) this.knownObsolescence = readObsolescence(this.image, Owner.Type, this.row);
    return this.knownObsolescence;
  }

  get extensionBlocks(): readonly MetadataExtensionBlock[] {
    return (this.knownExtensionBlocks ??= this.isExtensionContainer ? readExtensionBlocks(this.image, this.row) : NONE);
  }

  get explicitImplementations(): readonly ExplicitImplementation[] {
    return (this.knownImplementations ??= readExplicitImplementations(this.image, this.row));
  }

  /** The names of its extension methods and of the members of its extension blocks. */
  extensionNames(): Iterable<string> {
    if (!this.isExtensionContainer) return NONE;
    return new Set([
      ...this.memberNames.filter((name) => this.membersNamed(name).some(({ isExtension }) => isExtension)),
      ...this.extensionBlocks.flatMap(({ members }) => members.map(({ name }) => name)),
    ]);
  }

  get memberNames(): readonly string[] {
    return this.members.names;
  }

  membersNamed(name: string): readonly MetadataMember[] {
    return this.members.named(name);
  }

  private get members(): MemberList {
    return (this.knownMembers ??= new MemberList(this));
  }

  /** With one enclosing type each, a walk down from a top-level type never meets a cycle. */
  private readNestedTypes(): readonly MetadataType[] {
    const { image } = this;
    const rows = image.nestedTypes(this.row);
    if (rows.length === 0) return NONE;
    return readTypes(image, rows, true).filter(({ row }) => image.enclosingType(row) === this.row);
  }

  /** Its own come after those that it repeats from enclosing types. */
  private get typeParameterRows(): readonly number[] {
    return typeParameterRows(this.image, GenericOwner.Type, this.row, this.arity);
  }

  /** A Visual Basic module is one too, though it is not marked as static. */
  private get isExtensionContainer(): boolean {
    return this.arity === 0 && !this.image.isNested(this.row) && this.has(EXTENSION);
  }

  private has(attribute: AttributeClass): boolean {
    return hasAttribute(this.image, Owner.Type, this.row, attribute);
  }

  private firstInstanceFieldType(): TypeSignature | undefined {
    const fields = this.image.fields(this.row);
    const row = fields.rows().find((field) => !(fields.table.get(field, Column.FieldFlags) & MemberFlag.Static));
    return row === undefined ? undefined : fieldSignature(this.image, row).type;
  }
}
