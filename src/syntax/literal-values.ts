// The values of character and string literals, with escapes resolved and the indentation of raw strings removed.
import { StringStyle, styleAt, textOf, type TokenIndex } from './tokens.js';

const ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const LINE_BREAK = /(\r\n|[\n\r\u0085\u2028\u2029])/;

export function isUtf8Literal(token: TokenIndex): boolean {
  return textOf(token).endsWith('8');
}

export function literalValue(token: TokenIndex): string {
  const written = textOf(token);
  const style = styleAt(token);
  if (style === StringStyle.Regular) return unescape(written.slice(1, -1));
  if (style === StringStyle.Verbatim) return written.slice(2, -1).replaceAll('""', '"');
  const quotes = written.search(/[^"]/);
  const content = written.slice(quotes, -quotes);
  return style === StringStyle.MultiLineRaw ? removeMargins([content])[0] : content;
}

/** Decodes the texts that stand before, between and after the holes of the string that begins with `start`. */
export function interpolationTexts(start: TokenIndex, texts: readonly string[]): readonly string[] {
  const style = styleAt(start);
  if (style === StringStyle.SingleLineRaw) return texts;
  if (style === StringStyle.MultiLineRaw) return removeMargins(texts);
  return texts
    .map((piece) => piece.replace(/([{}])\1/g, '$1'))
    .map((piece) => (style === StringStyle.Verbatim ? piece.replaceAll('""', '"') : unescape(piece)));
}

function unescape(content: string): string {
  if (!content.includes('\\')) return content;
  return content.replace(
    /\\(x[\da-fA-F]{1,4}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/g,
    (_, escape: string) =>
      escape.length > 1 ? String.fromCodePoint(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
  );
}

/** Drops the lines of the quotes, and from every other line the blanks that precede the closing quotes. */
function removeMargins(texts: readonly string[]): string[] {
  // Splitting keeps the line breaks, at the odd indexes.
  const pieces = texts.map((piece) => piece.split(LINE_BREAK));
  const [, margin = ''] = pieces[pieces.length - 1].splice(-2);
  const trimmed = pieces.map((parts) =>
    parts.map((part, index) => (index > 0 && index % 2 === 0 ? part.slice(margin.length) : part)),
  );
  trimmed[0].splice(0, 2);
  return trimmed.map((parts) => parts.join(''));
}
