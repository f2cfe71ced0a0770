// The layout of an index file, shared by its reader and by the script that writes it. See docs/frameworks.md.
// A file is made of strings, records and lists. A record is a run of 24-bit words, each a number or an offset in the
// file; a list is a count and that many words. Equal things are stored once, which is how versions share their API.
/* oxlint-disable typescript/no-duplicate-enum-values -- words of different records share positions */
import type {
  Accessibility,
  ConstantValue,
  MetadataMember,
  MetadataTypeParameter,
  Obsolescence,
  RefKind,
  TypeKind,
} from '../model.js';

export const MAGIC = 'sharpwatch index 2\n';
export const WORD_SIZE = 3;
/** As an offset, "none". */
export const ABSENT = 0;

export type Pack =
  | 'Microsoft.NETCore.App'
  | 'Microsoft.AspNetCore.App'
  | 'Microsoft.WindowsDesktop.App'
  | 'Microsoft.WindowsDesktop.App.WPF'
  | 'Microsoft.WindowsDesktop.App.WindowsForms'
  | 'NETStandard'
  | 'NETFramework';

/** Packs with much API in common share a file. */
export const FILE_OF_PACK: Readonly<Record<Pack, string>> = {
  'Microsoft.NETCore.App': 'netcore.bin',
  NETStandard: 'netcore.bin',
  'Microsoft.AspNetCore.App': 'aspnetcore.bin',
  'Microsoft.WindowsDesktop.App': 'windows.bin',
  'Microsoft.WindowsDesktop.App.WPF': 'windows.bin',
  'Microsoft.WindowsDesktop.App.WindowsForms': 'windows.bin',
  NETFramework: 'windows.bin',
};

/** The record that follows the magic. */
export const enum HeaderWord {
  FileLength,
  Frameworks,
}

export const enum FrameworkWord {
  Pack,
  Version,
  Assemblies,
  /** The assemblies that a .NET Framework project gets without naming them. */
  Facades,
}

export const enum AssemblyWord {
  Name,
  /** A list of numbers. */
  Version,
  Friends,
  /** Entries from a namespace to a list of types. */
  Namespaces,
  /** Entries from a namespace to entries from a type's metadata name to an assembly's name. */
  Forwarders,
  /** Entries from a member's name to entries from a namespace to a position among its types. */
  Extensions,
}

export const enum EntryWord {
  Key,
  Value,
}

export const enum TypeWord {
  Name,
  /** Entries from a name to a list of members. */
  Members,
  /** What many types have in common, as a record of its own. */
  Shape,
}

export const enum ShapeWord {
  Kind,
  Accessibility,
  Flags,
  TypeParameters,
  Base,
  Interfaces,
  NestedTypes,
  /** Entries from a member's name to its interface. */
  ExplicitImplementations,
  Details,
}

/** What few types have. */
export const enum DetailWord {
  EnumUnderlyingType,
  AttributeUsage,
  Obsolescence,
  InlineArrayElement,
  CoClass,
  /** An entry from the method's name to the builder type. */
  CollectionBuilder,
  ExtensionBlocks,
}

export const enum UsageWord {
  ValidOn,
  AllowMultiple,
  Inherited,
}

export const enum ObsolescenceWord {
  Kind,
  Message,
  DiagnosticId,
}

export const enum BlockWord {
  MetadataName,
  TypeParameters,
  Receiver,
  /** Entries from a name to one member. */
  Members,
}

export const enum TypeParameterWord {
  Name,
  Variance,
  PrimaryConstraint,
  Flags,
  ConstraintTypes,
}

export const enum MemberWord {
  /** What many members have in common, as a record of its own. */
  Traits,
  Type,
  /** A constant's value, or a list of parameters. */
  ConstantOrParameters,
}

export const enum TraitWord {
  Kind,
  Accessibility,
  Flags,
  Getter,
  Setter,
  RefKind,
  TypeParameters,
  Obsolescence,
  /** A constant, since it can be negative. */
  OverloadPriority,
  /** Absent if it is the member's name. */
  MetadataName,
}

export const enum ParameterWord {
  Name,
  Type,
  /** What many parameters have in common, as a record of its own. */
  Passing,
}

export const enum PassingWord {
  RefKind,
  Flags,
  DefaultValue,
  HandlerArguments,
}

/** A signature starts with its `SignatureTag`, which says what the other words are. */
export const enum SignatureWord {
  Tag = 0,
  Assembly = 1,
  Namespace = 2,
  /** A list of metadata names. */
  Path = 3,
  /** The named signature that a generic instance, named tuple or native integer adds to. */
  Underlying = 1,
  TypeArguments = 2,
  TupleNames = 2,
  Element = 1,
  Rank = 2,
  Index = 1,
  Returns = 1,
  /** A list of parameters without names. */
  Parameters = 2,
}

export const enum SignatureTag {
  Named,
  GenericInstance,
  NamedTuple,
  NativeInteger,
  Array,
  Pointer,
  FunctionPointer,
  TypeParameter,
  MethodTypeParameter,
  Dynamic,
  Other,
}

export const enum TypeFlag {
  Abstract = 0x1,
  Sealed = 0x2,
  Embedded = 0x4,
  RefStruct = 0x8,
  InterpolatedStringHandler = 0x10,
  TaskLike = 0x20,
  HasRequiredMembers = 0x40,
  ComImport = 0x80,
}

export const enum TypeParameterFlag {
  ConstructorConstraint = 0x1,
  AllowsRefStruct = 0x2,
}

export const enum MemberFlag {
  Static = 0x1,
  Extension = 0x2,
  Virtual = 0x4,
  Abstract = 0x8,
  Override = 0x10,
  Sealed = 0x20,
  ReadOnly = 0x40,
  Required = 0x80,
  SetsRequiredMembers = 0x100,
  Vararg = 0x200,
  PubliclyAssignable = 0x400,
  InitOnly = 0x800,
}

export const enum ParameterFlag {
  Optional = 0x1,
  Params = 0x2,
}

// A word that stands for one of a few values holds its position in one of these lists.
export const ACCESSIBILITIES: readonly Accessibility[] = [
  'public',
  'protected internal',
  'protected',
  'internal',
  'private protected',
  'private',
];
export const ACCESSOR_ACCESSIBILITIES: readonly (Accessibility | undefined)[] = [undefined, ...ACCESSIBILITIES];
export const TYPE_KINDS: readonly TypeKind[] = ['class', 'struct', 'interface', 'enum', 'delegate'];
export const MEMBER_KINDS: readonly MetadataMember['kind'][] = [
  'field',
  'property',
  'event',
  'method',
  'constructor',
  'indexer',
  'operator',
  'conversion',
];
export const REF_KINDS: readonly RefKind[] = ['none', 'ref', 'out', 'in', 'ref readonly'];
export const VARIANCES: readonly MetadataTypeParameter['variance'][] = [undefined, 'in', 'out'];
export const PRIMARY_CONSTRAINTS: readonly MetadataTypeParameter['primaryConstraint'][] = [
  undefined,
  'class',
  'struct',
  'unmanaged',
];
export const OBSOLESCENCE_KINDS: readonly Obsolescence['kind'][] = ['warning', 'error', 'experimental'];

/** Constants are text, marked by their first letter. JSON escapes the zeros and lone surrogates of a string. */
export function encodeConstant(value: ConstantValue): string {
  if (typeof value === 'bigint') return `i${value}`;
  if (typeof value === 'number') return Object.is(value, -0) ? 'f-0' : `f${value}`;
  return `j${JSON.stringify(value)}`;
}

export function decodeConstant(text: string): ConstantValue {
  const value = text.slice(1);
  if (text[0] === 'i') return BigInt(value);
  return text[0] === 'f' ? Number(value) : (JSON.parse(value) as string | boolean | null);
}
