// Decodes the signatures of types, fields, properties and methods (ECMA-335 II.23.2).
import type { FunctionPointerSignature, RefKind, TypeSignature } from '../model.js';
import { NONE } from '../names.js';
import { DYNAMIC, isFlagged, isValueTuple, NATIVE_INTEGER, withTupleNames } from './annotations.js';
import { Owner } from './attributes.js';
import type { BlobReader } from './blob.js';
import type { Image } from './image.js';
import { Column, Element, TableId, TypeTag } from './schema.js';
import { MAX_DEPTH, namedTypeAt, PRIMITIVES } from './type-references.js';

const enum Convention {
  Kind = 0x0f,
  Vararg = 0x05,
  Generic = 0x10,
}

const OTHER: TypeSignature = { kind: 'other' };
const DYNAMIC_TYPE: TypeSignature = { kind: 'dynamic' };

/** The type of a parameter, return value, field or property, with what precedes it in the signature. */
export interface ValueSignature {
  readonly type: TypeSignature;
  readonly isByReference: boolean;
  /** A struct other than the primitive ones. */
  readonly isStruct: boolean;
  /** The simple names of its custom modifiers. */
  readonly modifiers: readonly string[];
}

export interface MethodHeader {
  readonly arity: number;
  readonly isVararg: boolean;
  readonly parameterCount: number;
}

/** The type that a TypeDefOrRef coded index stands for. The owner is the row whose attributes annotate it. */
export function typeAt(image: Image, index: number, owner: Owner, ownerRow: number): TypeSignature | undefined {
  if ((index & 3) !== TypeTag.Specification) return namedTypeAt(image, index);
  const blob = image.blob(TableId.TypeSpec, index >> 2, Column.TypeSpecSignature);
  return new ValueReader(image, blob, owner, ownerRow).read().type;
}

export function fieldSignature(image: Image, fieldRow: number): ValueSignature {
  const blob = image.blob(TableId.Field, fieldRow, Column.FieldSignature);
  blob.byte();
  return new ValueReader(image, blob, Owner.Field, fieldRow).read();
}

export function propertySignature(image: Image, propertyRow: number): ValueSignature {
  const blob = image.blob(TableId.Property, propertyRow, Column.PropertySignature);
  readHeader(blob);
  return new ValueReader(image, blob, Owner.Property, propertyRow).read();
}

export function propertyHasParameters(image: Image, propertyRow: number): boolean {
  return readHeader(image.blob(TableId.Property, propertyRow, Column.PropertySignature)).parameterCount > 0;
}

export function propertyIsByReference(image: Image, propertyRow: number): boolean {
  const blob = image.blob(TableId.Property, propertyRow, Column.PropertySignature);
  readHeader(blob);
  return blob.peek() === Element.ByReference;
}

export function methodHeader(image: Image, methodRow: number): MethodHeader {
  return readHeader(image.blob(TableId.Method, methodRow, Column.MethodSignature));
}

/** The return value, then each parameter. `paramRows` are their rows in the Param table, in the same order. */
export function methodSignature(image: Image, methodRow: number, paramRows: readonly number[]): ValueSignature[] {
  const blob = image.blob(TableId.Method, methodRow, Column.MethodSignature);
  const { parameterCount } = readHeader(blob);
  const values: ValueSignature[] = [];
  do values.push(new ValueReader(image, blob, Owner.Param, paramRows[values.length] ?? 0).read());
  while (values.length <= parameterCount && blob.remaining > 0);
  return values;
}

function readHeader(blob: BlobReader): MethodHeader {
  const convention = blob.byte();
  const arity = convention & Convention.Generic ? blob.compressed() : 0;
  return { arity, isVararg: (convention & Convention.Kind) === Convention.Vararg, parameterCount: blob.count() };
}

/** Reads one value's signature. Its owner's attributes are searched only if it holds a type that they can annotate. */
class ValueReader {
  /** [Dynamic] has a flag for each type, custom modifier and `ref`, in the order of the signature. */
  private dynamicPosition = 0;
  /** [NativeInteger] has a flag for each IntPtr and UIntPtr. */
  private nativePosition = 0;
  private hasTuple = false;

  constructor(
    private readonly image: Image,
    private readonly blob: BlobReader,
    private readonly owner: Owner,
    private readonly ownerRow: number,
  ) {}

  read(): ValueSignature {
    const value = this.value(0);
    return this.hasTuple
      ? { ...value, type: withTupleNames(this.image, this.owner, this.ownerRow, value.type) }
      : value;
  }

  private value(depth: number): ValueSignature {
    const { blob } = this;
    const modifiers = this.modifiers();
    const isByReference = blob.peek() === Element.ByReference;
    if (isByReference) {
      blob.byte();
      this.dynamicPosition++;
    }
    const isStruct = blob.peek(blob.peek() === Element.GenericInstance ? 1 : 0) === Element.ValueType;
    return { type: this.type(depth), isByReference, isStruct, modifiers };
  }

  private modifiers(): readonly string[] {
    const { blob } = this;
    let names: string[] | undefined;
    while (blob.peek() === Element.RequiredModifier || blob.peek() === Element.OptionalModifier) {
      blob.byte();
      this.dynamicPosition++;
      (names ??= []).push(namedTypeAt(this.image, blob.compressed())?.path[0].name ?? '');
    }
    return names ?? NONE;
  }

  private type(depth: number): TypeSignature {
    const { image, blob, owner, ownerRow } = this;
    if (depth > MAX_DEPTH) blob.abandon();
    this.modifiers();
    const position = this.dynamicPosition++;
    const element = blob.byte();
    switch (element) {
      case Element.Class:
      case Element.ValueType:
        return namedTypeAt(image, blob.compressed()) ?? OTHER;
      case Element.GenericInstance:
        return this.genericInstance(depth + 1);
      case Element.Vector:
        return { kind: 'array', element: this.type(depth + 1), rank: 1 };
      case Element.Array:
        return this.array(depth + 1);
      case Element.TypeParameter:
        return { kind: 'typeParameter', index: blob.compressed() };
      case Element.MethodTypeParameter:
        return { kind: 'methodTypeParameter', index: blob.compressed() };
      case Element.Pointer:
        return { kind: 'pointer', element: this.type(depth + 1) };
      case Element.ByReference:
        this.type(depth + 1);
        return OTHER;
      case Element.FunctionPointer:
        return this.functionPointer(depth + 1);
    }
    const primitive = PRIMITIVES.get(element);
    if (primitive === undefined) return OTHER;
    if (element === Element.Object && isFlagged(image, owner, ownerRow, DYNAMIC, position)) return DYNAMIC_TYPE;
    const isPointerSized = element === Element.IntPtr || element === Element.UIntPtr;
    return isPointerSized && isFlagged(image, owner, ownerRow, NATIVE_INTEGER, this.nativePosition++)
      ? { ...primitive, isNativeInteger: true }
      : primitive;
  }

  private genericInstance(depth: number): TypeSignature {
    const { blob } = this;
    blob.byte(); // Class or value type.
    const generic = namedTypeAt(this.image, blob.compressed());
    const count = blob.count();
    const typeArguments: TypeSignature[] = [];
    while (typeArguments.length < count && blob.remaining > 0) typeArguments.push(this.type(depth));
    if (!generic) return OTHER;
    this.hasTuple ||= isValueTuple(generic);
    return { ...generic, typeArguments };
  }

  private array(depth: number): TypeSignature {
    const { blob } = this;
    const element = this.type(depth);
    const rank = blob.compressed();
    for (let sizes = blob.count(); sizes > 0; sizes--) blob.compressed();
    for (let lowerBounds = blob.count(); lowerBounds > 0; lowerBounds--) blob.compressed();
    // The runtime allows 32 dimensions.
    return rank >= 1 && rank <= 32 ? { kind: 'array', element, rank } : OTHER;
  }

  private functionPointer(depth: number): FunctionPointerSignature {
    const { parameterCount } = readHeader(this.blob);
    const returns = this.value(depth).type;
    const parameters: { type: TypeSignature; refKind: RefKind }[] = [];
    while (parameters.length < parameterCount && this.blob.remaining > 0) {
      const parameter = this.value(depth);
      parameters.push({ type: parameter.type, refKind: refKindFromModifiers(parameter) });
    }
    return { kind: 'functionPointer', returns, parameters };
  }
}

/** A function pointer's parameters have no rows that could carry attributes. */
function refKindFromModifiers({ isByReference, modifiers }: ValueSignature): RefKind {
  if (!isByReference) return 'none';
  if (modifiers.includes('OutAttribute')) return 'out';
  if (modifiers.includes('RequiresLocationAttribute')) return 'ref readonly';
  return modifiers.includes('InAttribute') ? 'in' : 'ref';
}
