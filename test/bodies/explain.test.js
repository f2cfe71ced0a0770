import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { explainUse } from '../../src/bodies/index.js';
import { enterAlone } from '../binding/workbench.js';

const test = suite('explaining the use of a member');

/** Explains the place of `$`, which stands on the last line. */
function explain(marked, options) {
  const lines = marked.split('\n');
  const { binder, project, source } = enterAlone(marked.replace('$', ''), options);
  const position = { line: lines.length, column: lines.at(-1).indexOf('$') + 1 };
  return explainUse(binder, project.files.get('A.cs'), source, position);
}

const verdictsOf = ({ candidates }) => candidates.map(({ signature, rejection }) => [signature, rejection]);

test('the winner comes first, and each loser says why it lost', () => {
  const { outcome, symbol, receiverType, steps } = explain(`
    class Till {
      public void Ring(long sum) { }
      public void Ring(int sum) { }
      public void Ring(string item) { }
      public void Ring(int sum, int tip) { }
      public void Ring() { }
      public static void Ring(byte sum) { }
      public void Ring<T>(T item) where T : class { }
    }
    class Shop { void Close(Till till) => till.Ri$ng(3); }`);
  assert.equal([outcome, symbol, receiverType], ['value', 'M:Till.Ring(System.Int32)', 'Till']);
  assert.equal(verdictsOf(steps[0]), [
    ['Till.Ring(int sum)', undefined],
    ['Till.Ring(long sum)', "it fits, but 'Till.Ring(int sum)' is better"],
    ['Till.Ring(string item)', "argument 1 does not convert to 'string'"],
    ['Till.Ring(int sum, int tip)', "its parameter 'tip' has no argument"],
    ['Till.Ring()', 'it has no parameter for argument 1'],
    ['Till.Ring(byte sum)', 'it is static, and the receiver is a value'],
    ['Till.Ring<int>(int item)', "'int' breaks a constraint of 'T'"],
  ]);
});

test('an extension shows its inferred type arguments, and those of other types as losers', () => {
  const { steps } = explain(`
    static class Wrapping {
      public static R Wrap<T, R>(this T[] gifts, System.Func<T, R> paper) => default;
      public static void Wrap(this string gift, object paper) { }
    }
    class Shop { object Close(int[] gifts) => gifts.$Wrap(gift => gift > 0); }`);
  assert.equal(steps[0], { scope: 'the members of int[]', clause: '12.5', candidates: [] });
  const [winner, loser] = steps[1].candidates;
  assert.equal(winner.typeArguments, { T: 'int', R: 'bool' });
  assert.is(loser.rejection, "the receiver does not convert to 'string'");
});

test('a failed call has its error, and an unknown one its cause', () => {
  const text = 'class Shop { void Close(Shop shop) => shop.$Close(); }';
  const failed = explain(text);
  assert.equal([failed.outcome, failed.diagnostics.map(({ code }) => code)], ['error', ['CS7036']]);
  const unknown = explain(text, { gaps: [{ cause: 'a file is missing', remedy: 'find it', supplies: 'code' }] });
  assert.equal([unknown.outcome, unknown.cause, unknown.diagnostics], ['unknown', 'a file is missing', []]);
});

test('a constructor is explained at `new`, and a local not at all', () => {
  assert.is(explain('class Shop { object Open() => $new Shop(); }').symbol, 'M:Shop.#ctor');
  assert.is(explain('class Shop { int Open(int hour) => $hour; }'), undefined);
});

test.run();
