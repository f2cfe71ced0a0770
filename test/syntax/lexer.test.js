import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { summarize } from '../../src/summary/index.js';
import {
  CONTEXTUAL_WORDS,
  KEYWORD_TYPE_NAMES,
  RESERVED_WORDS,
  spellingOf,
  Token,
  Word,
} from '../../src/syntax/token-kinds.js';
import { declarationsOf, diagnosticsOf, summaryOf } from '../summary/support.js';

const valueOf = (literal) =>
  summaryOf(`class C { const string S = ${literal}; }`).outline.types[0].readMembers()[0].value;

test('the kinds of token are in the order of their spellings', () => {
  RESERVED_WORDS.forEach((word, index) => assert.is(Token[index + 1].toLowerCase(), word.replace('__', '')));
  CONTEXTUAL_WORDS.forEach((word, index) =>
    assert.is(Word[Word.Underscore + index].toLowerCase(), word.replace('_', 'underscore')),
  );
  assert.is(KEYWORD_TYPE_NAMES.indexOf('UInt64'), Word.UInt64 - Word.Object);
  assert.equal([Token.OpenParen, Token.Caret, Token.Identifier - 1].map(spellingOf), ['(', '^', '>>>=']);
});

test('every line terminator counts, inside comments and strings too', () => {
  for (const end of ['\n', '\r\n', '\r', '\u0085', '\u2028', '\u2029']) {
    const text = ['// a', '/* b', '*/ class A { string s = @"', '" + $"""', '{1}', '"""; }', '\tclass B { }'].join(end);
    assert.equal(summaryOf(text).outline.types[1].name, { line: 7, column: 8, text: 'B' });
  }
});

test('columns count UTF-16 code units, however long the line', () => {
  assert.is(summaryOf('/*😀*/class A;').outline.types[0].name.column, 13);
  assert.is(summaryOf(`${' '.repeat(5000)}class A;`).outline.types[0].name.column, 5007);
});

test('an identifier loses its @, its escapes and its formatting characters', () => {
  assert.equal(declarationsOf('class @class; class \\u0041b; class So\u00adft; class Дом;'), [
    'class',
    'Ab',
    'Soft',
    'Дом',
  ]);
});

test('an escape for what no identifier can hold is an error, and the declaration stands', () => {
  for (const escape of ['u0022', 'u005c', 'u0000', 'u0020', 'ud800']) {
    const text = `class A\\${escape}; class B;`;
    assert.is(diagnosticsOf(text), '1:CS1056');
    assert.equal(declarationsOf(text), [`A_${escape}`, 'B']);
  }
});

test('names that begin alike stay apart, whatever their lengths', () => {
  const names = ['abcdefghij', 'дом家𝐀'].flatMap((word) =>
    [...word].map((_, end) => [...word].slice(0, end + 1).join('')),
  );
  assert.equal(declarationsOf(names.map((name) => `class ${name};`).join('\u00a0')), names);
});

test('string literals are decoded', () => {
  const cases = {
    [String.raw`"a\n\x41\u0042\U0001F600\e\0\""`]: 'a\nAB😀\x1b\0"',
    [String.raw`"\ud800"`]: '\ud800',
    [String.raw`@"a\""b"`]: 'a\\"b',
    '""""a"""b""""': 'a"""b',
    '"""\n    a\r\n\n      b\n    """': 'a\r\n\n  b',
    [String.raw`'\''`]: "'",
  };
  for (const [literal, value] of Object.entries(cases)) assert.is(valueOf(literal).value, value);
});

test('interpolated strings are cut into texts and holes', () => {
  const partsOf = (literal) => valueOf(literal).parts.map((part) => part.value ?? part.kind);
  assert.equal(partsOf('$"{{a\\t{B}}}{C,2}{D:x}"'), ['{a\t', 'name', '}', 'notConstant', 'notConstant']);
  assert.equal(partsOf('$$"""{a}{{{B}}}"""'), ['{a}{', 'name', '}']);
  assert.equal(partsOf('$"""\n  a{B}\n   c\n  """'), ['a', 'name', '\n c']);
});

test('conditions choose the code', () => {
  const text = '#if A && !(B == true) // why\nclass X;\n#elif B\nclass Y;\n#if C\n" {\n#endif\n#else\nclass Z;\n#endif';
  assert.equal(declarationsOf(text, ['A']), ['X']);
  assert.equal(declarationsOf(text, ['A', 'B']), ['Y']);
  assert.equal(declarationsOf(text), ['Z']);
});

test('only the symbols that could change the file count as tested', () => {
  const text = '#define OWN\n#if OWN || A\n#elif B\n#endif\n#if C\n#if D\n#endif\n#endif';
  assert.equal(summarize(text, new Set()).testedDefines, ['A', 'C']);
});

test('pragmas are listed, but not from excluded code', () => {
  const text =
    '#pragma warning disable 105, CS0436 // why\n#if A\n#pragma warning disable\n#endif\n#pragma warning restore';
  assert.equal(summaryOf(text).pragmas, [
    { line: 1, disables: true, codes: ['CS0105', 'CS0436'] },
    { line: 5, disables: false, codes: [] },
  ]);
});

test('the directives of a file-based program are errors elsewhere, and hide no code', () => {
  assert.is(diagnosticsOf('#!/usr/bin/env dotnet\n#:package Some@1.0\nreturn;'), '1:CS9314 2:CS9298');
});

test('of a merge conflict, the first side is the code', () => {
  const text = 'class C {\n<<<<<<< ours\nint a;\n||||||| base\nint b;\n=======\nint c;\n>>>>>>> theirs\nint d; }';
  assert.is(diagnosticsOf(text), '2:CS8300 4:CS8300 6:CS8300 8:CS8300');
  assert.equal(declarationsOf(text), ['C', 'C:a', 'C:d']);
});

for (const [text, expected] of [
  ['#error Stop', '1:CS1029'],
  ['#warning Look', '1:CS1030'],
  ['#if A\n', '2:CS1027'],
  ['#region\n', '2:CS1038'],
  ['#endif', '1:CS1028'],
  ['#if A &&\n#endif', '1:CS1517'],
  ['#include <a>', '1:CS1024'],
  ['class C;\n#define A', '2:CS1032'],
  ['class C; #if A', '1:CS1040'],
  ['class C; /* a\nclass D;', '1:CS1035'],
  ['class C; `', '1:CS1056'],
  ['var s = "\\q";', '1:CS1009'],
  ["var c = 'ab';", '1:CS1012'],
  ['var n = 0x;', '1:CS1013'],
  ['var s = @"a;\nvar t = 1;', '1:CS1039'],
  ['var s = """\na;\nvar t = 1;', '3:CS8997'],
]) {
  test(`${JSON.stringify(text)} gives ${expected}`, () => assert.is(diagnosticsOf(text), expected));
}

test.run();
