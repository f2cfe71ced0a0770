// A method's return value and parameters: their types from its signature, and the rest from the Param table.
import type { ConstantValue, MetadataParameter, RefKind } from '../model.js';
import { readDecimalConstant, readHandlerArguments } from './attribute-values.js';
import { compilerService, hasAttribute, IS_READ_ONLY, Owner, type AttributeClass } from './attributes.js';
import { ConstantOwner, readConstant } from './constants.js';
import type { Image } from './image.js';
import { Column, TableId } from './schema.js';
import { methodSignature, type ValueSignature } from './signatures.js';

const PARAM_ARRAY: AttributeClass = { namespace: 'System', name: 'ParamArrayAttribute' };
const PARAM_COLLECTION = compilerService('ParamCollection');
const REQUIRES_LOCATION = compilerService('RequiresLocation');

/** ECMA-335 II.23.1.13. */
const enum Flag {
  In = 0x1,
  Out = 0x2,
  Optional = 0x10,
}

export interface MethodValues {
  readonly returns: ValueSignature;
  readonly returnRefKind: RefKind;
  readonly parameters: readonly MetadataParameter[];
}

export function readMethodValues(image: Image, methodRow: number): MethodValues {
  const params = image.params(methodRow);
  // A parameter needs no row, and sequence number 0 is the return value.
  const rows: number[] = [];
  for (const row of params.rows()) rows[params.table.get(row, Column.ParamSequence)] = row;
  const [returns, ...parameters] = methodSignature(image, methodRow, rows);
  return {
    returns,
    returnRefKind: resultRefKind(image, Owner.Param, rows[0] ?? 0, returns),
    parameters: parameters.map((signature, position) => readParameter(image, rows[position + 1] ?? 0, signature)),
  };
}

/** Of a return value, property or field. */
export function resultRefKind(image: Image, owner: Owner, row: number, { isByReference }: ValueSignature): RefKind {
  if (!isByReference) return 'none';
  return hasAttribute(image, owner, row, IS_READ_ONLY) ? 'ref readonly' : 'ref';
}

function readParameter(image: Image, row: number, signature: ValueSignature): MetadataParameter {
  const flags = image.tables[TableId.Param].get(row, Column.ParamFlags);
  const isOptional = (flags & Flag.Optional) !== 0;
  return {
    // The compiler gives this name to a parameter that has none.
    name: image.string(TableId.Param, row, Column.ParamName) || 'value',
    type: signature.type,
    refKind: signature.isByReference ? parameterRefKind(image, row, flags) : 'none',
    isOptional,
    isParams:
      hasAttribute(image, Owner.Param, row, PARAM_ARRAY) || hasAttribute(image, Owner.Param, row, PARAM_COLLECTION),
    defaultValue: isOptional ? readDefaultValue(image, row, signature) : undefined,
    handlerArguments: readHandlerArguments(image, row),
  };
}

function parameterRefKind(image: Image, row: number, flags: number): RefKind {
  if ((flags & (Flag.In | Flag.Out)) === Flag.Out) return 'out';
  if (hasAttribute(image, Owner.Param, row, REQUIRES_LOCATION)) return 'ref readonly';
  return hasAttribute(image, Owner.Param, row, IS_READ_ONLY) ? 'in' : 'ref';
}

function readDefaultValue(image: Image, row: number, { type, isStruct }: ValueSignature): ConstantValue | undefined {
  const value = readConstant(image, ConstantOwner.Param, row);
  if (value === undefined) return readDecimalConstant(image, Owner.Param, row);
  if (value !== null) return value;
  // Metadata writes `default` as null, whatever the type.
  const canBeNull =
    type.kind === 'named'
      ? !isStruct || type.path[0].name === 'Nullable'
      : type.kind !== 'typeParameter' && type.kind !== 'methodTypeParameter';
  return canBeNull ? null : undefined;
}
