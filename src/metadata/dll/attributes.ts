// Finds custom attributes by the name of their class.
import type { BlobReader } from './blob.js';
import type { Image } from './image.js';
import { Column, TableId, TypeTag } from './schema.js';

export interface AttributeClass {
  readonly namespace: string;
  readonly name: string;
}

export function compilerService(shortName: string): AttributeClass {
  return { namespace: 'System.Runtime.CompilerServices', name: `${shortName}Attribute` };
}

export const EMBEDDED: AttributeClass = { namespace: 'Microsoft.CodeAnalysis', name: 'EmbeddedAttribute' };
export const ASYNC_METHOD_BUILDER = compilerService('AsyncMethodBuilder');
export const EXTENSION = compilerService('Extension');
export const INLINE_ARRAY = compilerService('InlineArray');
export const INTERPOLATED_STRING_HANDLER = compilerService('InterpolatedStringHandler');
export const IS_BY_REF_LIKE = compilerService('IsByRefLike');
export const IS_READ_ONLY = compilerService('IsReadOnly');
export const REQUIRED_MEMBER = compilerService('RequiredMember');

/** The tags of the HasCustomAttribute coded index. */
export const enum Owner {
  Method = 0,
  Field = 1,
  Type = 3,
  Param = 4,
  InterfaceImpl = 5,
  Property = 9,
  Event = 10,
  Assembly = 14,
  GenericParam = 19,
  Constraint = 20,
}

const enum ConstructorTag {
  Method = 2,
  MemberRef = 3,
}

/** Rows of the CustomAttribute table. */
export function findAttributes(
  image: Image,
  owner: Owner,
  ownerRow: number,
  wanted: AttributeClass,
): readonly number[] {
  const rows = image.tables[TableId.CustomAttribute].rowsWith(Column.AttributeOwner, (ownerRow << 5) | owner);
  return rows.length === 0 ? rows : rows.filter((row) => isOfClass(image, row, wanted));
}

export function hasAttribute(image: Image, owner: Owner, ownerRow: number, wanted: AttributeClass): boolean {
  return findAttributes(image, owner, ownerRow, wanted).length > 0;
}

export function attributeArguments(image: Image, attributeRow: number): BlobReader {
  const blob = image.blob(TableId.CustomAttribute, attributeRow, Column.AttributeValue);
  blob.uint16(); // The prolog.
  return blob;
}

/** The arguments of the first attribute of that class. */
export function argumentsOf(
  image: Image,
  owner: Owner,
  ownerRow: number,
  wanted: AttributeClass,
): BlobReader | undefined {
  const rows = findAttributes(image, owner, ownerRow, wanted);
  return rows.length === 0 ? undefined : attributeArguments(image, rows[0]);
}

/** Enough to tell an attribute's constructors apart. */
export function constructorSignature(
  image: Image,
  attributeRow: number,
): { parameterCount: number; firstElement: number } {
  const constructor = image.tables[TableId.CustomAttribute].get(attributeRow, Column.AttributeConstructor);
  const blob =
    (constructor & 7) === ConstructorTag.Method
      ? image.blob(TableId.Method, constructor >> 3, Column.MethodSignature)
      : image.blob(TableId.MemberRef, constructor >> 3, Column.MemberRefSignature);
  blob.byte(); // The calling convention.
  const parameterCount = blob.compressed();
  blob.byte(); // The return type, void.
  return { parameterCount, firstElement: blob.byte() };
}

function isOfClass(image: Image, attributeRow: number, { namespace, name }: AttributeClass): boolean {
  const constructor = image.tables[TableId.CustomAttribute].get(attributeRow, Column.AttributeConstructor);
  let type = image.attributeClasses.get(constructor);
  if (type === undefined) image.attributeClasses.set(constructor, (type = classOfConstructor(image, constructor)));
  return image.isTypeNamed(
    (type & 3) === TypeTag.Reference ? TableId.TypeRef : TableId.TypeDef,
    type >> 2,
    namespace,
    name,
  );
}

/** A TypeDefOrRef coded index; zero for a generic attribute. */
function classOfConstructor(image: Image, constructor: number): number {
  if ((constructor & 7) === ConstructorTag.Method) return image.declaringType(constructor >> 3) << 2;
  if ((constructor & 7) !== ConstructorTag.MemberRef) return 0;
  const parent = image.tables[TableId.MemberRef].get(constructor >> 3, Column.MemberRefParent);
  return (parent & 7) <= TypeTag.Reference ? ((parent >> 3) << 2) | (parent & 7) : 0;
}
