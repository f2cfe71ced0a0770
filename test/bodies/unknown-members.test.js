import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { BodyBinder } from '../../src/bodies/index.js';
import { readAssembly } from '../../src/metadata/index.js';
import { bindBodiesAlone, codesOf, Workbench } from '../binding/workbench.js';

const FIXTURE = fileURLToPath(new URL('../metadata/fixtures/Fixture.dll', import.meta.url));
const test = suite('unknown members');
const CAUSE = 'something is unseen';
const withGap = (reach, languageVersion = 12) => ({
  gaps: [{ cause: CAUSE, remedy: 'restore', ...reach }],
  languageVersion,
});
const ANYTHING = withGap({ supplies: 'code' });
const ONE_PACKAGE = withGap({ supplies: 'types', namespaces: ['Acme'] });

const bind = (statement, options, usings = '') =>
  bindBodiesAlone(
    `${usings} class Cart { public int Size; public void Add(int count) { }
       void Try(Cart cart, string text) { ${statement} } }`,
    options,
  );
const codes = (...input) => codesOf(bind(...input));

test('unseen code could extend any value, so a call that fits nothing is unknown', () => {
  for (const statement of ['cart.Weigh();', 'cart.Add("a");', 'text.Weigh();']) {
    const { uses, diagnostics } = bind(statement, ANYTHING);
    assert.equal([diagnostics, uses.filter(({ target }) => !target).map(({ cause }) => cause)], [[], [CAUSE]]);
  }
});

test('no extension can mend a call by a simple name, or a constructor', () => {
  assert.equal(codes('Add("a"); new Cart(1);', ANYTHING), ['CS1503', 'CS1729']);
});

test('before C# 14 an extension is no property and is not static', () => {
  const statements = 'int weight = cart.Weight; cart.Weight = 1; Cart.Make(); _ = cart.Lid.Size;';
  assert.equal(codes(statements, ANYTHING), ['CS1061', 'CS1061', 'CS0117', 'CS1061']);
  assert.equal(codes(statements, withGap({ supplies: 'code' }, 14)), []);
});

test('a name that becomes a delegate may be an unseen extension method', () => {
  assert.equal(codes('System.Action weigh = cart.Weigh; System.Threading.Tasks.Task.Run(cart.Weigh);', ANYTHING), []);
});

test("a missing package extends the solution's types only where it is imported", () => {
  assert.equal(codes('cart.Weigh(); cart.Add("a");', ONE_PACKAGE), ['CS1061', 'CS1503']);
  assert.equal(codes('cart.Weigh(); cart.Add("a");', ONE_PACKAGE, 'using Acme;'), []);
});

test("it may extend the framework's types from any namespace, but hardly under a name that they nearly have", () => {
  assert.equal(codes('text.Humanize();', ONE_PACKAGE), []);
  assert.equal(codes('text.Trimm();', ONE_PACKAGE), ['CS1061']);
});

test('a missing test framework hides no broken call', () => {
  const framework = withGap({ supplies: 'types', namespaces: ['Xunit'], extendsOwnTypesOnly: true });
  assert.equal(codes('cart.Weigh(); text.Humanize();', framework, 'using Xunit;'), ['CS1061', 'CS1061']);
});

test('nor does a missing plug-in of a package in view, unless it may be one of the solution itself', () => {
  const plugIn = withGap({ supplies: 'types', namespaces: ['Microsoft'], packages: ['Microsoft.Extra'] });
  assert.equal(codes('cart.Weigh();', plugIn, 'using Microsoft.Win32;'), ['CS1061']);
  assert.equal(codes('cart.Weigh();', plugIn, 'using Microsoft.Win32; namespace Microsoft.Own { }'), []);
});

test("a missing plug-in adds no overload to another package's method", () => {
  const codesWithPlugInOf = (family, statement) => {
    const workbench = new Workbench();
    const text = `using Microsoft.Win32; class Cart { void Try(Fixture.Spot crate) { ${statement} } }`;
    const project = workbench.addProject(
      'App',
      { 'A.cs': text },
      {
        ...withGap({ supplies: 'types', namespaces: [family], packages: [`${family}.Extra`] }),
        references: [workbench.table.addMetadata(readAssembly(FIXTURE))],
      },
    );
    const source = { text, defines: new Set(), languageVersion: 12 };
    return codesOf(new BodyBinder(workbench.table).bindFile(project, 'A.cs', source));
  };
  assert.equal(codesWithPlugInOf('Microsoft', 'crate.GetHashCode(1);'), ['CS1501']);
  assert.equal(codesWithPlugInOf('Microsoft', 'crate.Weigh();'), []);
  assert.equal(codesWithPlugInOf('Fixture', 'crate.GetHashCode(1);'), []);
});

test('an unseen part may let tuples convert both ways, so their common type is unknown and no error', () => {
  const statements = `var pairs = new[] { ((object)cart, 1), (new Lid(), 2) };
    Pick(((object)cart, 1), (new Lid(), 2));
    T Pick<T>(T first, T second) => first;`;
  assert.equal(codes(statements, withGap({ supplies: 'members' }), 'partial class Lid { }'), []);
});

test('a generator of members or of named types hides none either', () => {
  assert.equal(codes('cart.Weigh();', withGap({ supplies: 'members' })), ['CS1061']);
  assert.equal(codes('cart.Weigh();', withGap({ supplies: 'types', namePattern: 'Resolver$' })), ['CS1061']);
});

test("an error about a type that a nearer unseen using may hide is unknown, unless the type's name is qualified", () => {
  const withUse = (use) =>
    bindBodiesAlone(
      `using System;
      namespace Shop.Post { using Acme; class Parcel { object Try() => ${use}; } }`,
      ONE_PACKAGE,
    );
  assert.equal(codesOf(withUse('new IDisposable()')), ['SW0001']);
  assert.equal(codesOf(withUse('new System.IDisposable()')), ['CS0144']);
});

test('an unseen part may name the base class', () => {
  const text = (modifier) => `${modifier} class Pen { Pen(int width) : base(width) { } void Close() => base.Close(); }`;
  assert.equal(codesOf(bindBodiesAlone(text('partial'), ANYTHING)), []);
  assert.equal(codesOf(bindBodiesAlone(text(''), ANYTHING)), ['CS1729', 'CS0117']);
});

test('an unknown operand of ??= may unwrap a nullable', () => {
  assert.equal(codes('bool? isFull = null; bool answer = isFull ??= cart.Weigh();', ANYTHING), []);
});

test('the arguments of a collection expression are none of its elements', () => {
  const { diagnostics, uses } = bind('System.Collections.Generic.Dictionary<int, int> map = [with(cart.Size)];');
  assert.equal([diagnostics, uses.filter(({ isImplicit }) => !isImplicit).map(({ name }) => name)], [[], ['Size']]);
});

const targetsOf = (text) =>
  bindBodiesAlone(text, ANYTHING)
    .uses.filter(({ isImplicit }) => !isImplicit)
    .map(({ target }) => target?.id);

test('the only overload that takes so many arguments is the answer, whatever their types', () => {
  const text = 'class Cart { void Add(int a) { } void Add(int a, int b) { } void Try(Coin coin) => Add(coin); }';
  assert.equal(targetsOf(text), ['M:Cart.Add(System.Int32)']);
});

test('the ID of an unseen generic type has the IDs of its arguments', () => {
  const text = 'class Cart<T> { void Add(Bag<int, T, Coin>? bag) => Add(bag); }';
  assert.equal(targetsOf(text), ['M:Cart`1.Add(Bag{System.Int32,`0,Coin})']);
});

test('the unknown result of a call does not choose between extensions of seen and unseen types', () => {
  const withRival = (rival) => `static class Texts { public static void ToShortText(this Coin coin) { } ${rival} }
    class Cart { void Try(Till till) => till.Open().ToShortText(); }`;
  assert.equal(targetsOf(withRival('')), [undefined, 'M:Texts.ToShortText(Coin)']);
  assert.equal(targetsOf(withRival('public static void ToShortText(this Cart cart) { }')), [undefined, undefined]);
});

test('an extension of another unseen type is meant only if that is an interface, and its result is unknown', () => {
  const text = (extended) => `static class Texts { public static string ToShortText(this ${extended} item) => ""; }
    class Cart { int Try(Coin coin) => coin.ToShortText(); }`;
  assert.equal(targetsOf(text('Note')), [undefined]);
  assert.equal(targetsOf(text('IMoney')), ['M:Texts.ToShortText(IMoney)']);
  assert.not.ok(codesOf(bindBodiesAlone(text('IMoney'), ANYTHING)).includes('CS0029'));
  assert.ok(codesOf(bindBodiesAlone(text('Coin'), ANYTHING)).includes('CS0029'));
});

test('an unseen argument leaves rival overloads undecided, and their common result is still known', () => {
  const text =
    'class Cart { Cart Add(int a) => this; Cart Add(string a) => this; int Size; int Try(Coin coin) => Add(coin).Size; }';
  assert.equal(targetsOf(text), [undefined, 'F:Cart.Size']);
});

test('a generated part does not keep a call from the overload that surely fits', () => {
  const text = (base) =>
    `interface IRolls { } partial class Cart ${base} { void Push(object a) { } void Push(IRolls a) { } void Try() => Push(this); }`;
  assert.equal([targetsOf(text('')), targetsOf(text(': Vehicle'))], [['M:Cart.Push(System.Object)'], [undefined]]);
});

test('a lambda belongs to the overload with whose parameter types it needs nothing unseen', () => {
  const text = (statement) => `class Lid { public void Shut() { } }
    class Cart { void Use(System.Action<Lid> a) { } void Use(System.Action<Cart> a) { } void Try() => Use(x => ${statement}); }`;
  assert.equal(targetsOf(text('x.Shut()')), ['M:Cart.Use(System.Action{Lid})', 'M:Lid.Shut']);
  assert.equal(
    [targetsOf(text('x.Weigh()'))[0], codesOf(bindBodiesAlone(text('x.Weigh()'), ANYTHING))],
    [undefined, []],
  );
});

test('a member that is named like its unseen type means that type where there is no instance', () => {
  const { uses, diagnostics } = bindBodiesAlone(
    'class Cart { Speed Speed = Speed.Low; static object Top() => Speed.High; }',
    ANYTHING,
  );
  assert.equal([diagnostics, uses.map(({ name }) => name)], [[], ['Low', 'High']]);
});

test('where there is an instance, the unseen member after the dot decides which it means', () => {
  assert.equal(targetsOf('class Cart { Speed Speed; object Top() => Speed.High; }'), [undefined, undefined]);
});

test('a switch expression has no natural type that only an unseen conversion would give it', () => {
  const text = `partial struct Sum { [System.Obsolete] public static implicit operator Sum(string text) => default;
    object Try(int kind) => kind switch { 0 => this, 1 => "one", _ => System.DateTime.Now }; }`;
  assert.equal(codesOf(bindBodiesAlone(text, ANYTHING)), []);
});

test("an unseen base's member comes before an outer type's instance member", () => {
  const text = 'class Cart { int Size; class Wheel : Part { object Try() => GetType() + "" + Size; } }';
  assert.equal(codesOf(bindBodiesAlone(text, ANYTHING)), []);
});

test('a nearer unseen import may bring another base class of that name', () => {
  const text = (inner) =>
    `using System.Threading.Tasks; namespace Shop { ${inner} class Pack : Task { public override bool Execute() => true; } }`;
  assert.equal(codesOf(bindBodiesAlone(text('using Acme.Build;'), ANYTHING)), []);
  assert.equal(codesOf(bindBodiesAlone(text(''), ANYTHING)), ['CS1729', 'CS0115']);
});

test('the negation of an unknown value may be null', () => {
  assert.equal(codesOf(bindBodiesAlone('class Cart { bool Try(Coin coin) => !coin?.IsGold ?? true; }', ANYTHING)), []);
});

test('an extension of an unseen type is not believed on another under a common name, nor on a type in view', () => {
  const extensions =
    'static class Paying { public static void Add(this ITill till) { } public static void AddTip(this ITill till) { } }';
  const targets = (statement) => targetsOf(`${extensions} class Cart { void Try(Purse purse) { ${statement} } }`);
  assert.equal(['purse.Add();', 'purse.AddTip();', 'this.AddTip();'].map(targets), [
    [undefined],
    ['M:Paying.AddTip(ITill)'],
    [undefined],
  ]);
});

test('an unseen base may have any member', () => {
  const { uses, diagnostics } = bindBodiesAlone(
    'class Cart : Vehicle { int Try(Cart cart) => cart.Wheels; }',
    ANYTHING,
  );
  assert.equal([diagnostics, uses.at(-1).name, uses.at(-1).target], [[], 'Wheels', undefined]);
});

test('an unseen base rivals an extension for an interface that it may not have', () => {
  const text = 'using System.Linq; class Cart : Vehicle { object Try(Cart cart) => cart.Sum(); }';
  assert.equal(targetsOf(text), [undefined]);
});

test('an unseen base rivals an override that may not fit', () => {
  const text = (argument) =>
    `class Cart : Vehicle { public override void Stop(bool isHard) { } void Try(Coin coin) => Stop(${argument}); }`;
  assert.equal([targetsOf(text('coin')), targetsOf(text('true'))], [[undefined], ['M:Cart.Stop(System.Boolean)']]);
});

test("the solution's extension of an unseen type is believed, unless it would take a constant for an unseen type", () => {
  const text = (argument) =>
    `static class Paying { static void Pay(this Till till, Coin coin) => till.Pay(${argument}); }`;
  assert.equal([targetsOf(text('coin')), targetsOf(text('1'))], [['M:Paying.Pay(Till,Coin)'], [undefined]]);
});

test.run();
