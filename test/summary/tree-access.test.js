// What the body binder reads straight from the tree.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { declaringTokenOf, isNameOf, listDeclarations, resolveLocals, typeSyntaxOf } from '../../src/summary/index.js';
import {
  columnOf,
  endOf,
  firstChild,
  firstTokenOf,
  kindOf,
  lastTokenOf,
  nextSibling,
  NO_NODE,
  parse,
  startOf,
  Syntax,
  textOf,
  tokenOf,
} from '../../src/syntax/index.js';
import { summaryOf } from './support.js';

function* nodesOf(parent) {
  yield parent;
  for (let child = firstChild(parent); child !== NO_NODE; child = nextSibling(child)) yield* nodesOf(child);
}
const treeOf = (text) => parse(text, new Set(), 14);
const ofKind = (root, kind) => [...nodesOf(root)].filter((node) => kindOf(node) === kind);

function resolved(text) {
  const root = treeOf(text);
  resolveLocals(listDeclarations(root));
  return root;
}

test('a node ends at its last token, closing brackets included', () => {
  const text = 'class C { int P { get; } void M() { F<List<int>>(x => (a[1]), new int[,] { })!.G<T>(); } }';
  const root = treeOf(text);
  const textsOf = (kind) =>
    ofKind(root, kind).map((node) => text.slice(startOf(firstTokenOf(node)), endOf(lastTokenOf(node))));
  assert.equal(textsOf(Syntax.Lambda), ['x => (a[1])']);
  assert.equal(textsOf(Syntax.Parameter), ['x']);
  assert.equal(textsOf(Syntax.NamedType), ['List<int>', 'T']);
  assert.equal(textsOf(Syntax.ArrayCreation), ['new int[,] { }']);
  assert.equal(textsOf(Syntax.Accessor), ['get;']);
  assert.equal(textsOf(Syntax.ExpressionStatement), ['F<List<int>>(x => (a[1]), new int[,] { })!.G<T>();']);
});

test('in a file with every construct, each child ends within its parent and before the next child', () => {
  const root = treeOf(readFileSync(new URL('../syntax/sample.cs', import.meta.url), 'utf8'));
  for (const parent of nodesOf(root)) {
    for (let child = firstChild(parent); child !== NO_NODE; child = nextSibling(child))
      assert.ok(lastTokenOf(child) <= lastTokenOf(nextSibling(child) || parent), Syntax[kindOf(child)]);
  }
});

test('a name leads to the token that declares its local', () => {
  const root = resolved(
    'class C { void M<T>(int a) { int b = a; F<T>(b.X, c, T.Y, a<T>(), b is a, from r in b select r); void F<U>() { } } }',
  );
  assert.equal(
    ofKind(root, Syntax.Name)
      .map((name) => `${textOf(tokenOf(name))}${declaringTokenOf(name) && columnOf(declaringTokenOf(name))}`)
      .join(' '),
    'a25 F103 b34 c0 T0 a0 b34 a0 b34 r80',
  );
});

test('nameof is an operator unless something has that name', () => {
  const root = resolved(
    'class C { string a = nameof(a); } class D { string b = nameof(1); string nameof(int i) => ""; }',
  );
  assert.equal(ofKind(root, Syntax.Invocation).map(isNameOf), [true, false]);
});

test('a type made from the tree equals the one unpacked from the summary', () => {
  const text = 'class C { global::A<(int a, B?), int*[][,]>.D<delegate*<A, void>, E<,>> f; }';
  const unpacked = summaryOf(text).outline.types[0].readMembers()[0].type;
  assert.equal(typeSyntaxOf(ofKind(treeOf(text), Syntax.NamedType)[0]), unpacked);
});

test.run();
