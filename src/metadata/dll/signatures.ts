// Decodes references to types, and the signatures of fields, properties and methods (ECMA-335 II.23.2).
import type { NamedSignature, TypeSignature } from '../model.js';
import { NONE, splitArity, type NameAndArity } from '../names.js';
import type { BlobReader } from './blob.js';
import type { Image } from './image.js';
import { Column, Element, TableId, TypeTag } from './schema.js';

/** Far above real code. It ends cycles of nesting, and signatures deep enough to overflow the stack. */
const MAX_DEPTH = 64;
const GENERIC_CONVENTION = 0x10;
const OTHER: TypeSignature = { kind: 'other' };

/** The tags of the ResolutionScope coded index that lead out of this module. */
const enum ScopeTag {
  Assembly = 2,
  EnclosingType = 3,
}

const PRIMITIVES = new Map<number, NamedSignature>(
  (
    [
      [Element.Void, 'Void'],
      [Element.Boolean, 'Boolean'],
      [Element.Char, 'Char'],
      [Element.SByte, 'SByte'],
      [Element.Byte, 'Byte'],
      [Element.Int16, 'Int16'],
      [Element.UInt16, 'UInt16'],
      [Element.Int32, 'Int32'],
      [Element.UInt32, 'UInt32'],
      [Element.Int64, 'Int64'],
      [Element.UInt64, 'UInt64'],
      [Element.Single, 'Single'],
      [Element.Double, 'Double'],
      [Element.String, 'String'],
      [Element.TypedReference, 'TypedReference'],
      [Element.IntPtr, 'IntPtr'],
      [Element.UIntPtr, 'UIntPtr'],
      [Element.Object, 'Object'],
    ] as const
  ).map(([element, name]) => [element, named(undefined, 'System', [{ name, arity: 0 }])]),
);

interface ParameterSignature {
  readonly type: TypeSignature;
  readonly isByReference: boolean;
}

/** The type that a TypeDefOrRef coded index stands for. */
export function typeAt(image: Image, index: number): TypeSignature | undefined {
  if ((index & 3) !== TypeTag.Specification) return namedTypeAt(image, index);
  return readType(image, image.blob(TableId.TypeSpec, index >> 2, Column.TypeSpecSignature), 0);
}

export function namedTypeAt(image: Image, index: number): NamedSignature | undefined {
  let signature = image.namedSignatures.get(index);
  if (signature === undefined) {
    if ((index & 3) === TypeTag.Definition) signature = definedType(image, index >> 2);
    else if ((index & 3) === TypeTag.Reference) signature = referencedType(image, index >> 2);
    image.namedSignatures.set(index, signature);
  }
  return signature;
}

export function fieldType(image: Image, fieldRow: number): TypeSignature {
  const blob = image.blob(TableId.Field, fieldRow, Column.FieldSignature);
  blob.byte();
  return readParameter(image, blob, 0).type;
}

export function propertyType(image: Image, propertyRow: number): TypeSignature {
  const blob = image.blob(TableId.Property, propertyRow, Column.PropertySignature);
  blob.byte();
  blob.compressed();
  return readParameter(image, blob, 0).type;
}

export function isIndexer(image: Image, propertyRow: number): boolean {
  const blob = image.blob(TableId.Property, propertyRow, Column.PropertySignature);
  blob.byte();
  return blob.compressed() > 0;
}

export function methodArity(image: Image, methodRow: number): number {
  return readArity(image.blob(TableId.Method, methodRow, Column.MethodSignature));
}

export function methodParameters(image: Image, methodRow: number): ParameterSignature[] {
  return readMethod(image, image.blob(TableId.Method, methodRow, Column.MethodSignature), 0);
}

function named(assembly: string | undefined, namespace: string, path: readonly NameAndArity[]): NamedSignature {
  return { kind: 'named', assembly, namespace, path, typeArguments: NONE };
}

function definedType(image: Image, row: number): NamedSignature | undefined {
  const path: NameAndArity[] = [];
  while (row >= 1 && row <= image.tables[TableId.TypeDef].rowCount && path.length < MAX_DEPTH) {
    path.unshift(splitArity(image.string(TableId.TypeDef, row, Column.TypeName)));
    if (!image.isNested(row)) {
      return named(image.assemblyName, image.string(TableId.TypeDef, row, Column.TypeNamespace), path);
    }
    row = image.enclosingType(row);
  }
  return undefined;
}

function referencedType(image: Image, row: number): NamedSignature | undefined {
  const references = image.tables[TableId.TypeRef];
  const path: NameAndArity[] = [];
  while (row >= 1 && row <= references.rowCount && path.length < MAX_DEPTH) {
    path.unshift(splitArity(image.string(TableId.TypeRef, row, Column.TypeName)));
    const scope = references.get(row, Column.TypeRefScope);
    if ((scope & 3) !== ScopeTag.EnclosingType) {
      const assembly =
        (scope & 3) === ScopeTag.Assembly
          ? image.string(TableId.AssemblyRef, scope >> 2, Column.AssemblyRefName)
          : image.assemblyName;
      return named(assembly, image.string(TableId.TypeRef, row, Column.TypeNamespace), path);
    }
    row = scope >> 2;
  }
  return undefined;
}

function readArity(blob: BlobReader): number {
  return blob.byte() & GENERIC_CONVENTION ? blob.compressed() : 0;
}

function readMethod(image: Image, blob: BlobReader, depth: number): ParameterSignature[] {
  readArity(blob);
  const count = blob.count();
  readParameter(image, blob, depth); // The return type.
  const parameters: ParameterSignature[] = [];
  while (parameters.length < count && blob.remaining > 0) parameters.push(readParameter(image, blob, depth));
  return parameters;
}

function readParameter(image: Image, blob: BlobReader, depth: number): ParameterSignature {
  skipModifiers(blob);
  const isByReference = blob.peek() === Element.ByReference;
  if (isByReference) blob.byte();
  return { type: readType(image, blob, depth), isByReference };
}

function skipModifiers(blob: BlobReader): void {
  while (blob.peek() === Element.RequiredModifier || blob.peek() === Element.OptionalModifier) {
    blob.byte();
    blob.compressed();
  }
}

function readType(image: Image, blob: BlobReader, depth: number): TypeSignature {
  if (depth > MAX_DEPTH) blob.abandon();
  skipModifiers(blob);
  const element = blob.byte();
  switch (element) {
    case Element.Class:
    case Element.ValueType:
      return namedTypeAt(image, blob.compressed()) ?? OTHER;
    case Element.GenericInstance:
      return readGenericInstance(image, blob, depth + 1);
    case Element.Vector:
      return { kind: 'array', element: readType(image, blob, depth + 1), rank: 1 };
    case Element.Array:
      return readArray(image, blob, depth + 1);
    case Element.TypeParameter:
      return { kind: 'typeParameter', index: blob.compressed() };
    case Element.MethodTypeParameter:
      blob.compressed();
      return OTHER;
    case Element.Pointer:
    case Element.ByReference:
      readType(image, blob, depth + 1);
      return OTHER;
    case Element.FunctionPointer:
      readMethod(image, blob, depth + 1);
      return OTHER;
    default:
      return PRIMITIVES.get(element) ?? OTHER;
  }
}

function readGenericInstance(image: Image, blob: BlobReader, depth: number): TypeSignature {
  blob.byte(); // Class or value type.
  const generic = namedTypeAt(image, blob.compressed());
  const count = blob.count();
  const typeArguments: TypeSignature[] = [];
  while (typeArguments.length < count && blob.remaining > 0) typeArguments.push(readType(image, blob, depth));
  return generic ? { ...generic, typeArguments } : OTHER;
}

function readArray(image: Image, blob: BlobReader, depth: number): TypeSignature {
  const element = readType(image, blob, depth);
  const rank = blob.compressed();
  for (let sizes = blob.count(); sizes > 0; sizes--) blob.compressed();
  for (let lowerBounds = blob.count(); lowerBounds > 0; lowerBounds--) blob.compressed();
  // The runtime allows 32 dimensions.
  return rank >= 1 && rank <= 32 ? { kind: 'array', element, rank } : OTHER;
}
