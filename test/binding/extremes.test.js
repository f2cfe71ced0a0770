import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { bindAlone, codesOf, symbolsOf } from './workbench.js';

const test = suite('extreme declarations');
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test('a long chain of constants, each declared before the one it needs, does not overflow the stack', () => {
  const result = bindAlone(
    `class Steps { ${lines(5000, (n) => `const int S${n} = S${n + 1} + 1;`)} const int S5000 = 0; }`,
  );
  assert.is(result.declarations.find(({ name }) => name === 'S0').value, '5000');
});

test('a constant of 10,000 terms is evaluated', () => {
  const result = bindAlone(`class Sum { const int Total = ${Array(10000).fill('1').join(' + ')}; }`);
  assert.is(result.declarations.at(-1).value, '10000');
});

test('a long ring of bases is reported on each of its classes', () => {
  const result = bindAlone(lines(200, (n) => `class C${n} : C${(n + 1) % 200} { object o = typeof(C0); }`));
  assert.equal(codesOf(result), Array(200).fill('CS0146'));
});

test('a type that is declared many times is reported where it is declared, and not where it is named', () => {
  const result = bindAlone(`${lines(50, () => 'enum Size { }')}\nclass Box { Size size; }`);
  assert.equal(codesOf(result), Array(49).fill('CS0101'));
  assert.equal(symbolsOf(result), [undefined]);
});

test.run();
