// Character codes and classes.

export const enum Char {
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
  NextLine = 0x85,
  LineSeparator = 0x2028,
  ParagraphSeparator = 0x2029,
}

export function isLineBreak(char: number): boolean {
  if (char <= Char.Return) return char === Char.LineFeed || char === Char.Return;
  return (
    char >= Char.NextLine && (char === Char.NextLine || char === Char.LineSeparator || char === Char.ParagraphSeparator)
  );
}

export function isDigit(char: number): boolean {
  return char >= Char.Zero && char <= Char.Nine;
}

export function isBlank(char: number): boolean {
  if (char > Char.LastAscii) return /[\p{Zs}\ufeff]/u.test(String.fromCharCode(char));
  return (
    char === Char.Space ||
    char === Char.Tab ||
    char === Char.VerticalTab ||
    char === Char.FormFeed ||
    char === Char.ControlZ
  );
}

/** 1 for the ASCII letters, the digits and `_`. It spans every code unit, so that a lookup needs no range check. */
export const ASCII_WORD_CHARS = new Uint8Array(0x10000);
for (let char = 0; char <= Char.LastAscii; char++)
  ASCII_WORD_CHARS[char] = /\w/.test(String.fromCharCode(char)) ? 1 : 0;
