import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MAX_NESTING } from '../../src/syntax/index.js';
import { declarationsOf, diagnosticsOf, inMethod, mentionsOf, summaryOf } from '../summary/support.js';

const TERMS = 10_000;

for (const [name, statement] of Object.entries({
  sum: `F(a${' + a'.repeat(TERMS)});`,
  call: `F(a)${'.F(a)'.repeat(TERMS)};`,
  coalescing: `F(a${' ?? a'.repeat(TERMS)});`,
  conditional: `F(${'a ? 1 : '.repeat(TERMS)}a);`,
  assignment: `F(${'a = '.repeat(TERMS)}a);`,
  pattern: `F(p is a${' or a'.repeat(TERMS)});`,
  'else-if': `if (a) F();${' else if (a) { }'.repeat(TERMS)}`,
})) {
  test(`a ${name} chain of ${TERMS} terms is no nesting`, () => {
    assert.is(diagnosticsOf(inMethod(statement)), '');
    assert.is(mentionsOf(inMethod(statement)).length, TERMS + 2);
  });
}

test('a long constant sum is one node', () => {
  const { value } = summaryOf(`enum E { A = 1${' + 1'.repeat(TERMS)} }`).outline.types[0].readMembers()[0];
  assert.is(value.operands.length, TERMS + 1);
});

for (const [name, nest] of Object.entries({
  parentheses: (depth) => `F(${'('.repeat(depth)}1${')'.repeat(depth)});`,
  blocks: (depth) => '{'.repeat(depth) + '}'.repeat(depth),
  lambdas: (depth) => `F(${'a => '.repeat(depth)}1);`,
  interpolations: (depth) => `F(${'$"{'.repeat(depth)}1${'}"'.repeat(depth)});`,
  classes: (depth) => 'class A {'.repeat(depth) + '}'.repeat(depth),
  'type arguments': (depth) => `delegate ${'A<'.repeat(depth)}B${'>'.repeat(depth)} D();`,
})) {
  test(`${name} may nest up to the limit; past it the file is refused, and the next one is unharmed`, () => {
    assert.is(diagnosticsOf(nest(MAX_NESTING - 5)), '');
    const summary = summaryOf(nest(TERMS));
    assert.ok(summary.isRefused);
    assert.match(summary.diagnostics[0].message, `${MAX_NESTING} levels`);
    assert.equal(declarationsOf('class C { int a; }'), ['C', 'C:a']);
  });
}

test('more names than the tables begin with keep their spellings', () => {
  const names = Array.from({ length: 70_000 }, (_, index) => `Field${index}`);
  const members = summaryOf(`class C { int ${names}; }`).outline.types[0].readMembers();
  assert.is(members.map(({ name }) => name.text).join(), names.join());
});

test('a file with more tokens, nodes and lines than the tables begin with is read whole, and so is the next', () => {
  const count = 70_000;
  const { types } = summaryOf(`${'class A { int a; }\n'.repeat(count)}class Дом;`).outline;
  assert.is(types.length, count + 1);
  assert.equal(types[count].name, { line: count + 1, column: 7, text: 'Дом' });
  assert.equal(declarationsOf('class C { int a; }'), ['C', 'C:a']);
});

test.run();
