// The names of the types that a DLL defines or refers to, as signatures without type arguments.
import type { NamedSignature } from '../model.js';
import { NONE, splitArity, type NameAndArity } from '../names.js';
import type { Image } from './image.js';
import { Column, Element, TableId, TypeTag } from './schema.js';

/** Far above real code. It ends cycles of nesting, and signatures deep enough to overflow the stack. */
export const MAX_DEPTH = 64;

/** The tags of the ResolutionScope coded index that lead out of this module. */
const enum ScopeTag {
  Assembly = 2,
  EnclosingType = 3,
}

export const PRIMITIVES = new Map<number, NamedSignature>(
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

/** The type that a TypeDefOrRef coded index stands for, unless that is a TypeSpec. */
export function namedTypeAt(image: Image, index: number): NamedSignature | undefined {
  let signature = image.namedSignatures.get(index);
  if (signature === undefined) {
    if ((index & 3) === TypeTag.Definition) signature = definedType(image, index >> 2);
    else if ((index & 3) === TypeTag.Reference) signature = referencedType(image, index >> 2);
    image.namedSignatures.set(index, signature);
  }
  return signature;
}

/** A non-generic type as an attribute's argument spells it: `Namespace.Outer+Inner, Assembly, Version=…`. */
export function parseTypeName(image: Image, text: string): NamedSignature {
  const [fullName, assembly = image.assemblyName] = text.split(',', 2).map((part) => part.trim());
  const dot = fullName.lastIndexOf('.');
  return named(
    assembly,
    fullName.slice(0, Math.max(dot, 0)),
    fullName
      .slice(dot + 1)
      .split('+')
      .map(splitArity),
  );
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
