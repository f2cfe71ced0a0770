import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FILES, MEMBERS, STATEMENTS } from './local-cases.js';
import { diagnosticsOf, inMethod, summaryOf } from './support.js';

const inClass = (members) => `partial class C<K> { int fld; int Prop { get; } bool O(out int a, int b); ${members} }`;
const inBody = (statements) => inClass(`void M<T>(int p, object o, int[] xs) { ${statements} }`);

for (const [cases, wrap] of [
  [STATEMENTS, inBody],
  [MEMBERS, inClass],
  [FILES, String],
]) {
  for (const [code, expected] of cases)
    test(JSON.stringify(code), () => assert.is(diagnosticsOf(wrap(code)), expected));
}

test('a clash is placed at the name, and gives the other place', () => {
  const message = "The name 'total' is taken by a variable of the same scope (line 1)";
  assert.equal(summaryOf(inMethod('int total;\nint total;')).diagnostics, [
    { line: 2, column: 5, length: 5, code: 'CS0128', severity: 'error', message },
  ]);
});

test('a hidden field may be inherited, unless it is private', () => {
  const derived = 'class D : B { void M() { a = 1; int a; } }';
  assert.is(diagnosticsOf(`class B { protected int a; } ${derived}`), '1:CS0844');
  assert.is(diagnosticsOf(`class B { int a; } ${derived}`), '1:CS0841');
});

test.run();
