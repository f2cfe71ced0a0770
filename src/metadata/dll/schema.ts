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
export const enum ColumnType {
  U16 = 64, U32, String, Guid, Blob,
  TypeDefOrRef, HasConstant, HasAttribute, HasMarshal, HasSecurity, MemberRefParent, HasSemantics, MethodDefOrRef,
  MemberForwarded, Implementation, AttributeConstructor, ResolutionScope, TypeOrMethodDef,
}

interface CodedIndex {
  readonly type: ColumnType;
  readonly tagBits: number;
  readonly tables: readonly TableId[];
}

// prettier-ignore
export const CODED_INDEXES: readonly CodedIndex[] = [
  { type: ColumnType.TypeDefOrRef, tagBits: 2, tables: [TableId.TypeDef, TableId.TypeRef, TableId.TypeSpec] },
  { type: ColumnType.HasConstant, tagBits: 2, tables: [TableId.Field, TableId.Param, TableId.Property] },
  { type: ColumnType.HasAttribute, tagBits: 5, tables: [
    TableId.Method, TableId.Field, TableId.TypeRef, TableId.TypeDef, TableId.Param, TableId.InterfaceImpl,
    TableId.MemberRef, TableId.Module, TableId.DeclSecurity, TableId.Property, TableId.Event, TableId.StandAloneSig,
    TableId.ModuleRef, TableId.TypeSpec, TableId.Assembly, TableId.AssemblyRef, TableId.File, TableId.ExportedType,
    TableId.ManifestResource, TableId.GenericParam, TableId.GenericParamConstraint, TableId.MethodSpec] },
  { type: ColumnType.HasMarshal, tagBits: 1, tables: [TableId.Field, TableId.Param] },
  { type: ColumnType.HasSecurity, tagBits: 2, tables: [TableId.TypeDef, TableId.Method, TableId.Assembly] },
  { type: ColumnType.MemberRefParent, tagBits: 3, tables: [
    TableId.TypeDef, TableId.TypeRef, TableId.ModuleRef, TableId.Method, TableId.TypeSpec] },
  { type: ColumnType.HasSemantics, tagBits: 1, tables: [TableId.Event, TableId.Property] },
  { type: ColumnType.MethodDefOrRef, tagBits: 1, tables: [TableId.Method, TableId.MemberRef] },
  { type: ColumnType.MemberForwarded, tagBits: 1, tables: [TableId.Field, TableId.Method] },
  { type: ColumnType.Implementation, tagBits: 2, tables: [TableId.File, TableId.AssemblyRef, TableId.ExportedType] },
  { type: ColumnType.AttributeConstructor, tagBits: 3, tables: [TableId.Method, TableId.MemberRef] },
  { type: ColumnType.ResolutionScope, tagBits: 2, tables: [
    TableId.Module, TableId.ModuleRef, TableId.AssemblyRef, TableId.TypeRef] },
  { type: ColumnType.TypeOrMethodDef, tagBits: 1, tables: [TableId.TypeDef, TableId.Method] },
];

/** By `TableId`. */
// prettier-ignore
export const TABLE_COLUMNS: readonly (readonly (ColumnType | TableId)[])[] = [
  /* Module */ [ColumnType.U16, ColumnType.String, ColumnType.Guid, ColumnType.Guid, ColumnType.Guid],
  /* TypeRef */ [ColumnType.ResolutionScope, ColumnType.String, ColumnType.String],
  /* TypeDef */ [ColumnType.U32, ColumnType.String, ColumnType.String, ColumnType.TypeDefOrRef, TableId.Field, TableId.Method],
  /* FieldPtr */ [TableId.Field],
  /* Field */ [ColumnType.U16, ColumnType.String, ColumnType.Blob],
  /* MethodPtr */ [TableId.Method],
  /* Method */ [ColumnType.U32, ColumnType.U16, ColumnType.U16, ColumnType.String, ColumnType.Blob, TableId.Param],
  /* ParamPtr */ [TableId.Param],
  /* Param */ [ColumnType.U16, ColumnType.U16, ColumnType.String],
  /* InterfaceImpl */ [TableId.TypeDef, ColumnType.TypeDefOrRef],
  /* MemberRef */ [ColumnType.MemberRefParent, ColumnType.String, ColumnType.Blob],
  /* Constant */ [ColumnType.U16, ColumnType.HasConstant, ColumnType.Blob],
  /* CustomAttribute */ [ColumnType.HasAttribute, ColumnType.AttributeConstructor, ColumnType.Blob],
  /* FieldMarshal */ [ColumnType.HasMarshal, ColumnType.Blob],
  /* DeclSecurity */ [ColumnType.U16, ColumnType.HasSecurity, ColumnType.Blob],
  /* ClassLayout */ [ColumnType.U16, ColumnType.U32, TableId.TypeDef],
  /* FieldLayout */ [ColumnType.U32, TableId.Field],
  /* StandAloneSig */ [ColumnType.Blob],
  /* EventMap */ [TableId.TypeDef, TableId.Event],
  /* EventPtr */ [TableId.Event],
  /* Event */ [ColumnType.U16, ColumnType.String, ColumnType.TypeDefOrRef],
  /* PropertyMap */ [TableId.TypeDef, TableId.Property],
  /* PropertyPtr */ [TableId.Property],
  /* Property */ [ColumnType.U16, ColumnType.String, ColumnType.Blob],
  /* MethodSemantics */ [ColumnType.U16, TableId.Method, ColumnType.HasSemantics],
  /* MethodImpl */ [TableId.TypeDef, ColumnType.MethodDefOrRef, ColumnType.MethodDefOrRef],
  /* ModuleRef */ [ColumnType.String],
  /* TypeSpec */ [ColumnType.Blob],
  /* ImplMap */ [ColumnType.U16, ColumnType.MemberForwarded, ColumnType.String, TableId.ModuleRef],
  /* FieldRva */ [ColumnType.U32, TableId.Field],
  /* EncLog */ [ColumnType.U32, ColumnType.U32],
  /* EncMap */ [ColumnType.U32],
  /* Assembly */ [ColumnType.U32, ColumnType.U16, ColumnType.U16, ColumnType.U16, ColumnType.U16, ColumnType.U32, ColumnType.Blob, ColumnType.String, ColumnType.String],
  /* AssemblyProcessor */ [ColumnType.U32],
  /* AssemblyOs */ [ColumnType.U32, ColumnType.U32, ColumnType.U32],
  /* AssemblyRef */ [ColumnType.U16, ColumnType.U16, ColumnType.U16, ColumnType.U16, ColumnType.U32, ColumnType.Blob, ColumnType.String, ColumnType.String, ColumnType.Blob],
  /* AssemblyRefProcessor */ [ColumnType.U32, TableId.AssemblyRef],
  /* AssemblyRefOs */ [ColumnType.U32, ColumnType.U32, ColumnType.U32, TableId.AssemblyRef],
  /* File */ [ColumnType.U32, ColumnType.String, ColumnType.Blob],
  /* ExportedType */ [ColumnType.U32, ColumnType.U32, ColumnType.String, ColumnType.String, ColumnType.Implementation],
  /* ManifestResource */ [ColumnType.U32, ColumnType.U32, ColumnType.String, ColumnType.Implementation],
  /* NestedClass */ [TableId.TypeDef, TableId.TypeDef],
  /* GenericParam */ [ColumnType.U16, ColumnType.U16, ColumnType.TypeOrMethodDef, ColumnType.String],
  /* MethodSpec */ [ColumnType.MethodDefOrRef, ColumnType.Blob],
  /* GenericParamConstraint */ [TableId.GenericParam, ColumnType.TypeDefOrRef],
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
  MemberRefParent = 0, MemberRefName = 1, MemberRefSignature = 2,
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
  GenericParamFlags = 1, GenericParamOwner = 2, GenericParamName = 3,
  ConstraintOwner = 0, ConstraintType = 1,
  ImplementationOwner = 0, ImplementationBody = 1, ImplementationDeclaration = 2,
}

/** The tags of the TypeDefOrRef coded index, which MemberRefParent shares for its first two. */
export const enum TypeTag {
  Definition,
  Reference,
  Specification,
}

/** II.23.1.15. */
export const enum TypeFlag {
  Visibility = 0x7,
  Interface = 0x20,
  Abstract = 0x80,
  Sealed = 0x100,
  SpecialName = 0x400,
  Import = 0x1000,
}

/** Fields and methods share the access and static bits (II.23.1.5 and II.23.1.10). */
export const enum MemberFlag {
  Access = 0x7,
  Private = 0x1,
  Static = 0x10,
  ReadOnlyField = 0x20,
  LiteralField = 0x40,
  RuntimeField = 0x400,
  FinalMethod = 0x20,
  VirtualMethod = 0x40,
  NewSlotMethod = 0x100,
  AbstractMethod = 0x400,
  SpecialMethod = 0x800,
}

/** The codes in signatures and constants (II.23.1.16). */
// prettier-ignore
export const enum Element {
  Void = 0x01, Boolean, Char, SByte, Byte, Int16, UInt16, Int32, UInt32, Int64, UInt64, Single, Double, String,
  Pointer, ByReference, ValueType, Class, TypeParameter, Array, GenericInstance, TypedReference,
  IntPtr = 0x18, UIntPtr,
  FunctionPointer = 0x1b, Object, Vector, MethodTypeParameter, RequiredModifier, OptionalModifier,
}
