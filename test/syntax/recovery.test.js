import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { declarationsOf, diagnosticsOf, inMethod, mentionsOf, showMention, summaryOf } from '../summary/support.js';

const SAMPLE = readFileSync(new URL('sample.cs', import.meta.url), 'utf8');
const TOKEN = /\w+|\S/g;

const CART = `namespace Shop
{
    public class Cart
    {
        int total = Sum(1, 2);
        [Tracked("on")]
        public int Size { get; set; }
        public void Add(Item item)
        {
            if (item.IsFree)
            {
                Log("free");
            }
            total++;
        }
        public void Clear() { }
    }
    public class Item { }
}`;

function edited(line, from, to) {
  const lines = CART.split('\n');
  assert.ok(lines[line - 1].includes(from));
  return lines.with(line - 1, lines[line - 1].replace(from, to)).join('\n');
}

for (const [what, text, errors] of [
  ['the semicolon of a field', edited(5, ';', ''), '6:CS1002'],
  ['the semicolon of a statement', edited(12, ';', ''), '12:CS1002'],
  ['the parenthesis of a call', edited(5, ')', ''), '5:CS1026'],
  ['the parenthesis of a parameter list', edited(8, ')', ''), '8:CS1026'],
  ['the bracket of an attribute', edited(6, ']', ''), '6:CS1003'],
  ['a quote', edited(12, 'free"', 'free'), '12:CS1010'],
  ['the name of a member', edited(14, '++;', '.'), '14:CS1001'],
  ['the target of an assignment', edited(14, 'total++', '= 1'), '14:CS1525'],
  ['the closing brace of a block', edited(13, '}', ''), '15:CS1513'],
  ['the closing brace of a method', edited(15, '}', ''), '14:CS1513'],
  ['the closing brace of accessors', edited(7, '}', ''), '7:CS1513'],
  ['the closing brace of a class', edited(17, '}', ''), '19:CS1513'],
  ['the opening brace of a class', edited(4, '{', ''), '3:CS1514'],
  ['the opening brace of a method', edited(9, '{', ''), '8:CS1002'],
  ['the opening brace of a block', edited(11, '{', ''), '14:CS1519'],
  ['the opening brace of accessors', edited(7, '{', ''), '7:CS1002'],
]) {
  test(`without ${what}, there is one error and every declaration keeps its container`, () => {
    assert.is(diagnosticsOf(text), errors);
    assert.equal(declarationsOf(text), declarationsOf(CART));
  });
}

test('the error of a missing brace names the line of its partner', () => {
  assert.match(summaryOf(edited(13, '}', '')).diagnostics[0].message, 'line 11');
});

test('without indentation, a member ends the block that was left open', () => {
  assert.equal(declarationsOf('class A { void M() { F(); public int P { get; } } class B { }'), [
    'A',
    'A:M',
    'A:P',
    'B',
  ]);
});

test('an unfinished member does not swallow the next one', () => {
  const text = edited(16, 'public void Clear', 'public List<Item>\n        Task<int> Clear');
  assert.equal(declarationsOf(text), declarationsOf(CART));
});

test('a variable after a stray modifier is still a variable', () => {
  assert.equal(mentionsOf(inMethod('public\nint a = 1;\nF(a);')).map(showMention), ['F']);
});

test('a keyword ends a list of accessors that was left open', () => {
  assert.is(diagnosticsOf('interface I\n{\n  int A { get;\n  int B { get; }\n}'), '3:CS1513');
});

test('only the broken statement is damaged, and it reports nothing else', () => {
  const text = 'class C { void M() {\nint a = 1;\nint a = F(1,\n    2;\nint a = 3;\n} }';
  assert.equal(summaryOf(text).damagedLines, [{ first: 3, last: 4 }]);
  assert.is(diagnosticsOf(text), '4:CS1026 5:CS0128');
});

test('each missing semicolon is an error of its own', () => {
  assert.is(diagnosticsOf('F()\nG()\nH();'), '1:CS1002 2:CS1002');
});

test('the sample is valid', () => {
  assert.is(diagnosticsOf(SAMPLE), '');
  assert.is(declarationsOf(SAMPLE).length, 35);
});

function assertSummarized(text) {
  const summary = summaryOf(text);
  assert.not.ok(summary.isRefused, summary.diagnostics[0]?.message);
  const lineCount = text.split('\n').length;
  const names = [...summary.outline.types, ...summary.readMentions().flatMap(({ mentions }) => mentions)].flatMap(
    ({ name }) => name ?? [],
  );
  for (const { line, column } of [...names, ...summary.diagnostics])
    assert.ok(line >= 1 && line <= lineCount && column >= 1);
}

test('the sample is summarized when cut short at any token, or without any one token', () => {
  const property = fc.property(fc.constantFrom(...SAMPLE.matchAll(TOKEN)), ({ 0: token, index }) => {
    assertSummarized(SAMPLE.slice(0, index));
    assertSummarized(SAMPLE.slice(0, index) + SAMPLE.slice(index + token.length));
  });
  fc.assert(property, { seed: 14, numRuns: 200 });
});

test('the sample is summarized after any few edits', () => {
  const edit = fc.record({
    at: fc.nat(SAMPLE.length),
    length: fc.nat(30),
    insert: fc.constantFrom('', ...new Set(SAMPLE.match(TOKEN))),
  });
  const apply = (text, { at, length, insert }) => `${text.slice(0, at)} ${insert} ${text.slice(at + length)}`;
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 12 }), (edits) =>
    assertSummarized(edits.reduce(apply, SAMPLE)),
  );
  fc.assert(property, { seed: 14, numRuns: 200 });
});

test.run();
