// The usual names and attributes are bound by fast paths, which must give what the full rules give.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Dice } from '../../conformance/random/dice.js';
import { GENERATORS } from '../../conformance/random/index.js';
import { bindFile } from '../../src/binding/bind-file.js';
import { FastPath } from '../../src/binding/fast-paths.js';
import { Session } from '../../src/binding/session.js';
import { enterProjects } from '../language/analyze.js';
import { readLanguageTests } from '../language/markdown.js';
import { bindAlone, codesOf, symbolsOf } from './workbench.js';

const test = suite('fast paths');

function resultsOf(projects, fastPaths) {
  const { table, sources } = enterProjects(projects);
  const session = new Session(table, fastPaths);
  return [...sources.values()]
    .flatMap(({ files }) => [...files.values()])
    .map((file) => bindFile(session, file, undefined))
    .map((result) => ({ ...result, lookups: JSON.parse(result.lookups).sort() }));
}

test('every language test gives the same results and lookups without the fast paths', () => {
  for (const { page, title, projects } of readLanguageTests())
    assert.equal(resultsOf(projects), resultsOf(projects, FastPath.None), `${page}: ${title}`);
});

test('so do random programs, which are full of collisions and cycles', () => {
  for (const [kind, generate] of Object.entries(GENERATORS)) {
    for (let seed = 1; seed <= 20; seed++) {
      const files = Object.fromEntries(
        generate(new Dice(seed)).map((lines, index) => [`${index}.cs`, lines.join('\n')]),
      );
      const projects = [{ name: 'App', files, references: [], properties: {} }];
      assert.equal(resultsOf(projects), resultsOf(projects, FastPath.None), `${kind}, seed ${seed}`);
    }
  }
});

const inApp = (outside, inside) => bindAlone(`${outside} namespace App { ${inside} using Text; } namespace Text { }`);

test('a using directive in a namespace finds the nearest meaning of its first name', () => {
  assert.is(symbolsOf(inApp('', '')).at(-1), 'N:Text');
  assert.is(symbolsOf(inApp('namespace App.Text { }', '')).at(-1), 'N:App.Text');
  assert.equal(codesOf(inApp('namespace App { class Text { } }', '')), ['CS0138']);
  assert.equal(codesOf(inApp('using Text = System.Text;', '')), ['CS0576']);
  assert.is(symbolsOf(inApp('', 'using Text = System.Text;')).at(-1), 'N:Text');
});

function useOfMark(constructor, given) {
  const result = bindAlone(`class Mark : System.Attribute { ${constructor} { } } [Mark(${given})] class Marked { }`);
  return codesOf(result)[0] ?? JSON.parse(result.attributes[0].arguments).positional;
}

test('arguments fill a params array of objects, except that a lone null or array is the array itself', () => {
  const constructor = 'public Mark(params object[] values)';
  assert.equal(useOfMark(constructor, ''), [[]]);
  assert.equal(useOfMark(constructor, '"a"'), [['a']]);
  assert.equal(useOfMark(constructor, '1, null'), [[1, null]]);
  assert.equal(useOfMark(constructor, 'null'), [null]);
  assert.equal(useOfMark(constructor, '(object[])null'), [null]);
  assert.equal(useOfMark(constructor, 'new object[] { 1 }'), [[1]]);
  assert.is(useOfMark(constructor, '1m'), 'CS0182');
});

test('a constructor that fits exactly must still be accessible, and have parameters that an attribute may have', () => {
  assert.equal(useOfMark('public Mark(int size = 1)', ''), []);
  assert.is(useOfMark('public Mark(decimal size = 1)', ''), 'CS0181');
  assert.is(useOfMark('private Mark(int size)', '1'), 'CS0122');
  assert.is(useOfMark('private Mark(params object[] values)', '1'), 'CS0122');
});

test('a name that has meant an attribute with the suffix is still taken as written after @', () => {
  const result = bindAlone('class MarkAttribute : System.Attribute { } class C { [Mark] int a; [@Mark] int b; }');
  assert.equal(codesOf(result), ['CS0246']);
});

test.run();
