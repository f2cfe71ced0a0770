import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isNearSpelling, SpellingIndex } from '../../src/binding/lookup/spelling.js';

test('the index finds the same near spellings as a comparison with every name', () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'b', 'A', 'B'), minLength: 1, maxLength: 7 });
  const words = fc.uniqueArray(word, { minLength: 150, maxLength: 200 });
  let found = 0;
  const agrees = fc.property(words, words, (names, questions) => {
    const index = new SpellingIndex(names);
    for (const question of questions) {
      const expected = names.filter((name) => isNearSpelling(name, question));
      assert.equal(index.near(question).toSorted(), expected.toSorted());
      found += expected.length;
    }
  });
  fc.assert(agrees, { seed: 9, numRuns: 10 });
  assert.ok(found > 1000);
});

test.run();
