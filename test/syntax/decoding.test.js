import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeSource, MAX_SOURCE_BYTES } from '../../src/syntax/index.js';

const TEXT = 'class Größe { } // 😀';
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf32 = () => Buffer.from(Uint32Array.from(TEXT, (char) => char.codePointAt(0)).buffer);

test('a byte-order mark decides, even against a code page', () => {
  const files = [
    bytes([0xef, 0xbb, 0xbf], TEXT),
    bytes([0xff, 0xfe], Buffer.from(TEXT, 'utf16le')),
    bytes([0xfe, 0xff], Buffer.from(TEXT, 'utf16le').swap16()),
    bytes([0xff, 0xfe, 0, 0], utf32()),
    bytes([0, 0, 0xfe, 0xff], utf32().swap32()),
  ];
  for (const file of files) assert.equal(decodeSource(file, 1251), { text: TEXT });
});

test('without a mark it is UTF-8, or else Windows-1252', () => {
  assert.equal(decodeSource(bytes(TEXT)), { text: TEXT });
  assert.equal(decodeSource(bytes([0x8a, 0xe9, 0x85])), { text: 'Šé…' });
  assert.equal(decodeSource(new Uint8Array(0)), { text: '' });
});

test('the code page of the project is used', () => {
  assert.equal(decodeSource(bytes([0xc4, 0xee, 0xec]), 1251), { text: 'Дом' });
  assert.equal(decodeSource(bytes([0x82, 0xa0]), 932), { text: 'あ' });
  assert.equal(decodeSource(bytes([0xb1]), 28592), { text: 'ą' });
});

test('a view into a larger buffer is read alone', () => {
  assert.equal(decodeSource(new TextEncoder().encode('[enum]').subarray(1, 5)), { text: 'enum' });
});

test('what cannot be read is refused with its cause', () => {
  assert.match(decodeSource(bytes('MZ', [0x90, 0, 0, 0])).refusal, 'binary');
  assert.match(decodeSource(bytes([0xe9]), 437).refusal, 'code page 437');
  assert.match(decodeSource(new Uint8Array(MAX_SOURCE_BYTES + 1)).refusal, '64 MB');
});

test.run();
