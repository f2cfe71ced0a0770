// Single lines are read without decoding the file, and must equal those of the decoded text.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LineReader, readSourceLines } from '../../src/queries/source-text.js';
import { inWorkspace } from '../engine/workspace.js';

const PIECES = ['a', ' ', 'é', 'Å', '…', '名', '😀', '\0', '\n', '\n', '\r\n', '\r', '\u0085', '\u2028', '\u2029'];
const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'latin1'),
];

test(
  'a line is the same in any encoding, with any line breaks, and in any order',
  inWorkspace({}, (workspace) => {
    const pieces = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 });
    const numbers = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 3 });
    const property = fc.property(pieces, fc.constantFrom(...ENCODERS), numbers, (text, encode, wanted) => {
      workspace.write({ 'A.cs': encode(text.join('')) });
      const lines = readSourceLines(workspace.root, 'A.cs');
      const reader = new LineReader(workspace.root);
      for (const line of wanted) assert.is(reader.read('A.cs', line), lines[line - 1] ?? null);
      assert.is(reader.read('Absent.cs', 1), null);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  }),
);

test.run();
