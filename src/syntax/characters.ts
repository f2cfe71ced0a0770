// Character codes and classes.

export const enum Char {
  Null = 0,
  Tab = 9,
  LineFeed = 10,
  VerticalTab = 11,
  FormFeed = 12,
  Return = 13,
  ControlZ = 26,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Dollar = 36,
  Apostrophe = 39,
  Star = 42,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Less = 60,
  Equals = 61,
  Greater = 62,
  At = 64,
  UpperU = 85,
  Backslash = 92,
  LowerU = 117,
  OpenBrace = 123,
  Bar = 124,
  CloseBrace = 125,
  LastAscii = 127,
  /** These three stand for all the characters beyond ASCII. */
  WideLineBreak,
  WideBlank,
  WideOther,
}

const WIDE_LINE_BREAK = /[\x85\u2028\u2029]/;
const WIDE_BLANK = /[\p{Zs}\ufeff]/u;

/** By code unit, for those met so far. */
const standIns = new Uint8Array(0x10000);

export function standInFor(unit: number): Char {
  return (standIns[unit] ||= classify(String.fromCharCode(unit)));
}

function classify(wide: string): Char {
  if (WIDE_LINE_BREAK.test(wide)) return Char.WideLineBreak;
  return WIDE_BLANK.test(wide) ? Char.WideBlank : Char.WideOther;
}

/** A table that holds 1 for each of the characters. */
export function charSet(...chars: Char[]): Uint8Array {
  const set = new Uint8Array(Char.WideOther + 1);
  for (const char of chars) set[char] = 1;
  return set;
}

const LINE_BREAKS = charSet(Char.LineFeed, Char.Return, Char.WideLineBreak);
const BLANKS = charSet(Char.Space, Char.Tab, Char.VerticalTab, Char.FormFeed, Char.ControlZ, Char.WideBlank);

/** The characters that may mean something inside a string. A zero may be the end of the text. */
// prettier-ignore
export const STRING_STOPS = charSet(
  Char.Null, Char.Quote, Char.OpenBrace, Char.CloseBrace, Char.Backslash, Char.LineFeed, Char.Return, Char.WideLineBreak,
);

export function isLineBreak(char: number): boolean {
  return LINE_BREAKS[char] === 1;
}

export function isDigit(char: number): boolean {
  return char >= Char.Zero && char <= Char.Nine;
}

export function isBlank(char: number): boolean {
  return BLANKS[char] === 1;
}

/** 1 for the ASCII letters, the digits and `_`. */
export const ASCII_WORD_CHARS = charSet().map((_, char) => (/\w/.test(String.fromCharCode(char)) ? 1 : 0));
