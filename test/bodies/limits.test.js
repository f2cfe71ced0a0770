import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { FastPath } from '../../src/binding/fast-paths.js';
import { bindBodiesAlone, codesOf, enterAlone } from '../binding/workbench.js';

const test = suite('long and deep bodies');
const LENGTH = 10_000;

const countOf = ({ uses }, id) => uses.filter(({ target }) => target?.id === id).length;

const CHAINS = {
  calls: `this${'.Next()'.repeat(LENGTH)}`,
  'conditional calls': `this${'?.Next()'.repeat(LENGTH)}`,
  operators: `Next()${' + Next()'.repeat(LENGTH - 1)}`,
  'null-coalescing operators': `Next()${' ?? Next()'.repeat(LENGTH - 1)}`,
  'indexers and calls': `this${'[0].Next()'.repeat(LENGTH)}`,
};

for (const [name, expression] of Object.entries(CHAINS)) {
  test(`a chain of ${LENGTH} ${name} is bound to its end`, () => {
    const result = bindBodiesAlone(`class Link {
      Link Next() => this;
      Link this[int index] => this;
      public static Link operator +(Link a, Link b) => a;
      Link Last() => ${expression};
    }`);
    assert.equal([codesOf(result), countOf(result, 'M:Link.Next')], [[], LENGTH]);
  });
}

test(`a ladder of ${LENGTH} \`else if\` is bound to its end`, () => {
  const result = bindBodiesAlone(
    `class Link { bool Holds() => true; void Climb() { ${'if (Holds()) { } else '.repeat(LENGTH)}{ } } }`,
  );
  assert.equal([codesOf(result), countOf(result, 'M:Link.Holds')], [[], LENGTH]);
});

test('among very many overloads, the fast path chooses as the full rules do', () => {
  const many = Array.from({ length: 120 }, (_, n) => `public class T${n} { } public void Take(T${n} value) { }`).join(
    '\n',
  );
  const text = `class Bin { ${many}
      public void Take(int count) { } public void Take(in int count, int size = 1) { } public void Take<T>(T any) { }
      public static void Take(long count) { } public void Take(params string[] names) { } }
    class Skip : Bin { public void Take(object any) { } }
    class User { void Use(Bin bin, Skip skip, dynamic late) {
      bin.Take(new Bin.T7()); bin.Take(1); bin.Take(1L); bin.Take("a"); bin.Take(new string[0]); bin.Take(late);
      Bin.Take(1); skip.Take(1); } }`;
  const targetsWith = (fastPaths) => {
    const { binder, project, source } = enterAlone(text);
    binder.session.fastPaths = fastPaths;
    const { uses } = binder.bindFile(project, 'A.cs', source);
    return uses.filter(({ name }) => name === 'Take').map(({ target }) => target?.id);
  };
  const targets = targetsWith(FastPath.All);
  assert.equal(targets, targetsWith(FastPath.None));
  assert.equal([targets[0], targets.at(-1)], ['M:Bin.Take(Bin.T7)', 'M:Skip.Take(System.Object)']);
});

function nestLambdas(depth, overloads) {
  let expression = 'Done()';
  for (let level = 0; level < depth; level++) expression = `Apply(x${level} => ${expression})`;
  const methods = overloads.map((type) => `int Apply(System.Func<${type}, int> step) => 0;`);
  return `class Nest { ${methods.join(' ')} int Done() => 0;\n int Deep() => ${expression};\n int Plain() => Done(); }`;
}

test('lambdas nested ten deep are bound', () => {
  const result = bindBodiesAlone(nestLambdas(10, ['int']));
  assert.equal([codesOf(result), countOf(result, 'M:Nest.Apply(System.Func{System.Int32,System.Int32})')], [[], 10]);
});

test('past the budget for lambdas there is one notice and no error, and other members are bound', () => {
  const { diagnostics, uses } = bindBodiesAlone(nestLambdas(14, ['int', 'long', 'string', 'bool', 'char']));
  assert.equal(
    diagnostics.map(({ code, line }) => [code, line]),
    [['SW0004', 2]],
  );
  assert.is(uses.at(-1).target.id, 'M:Nest.Done');
});

test.run();
