// What counts as a change between two texts of a source file.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diffSources } from '../../src/queries/impact/source-diff.js';

const TEXT = `using System;
class A {
  const int Most = 1;
  int first = 1, second = 2;
  string Say(int n) => $"one {n:0.0} two" + @"a b" + $"""raw {n} end""";
  int Size { get; set; }
  void Trace() {
#if TRACING
    Console.WriteLine(1);
#endif
  }
}
enum E { X, Y }`;

function changesAfter(from, to, text = TEXT) {
  const edited = text.replace(from, to);
  assert.is.not(edited, text);
  const diff = diffSources(text, edited, { defines: [], languageVersion: 14 });
  const nameAt = ({ line, column }) => /\w+/.exec(edited.split('\n')[line - 1].slice(column - 1))[0];
  if (!diff) return 'all';
  return [
    ...diff.types.map((at) => `type ${nameAt(at)}`),
    ...diff.members.map((at) => `code ${nameAt(at)}`),
    ...new Set(diff.signatures.map(({ member }) => `name ${member.name.text}`)),
    ...(diff.hasOtherStatements ? ['statements'] : []),
  ].join(', ');
}

test('comments, regions and layout are no change', () => {
  assert.is(changesAfter('class A {', '/// <summary>A</summary>\nclass  A\n{ // note\n#region R\n#endregion\n'), '');
});

test('any text in a string is code', () => {
  for (const [from, to] of [
    ['one', 'uno'],
    [' two', '  two'],
    ['0.0', '0.00'],
    ['a b', 'a  b'],
    ['raw', 'war'],
    ['end', 'fin'],
  ])
    assert.is(changesAfter(from, to), 'code Say', from);
});

test('so is what another configuration compiles', () => {
  assert.is(changesAfter('WriteLine(1)', 'WriteLine(2)'), 'code Trace');
  assert.is(changesAfter('TRACING', 'LOGGING'), 'code Trace');
});

test('signatures and the values of constants change a name', () => {
  assert.is(changesAfter('second = 2', 'second = 3'), 'code second');
  assert.is(changesAfter('Most = 1', 'Most = 2'), 'code Most, name Most');
  assert.is(changesAfter('int n', 'int n = 0'), 'code Say, name Say');
  assert.is(changesAfter('set;', 'private set;'), 'code Size, name Size');
  assert.is(changesAfter('int Size { get; set; }', ''), 'name Size');
});

test('a header, the order of initializers and the values of an enum change the type', () => {
  assert.is(changesAfter('class A', 'sealed class A'), 'type A');
  assert.match(changesAfter('X, Y', 'Y, X'), /^type E/);
  assert.match(changesAfter(/(const.*\n)(.*\n)/, '$2$1'), /^type A/);
});

test('directives, lost types and syntax errors may change anything', () => {
  for (const [from, to] of [
    ['System;', 'System.IO;'],
    ['enum E', 'enum F'],
    ['Most = 1;', 'Most = 1'],
  ])
    assert.is(changesAfter(from, to), 'all', from);
  assert.is(changesAfter('1', '2', 'Run(1);\nclass A { }'), 'statements');
});

test.run();
