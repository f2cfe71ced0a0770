// A reference is unused only if nothing, seen or unseen, could need it.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace } from '../engine/workspace.js';
import { solutionWith } from './store.js';

const BOLT = { 'Bolt.cs': 'namespace Parts;\npublic class Bolt { public int Size; }' };
const EMPTY = { 'App.cs': 'class App { }' };
const EXECUTABLE = { properties: '<OutputType>Exe</OutputType>' };
const PACKAGE = { items: '<PackageReference Include="Vendor" Version="1.0.0" />' };

/** `expected` is null if App's reference to Parts is unused, and else a part of the reason to keep it. */
function judges(title, expected, projects) {
  const files = solutionWith({ Parts: [[], BOLT], ...projects });
  test(
    title,
    inWorkspace(files, async (workspace) => {
      const solution = await workspace.index();
      assert.equal(solution.problems(), []);
      const unused = await solution.graph.unused({ kept: true });
      const { keptBecause } = unused.find(
        ({ project, reference }) => project.startsWith('App') && reference.startsWith('Parts'),
      );
      if (expected === null) assert.is(keptBecause, null);
      else assert.match(String(keptBecause), expected);
    }),
  );
}

const through = (middle, app) => ({
  Middle: [['Parts'], { 'Middle.cs': middle }],
  App: [['Middle', 'Parts'], { 'App.cs': app }],
});

judges('one that nothing uses', null, { App: [['Parts'], EMPTY] });
judges('a plain library in a program', null, { App: [['Parts'], EMPTY, EXECUTABLE] });
const DATA = { ...BOLT, 'rates.json': '' };
const copies = (value) => ({ items: `<None Update="rates.json" CopyToOutputDirectory="${value}" />` });
const markedParts = (metadata) => ({ items: `<ProjectReference Update="../Parts/Parts.csproj" ${metadata} />` });
judges('content', 'gets the file rates.json', { Parts: [[], DATA, copies('Always')], App: [['Parts'], EMPTY] });
judges('a file that is not copied', null, { Parts: [[], DATA, copies('Never')], App: [['Parts'], EMPTY] });
judges('content from further away', 'gets the file rates.json from Data', {
  Data: [[], { 'rates.json': '' }, copies('PreserveNewest')],
  Parts: [[], BOLT, { items: '<ProjectReference Include="../Data/Data.csproj" PrivateAssets="all" />' }],
  App: [['Parts'], EMPTY],
});
judges('content that a target adds', 'gets content', {
  Parts: [
    [],
    {
      ...BOLT,
      'Directory.Build.targets':
        '<Project><Target Name="T" BeforeTargets="GetCopyToOutputDirectoryItems"><ItemGroup><None Include="@(Made)" CopyToOutputDirectory="Always" /></ItemGroup></Target></Project>',
    },
  ],
  App: [['Parts'], EMPTY],
});
judges('static web assets', 'gets static web assets', {
  Parts: [[], { 'wwwroot/a.css': '' }],
  App: [['Parts'], EMPTY],
});
judges('TreatAsUsed', 'marked TreatAsUsed', { App: [['Parts'], EMPTY, markedParts('TreatAsUsed="True"')] });
judges('TreatAsUsed that is false', null, { App: [['Parts'], EMPTY, markedParts('TreatAsUsed="false"')] });
judges('an output item', 'as an item', { App: [['Parts'], EMPTY, markedParts('OutputItemType="Content"')] });
judges('the only way to a marked reference', 'gets Plug through it', {
  Plug: [[], { 'Plug.cs': 'class Plug { }' }],
  Parts: [[], BOLT, { items: '<ProjectReference Include="../Plug/Plug.csproj" TreatAsUsed="true" />' }],
  App: [['Parts'], EMPTY],
});
judges(
  'a member that is not used',
  null,
  through('public class Box { public Parts.Bolt Take() => null; }', 'class App { Box box; }'),
);
judges(
  'an inferred type',
  'uses Parts.Bolt.Size',
  through(
    'public class Box { public Parts.Bolt Take() => null; }',
    'class App { int Run(Box box) => box.Take().Size; }',
  ),
);
judges(
  'a base class',
  'reaches Parts.Bolt',
  through('public class Screw : Parts.Bolt { }', 'class App { Screw screw; }'),
);
judges(
  'another overload',
  'reaches Parts.Bolt',
  through(
    'public class Box { public Box(int n) { } public Box(Parts.Bolt b) { } }',
    'class App { object box = new Box(1); }',
  ),
);
judges(
  'a primary constructor',
  'uses Parts.Bolt.Bolt()',
  through(
    'public class Box(Parts.Bolt bolt) { public Parts.Bolt Held => bolt; }',
    'class App { object box = new Box(new()); }',
  ),
);
judges('an extension method', 'uses Turning.', {
  Parts: [[], { 'Turning.cs': 'public static class Turning { public static void Turn(this int n) { } }' }],
  App: [['Parts'], { 'App.cs': 'class App { void Run() => 1.Turn(); }' }],
});
judges('a using directive alone', 'names the namespace Parts', { App: [['Parts'], { 'App.cs': 'using Parts;' }] });
judges('a Using item', 'names the namespace Parts', {
  App: [['Parts'], EMPTY, { items: '<Using Include="Parts" />' }],
});
judges('an assembly that is loaded by name', 'names the assembly Parts in App/App.cs', {
  App: [['Parts'], { 'App.cs': 'class App { object loaded = System.Reflection.Assembly.Load("Parts"); }' }],
});
judges('an assembly that is a root for trimming', 'names the assembly Parts in App/App.csproj', {
  App: [['Parts'], EMPTY, { items: '<TrimmerRootAssembly Include="Parts" />' }],
});
judges('a documentation comment', 'documentation comment', {
  App: [['Parts'], { 'App.cs': '/// <see cref="Parts.Bolt"/>\nclass App { }' }],
});
judges('code of another configuration', 'conditional code', {
  App: [['Parts'], { 'App.cs': 'class App {\n#if RELEASE\nParts.Bolt bolt;\n#endif\n}' }],
});
judges('a dependent that relies on it', 'Top uses Parts.Bolt', {
  App: [['Parts'], EMPTY],
  Top: [['App'], { 'Top.cs': 'class Top { Parts.Bolt bolt; }' }],
});
judges('a dependent that has its own', null, {
  App: [['Parts'], EMPTY],
  Top: [['App', 'Parts'], { 'Top.cs': 'class Top { Parts.Bolt bolt; }' }],
});
judges('a project behind it', 'App uses Steel', {
  Metal: [[], { 'Steel.cs': 'public class Steel { }' }],
  Parts: [['Metal'], { 'Bolt.cs': 'class Bolt : Steel { }' }],
  App: [['Parts'], { 'App.cs': 'class App { Steel steel; }' }],
});
judges('a private path to a project does not replace it', 'Top uses Parts.Bolt', {
  Hidden: [
    [],
    { 'Hidden.cs': 'public class Hidden { Parts.Bolt bolt; }' },
    { items: '<ProjectReference Include="../Parts/Parts.csproj" PrivateAssets="all" />' },
  ],
  App: [['Parts'], EMPTY],
  Top: [['App', 'Hidden'], { 'Top.cs': 'class Top : Hidden { Parts.Bolt bolt; }' }],
});
judges('a package behind it', 'gets the package Vendor', { Parts: [[], BOLT, PACKAGE], App: [['Parts'], EMPTY] });
judges('a package that it has itself', null, { Parts: [[], BOLT, PACKAGE], App: [['Parts'], EMPTY, PACKAGE] });
judges('a plug-in of a program', 'may load Plugin at run time', {
  Api: [[], { 'IPlugin.cs': 'public interface IPlugin { }' }],
  Parts: [['Api'], { 'Plugin.cs': 'public class Plugin : IPlugin { }' }],
  App: [['Api', 'Parts'], { 'App.cs': 'class App { IPlugin[] plugins; }' }, EXECUTABLE],
});

const TWO_WAYS = solutionWith({
  Parts: [[], BOLT],
  Left: [['Parts'], { 'Left.cs': 'public class Left { }' }],
  Right: [['Parts'], { 'Right.cs': 'public class Right { }' }],
  Top: [['Left', 'Right'], { 'Top.cs': 'class Top { Left left; Right right; Parts.Bolt bolt; }' }],
});

test(
  'of two that can each be spared, but not both, one is kept',
  inWorkspace(TWO_WAYS, async (workspace) => {
    const { graph } = await workspace.index();
    assert.equal(await graph.unused(), [
      { project: 'Left/Left.csproj', reference: 'Parts/Parts.csproj', keptBecause: null },
    ]);
  }),
);

test.run();
