import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ExpressionUse, LocalMeaning, summarize, TypeUse } from '../../src/summary/index.js';
import { inMethod, mentionsOf, showMention, showType, summaryOf } from './support.js';

const namesIn = (text) => mentionsOf(text).map(showMention).join(' ');
const usesIn = (statements) =>
  mentionsOf(inMethod(statements))
    .map((mention) => `${showMention(mention)}:${(mention.name ? ExpressionUse : TypeUse)[mention.use]}`)
    .join(' ');

// In each, `a` is a local where it is not listed.
for (const [statements, names] of [
  ['A a = B.C.D(p, a).E;', 'A B.C.D'],
  ['{ int a; } F(a);', 'F a'],
  ['if (p is int a) { } F(a);', 'F'],
  ['while (p is int a) F(a); G(a);', 'F G a'],
  ['if (b) F(out int a); else G(a);', 'b F G a'],
  ['foreach (int a in a) F(a);', 'a F'],
  ['switch (p) { case int a: F(a); break; default: G(a); break; }', 'F G a'],
  ['F(p switch { int a => a, _ => a });', 'F a'],
  ['F(a => a, a);', 'F a'],
  ['try { } catch (E a) when (a.B) { } F(a);', 'E F a'],
  ['F(from a in a join c in a on a equals a select a into d select a + d);', 'F a a a a'],
  ['a<A>(); void a<U>() { }', 'A'],
  ['a: goto a;', ''],
  ['_ = F(out _); (_, b) = _;', 'F b _'],
  ['F(new A { B = { C = d }, [e] = 1 }, new { G = 1, h }, p with { I = 1 }, j: (K: 1, L: 2));', 'F A d e h'],
  ['F(p is { A.B: C, D: (E: 1, _) }, $"{g,H:I}");', 'F C g H'],
  ['F(new A[b], new[] { c = 1 });', 'F []A b c'],
]) {
  test(`${statements} mentions ${names || 'nothing'}`, () => assert.is(namesIn(inMethod(statements)), names));
}

test('implicit parameters and the backing field stay in the file', () => {
  assert.is(namesIn('class C { int P { get => value + field; set => field = value; } = field; }'), 'value field');
  assert.is(namesIn('F(args); class C { int a = args; }'), 'F args');
  assert.is(namesIn('static class E { extension(A a) { int P => a.B; } }'), '');
  assert.is(namesIn('class C(int a) : B(a) { C(int b) : this(b, out int c) { F(a, c); } }'), 'a F a');
});

test('each expression says how it is used', () => {
  assert.is(
    usesIn('a = b; c++; D(ref e, in f); G(nameof(H.I));'),
    'a:Assigned b:Value c:Assigned D:Invoked e:Assigned f:Value G:Invoked H.I:NameOf',
  );
  assert.is(
    usesIn('_ = (p is A, p is B or C, from d in E select d);'),
    'A:IsOperand B:ValueOrType C:ValueOrType E:ValueOrType',
  );
  assert.is(mentionsOf(inMethod('F(1, 2, 3);'))[0].argumentCount, 3);
});

test('each type says where it stands', () => {
  assert.is(
    usesIn('var a = (A)new B(typeof(C), p.F<D>(), p as E, p is G g);'),
    'var:Variable A:Cast B:Creation C:TypeOf D:TypeArgument E:Other G:Variable',
  );
  assert.is(usesIn('A L<U>(B b) where U : C { }'), 'A:Return B:Parameter U:Other C:Constraint');
});

test('a variable named like its type carries that type', () => {
  const typesOf = (statements) =>
    mentionsOf(inMethod(statements)).flatMap(({ variableType }) => (variableType ? showType(variableType) : []));
  assert.equal(typesOf('N.Color Color; Color.Red.F(Color);'), ['N.Color']);
  assert.equal(typesOf('var Color = new Color(); _ = p is Color;'), ['Color']);
  assert.equal(typesOf('Shade Color; Color.Red.F();'), []);
});

test('a name says what the binder cannot see', () => {
  const meanings = (text) =>
    mentionsOf(text)
      .map(({ name, type }) => LocalMeaning[(name ?? type).localMeaning])
      .join(' ');
  assert.is(meanings(inMethod('void L<U>(U u, T t) { p q; U.F(); }')), 'TypeParameter None Variable TypeParameter');
  assert.is(meanings('class C { [A(nameof(T), typeof(T))] void M<T>() { } }'), 'TypeParameter None');
  assert.is(meanings('int a; class C { int b = a + c; }'), 'TopLevel None');
});

test('only nameof sees the parameters from their attributes', () => {
  assert.is(
    namesIn('class C { [A(nameof(a), b)] void M(int a, [A(nameof(b))] int b, string c = nameof(a)) { } }'),
    'a b',
  );
  assert.is(namesIn('class C { int P { [param: A(nameof(value))] set { } } }'), '');
});

test('a method named nameof is called like any other', () => {
  assert.is(namesIn('class C { int nameof(int a) => nameof(b); }'), 'nameof b');
});

test('the attributes of a lambda are mentioned whole, where a local constant has no known value', () => {
  const [attributes] = mentionsOf(inMethod('const int k = 1; _ = ([A(k, p, B)] int a) => a;'));
  assert.is(attributes.site, 'parameter');
  assert.equal(
    attributes.sections[0].attributes[0].arguments.map(({ value }) => value.kind),
    ['opaque', 'notConstant', 'name'],
  );
});

test('groups say which declarations are in scope', () => {
  const groups = summaryOf(
    '[assembly: A(a)] namespace N; [A(b)] class C { [A(c)] int f, g = d; void M([A(e)] int p) => F(); }',
  ).readMentions();
  assert.equal(
    groups.map(({ namespace, type, member, isInAttribute, mentions }) =>
      [showMention(mentions[0]), namespace, type, member, isInAttribute].join(' '),
    ),
    ['a 0 -1 -1 true', 'b 1 0 -1 true', 'c 1 0 -1 true', 'd 1 0 1 false', 'e 1 0 2 true', 'F 1 0 2 false'],
  );
});

test('the names that may be members of values are listed once', () => {
  assert.is(summarize(inMethod('p.A.B()?.C(new D { E = p is { F: 1 } }, p.A);'), new Set()).accessedNames, 'A B C E F');
});

test.run();
