// The properties, indexers and events of a type in a DLL. Their modifiers are those of their accessors.
import type { Accessibility, MetadataParameter, RefKind, TypeSignature } from '../model.js';
import { INDEXER_NAME, NONE } from '../names.js';
import { Owner } from './attributes.js';
import type { Image } from './image.js';
import { accessibilityOf, DllMember, type DeclaringType } from './members.js';
import { readMethodValues, resultRefKind } from './parameters.js';
import { Column, MemberFlag, TableId } from './schema.js';
import {
  methodHeader,
  methodSignature,
  propertyHasParameters,
  propertyIsByReference,
  propertySignature,
  typeAt,
  type ValueSignature,
} from './signatures.js';

/** ECMA-335 II.23.1.12. */
const enum Semantics {
  Setter = 0x1,
  Getter = 0x2,
  Adder = 0x8,
  Remover = 0x10,
  Accessor = Setter | Getter | Adder | Remover,
}

type AccessorOwner = TableId.Property | TableId.Event;

/** Rows of the Method table. */
export function accessorRows(
  image: Image,
  owner: AccessorOwner,
  ownerRow: number,
  wanted = Semantics.Accessor,
): number[] {
  const semantics = image.tables[TableId.MethodSemantics];
  return semantics
    .rowsWith(Column.SemanticsOwner, (ownerRow << 1) | (owner === TableId.Property ? 1 : 0))
    .filter((row) => semantics.get(row, Column.SemanticsKind) & wanted)
    .map((row) => semantics.get(row, Column.SemanticsMethod));
}

/**
 * Whether C# can only call its accessors. C++/CLI can declare a property by reference that has a setter,
 * and F# one without parameters whose getter has one, such as an option's `IsSome`.
 */
export function isOnlyAccessors(image: Image, propertyRow: number): boolean {
  const accessors = (semantics: Semantics) => accessorRows(image, TableId.Property, propertyRow, semantics);
  if (propertyIsByReference(image, propertyRow)) return accessors(Semantics.Setter).length > 0;
  return (
    !propertyHasParameters(image, propertyRow) &&
    accessors(Semantics.Getter).some((getter) => methodHeader(image, getter).parameterCount > 0)
  );
}

function mostAccessibleAccessor(image: Image, owner: AccessorOwner, ownerRow: number): number {
  const access = (row: number): number => image.methodFlags(row) & MemberFlag.Access;
  return accessorRows(image, owner, ownerRow).reduce((best, row) => (access(row) > access(best) ? row : best), 0);
}

export class DllProperty extends DllMember {
  readonly kind: 'property' | 'indexer';
  private knownSignature: ValueSignature | undefined = undefined;
  private knownParameters: readonly MetadataParameter[] | undefined = undefined;

  constructor(declaringType: DeclaringType, row: number, name: string) {
    super(declaringType, Owner.Property, row, name, mostAccessibleAccessor(declaringType.image, TableId.Property, row));
    this.kind = name === INDEXER_NAME ? 'indexer' : 'property';
  }

  get type(): TypeSignature {
    return this.signature.type;
  }

  override get metadataName(): string {
    return this.image.string(TableId.Property, this.row, Column.MemberName);
  }

  override get refKind(): RefKind {
    return resultRefKind(this.image, Owner.Property, this.row, this.signature);
  }

  override get getter(): Accessibility | undefined {
    return this.accessibilityOfAccessor(Semantics.Getter);
  }

  override get setter(): Accessibility | undefined {
    return this.accessibilityOfAccessor(Semantics.Setter);
  }

  override get isInitOnly(): boolean {
    const setter = this.accessor(Semantics.Setter);
    return setter !== undefined && methodSignature(this.image, setter, NONE)[0].modifiers.includes('IsExternalInit');
  }

  override get isPubliclyAssignable(): boolean {
    return this.getter === 'public' && this.setter === 'public';
  }

  override get parameters(): readonly MetadataParameter[] {
    return (this.knownParameters ??= propertyHasParameters(this.image, this.row) ? this.readParameters() : NONE);
  }

  private get signature(): ValueSignature {
    return (this.knownSignature ??= propertySignature(this.image, this.row));
  }

  private accessor(semantics: Semantics): number | undefined {
    return accessorRows(this.image, TableId.Property, this.row, semantics).at(0);
  }

  private accessibilityOfAccessor(semantics: Semantics): Accessibility | undefined {
    const row = this.accessor(semantics);
    return row === undefined ? undefined : accessibilityOf(this.image.methodFlags(row));
  }

  /** Only the accessors' parameters have names. The setter's last one is `value`. */
  private readParameters(): readonly MetadataParameter[] {
    const setter = this.accessor(Semantics.Setter);
    if (setter !== undefined) return readMethodValues(this.image, setter).parameters.slice(0, -1);
    return readMethodValues(this.image, this.accessor(Semantics.Getter) ?? 0).parameters;
  }
}

export class DllEvent extends DllMember {
  readonly kind = 'event';
  private knownType: TypeSignature | undefined = undefined;

  constructor(declaringType: DeclaringType, row: number, name: string) {
    super(declaringType, Owner.Event, row, name, mostAccessibleAccessor(declaringType.image, TableId.Event, row));
  }

  get type(): TypeSignature | undefined {
    const { image, row } = this;
    return (this.knownType ??= typeAt(image, image.tables[TableId.Event].get(row, Column.EventType), Owner.Event, row));
  }
}
