// The extension blocks of C# 14. The compiler gathers the blocks that share a receiver type in a nested grouping type,
// which declares their members. Within it, a marker type for each block holds the receiver and the type parameters.
import type { MetadataExtensionBlock } from '../model.js';
import { NONE, splitArity } from '../names.js';
import { argumentsOf, compilerService } from './attributes.js';
import type { Image } from './image.js';
import { MemberList } from './member-list.js';
import { readMethodValues } from './parameters.js';
import { Column, TableId, TypeFlag } from './schema.js';
import { GenericOwner, readTypeParameter } from './type-parameters.js';

/** On a member, it names the marker type of its block. */
const EXTENSION_MARKER = compilerService('ExtensionMarker');
const RECEIVER_METHOD = '<Extension>$';

export function readExtensionBlocks(image: Image, containerRow: number): MetadataExtensionBlock[] {
  return specialTypesIn(image, containerRow).flatMap((groupRow) => readGroup(image, groupRow));
}

function readGroup(image: Image, groupRow: number): MetadataExtensionBlock[] {
  const list = new MemberList({ image, row: groupRow, extensionBlocks: NONE });
  const members = list.names.flatMap((name) => list.named(name));
  const metadataName = splitArity(image.string(TableId.TypeDef, groupRow, Column.TypeName)).name;
  return specialTypesIn(image, groupRow).flatMap((markerRow) => {
    const methods = image.methods(markerRow).rows();
    const method = methods.find((row) => image.string(TableId.Method, row, Column.MethodName) === RECEIVER_METHOD);
    const receiver = method === undefined ? undefined : readMethodValues(image, method).parameters.at(0);
    if (receiver === undefined) return [];
    const markerName = image.string(TableId.TypeDef, markerRow, Column.TypeName);
    return {
      typeParameters: image.tables[TableId.GenericParam]
        .rowsWith(Column.GenericParamOwner, (markerRow << 1) | GenericOwner.Type)
        .map((row) => readTypeParameter(image, row)),
      receiver,
      metadataName,
      members: members.filter(
        ({ owner, row }) => argumentsOf(image, owner, row, EXTENSION_MARKER)?.string() === markerName,
      ),
    };
  });
}

function specialTypesIn(image: Image, typeRow: number): number[] {
  return image.nestedTypes(typeRow).filter((row) => image.typeFlags(row) & TypeFlag.SpecialName);
}
