// Finds custom attributes by the name of their class, and decodes the few whose arguments matter (ECMA-335 II.23.3).
import type { AttributeUsage } from '../model.js';
import type { BlobReader } from './blob.js';
import type { Image } from './image.js';
import { Column, Element, TableId, TypeTag } from './schema.js';

export interface AttributeClass {
  readonly namespace: string;
  readonly name: string;
}

const COMPILER_SERVICES = 'System.Runtime.CompilerServices';
export const EMBEDDED: AttributeClass = { namespace: 'Microsoft.CodeAnalysis', name: 'EmbeddedAttribute' };
export const EXTENSION: AttributeClass = { namespace: COMPILER_SERVICES, name: 'ExtensionAttribute' };
export const PARAM_ARRAY: AttributeClass = { namespace: 'System', name: 'ParamArrayAttribute' };
export const PARAM_COLLECTION: AttributeClass = { namespace: COMPILER_SERVICES, name: 'ParamCollectionAttribute' };
const USAGE: AttributeClass = { namespace: 'System', name: 'AttributeUsageAttribute' };
const DECIMAL_CONSTANT: AttributeClass = { namespace: COMPILER_SERVICES, name: 'DecimalConstantAttribute' };
const INTERNALS_VISIBLE_TO: AttributeClass = { namespace: COMPILER_SERVICES, name: 'InternalsVisibleToAttribute' };

/** The tags of the HasCustomAttribute coded index. */
export const enum Owner {
  Method = 0,
  Field = 1,
  Type = 3,
  Param = 4,
  Assembly = 14,
}

const enum ConstructorTag {
  Method = 2,
  MemberRef = 3,
}

/** Rows of the CustomAttribute table. */
export function findAttributes(image: Image, owner: Owner, ownerRow: number, wanted: AttributeClass): number[] {
  return image.tables[TableId.CustomAttribute]
    .rowsWith(Column.AttributeOwner, (ownerRow << 5) | owner)
    .filter((row) => isOfClass(image, row, wanted));
}

export function hasAttribute(image: Image, owner: Owner, ownerRow: number, wanted: AttributeClass): boolean {
  return findAttributes(image, owner, ownerRow, wanted).length > 0;
}

export function attributeArguments(image: Image, attributeRow: number): BlobReader {
  const blob = image.blob(TableId.CustomAttribute, attributeRow, Column.AttributeValue);
  blob.uint16(); // The prolog.
  return blob;
}

export function readFriends(image: Image): string[] {
  return findAttributes(image, Owner.Assembly, 1, INTERNALS_VISIBLE_TO)
    .map((row) => attributeArguments(image, row).string().split(',', 1)[0].trim())
    .filter((name) => name !== '');
}

export function readAttributeUsage(image: Image, typeRow: number): AttributeUsage | undefined {
  const [row] = findAttributes(image, Owner.Type, typeRow, USAGE);
  if (row === undefined) return undefined;
  const blob = attributeArguments(image, row);
  const usage = { validOn: blob.uint32() | 0, allowMultiple: false, inherited: true };
  for (let count = blob.uint16(); count > 0; count--) {
    blob.byte(); // Field or property.
    if (blob.byte() !== Element.Boolean) break;
    const name = blob.string();
    const value = blob.byte() !== 0;
    if (name === 'AllowMultiple') usage.allowMultiple = value;
    else if (name === 'Inherited') usage.inherited = value;
  }
  return usage;
}

/** Metadata has no decimal constants: the compiler writes a read-only field with the value in an attribute. */
export function readDecimalConstant(image: Image, fieldRow: number): number | undefined {
  const [row] = findAttributes(image, Owner.Field, fieldRow, DECIMAL_CONSTANT);
  if (row === undefined) return undefined;
  const blob = attributeArguments(image, row);
  const scale = blob.byte();
  const sign = blob.byte() === 0 ? '' : '-';
  const digits = (BigInt(blob.uint32()) << 64n) | (BigInt(blob.uint32()) << 32n) | BigInt(blob.uint32());
  return Number(`${sign}${digits}e-${scale}`);
}

function isOfClass(image: Image, attributeRow: number, { namespace, name }: AttributeClass): boolean {
  const constructor = image.tables[TableId.CustomAttribute].get(attributeRow, Column.AttributeConstructor);
  if ((constructor & 7) === ConstructorTag.Method) {
    return image.isTypeNamed(TableId.TypeDef, image.declaringType(constructor >> 3), namespace, name);
  }
  if ((constructor & 7) !== ConstructorTag.MemberRef) return false;
  const parent = image.tables[TableId.MemberRef].get(constructor >> 3, Column.MemberRefParent);
  if ((parent & 7) === TypeTag.Reference) return image.isTypeNamed(TableId.TypeRef, parent >> 3, namespace, name);
  return (parent & 7) === TypeTag.Definition && image.isTypeNamed(TableId.TypeDef, parent >> 3, namespace, name);
}
