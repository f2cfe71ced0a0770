// The type parameters of a type or method, with their variance and constraints.
import type { MetadataTypeParameter, TypeSignature } from '../model.js';
import { NONE } from '../names.js';
import { compilerService, hasAttribute, Owner } from './attributes.js';
import type { Image } from './image.js';
import { Column, TableId } from './schema.js';
import { typeAt } from './signatures.js';

const IS_UNMANAGED = compilerService('IsUnmanaged');
/** Type parameters are numbered in 16 bits. */
const MAX_ARITY = 0xffff;

/** The tags of the TypeOrMethodDef coded index. */
export const enum GenericOwner {
  Type,
  Method,
}

/** ECMA-335 II.23.1.7. */
const enum Flag {
  Covariant = 0x1,
  Contravariant = 0x2,
  ReferenceType = 0x4,
  ValueType = 0x8,
  Constructor = 0x10,
  AllowsRefStruct = 0x20,
}

/** The GenericParam rows of the owner's last `arity` type parameters. One that corrupt metadata lacks is row 0. */
export function typeParameterRows(
  image: Image,
  owner: GenericOwner,
  ownerRow: number,
  arity: number,
): readonly number[] {
  if (arity === 0 || arity > MAX_ARITY) return NONE;
  const rows = image.tables[TableId.GenericParam].rowsWith(Column.GenericParamOwner, (ownerRow << 1) | owner);
  return Array.from({ length: arity }, (_, position) => rows.at(position - arity) ?? 0);
}

export function readTypeParameter(image: Image, row: number): MetadataTypeParameter {
  const flags = image.tables[TableId.GenericParam].get(row, Column.GenericParamFlags);
  const isStruct = (flags & Flag.ValueType) !== 0;
  const constraints = image.tables[TableId.GenericParamConstraint];
  return {
    name: image.string(TableId.GenericParam, row, Column.GenericParamName),
    variance: flags & Flag.Covariant ? 'out' : flags & Flag.Contravariant ? 'in' : undefined,
    primaryConstraint: readPrimaryConstraint(image, row, flags),
    hasConstructorConstraint: !isStruct && (flags & Flag.Constructor) !== 0,
    allowsRefStruct: (flags & Flag.AllowsRefStruct) !== 0,
    constraintTypes: constraints
      .rowsWith(Column.ConstraintOwner, row)
      .map((each) => typeAt(image, constraints.get(each, Column.ConstraintType), Owner.Constraint, each))
      .filter((type) => type !== undefined)
      .filter((type) => !isSystemType(type, isStruct ? 'ValueType' : 'Object')),
  };
}

function readPrimaryConstraint(image: Image, row: number, flags: number): MetadataTypeParameter['primaryConstraint'] {
  if (flags & Flag.ValueType)
    return hasAttribute(image, Owner.GenericParam, row, IS_UNMANAGED) ? 'unmanaged' : 'struct';
  return flags & Flag.ReferenceType ? 'class' : undefined;
}

function isSystemType(type: TypeSignature, name: string): boolean {
  return type.kind === 'named' && type.namespace === 'System' && type.path.length === 1 && type.path[0].name === name;
}
