// The kinds of token, the contextual keywords, and how each is spelled.

/** A reserved word's kind is also its number in the name table. The order is that of the spellings below. */
// prettier-ignore
export const enum Token {
  EndOfFile,
  Void, Object, String, Bool, Char, Decimal, Float, Double, Sbyte, Byte, Short, Ushort, Int, Uint, Long, Ulong,
  Public, Protected, Internal, Private, Abstract, Sealed, Virtual, Override, Static, Readonly, Extern, Volatile,
  Unsafe, Const, Fixed, New, Ref,
  As, Base, Break, Case, Catch, Checked, Class, Continue, Default, Delegate, Do, Else, Enum, Event, Explicit, False,
  Finally, For, Foreach, Goto, If, Implicit, In, Interface, Is, Lock, Namespace, Null, Operator, Out, Params,
  Return, Sizeof, Stackalloc, Struct, Switch, This, Throw, True, Try, Typeof, Unchecked, Using, While, Arglist,
  Makeref, Reftype, Refvalue,
  OpenParen, OpenBracket, OpenBrace, CloseParen, CloseBracket, CloseBrace, Semicolon, Comma, Dot, DotDot, Colon,
  ColonColon, Question, FatArrow, Arrow, Bang, Tilde, PlusPlus, MinusMinus, Plus, Minus, Star, Slash, Percent,
  Ampersand, Bar, Caret, AmpersandAmpersand, BarBar, QuestionQuestion, EqualsEquals, BangEquals, Less, LessEquals,
  Greater, GreaterEquals, ShiftLeft, ShiftRight, UnsignedShiftRight, Equals, PlusEquals, MinusEquals, StarEquals,
  SlashEquals, PercentEquals, AmpersandEquals, BarEquals, CaretEquals, QuestionQuestionEquals, ShiftLeftEquals,
  ShiftRightEquals, UnsignedShiftRightEquals,
  Identifier, NumberLiteral, CharacterLiteral, StringLiteral,
  /** A literal that the lexer has reported as unfinished. */
  BrokenLiteral,
  InterpolationStart, InterpolationText, HoleStart, HoleFormat, HoleEnd, InterpolationEnd,
  Count,
}

/** Identifiers with a meaning in some places, by their number in the name table. Those of queries come last. */
// prettier-ignore
export const enum Word {
  None = 0,
  Underscore = Token.Refvalue + 1,
  Add, Alias, Allows, And, Args, Assembly, Async, Await, Closed, Extension, Field, File, Get, Global, Init, Module, Nameof,
  Not, Or, Param, Partial, Record, Remove, Required, Scoped, Set, Union, Value, Var, When, With, Yield, Ascending, Descending, By,
  Equals, From, Group, Into, Join, Let, On, Orderby, Select, Where,
  /** These two are not keywords, but the first and the last of `KEYWORD_TYPE_NAMES`. */
  Object, UInt64 = Object + 14,
}

const split = (list: string): readonly string[] => list.trim().split(/\s+/);

export const RESERVED_WORDS = split(`
  void object string bool char decimal float double sbyte byte short ushort int uint long ulong
  public protected internal private abstract sealed virtual override static readonly extern volatile unsafe const
  fixed new ref
  as base break case catch checked class continue default delegate do else enum event explicit false finally for
  foreach goto if implicit in interface is lock namespace null operator out params return sizeof stackalloc struct
  switch this throw true try typeof unchecked using while __arglist __makeref __reftype __refvalue`);

export const CONTEXTUAL_WORDS = split(`
  _ add alias allows and args assembly async await closed extension field file get global init module nameof not or param partial
  record remove required scoped set union value var when with yield ascending descending by equals from group into join
  let on orderby select where`);

/** What the types that have a keyword are called in `System`. */
export const KEYWORD_TYPE_NAMES = split(`
  Object String Boolean Char Decimal Single Double SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64`);

const PUNCTUATORS = split(`
  ( [ { ) ] } ; , . .. : :: ? => -> ! ~ ++ -- + - * / % & | ^ && || ?? == != < <= > >= << >> >>> = += -= *= /= %= &=
  |= ^= ??= <<= >>= >>>=`);

const SPELLINGS = ['', ...RESERVED_WORDS, ...PUNCTUATORS];

/** Of a reserved word or a punctuator. */
export function spellingOf(kind: Token): string {
  return SPELLINGS[kind];
}

export function isReservedWord(kind: Token): boolean {
  return kind >= Token.Void && kind <= Token.Refvalue;
}

export function isTypeKeyword(kind: Token): boolean {
  return kind >= Token.Void && kind <= Token.Ulong;
}

export function isOpeningBracket(kind: Token): boolean {
  return kind >= Token.OpenParen && kind <= Token.OpenBrace;
}

export function isClosingBracket(kind: Token): boolean {
  return kind >= Token.CloseParen && kind <= Token.CloseBrace;
}

export function isAssignmentOperator(kind: Token): boolean {
  return kind >= Token.Equals && kind <= Token.UnsignedShiftRightEquals;
}

/** A table that holds 1 for each of the kinds. */
export function tokenSet(...kinds: Token[]): Uint8Array {
  const set = new Uint8Array(Token.Count);
  for (const kind of kinds) set[kind] = 1;
  return set;
}
