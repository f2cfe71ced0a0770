// Who uses a member, who calls whom, and what overrides what.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { displaySymbol } from '../../src/index.js';
import { inWorkspace, project, Workspace } from '../engine/workspace.js';
import { placeOf, solutionWith } from './store.js';

const ZOO = solutionWith({
  Core: [
    [],
    {
      'Animals.cs': `namespace Core;
public interface IFed { void Feed(); }
public class Animal : IFed {
  public int Meals;
  public virtual void Feed() { Meals++; }
  public int this[int day] => Meals;
  public static Animal operator +(Animal a, Animal b) => a;
}
public class Dog : Animal { public override void Feed() { base.Feed(); Bark(2); } void Bark(int n) { if (n > 0) Bark(n - 1); } }
public class Cat : Animal { public override void Feed() { Meals = 0; } }
public class Puppy : Dog { }
public static class Pens { public static Animal Open() => new Puppy(); }`,
    },
    { frameworks: 'net10.0;net8.0' },
  ],
  App: [
    ['Core'],
    {
      'Keeper.cs': `using Core;
class Keeper {
  void Any(IFed fed) => fed.Feed();
  void Dogs(Dog dog) => dog.Feed();
  void Cats(Cat cat) => cat.Feed();
  void Round() { Any(null); Dogs(null); Any(null); }
  int Count(Animal a) => a[1] + (a + a).Meals + nameof(a.Meals).Length;
  void Log(System.Collections.Generic.List<int> days) { foreach (var day in days) System.Console.WriteLine(day); }
}`,
    },
  ],
  Visitor: [['App'], { 'Visit.cs': 'class Visit { object Go() => Core.Pens.Open().Meals; }' }],
});

let workspace, symbols, graph;
test.before(async () => ({ symbols, graph } = await (workspace = new Workspace(ZOO)).index()));
test.after(() => workspace.dispose());

const short = (key) => displaySymbol(key).replace(/^Core\.|\(.*/g, '');
const usersOf = (name, options) => symbols.references(name, options).map(({ fromMember }) => short(fromMember));
const treeOf = (calls, field) =>
  calls.map(
    (call) =>
      `${call.depth} ${short(call[field])}${call.isRecursive ? ' recursive' : ''}${call.isRepeated ? ' repeated' : ''}`,
  );

test('refs follows overrides and implementations up and down, but not to siblings', () => {
  assert.equal(usersOf('Dog.Feed'), ['Keeper.Any', 'Keeper.Dogs', 'Dog.Feed']);
  assert.equal(usersOf('IFed.Feed'), ['Keeper.Any', 'Keeper.Dogs', 'Keeper.Cats', 'Dog.Feed']);
  assert.equal(symbols.references('Dog.Feed', { exact: true }), [
    {
      symbol: 'M:Core.Dog.Feed',
      file: 'App/Keeper.cs',
      line: 4,
      column: 29,
      projects: ['App/App.csproj'],
      frameworks: ['net10.0'],
      inEveryFramework: true,
      use: 'body',
      from: 'T:Keeper',
      fromMember: 'M:Keeper.Dogs(Core.Dog)',
      access: 'call',
      isImplicit: false,
      text: '  void Dogs(Dog dog) => dog.Feed();',
    },
  ]);
});

test('refs filters by access and project', () => {
  assert.equal(usersOf('Meals', { access: ['write'] }), ['Animal.Feed', 'Cat.Feed']);
  assert.equal(usersOf('Meals', { access: ['read'], project: 'Core' }), ['Animal.Feed', 'Animal.Item']);
  assert.equal(usersOf('Meals', { access: ['name'] }), ['Keeper.Count']);
  assert.throws(() => symbols.references('Dog', { access: ['read'] }), /not a member/);
});

test('a member may be inherited, of another assembly, or named by the place of a use', () => {
  const meant = (name) => symbols.resolve(name).symbol;
  assert.is(meant('Puppy.Feed'), 'M:Core.Dog.Feed');
  assert.is(meant('Console.WriteLine'), 'M:System.Console.WriteLine(System.Int32)');
  assert.is(meant('Keeper.cs:4:31'), 'M:Core.Dog.Feed');
  assert.is(meant('Keeper.cs:7:27'), 'P:Core.Animal.Item(System.Int32)');
  assert.is(meant('Keeper.cs:7:36'), 'M:Core.Animal.op_Addition(Core.Animal,Core.Animal)');
  assert.is(meant('Animals.cs:12:60'), 'M:Core.Puppy.#ctor');
  assert.is(symbols.references('List<>.GetEnumerator')[0].isImplicit, true);
});

test('an ambiguous or absent member lists signatures', () => {
  const candidatesOf = (name) => {
    try {
      return symbols.resolve(name);
    } catch (error) {
      return error.candidates;
    }
  };
  assert.equal(candidatesOf('Feed'), ['Core.Animal.Feed()', 'Core.Cat.Feed()', 'Core.Dog.Feed()', 'Core.IFed.Feed()']);
  assert.equal(candidatesOf('Dog.Bark(string)'), ['Core.Dog.Bark(int)']);
  assert.equal(candidatesOf('Dog.Whistle').sort(), ['Core.Dog.Bark(int)', 'Core.Dog.Feed()']);
});

test('callers go through dispatch, expand a member once, and mark recursion', () => {
  assert.equal(treeOf(symbols.callers('Bark', { depth: 9 }), 'caller'), [
    '1 Dog.Feed',
    '2 Keeper.Any',
    '3 Keeper.Round',
    '3 Keeper.Round repeated',
    '2 Keeper.Dogs',
    '3 Keeper.Round repeated',
    '1 Dog.Bark recursive',
  ]);
  assert.equal(symbols.callers('Cat.Feed')[0].dispatchesTo, ['M:Core.Cat.Feed']);
  assert.equal(treeOf(symbols.callers('Dog.Feed', { exact: true }), 'caller'), ['1 Keeper.Dogs']);
  assert.equal(treeOf(symbols.callers('Puppy'), 'caller'), ['1 Pens.Open']);
});

test('callees go on into the implementations, and a base call is not dispatched', () => {
  const calls = symbols.callees('Keeper.Any', { depth: 2 });
  assert.equal(
    treeOf(calls, 'symbol').map((row) => row.split(' ', 2).join(' ')),
    ['1 IFed.Feed', '2 Animal.Feed', '2 Dog.Bark'],
  );
  assert.equal(calls[0].dispatchesTo.map(short), ['Animal.Feed', 'Cat.Feed', 'Dog.Feed']);
  assert.equal([calls[1].caller, calls[1].dispatchesTo], ['M:Core.Dog.Feed', []]);
});

test('implementations of a member and of a type', () => {
  const rowsOf = (name) => symbols.implementations(name).map(({ depth, symbol }) => `${depth} ${short(symbol)}`);
  assert.equal(rowsOf('IFed.Feed'), ['1 Animal.Feed', '2 Cat.Feed', '2 Dog.Feed']);
  assert.equal(rowsOf('IFed'), ['1 Animal', '2 Cat', '2 Dog', '3 Puppy']);
  assert.equal(rowsOf('Cat.Feed'), []);
});

test('the graph counts member uses beside the names of types, and gives chains of calls', () => {
  const edgesOf = (id, level) => graph.nodes({ level }).find((node) => node.id === id).dependencies;
  assert.equal(edgesOf('T:Visit', 'type'), [
    { id: 'T:Core.Animal', isDeclared: false, weight: 0, memberUses: 1 },
    { id: 'T:Core.Pens', isDeclared: false, weight: 1, memberUses: 1 },
  ]);
  assert.equal(
    edgesOf('M:Keeper.Round', 'member').map(({ id, memberUses }) => `${short(id)} ${memberUses}`),
    ['Keeper.Any 2', 'Keeper.Dogs 1'],
  );
  const chain = graph.why('Keeper.Any', 'Bark');
  assert.equal(
    chain.map(({ to, memberUses }) => `${short(to)} ${memberUses}`),
    ['IFed.Feed 1', 'Dog.Feed 0', 'Dog.Bark 1'],
  );
  assert.equal(chain[0].memberReferences.map(placeOf), ['App/Keeper.cs:3:29']);
  assert.equal(graph.why('Bark', 'Keeper.Any'), []);
});

test(
  'refs says how many places may be missing, and lists them on request',
  inWorkspace(
    {
      'App.csproj': project({ items: '<PackageReference Include="Vendor" Version="1.0.0" />' }).replace(
        'NET.Sdk',
        'NET.Sdk.Razor',
      ),
      'Cart.cs': 'public class Cart { public int Total; int A() => Total; int B(Vendor.Box box) => box.Open().Total; }',
      'Page.razor': '<p>\n@cart.Total and @cart.Totals</p>',
    },
    (partial) => {
      const { stdout, stderr } = partial.run('refs', 'Cart.Total', '--json');
      assert.equal(JSON.parse(stdout).map(placeOf), ['Cart.cs:1:50']);
      assert.match(stderr, '1 place with that name is unknown, and 1 place with that name is in Razor or XAML files');
      const rows = JSON.parse(partial.run('refs', 'Cart.Total', '--json', '--possible').stdout);
      assert.equal(
        rows.slice(1).map((row) => `${placeOf(row)} ${row.kind}`),
        ['Cart.cs:1:93 unknown', 'Page.razor:2:7 markup'],
      );
      assert.match(partial.run('callees', 'Cart.B').stderr, '2 uses of unknown members');
      const namesOnly = partial.run('refs', 'Cart.Total', '--names-only', '--db', '../names.db');
      assert.equal([namesOnly.status, namesOnly.stdout], [2, '']);
    },
  ),
);

test.run();
