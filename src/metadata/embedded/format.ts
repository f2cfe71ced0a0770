// The layout of an index file, shared by its reader and by the script that writes it. See docs/frameworks.md.
// A file is made of strings, records and lists. A record is a run of 24-bit words, each a number or an offset in the
// file; a list is a count and that many words. Equal things are stored once, which is how versions share their API.
/* oxlint-disable typescript/no-duplicate-enum-values -- words of different records share positions */
import type { Accessibility, MetadataMember, TypeKind } from '../model.js';

export const MAGIC = 'sharpwatch index 1\n';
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
  /** A position in ACCESSIBILITIES, a position in TYPE_KINDS, `TypeFlag`s and the arity. */
  Flags,
  TypeParameterNames,
  Base,
  Interfaces,
  NestedTypes,
  /** An enum's underlying type, or a class's AttributeUsage. */
  Detail,
}

export const enum UsageWord {
  ValidOn,
  AllowMultiple,
  Inherited,
}

export const enum MemberWord {
  /** A position in ACCESSIBILITIES, a position in MEMBER_KINDS, `MemberFlag`s and the arity. */
  Flags,
  /** A list of parameters for a method or constructor, else the type. */
  Signature,
  /** Only with `MemberFlag.Constant`. */
  Constant,
}

export const enum ParameterWord {
  Flags,
  Name,
  Type,
}

/** A signature starts with its `SignatureTag`, which says what the other words are. */
export const enum SignatureWord {
  Tag = 0,
  Assembly = 1,
  Namespace = 2,
  /** A list of metadata names. */
  Path = 3,
  /** The named signature that has no type arguments. */
  Generic = 1,
  TypeArguments = 2,
  Element = 1,
  Rank = 2,
  Index = 1,
}

export const enum SignatureTag {
  Named,
  GenericInstance,
  Array,
  TypeParameter,
  Other,
}

export const POSITION_MASK = 0x7;
export const KIND_SHIFT = 3;
export const ARITY_SHIFT = 10;

export const enum TypeFlag {
  Abstract = 0x40,
  Sealed = 0x80,
  Embedded = 0x100,
}

export const enum MemberFlag {
  Static = 0x40,
  Extension = 0x80,
  PubliclyAssignable = 0x100,
  Constant = 0x200,
}

export const enum ParameterFlag {
  ByReference = 0x1,
  Optional = 0x2,
  Params = 0x4,
}

export const ACCESSIBILITIES: readonly Accessibility[] = [
  'public',
  'protected internal',
  'protected',
  'internal',
  'private protected',
  'private',
];
export const TYPE_KINDS: readonly TypeKind[] = ['class', 'struct', 'interface', 'enum', 'delegate'];
export const MEMBER_KINDS: readonly MetadataMember['kind'][] = ['field', 'property', 'event', 'method', 'constructor'];

type Constant = Exclude<MetadataMember['constant'], undefined>;

/** Constants are text, marked by their first letter. JSON escapes the zeros and lone surrogates of a string. */
export function encodeConstant(value: Constant): string {
  if (typeof value === 'bigint') return `i${value}`;
  if (typeof value === 'number') return Object.is(value, -0) ? 'f-0' : `f${value}`;
  return `j${JSON.stringify(value)}`;
}

export function decodeConstant(text: string): Constant {
  const value = text.slice(1);
  if (text[0] === 'i') return BigInt(value);
  return text[0] === 'f' ? Number(value) : (JSON.parse(value) as string | boolean | null);
}
