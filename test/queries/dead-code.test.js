// What `unused --symbols` lists can be deleted, and what something unseen may need stays.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { displaySymbol } from '../../src/index.js';
import { inWorkspace } from '../engine/workspace.js';
import { solutionWith } from './store.js';

const PROGRAM = { properties: '<OutputType>Exe</OutputType>' };
const program = (statements, declarations, options = {}) => ({
  App: [[], { 'Main.cs': statements, 'Code.cs': declarations }, { ...PROGRAM, ...options }],
});

/** `kept` has a part of the reason for each symbol that it names. */
function lists(title, projects, expected, kept = {}, files = {}) {
  test(
    title,
    inWorkspace({ ...solutionWith(projects), ...files }, async (workspace) => {
      const solution = await workspace.index();
      assert.equal(
        solution.problems().filter(({ severity }) => severity === 'error'),
        [],
      );
      const rows = await solution.graph.unusedSymbols({ kept: true });
      const labelOf = ({ symbol, usedBy }) => displaySymbol(symbol) + (usedBy === 'nothing' ? '' : ` by ${usedBy}`);
      assert.equal(rows.filter(({ keptBecause }) => keptBecause === null).map(labelOf), expected);
      for (const [name, reason] of Object.entries(kept))
        assert.match(String(rows.find(({ symbol }) => displaySymbol(symbol) === name)?.keptBecause), reason, name);
    }),
  );
}

lists(
  'members, types, and groups that only use each other',
  program(
    'new Live().Run();',
    `class Live { int count; int spare; public int Size => count; public void Run() => count++; void Idle() => Idle(); }
    class Ping { Pong pong; } class Pong { Ping ping; } enum Spare { A } delegate void Nobody();`,
  ),
  ['Live.spare', 'Live.Size', 'Live.Idle()', 'Ping by unused code', 'Pong by unused code', 'Spare', 'Nobody'],
);
lists(
  'overrides and implementations follow what they override',
  program(
    'IShape shape = new Square(); shape.Draw();',
    `interface IShape { void Draw(); void Fill(); }
    class Square : IShape { public void Draw() { } public void Fill() { } public override string ToString() => ""; }
    class Circle : IShape { public void Draw() { } void IShape.Fill() { } }`,
  ),
  ['IShape.Fill()', 'Square.Fill()', 'Circle'],
  { 'Square.ToString()': 'overrides or implements System.Object.ToString' },
);
lists(
  'what the compiler needs',
  program(
    'using Old; foreach (var n in new Bag(1)) { } var (a, b) = new Pair(1, 2); _ = Mode.On; _ = new Flat() == new Flat(); Only.Go();',
    `class Bag { public Bag(int n) { } public Bag(string s) { } public System.Collections.Generic.List<int>.Enumerator GetEnumerator() => default; }
    record Pair(int A, int B); enum Mode { Off, On }
    struct Flat { int pad; public static bool operator ==(Flat a, Flat b) => true; public static bool operator !=(Flat a, Flat b) => false; }
    class Root { public Root(int n) { } } class Only : Root { Only(int n) : base(n) { } public static void Go() { } }
    namespace Old { class Last { } }`,
  ),
  ['Bag.Bag(string)'],
  {
    'Mode.Off': 'enum',
    'Flat.pad': 'layout',
    'Only.Only(int)': 'no other constructor',
    'Old.Last': 'last type of the namespace',
  },
);
lists(
  'what reflection may reach',
  program(
    `System.Text.Json.JsonSerializer.Serialize(new Reply()); System.Activator.CreateInstance(typeof(Made));
    System.Type.GetType("Named"); Scan.All<IPlugin>();`,
    `class Reply { public Detail Detail { get; set; } void Idle() { } } class Detail { public int Code { get; set; } }
    class Made { public Made(int n) { } } class Named { }
    interface IPlugin { } class Plugin : IPlugin { } static class Scan { public static void All<T>() { } }
    class HomeController { public Page Index() => null; } class Page { public string Title { get; set; } }
    class MarkAttribute : System.Attribute { } class Jobs { [Mark] void Nightly() { } [System.Obsolete] void Former() { } }`,
  ),
  ['Reply.Idle()', 'Jobs.Former()'],
  {
    'Detail.Code': 'serialized',
    'Page.Title': 'serialized',
    Named: 'string',
    Plugin: 'scan',
    'Jobs.Nightly()': '[Mark]',
  },
);
lists(
  'private members that code looks up',
  program(
    '_ = typeof(Steps).GetMethods(System.Reflection.BindingFlags.NonPublic); _ = "Config::Level, App";',
    'class Steps { void Step1() { } } class Config { static int Level => 1; static int Idle => 2; }',
  ),
  ['Config.Idle'],
  { 'Steps.Step1()': 'may look up' },
);
lists(
  'what unbound code may name',
  program(
    'new Cart().Go(null);',
    `class Cart { public void Go(Vendor.Box box) => box.Open().Weigh(); public void Weigh() { } void Trace() { } void Idle() { }
    #if TRACING
    void Debug() => Trace();
    #endif
    }
    class Handler : Vendor.Base { public void Handle() { } }`,
    { items: '<PackageReference Include="Vendor" Version="1.0.0" />' },
  ),
  ['Cart.Idle()'],
  { 'Cart.Weigh()': 'not bound', 'Cart.Trace()': '#if', Handler: 'unknown base' },
);
lists(
  'markup, and the roots of sharpwatch.json',
  program(
    '_ = new Model();',
    'class Model { public void Shown() { } public void Hidden() { } void Hook() { } } class Loaded { void Go() { } }',
  ),
  ['Model.Hidden()'],
  { 'Model.Shown()': 'View.axaml', 'Model.Hook()': 'sharpwatch.json' },
  {
    'App/View.axaml': '<Button Command="{Binding Shown}" />',
    'App/View.axaml.cs': '',
    'sharpwatch.json': '{ "roots": ["Loaded", "Model.Hook"] }',
  },
);

const LIBRARY = {
  'Lib.cs': 'public class Api { public void Open() { } public void Tested() { } internal void Inner() { } }',
};
const TESTS = [
  ['Lib'],
  {
    'T.cs':
      'class FactAttribute : System.Attribute { } class Checks { [Fact] void A() => new Api().Tested(); void Idle() { } }',
  },
  { properties: '<IsTestProject>true</IsTestProject>' },
];
lists("a packable library's public API", { Lib: [[], LIBRARY], Tests: TESTS }, ['Api.Inner()', 'Checks.Idle()'], {
  'Api.Open()': 'outside the solution',
});
lists('what only tests use', { Lib: [[], LIBRARY, { properties: '<IsPackable>false</IsPackable>' }], Tests: TESTS }, [
  'Api by tests',
  'Api.Open()',
  'Api.Inner()',
  'Checks.Idle()',
]);
lists(
  'a friend outside the solution',
  { Lib: [[], LIBRARY, { items: '<InternalsVisibleTo Include="Elsewhere" />' }] },
  [],
);
lists(
  'a shared file is kept for every project that uses it',
  {
    ...program(
      'Shared.Used();',
      'static class Shared { public static void Used() => Helper(); static void Helper() { } static void Idle() { } }',
    ),
    Other: [[], {}, { items: '<Compile Include="../App/Code.cs" />' }],
  },
  ['Shared.Idle()'],
);

test.run();
