// What a change reaches: never less than the compiler would complain of, and not simply everything.
import { chmodSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isDocumentationId } from '../../src/queries/symbols/symbol-text.js';
import { inWorkspace, project } from '../engine/workspace.js';
import { projectsOf, underGit } from './git.js';
import { solutionWith } from './store.js';

const TEST = { properties: '<IsTestProject>true</IsTestProject>' };
const LAYERS = solutionWith({
  Core: [
    [],
    {
      'Coin.cs': 'namespace Core;\npublic class Coin { public int Value => 1; public int Year() { return 2; } }',
      'Purse.cs': 'namespace Core;\npublic class Purse : System.Collections.Generic.List<Coin> { }',
      'Bank.cs':
        'namespace Core;\npublic class Bank { public Coin Mint() => null; public Purse Open() => null; public void Take(System.Action<Coin> use) { } public string Name; public int Weigh() => Mint().Value; }',
      'Text.cs':
        'namespace Core.Text;\npublic static class Shouting { public static string Shout(this string text) => text; }',
      'Limits.cs': 'namespace Core;\npublic class Limits { public const int Most = 2; }',
      'Rules.cs': 'namespace Core;\npublic class Rules { public const int Cap = Limits.Most; }',
    },
  ],
  App: [
    ['Core'],
    {
      'Names.cs': 'class Names { Core.Coin coin; }',
      'Infers.cs': 'class Infers { int Run(Core.Bank bank) => bank.Mint().Value; }',
      'Loops.cs': 'class Loops { void Run(Core.Bank bank) { foreach (var coin in bank.Open()) coin.Year(); } }',
      'Lambda.cs': 'class Lambda { void Run(Core.Bank bank) => bank.Take(coin => _ = coin.Value); }',
      'Greets.cs': 'class Greets { string Run(Core.Bank bank) => bank.Name; }',
      'Shouts.cs': 'using Core.Text;\nclass Shouts { string Run() => "a".Shout(); }',
      'Imports.cs': 'using Core.Text;\nclass Imports { }',
      'Switches.cs':
        'class Switches { bool Run(int n) => n switch { Core.Rules.Cap => true, 3 => true, _ => false }; }',
      'Apart.cs': 'public class Apart { public int Value; int Run(Apart other) => other.Value; }',
    },
  ],
  BankTests: [['Core'], { 'Test.cs': 'class Test { int Run(Core.Bank bank) => bank.Weigh(); }' }, TEST],
  ApartTests: [['App'], { 'Test.cs': 'class Test { Apart apart; }' }, TEST],
});

const withEffect = (rows, wanted) =>
  rows.filter(({ effect }) => effect === wanted).map((row) => row.file ?? row.project);
const recompiled = ({ files }) => withEffect(files, 'recompile');

test(
  'a file reaches those that name its types and those that only infer them',
  inWorkspace(LAYERS, async (workspace) => {
    const solution = await workspace.index();
    assert.equal(solution.problems({ unknown: true }), []);
    const ask = (...changes) => solution.graph.impact({ changes });
    const coin = await ask('Core/Coin.cs');
    assert.equal(recompiled(coin), [
      'App/Infers.cs',
      'App/Lambda.cs',
      'App/Loops.cs',
      'App/Names.cs',
      'Core/Bank.cs',
      'Core/Coin.cs',
      'Core/Purse.cs',
    ]);
    assert.equal(withEffect(coin.files, 'behavior'), ['BankTests/Test.cs']);
    assert.equal(projectsOf(coin), ['App', 'BankTests', 'Core']);
    assert.equal(
      coin.projects.find(({ isTest }) => isTest),
      {
        project: 'BankTests/BankTests.csproj',
        isTest: true,
        effect: 'behavior',
        reasons: [
          'BankTests/Test.cs uses Core.Bank.Weigh()',
          'Core/Bank.cs uses Core.Coin.Value',
          'Core/Coin.cs changes',
        ],
      },
    );
    assert.equal(recompiled(await ask('Coin')), recompiled(coin));
    assert.equal(recompiled(await ask('Coin.Year')), ['App/Loops.cs', 'Core/Coin.cs']);
    assert.equal(recompiled(await ask('Shout')), ['App/Shouts.cs', 'Core/Text.cs']);
    assert.equal(recompiled(await ask('Text.cs')), ['App/Imports.cs', 'App/Shouts.cs', 'Core/Text.cs']);
    assert.ok(recompiled(await ask('Core/Limits.cs')).includes('App/Switches.cs'));
    assert.equal(projectsOf(await ask('App')), ['ApartTests', 'App']);
    assert.is((await ask('Gone.cs').catch((error) => error)).reason, 'absent');
  }),
);

test(
  'changes from Git: bodies, deletions, renames and new names',
  inWorkspace(LAYERS, async (workspace) => {
    const solution = await workspace.index();
    const after = underGit(workspace, solution);
    const coin = LAYERS['Core/Coin.cs'];
    assert.equal(await after({}), { files: [], projects: [], ignored: [] });

    const body = await after({
      'Core/Coin.cs': `// Note\n${coin.replace('=> 1', '=> 7').replace('return 2', 'return 3')}`,
    });
    assert.equal(projectsOf(await after({ 'Core/Coin.cs': `// Note\n${coin}` })), ['Core']);
    assert.equal(recompiled(body), ['Core/Coin.cs']);
    assert.equal(withEffect(body.projects, 'behavior').sort(), ['App/App.csproj', 'BankTests/BankTests.csproj']);
    assert.ok(
      recompiled(await after({ 'Core/Coin.cs': coin.replace('int Value', 'long Value') })).includes('App/Lambda.cs'),
    );

    const deleted = recompiled(await after({ 'Core/Coin.cs': null }));
    for (const file of ['App/Names.cs', 'App/Infers.cs', 'App/Loops.cs', 'Core/Bank.cs'])
      assert.ok(deleted.includes(file), file);
    assert.not(deleted.includes('App/Apart.cs'));
    assert.equal(recompiled(await after({ 'Core/Text.cs': null })), ['App/Imports.cs', 'App/Shouts.cs']);
    const withoutMethod = { 'Core/Text.cs': 'namespace Core.Text;\npublic static class Shouting { }' };
    assert.ok(recompiled(await after(withoutMethod)).includes('App/Shouts.cs'));
    assert.ok(recompiled(await after({ 'Core/Coin.cs': null, 'App/Coin.cs': coin })).includes('Core/Bank.cs'));
    assert.equal(recompiled(await after({ 'App/New.cs': 'class Fresh { }' })), ['App/New.cs']);
    assert.ok(recompiled(await after({ 'App/Usings.cs': 'global using Core;' })).includes('App/Apart.cs'));

    for (const since of ['absent', '--output=file'])
      assert.match((await solution.graph.impact({ since }).catch((error) => error)).message, 'Git knows no commit');
  }),
);

test(
  'a folder that a file has replaced is a change like any other',
  inWorkspace({ ...LAYERS, 'App/Notes/Plan.txt': 'sell' }, async (workspace) => {
    const solution = await workspace.index();
    const after = underGit(workspace, solution);
    workspace.write({ 'App/Notes': null });
    assert.equal(projectsOf(await after({ 'App/Notes': 'sell' })), ['ApartTests', 'App']);
  }),
);

test(
  'a path means the same whether or not it, or the solution, is reached through a link',
  inWorkspace(LAYERS, async (workspace) => {
    symlinkSync(workspace.root, workspace.path('../link'), 'junction');
    underGit(workspace);
    workspace.write({ 'Core/Text.cs': null });
    for (const [opened, typed] of [
      ['.', '../link'],
      ['../link', '.'],
    ]) {
      const { graph, symbols } = await workspace.index({ path: workspace.path(opened) });
      assert.is(symbols.resolve(`${workspace.path(`${typed}/Core/Coin.cs`)}:2:14`).symbol, 'T:Core.Coin');
      for (const file of ['Core/Coin.cs', 'App/App.csproj', 'Core/Text.cs']) {
        const impact = await graph.impact({ changes: [workspace.path(`${typed}/${file}`)] });
        assert.ok(impact.files.length > 0, file);
        assert.equal(impact, await graph.impact({ changes: [file] }));
      }
    }
  }),
);

test(
  "a program named git among the solution's files is not run",
  inWorkspace({ ...LAYERS, git: '#!/bin/sh\nexit 3\n', 'git.exe': 'no program' }, (workspace) => {
    chmodSync(workspace.path('git'), 0o755);
    underGit(workspace);
    workspace.environment.PATH = `.${delimiter}${process.env.PATH}`;
    const { status, stderr } = workspace.run('impact', '--since', 'HEAD');
    assert.equal([status, stderr], [0, 'Nothing is affected.\n']);
  }),
);

test('a path on drive E: or F: is not the ID of an event or a field', () => {
  const texts = ['E:Shop.Cart.Emptied', 'E:\\Shop\\Cart.cs', 'F:/Shop/Cart.cs'];
  assert.equal(texts.map(isDocumentationId), [true, false, false]);
});

test(
  'a file that has been edited already still reaches the users of what it lost',
  inWorkspace(LAYERS, async (workspace) => {
    const solution = await workspace.open();
    const afterWriting = async (file, text) => {
      workspace.write({ [file]: text });
      await solution.refresh();
      const impact = await solution.graph.impact({ changes: [file] });
      workspace.write({ [file]: LAYERS[file] });
      return recompiled(impact);
    };
    const renamed = await afterWriting('Core/Coin.cs', 'namespace Core;\npublic class Token { }');
    for (const file of ['App/Names.cs', 'App/Infers.cs']) assert.ok(renamed.includes(file), file);
    underGit(workspace, solution);
    assert.ok((await afterWriting('Core/Text.cs', 'namespace Core.Text;\nclass Quiet { }')).includes('App/Shouts.cs'));
    assert.equal(await afterWriting('Core/Text.cs', null), ['App/Imports.cs', 'App/Shouts.cs']);
  }),
);

test(
  'without bound bodies, a member counts for the files that reach its type and have its name',
  inWorkspace(LAYERS, async (workspace) => {
    const { graph } = await workspace.index({ namesOnly: true });
    const impact = await graph.impact({ changes: ['Coin.Value'] });
    for (const file of ['App/Infers.cs', 'App/Lambda.cs']) assert.ok(recompiled(impact).includes(file), file);
    assert.equal(projectsOf(impact), ['App', 'BankTests', 'Core']);
    assert.not(impact.files.some(({ file }) => file === 'App/Apart.cs'));
  }),
);

const SHAPES = `namespace Lib;
public class Shape { public virtual int Sides() => 0; public int Scale(object by) => 1; }
public class Square : Shape {
  public Square() { }
  public Square(int size) { _ = size; }
  public override int Sides() => 4;
  public int Scale(int by) => 2;
}`;
const TOOLS = 'namespace Lib;\npublic static class Tools { public static int Flip(this Shape shape) => 1; }';
/** Each `Calls` file runs one member of Uses.cs. */
const USES = {
  Exact: 'new Square().Scale(1)',
  Other: 'shape is Square ? 1 : 0',
  Sized: 'new Square(2).GetHashCode()',
  Sides: 'shape.Sides()',
  Flips: 'shape.Flip()',
  Marks: 'new Mark().GetHashCode()',
  Typed: 'Latest.Size',
};
const EDITED = solutionWith({
  Lib: [
    [],
    {
      'Shapes.cs': SHAPES,
      'Tools.cs': TOOLS,
      'Mark.cs': 'namespace Lib;\npublic class Mark { public int Size; }',
      'Ruler.cs': 'namespace Lib;\npublic class Ruler { public int Scale(int by) => 3; }',
      'CallsRuler.cs': 'class Measures { int Run(Lib.Square square) => new Lib.Ruler().Scale(1); }',
      'Board.cs': 'namespace Lib;\npublic static class Board { public static Mark Latest => null; }',
      'Uses.cs': `using static Lib.Board; namespace Lib; public static class Uses {
        ${Object.entries(USES)
          .map(([name, code]) => `public static int ${name}(Shape shape) => ${code};`)
          .join('\n')} }`,
      ...Object.fromEntries(
        Object.keys(USES).map((name) => [`Calls${name}.cs`, `class ${name} { int Run() => Lib.Uses.${name}(null); }`]),
      ),
    },
  ],
});

test(
  'an edit since a revision affects the members whose meaning it can change, and not their neighbors',
  inWorkspace(EDITED, async (workspace) => {
    const solution = await workspace.index();
    assert.equal(solution.problems({ unknown: true }), []);
    const after = underGit(workspace, solution);
    const callers = async (file, from, to) => {
      const { files } = await after({ [file]: EDITED[file].replace(from, to) });
      return files.flatMap((row) => /Calls(\w+)/.exec(row.file)?.[1] ?? []).join(' ');
    };
    assert.is(await callers('Lib/Shapes.cs', '_ = size', '_ = -size'), 'Sized');
    assert.is(await callers('Lib/Shapes.cs', '=> 2;', '=> 2; public int Scale(string by) => 5;'), '');
    assert.is(await callers('Lib/Shapes.cs', 'public int Scale(int by) => 2;', ''), 'Exact');
    assert.is(await callers('Lib/Shapes.cs', 'public override int Sides() => 4;', ''), 'Exact Sides Sized');
    assert.is(await callers('Lib/Tools.cs', 'Flip', 'Turn'), 'Flips');
    assert.is(await callers('Lib/Mark.cs', 'Mark', 'Sign'), 'Marks Typed');
  }),
);

const RIVALS = solutionWith({
  App: [
    [],
    {
      'A.cs': 'namespace A { class Key { } }',
      'Other.cs': 'namespace B { class Other { } }',
      'User.cs': 'using A; using B; class User { Key key; }',
    },
  ],
});

test(
  'a new type reaches the files in which it makes a name ambiguous',
  inWorkspace(RIVALS, async (workspace) => {
    const after = underGit(workspace, await workspace.index());
    assert.equal(recompiled(await after({ 'App/B.cs': 'namespace B { class Key { } }' })), ['App/B.cs', 'App/User.cs']);
  }),
);

const versions = (one, two) =>
  `<Project>\n<PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup><ItemGroup>\n<PackageVersion Include="One" Version="${one}" />\n<PackageVersion Include="Two" Version="${two}" />\n</ItemGroup></Project>`;
const setting = (name) => `<Project><PropertyGroup><${name}>enable</${name}></PropertyGroup></Project>`;
const BUILD = {
  ...solutionWith({
    Base: [[], { 'Base.cs': 'class Base { }', 'logo.svg': '' }, { items: '<PackageReference Include="One" />' }],
    Top: [['Base'], { 'Top.cs': 'class Top { }' }],
    Lint: [[], { 'Lint.cs': 'class Lint { }' }],
    Side: [[], { 'Side.cs': 'class Side { }' }],
  }),
  'Side/Side.csproj': project({
    items:
      '<PackageReference Include="Two" /><ProjectReference Include="../Lint/Lint.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />',
  }).replace('</Project>', '<Import Project="../build/side.props" /></Project>'),
  'build/side.props': setting('Nullable'),
  'Top/Directory.Build.props': setting('Nullable'),
  'Directory.Packages.props': versions('1.0.0', '1.0.0'),
  'README.md': '',
};

test(
  'project files, imports, package versions, analyzers and content',
  inWorkspace(BUILD, async (workspace) => {
    const after = underGit(workspace, await workspace.index());
    const edited = (file) => after({ [file]: `${BUILD[file]}\n` });
    assert.equal(projectsOf(await edited('Base/Base.csproj')), ['Base', 'Top']);
    assert.equal(projectsOf(await after({ 'build/side.props': setting('ImplicitUsings') })), ['Side']);
    assert.equal(projectsOf(await after({ 'Top/Directory.Build.props': null })), ['Top']);
    assert.equal(projectsOf(await after({ 'Directory.Packages.props': versions('2.0.0', '1.0.0') })), ['Base', 'Top']);
    assert.equal(projectsOf(await edited('Directory.Packages.props')), []);
    assert.equal(recompiled(await edited('Lint/Lint.cs')), ['Lint/Lint.cs']);
    assert.equal(recompiled(await after({ 'Lint/Lint.cs': 'class Lint { int rule; }' })), [
      'Lint/Lint.cs',
      'Side/Side.cs',
    ]);
    assert.equal(withEffect((await edited('Base/logo.svg')).projects, 'behavior'), ['Base/Base.csproj']);
    assert.equal(await edited('README.md'), { files: [], projects: [], ignored: ['README.md'] });
  }),
);

test.run();
