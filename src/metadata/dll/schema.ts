// The metadata tables and their columns (ECMA-335 II.22), and the coded indexes between them (II.24.2.6).
/* oxlint-disable typescript/no-duplicate-enum-values -- columns of different tables share positions */

// prettier-ignore
export const enum TableId {
  Module, TypeRef, TypeDef, FieldPtr, Field, MethodPtr, Method, ParamPtr, Param, InterfaceImpl, MemberRef, Constant,
  CustomAttribute, FieldMarshal, DeclSecurity, ClassLayout, FieldLayout, StandAloneSig, EventMap, EventPtr, Event,
  PropertyMap, PropertyPtr, Property, MethodSemantics, MethodImpl, ModuleRef, TypeSpec, ImplMap, FieldRva, EncLog,
  EncMap, Assembly, AssemblyProcessor, AssemblyOs, AssemblyRef, AssemblyRefProcessor, AssemblyRefOs, File,
  ExportedType, ManifestResource, NestedClass, GenericParam, MethodSpec, GenericParamConstraint,
}

/** What a column holds. A `TableId` in its place is a row number of that table. */
// prettier-ignore
export const enum Cell {
  U16 = 64, U32, String, Guid, Blob,
  TypeDefOrRef, HasConstant, HasAttribute, HasMarshal, HasSecurity, MemberRefParent, HasSemantics, MethodDefOrRef,
  MemberForwarded, Implementation, AttributeConstructor, ResolutionScope, TypeOrMethodDef,
}

interface CodedIndex {
  readonly cell: Cell;
  readonly tagBits: number;
  readonly tables: readonly TableId[];
}

// prettier-ignore
export const CODED_INDEXES: readonly CodedIndex[] = [
  { cell: Cell.TypeDefOrRef, tagBits: 2, tables: [TableId.TypeDef, TableId.TypeRef, TableId.TypeSpec] },
  { cell: Cell.HasConstant, tagBits: 2, tables: [TableId.Field, TableId.Param, TableId.Property] },
  { cell: Cell.HasAttribute, tagBits: 5, tables: [
    TableId.Method, TableId.Field, TableId.TypeRef, TableId.TypeDef, TableId.Param, TableId.InterfaceImpl,
    TableId.MemberRef, TableId.Module, TableId.DeclSecurity, TableId.Property, TableId.Event, TableId.StandAloneSig,
    TableId.ModuleRef, TableId.TypeSpec, TableId.Assembly, TableId.AssemblyRef, TableId.File, TableId.ExportedType,
    TableId.ManifestResource, TableId.GenericParam, TableId.GenericParamConstraint, TableId.MethodSpec] },
  { cell: Cell.HasMarshal, tagBits: 1, tables: [TableId.Field, TableId.Param] },
  { cell: Cell.HasSecurity, tagBits: 2, tables: [TableId.TypeDef, TableId.Method, TableId.Assembly] },
  { cell: Cell.MemberRefParent, tagBits: 3, tables: [
    TableId.TypeDef, TableId.TypeRef, TableId.ModuleRef, TableId.Method, TableId.TypeSpec] },
  { cell: Cell.HasSemantics, tagBits: 1, tables: [TableId.Event, TableId.Property] },
  { cell: Cell.MethodDefOrRef, tagBits: 1, tables: [TableId.Method, TableId.MemberRef] },
  { cell: Cell.MemberForwarded, tagBits: 1, tables: [TableId.Field, TableId.Method] },
  { cell: Cell.Implementation, tagBits: 2, tables: [TableId.File, TableId.AssemblyRef, TableId.ExportedType] },
  { cell: Cell.AttributeConstructor, tagBits: 3, tables: [TableId.Method, TableId.MemberRef] },
  { cell: Cell.ResolutionScope, tagBits: 2, tables: [
    TableId.Module, TableId.ModuleRef, TableId.AssemblyRef, TableId.TypeRef] },
  { cell: Cell.TypeOrMethodDef, tagBits: 1, tables: [TableId.TypeDef, TableId.Method] },
];

/** By `TableId`, as far as the last table that is read: those after it move nothing. */
// prettier-ignore
export const TABLE_COLUMNS: readonly (readonly (Cell | TableId)[])[] = [
  /* Module */ [Cell.U16, Cell.String, Cell.Guid, Cell.Guid, Cell.Guid],
  /* TypeRef */ [Cell.ResolutionScope, Cell.String, Cell.String],
  /* TypeDef */ [Cell.U32, Cell.String, Cell.String, Cell.TypeDefOrRef, TableId.Field, TableId.Method],
  /* FieldPtr */ [TableId.Field],
  /* Field */ [Cell.U16, Cell.String, Cell.Blob],
  /* MethodPtr */ [TableId.Method],
  /* Method */ [Cell.U32, Cell.U16, Cell.U16, Cell.String, Cell.Blob, TableId.Param],
  /* ParamPtr */ [TableId.Param],
  /* Param */ [Cell.U16, Cell.U16, Cell.String],
  /* InterfaceImpl */ [TableId.TypeDef, Cell.TypeDefOrRef],
  /* MemberRef */ [Cell.MemberRefParent, Cell.String, Cell.Blob],
  /* Constant */ [Cell.U16, Cell.HasConstant, Cell.Blob],
  /* CustomAttribute */ [Cell.HasAttribute, Cell.AttributeConstructor, Cell.Blob],
  /* FieldMarshal */ [Cell.HasMarshal, Cell.Blob],
  /* DeclSecurity */ [Cell.U16, Cell.HasSecurity, Cell.Blob],
  /* ClassLayout */ [Cell.U16, Cell.U32, TableId.TypeDef],
  /* FieldLayout */ [Cell.U32, TableId.Field],
  /* StandAloneSig */ [Cell.Blob],
  /* EventMap */ [TableId.TypeDef, TableId.Event],
  /* EventPtr */ [TableId.Event],
  /* Event */ [Cell.U16, Cell.String, Cell.TypeDefOrRef],
  /* PropertyMap */ [TableId.TypeDef, TableId.Property],
  /* PropertyPtr */ [TableId.Property],
  /* Property */ [Cell.U16, Cell.String, Cell.Blob],
  /* MethodSemantics */ [Cell.U16, TableId.Method, Cell.HasSemantics],
  /* MethodImpl */ [TableId.TypeDef, Cell.MethodDefOrRef, Cell.MethodDefOrRef],
  /* ModuleRef */ [Cell.String],
  /* TypeSpec */ [Cell.Blob],
  /* ImplMap */ [Cell.U16, Cell.MemberForwarded, Cell.String, TableId.ModuleRef],
  /* FieldRva */ [Cell.U32, TableId.Field],
  /* EncLog */ [Cell.U32, Cell.U32],
  /* EncMap */ [Cell.U32],
  /* Assembly */ [Cell.U32, Cell.U16, Cell.U16, Cell.U16, Cell.U16, Cell.U32, Cell.Blob, Cell.String, Cell.String],
  /* AssemblyProcessor */ [Cell.U32],
  /* AssemblyOs */ [Cell.U32, Cell.U32, Cell.U32],
  /* AssemblyRef */ [Cell.U16, Cell.U16, Cell.U16, Cell.U16, Cell.U32, Cell.Blob, Cell.String, Cell.String, Cell.Blob],
  /* AssemblyRefProcessor */ [Cell.U32, TableId.AssemblyRef],
  /* AssemblyRefOs */ [Cell.U32, Cell.U32, Cell.U32, TableId.AssemblyRef],
  /* File */ [Cell.U32, Cell.String, Cell.Blob],
  /* ExportedType */ [Cell.U32, Cell.U32, Cell.String, Cell.String, Cell.Implementation],
  /* ManifestResource */ [Cell.U32, Cell.U32, Cell.String, Cell.Implementation],
  /* NestedClass */ [TableId.TypeDef, TableId.TypeDef],
  /* GenericParam */ [Cell.U16, Cell.U16, Cell.TypeOrMethodDef, Cell.String],
];

/** The position of each column that is read, in its table. */
// prettier-ignore
export const enum Column {
  TypeRefScope = 0,
  TypeFlags = 0, TypeName = 1, TypeNamespace = 2, TypeBase = 3, TypeFields = 4, TypeMethods = 5,
  PointerTarget = 0,
  /** Of a field, property or event. */
  MemberName = 1,
  FieldFlags = 0, FieldSignature = 2,
  MethodFlags = 2, MethodName = 3, MethodSignature = 4, MethodParams = 5,
  ParamFlags = 0, ParamSequence = 1, ParamName = 2,
  InterfaceOwner = 0, InterfaceType = 1,
  MemberRefParent = 0,
  ConstantType = 0, ConstantOwner = 1, ConstantValue = 2,
  AttributeOwner = 0, AttributeConstructor = 1, AttributeValue = 2,
  MapOwner = 0, MapList = 1,
  EventType = 2,
  PropertySignature = 2,
  SemanticsKind = 0, SemanticsMethod = 1, SemanticsOwner = 2,
  TypeSpecSignature = 0,
  AssemblyMajorVersion = 1, AssemblyName = 7,
  AssemblyRefName = 6,
  ExportedName = 2, ExportedNamespace = 3, ExportedImplementation = 4,
  NestedType = 0, NestedEnclosing = 1,
  GenericParamOwner = 2, GenericParamName = 3,
}

/** The tags of the TypeDefOrRef coded index, which MemberRefParent shares for its first two. */
export const enum TypeTag {
  Definition,
  Reference,
  Specification,
}

/** The codes in signatures and constants (II.23.1.16). */
// prettier-ignore
export const enum Element {
  Void = 0x01, Boolean, Char, SByte, Byte, Int16, UInt16, Int32, UInt32, Int64, UInt64, Single, Double, String,
  Pointer, ByReference, ValueType, Class, TypeParameter, Array, GenericInstance, TypedReference,
  IntPtr = 0x18, UIntPtr,
  FunctionPointer = 0x1b, Object, Vector, MethodTypeParameter, RequiredModifier, OptionalModifier,
}
