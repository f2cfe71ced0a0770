// Bytes to text, by the compiler's rules: a byte-order mark, else the project's code page, else UTF-8, else Windows-1252.
import { isAscii, isUtf8 } from 'node:buffer';
import { Char } from './characters.js';
import { MAX_SOURCE_BYTES } from './limits.js';

export type DecodedSource = { text: string } | { refusal: string };

const UTF32_LITTLE_ENDIAN = 12000;
const UTF32_BIG_ENDIAN = 12001;
const UTF16_LITTLE_ENDIAN = 1200;
const UTF16_BIG_ENDIAN = 1201;
const UTF8 = 65001;
const WESTERN = 1252;

/** UTF-32 comes first, since its little-endian mark begins with that of UTF-16. */
const BYTE_ORDER_MARKS = [
  { mark: [0xef, 0xbb, 0xbf], codePage: UTF8 },
  { mark: [0xff, 0xfe, 0, 0], codePage: UTF32_LITTLE_ENDIAN },
  { mark: [0, 0, 0xfe, 0xff], codePage: UTF32_BIG_ENDIAN },
  { mark: [0xff, 0xfe], codePage: UTF16_LITTLE_ENDIAN },
  { mark: [0xfe, 0xff], codePage: UTF16_BIG_ENDIAN },
];

const ENCODING_LABELS = new Map([
  [866, 'ibm866'],
  [932, 'shift_jis'],
  [936, 'gbk'],
  [949, 'euc-kr'],
  [950, 'big5'],
  [UTF16_BIG_ENDIAN, 'utf-16be'],
  [10000, 'macintosh'],
  [20127, 'ascii'],
  [20866, 'koi8-r'],
  [21866, 'koi8-u'],
  [51932, 'euc-jp'],
  [51949, 'euc-kr'],
  [54936, 'gb18030'],
]);
const ISO_8859_PAGES = 28590;

export function decodeSource(bytes: Uint8Array, codePage?: number): DecodedSource {
  if (bytes.length > MAX_SOURCE_BYTES) return { refusal: `it is larger than ${MAX_SOURCE_BYTES >> 20} MB` };
  const marked = bytes[0] > 0 && bytes[0] <= Char.LastAscii ? undefined : findByteOrderMark(bytes);
  const skipped = marked?.mark.length ?? 0;
  const content = Buffer.from(bytes.buffer, bytes.byteOffset + skipped, bytes.length - skipped);
  const page = marked?.codePage ?? codePage;
  const text = decode(content, page);
  if (text === undefined) return { refusal: `code page ${page} is not supported; save the file as UTF-8` };
  // The compiler's own test for a binary file.
  if (text.includes('\0\0')) return { refusal: 'it holds binary data, not text' };
  return { text };
}

function findByteOrderMark(bytes: Uint8Array): (typeof BYTE_ORDER_MARKS)[number] | undefined {
  return BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
}

function decode(content: Buffer, codePage = 0): string | undefined {
  if (codePage === UTF16_LITTLE_ENDIAN) return content.toString('utf16le');
  if (codePage === UTF32_LITTLE_ENDIAN || codePage === UTF32_BIG_ENDIAN) return decodeUtf32(content, codePage);
  if (codePage !== UTF16_BIG_ENDIAN && isAscii(content)) return content.toString('latin1');
  if (codePage === UTF8 || (!codePage && isUtf8(content))) return content.toString('utf8');
  try {
    // Streaming avoids a shortcut in some versions of Node that reads Windows-1252 as Latin-1.
    const decoder = new TextDecoder(labelOf(codePage || WESTERN));
    return decoder.decode(content, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function labelOf(codePage: number): string {
  const family = codePage > ISO_8859_PAGES ? `iso-8859-${codePage - ISO_8859_PAGES}` : `windows-${codePage}`;
  return ENCODING_LABELS.get(codePage) ?? family;
}

function decodeUtf32(content: Buffer, codePage: number): string {
  let text = '';
  for (let offset = 0; offset + 4 <= content.length; offset += 4) {
    const point = codePage === UTF32_LITTLE_ENDIAN ? content.readUInt32LE(offset) : content.readUInt32BE(offset);
    text += point <= 0x10ffff ? String.fromCodePoint(point) : '\ufffd';
  }
  return text;
}
