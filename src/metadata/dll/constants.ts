// The values of constant fields and the default values of parameters (ECMA-335 II.22.9).
import type { ConstantValue } from '../model.js';
import type { Image } from './image.js';
import { Column, Element, TableId } from './schema.js';

/** The tags of the HasConstant coded index. */
export const enum ConstantOwner {
  Field,
  Param,
}

export function readConstant(image: Image, owner: ConstantOwner, ownerRow: number): ConstantValue | undefined {
  const constants = image.tables[TableId.Constant];
  const [row] = constants.rowsWith(Column.ConstantOwner, (ownerRow << 2) | owner);
  if (row === undefined) return undefined;
  const element = constants.get(row, Column.ConstantType) & 0xff;
  const bytes = image.blob(TableId.Constant, row, Column.ConstantValue).rest();
  switch (element) {
    case Element.String:
      return bytes.toString('utf16le');
    case Element.Class:
      return null;
    case Element.Boolean:
      return bytes.length === 1 ? bytes[0] !== 0 : undefined;
    case Element.Single:
      return bytes.length === 4 ? bytes.readFloatLE() : undefined;
    case Element.Double:
      return bytes.length === 8 ? bytes.readDoubleLE() : undefined;
    case Element.SByte:
    case Element.Int16:
    case Element.Int32:
    case Element.Int64:
      return readInteger(bytes, true);
    case Element.Char:
    case Element.Byte:
    case Element.UInt16:
    case Element.UInt32:
    case Element.UInt64:
      return readInteger(bytes, false);
    default:
      return undefined;
  }
}

function readInteger(bytes: Buffer, isSigned: boolean): bigint | undefined {
  if (bytes.length === 8) return isSigned ? bytes.readBigInt64LE() : bytes.readBigUInt64LE();
  if (bytes.length === 0 || bytes.length > 4) return undefined;
  return BigInt(isSigned ? bytes.readIntLE(0, bytes.length) : bytes.readUIntLE(0, bytes.length));
}
