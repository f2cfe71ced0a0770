// The layout of a packed summary, as far as its writers and readers must agree on numbers.
// `words` is a header and three parts. Each record is its fields in a fixed order, and each list its length and then
// its items. `strings` is a JSON array, into which the words point.
// The outline begins with a skeleton of namespaces and type headers, which holds the offsets of usings and members.
import type { TypeKeyword } from '../names.js';

/** The outline follows the header. */
export const enum Header {
  IsRefused,
  /** The skeleton's strings come first, and take up this many characters of the array. */
  SkeletonStringsLength,
  MentionsOffset,
  /** Diagnostics, pragmas and damaged lines. */
  NotesOffset,
  Size,
}

/** Stands for an optional type, identifier, expression or list that is not there. */
export const ABSENT = -1;

/** A position is one word if it fits, else the negated line and then the column. */
export const enum PositionLayout {
  ColumnBits = 10,
  ColumnMask = (1 << ColumnBits) - 1,
  MaxLine = (1 << (31 - ColumnBits)) - 1,
}

/** The first word of a type. Above the kind it has a detail: a keyword, a rank, a count of parts or a flag. */
export const enum TypeTag {
  KindMask = 0xf,
  HasAlias = 1 << 4,
  MeaningShift = 5,
  MeaningMask = 7,
  DetailShift = 8,
}

/** The first word of a mention. A tag of the kind `Group` begins a group instead. */
export const enum MentionTag {
  KindMask = 3,
  Group = KindMask,
  UseShift = 2,
  UseMask = 0xf,
  HasVariableType = 1 << 6,
  ArgumentsShift = 7,
}

export const enum MemberFlag {
  KindMask = 0xf,
  IsLaterDeclarator = 1 << 4,
  HasBody = 1 << 5,
  UsesBackingField = 1 << 6,
}

export const enum ParameterFlag {
  RefKindMask = 7,
  IsParams = 1 << 3,
  IsThis = 1 << 4,
}

export const enum ConstraintFlag {
  HasConstructor = 1,
  AllowsRefStruct = 2,
}

export const enum UsingFlag {
  IsGlobal = 1,
  IsStatic = 2,
  IsAlias = 4,
}

export const enum ArgumentForm {
  Positional,
  Labeled,
  Member,
}

// prettier-ignore
export const enum ExpressionTag {
  Null, True, False, Number, String, Character, Interpolation, Name, KeywordMember, Unary, Binary, Conditional, Cast,
  Checked, Unchecked, TypeOf, SizeOf, Default, New, Array, Collection, NotConstant, Opaque,
}

/** In the order of their tokens. */
// prettier-ignore
export const TYPE_KEYWORDS: readonly TypeKeyword[] = [
  'void', 'object', 'string', 'bool', 'char', 'decimal', 'float', 'double',
  'sbyte', 'byte', 'short', 'ushort', 'int', 'uint', 'long', 'ulong',
];

export const ATTRIBUTE_SITES = ['function', 'parameter', 'typeParameter'] as const;
export type AttributeSite = (typeof ATTRIBUTE_SITES)[number];
