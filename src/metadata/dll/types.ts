// The types that a DLL defines.
import type { Accessibility, AttributeUsage, MetadataMember, MetadataType, TypeKind, TypeSignature } from '../model.js';
import { isWritableName, NONE, splitArity } from '../names.js';
import { EMBEDDED, hasAttribute, Owner, readAttributeUsage } from './attributes.js';
import type { Image } from './image.js';
import { firstInstanceFieldType, MemberList } from './members.js';
import { Column, TableId } from './schema.js';
import { typeAt } from './signatures.js';

/** ECMA-335 II.23.1.15. */
const enum Flag {
  Visibility = 0x7,
  Interface = 0x20,
  Abstract = 0x80,
  Sealed = 0x100,
}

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

class DllType implements MetadataType {
  private readonly flags: number;
  // Null stands for "not read yet" where undefined is an answer.
  private knownIsEmbedded: boolean | undefined;
  private knownBase: TypeSignature | undefined | null = null;
  private knownUsage: AttributeUsage | undefined | null = null;
  private knownUnderlyingType: TypeSignature | undefined = undefined;
  private knownInterfaces: readonly TypeSignature[] | undefined = undefined;
  private knownTypeParameterNames: readonly string[] | undefined = undefined;
  private knownNestedTypes: readonly MetadataType[] | undefined = undefined;
  private knownMembers: MemberList | undefined = undefined;

  constructor(
    private readonly image: Image,
    private readonly row: number,
    readonly name: string,
    readonly arity: number,
    mayBeEmbedded: boolean,
  ) {
    this.flags = image.tables[TableId.TypeDef].get(row, Column.TypeFlags);
    this.knownIsEmbedded = mayBeEmbedded ? undefined : false;
  }

  get accessibility(): Accessibility {
    return ACCESSIBILITIES[this.flags & Flag.Visibility];
  }

  get kind(): TypeKind {
    if (this.flags & Flag.Interface) return 'interface';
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
    return (this.flags & Flag.Abstract) !== 0;
  }

  get isSealed(): boolean {
    return (this.flags & Flag.Sealed) !== 0;
  }

  get isEmbedded(): boolean {
    return (this.knownIsEmbedded ??= hasAttribute(this.image, Owner.Type, this.row, EMBEDDED));
  }

  get typeParameterNames(): readonly string[] {
    return (this.knownTypeParameterNames ??= this.arity === 0 ? NONE : this.readTypeParameterNames());
  }

  get base(): TypeSignature | undefined {
    if (this.knownBase === null) {
      this.knownBase = typeAt(this.image, this.image.tables[TableId.TypeDef].get(this.row, Column.TypeBase));
    }
    return this.knownBase;
  }

  get interfaces(): readonly TypeSignature[] {
    const implementations = this.image.tables[TableId.InterfaceImpl];
    return (this.knownInterfaces ??= implementations
      .rowsWith(Column.InterfaceOwner, this.row)
      .map((row) => typeAt(this.image, implementations.get(row, Column.InterfaceType)))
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
    return (this.knownUnderlyingType ??= firstInstanceFieldType(this.image, this.row));
  }

  get memberNames(): readonly string[] {
    return this.members.names;
  }

  membersNamed(name: string): readonly MetadataMember[] {
    return this.members.named(name);
  }

  private get members(): MemberList {
    return (this.knownMembers ??= new MemberList(this.image, this.row));
  }

  /** With one enclosing type each, a walk down from a top-level type never meets a cycle. */
  private readNestedTypes(): readonly MetadataType[] {
    const { image } = this;
    const rows = image.nestedTypes(this.row);
    if (rows.length === 0) return NONE;
    return readTypes(image, rows, true).filter(({ row }) => image.enclosingType(row) === this.row);
  }

  /** Its own come after those that it repeats from enclosing types. There is always one name for each. */
  private readTypeParameterNames(): string[] {
    const rows = this.image.tables[TableId.GenericParam].rowsWith(Column.GenericParamOwner, this.row << 1);
    return Array.from({ length: this.arity }, (_, position) =>
      this.image.string(TableId.GenericParam, rows.at(position - this.arity) ?? 0, Column.GenericParamName),
    );
  }
}
