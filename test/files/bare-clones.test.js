// What real solutions do that a build accepts, each beside a mistake that must still be caught.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, problemsOf, project, solutionOf } from '../engine/workspace.js';

function expects(name, files, problems) {
  test(
    name,
    inWorkspace(files, async (workspace) => assert.equal(problemsOf(await workspace.index()).sort(), problems)),
  );
}

const FRIENDS = {
  'All.slnx': solutionOf('Core', 'Core.Tests', 'Shop'),
  'Core/Vault.cs': 'class Vault { }',
  'Core.Tests/Core.Tests.csproj': project({ references: ['Core'] }),
  'Core.Tests/A.cs': 'class A { Vault vault; }',
  'Shop/Shop.csproj': project({ references: ['Core'] }),
  'Shop/A.cs': 'class A { Vault vault; }',
};
const withTarget = (body, items = '') => ({
  ...FRIENDS,
  'Core/Core.csproj': project({ items }).replace(
    '</Project>',
    `<Target Name="Befriend" BeforeTargets="BeforeCompile">${body}</Target></Project>`,
  ),
});

expects(
  'a target makes friends of a batched item',
  withTarget('<ItemGroup><InternalsVisibleTo Include="%(Pal.Identity)" /></ItemGroup>', '<Pal Include="Core.Tests" />'),
  ['Shop/A.cs:1 CS0122'],
);

expects(
  'a target writes the attribute for each suffix',
  withTarget(
    `<ItemGroup><AssemblyAttribute Include="System.Runtime.CompilerServices.InternalsVisibleTo">
      <_Parameter1>$(AssemblyName)%(Suffix.Identity), PublicKey=$(Key)</_Parameter1></AssemblyAttribute></ItemGroup>`,
    '<Suffix Include=".Specs;.Tests" />',
  ),
  ['Shop/A.cs:1 CS0122'],
);

expects(
  'a friend that a task computes may be anyone',
  withTarget(`<ReadLinesFromFile File="friends.txt"><Output TaskParameter="Lines" ItemName="Pal" /></ReadLinesFromFile>
    <ItemGroup><InternalsVisibleTo Include="@(Pal)" /></ItemGroup>`),
  [],
);

const ON_X64 = {
  'App/App.csproj': project({
    properties: `<DefineConstants Condition="'$(Platform)' == 'x64'">WIDE</DefineConstants>`,
  }),
  'App/A.cs': '#if WIDE\nclass A { Wide w; }\n#else\nclass A { Narrow n; }\n#endif',
};
const sln = (...platforms) => `Microsoft Visual Studio Solution File
Project("{FAE04EC0-301F-11D3-BF4B-00C04F79EFBC}") = "App", "App\\App.csproj", "{ab}"
${platforms.map((platform) => `\t\t{AB}.Debug|${platform}.ActiveCfg = Debug|${platform}`).join('\r\n')}`;
const slnx = (rule) => `<Solution><Configurations><Platform Name="x64" /><Platform Name="x86" /></Configurations>
  <Project Path="App/App.csproj">${rule}</Project></Solution>`;

expects('a .sln without Any CPU sets the platform', { ...ON_X64, 'A.sln': sln('x64', 'x86') }, ['App/A.cs:2 CS0246']);
expects('a .sln with Any CPU does not', { ...ON_X64, 'A.sln': sln('x64', 'Any CPU') }, ['App/A.cs:4 CS0246']);
expects('a .slnx sets the platform', { ...ON_X64, 'A.slnx': slnx('<Platform Project="x64" />') }, [
  'App/A.cs:2 CS0246',
]);
expects(
  'a .slnx builds its first platform, which may leave a project at Any CPU',
  { ...ON_X64, 'A.slnx': slnx('<Platform Solution="*|x86" Project="x64" />') },
  ['App/A.cs:4 CS0246'],
);

expects(
  'an attribute that the SDK writes too is an error, unless it is turned off',
  {
    'App.csproj': project({
      properties:
        '<NeutralLanguage>en</NeutralLanguage><GenerateAssemblyTitleAttribute>false</GenerateAssemblyTitleAttribute>',
    }),
    'A.cs': `[assembly: System.Reflection.AssemblyTitle("a")]
      [assembly: System.Reflection.AssemblyVersion("1.0")]
      [assembly: System.Resources.NeutralResourcesLanguage("en")]
      [assembly: System.Reflection.AssemblyCopyright("a")]`,
  },
  ['A.cs:2 CS0579', 'A.cs:3 CS0579'],
);

expects(
  'of two projects with one assembly name, the nearer is referenced',
  {
    'All.slnx': solutionOf('App'),
    'App/App.csproj': project({ references: ['Fixes', 'New'] }),
    'App/A.cs': 'class A { Rule.Added a; }',
    'Fixes/Fixes.csproj': project({ references: ['Old'] }),
    'Old/Old.csproj': project({ properties: '<AssemblyName>Rules</AssemblyName>' }),
    'Old/Rule.cs': 'public class Rule { }',
    'New/New.csproj': project({ properties: '<AssemblyName>Rules</AssemblyName>' }),
    'New/Rule.cs': 'public class Rule { public class Added { } }',
  },
  [],
);

const POLYFILL = 'namespace System { class HashCode { } }\nclass A { System.HashCode hash; }';
for (const [frameworks, problems] of [
  ['netcoreapp2.0', []],
  ['uap10.0', []],
  ['net10.0', ['A.cs:2 CS0436']],
]) {
  const files = { 'App.csproj': project({ frameworks }), 'A.cs': POLYFILL };
  expects(`a polyfill hides a type of ${frameworks} only if that framework is known exactly`, files, problems);
}

expects(
  "Xamarin's frameworks define their platform",
  {
    'App.csproj': project({ frameworks: 'Xamarin.iOS10;MonoAndroid13.0;Xamarin.WatchOS10' }),
    'A.cs': 'class A { int Size =>\n#if __IOS__ || __ANDROID__ || __WATCHOS__\n1;\n#endif\n}',
  },
  [],
);

expects(
  'a class with an unknown base yields to an unseen attribute of its name',
  {
    'App.csproj': project({ frameworks: 'net10.0-android' }),
    'A.cs': '[Application]\nclass Application : Base { public Application(int handle) { } }',
  },
  ['A.cs:1 SW0001', 'A.cs:2 SW0001'],
);

test(
  'a project whose published package is referenced is not suggested; another is',
  inWorkspace(
    {
      'All.slnx': solutionOf('Sample', 'Acme.Core', 'Other'),
      'Acme.Core/Acme.Core.csproj': project(),
      'Acme.Core/A.cs': 'public class Anvil { }',
      'Other/Other.csproj': project(),
      'Other/A.cs': 'public class Rocket { }',
      'Sample/Sample.csproj': project({ items: '<PackageReference Include="Acme" Version="1.0.0" />' }),
      'Sample/A.cs': 'class A { Anvil a;\nRocket r; }',
    },
    async (workspace) =>
      assert.equal(
        (await workspace.index()).problems({ unknown: true }).map(({ code, suggestion }) => [code, suggestion]),
        [
          ['SW0001', null],
          ['SW0001', 'reference Other/Other.csproj, which declares Rocket'],
        ],
      ),
  ),
);

expects(
  "what a generator left is read, and where it is stale the user's code is right",
  {
    'App.csproj': project(),
    'obj/Debug/net10.0/generated/Gen/Gen.Writer/A.g.cs': `partial class Kept { int made; }
      partial class Whole { int size; } public partial class Hidden : System.Exception { } partial class Boxed<T> { }
      partial class Reshaped { } class TakenOver { }`,
    'A.cs': `partial class Kept { int Twice => made * 2; }
      class Whole { int size; } internal partial class Hidden : System.Attribute { } partial class Boxed<U> { }
      partial struct Reshaped { } class TakenOver { }
      partial class Split { } class Split { }`,
  },
  ['A.cs:4 CS0260'],
);

expects(
  'what a .proto file gained since the build is unknown, and a typo is still an error',
  {
    'App.csproj': project({ items: '<Protobuf Include="shop.proto" />' }),
    'shop.proto': 'package shop; message Old { message Inner { } } message Fresh { } enum Size { SMALL = 0; }',
    'obj/Debug/net10.0/Shop.cs': 'namespace Shop { public sealed partial class Old { } }',
    'A.cs': 'using Shop; class A { Old old;\nFresh fresh;\nSize size;\nOld.Types types;\nFrseh typo; }',
  },
  ['A.cs:2 SW0001', 'A.cs:3 SW0001', 'A.cs:4 SW0001', 'A.cs:5 CS0246'],
);

expects(
  'a Unity game has an assembly for each definition, and one for the other scripts',
  {
    'Game/ProjectSettings/ProjectVersion.txt': 'm_EditorVersion: 2021.3.1f1',
    'Game/Assets/Player.cs':
      'class Tick { }\n#if UNITY_2021_1_OR_NEWER && !UNITY_2022_1_OR_NEWER\nclass Player : MonoBehaviour { Wire wire; }\n#endif',
    'Game/Assets/R&D (net)/Net.asmdef': '{ "name": "Net", "references": ["GUID:12ab"] }',
    'Game/Assets/R&D (net)/Wire.cs': 'class Tick { }\npublic class Wire { Byte8 b; Plug p; int Size => lenght; }',
    'Game/Assets/More/Net.asmref': '{ "reference": "Net" }',
    'Game/Assets/More/Plug.cs': 'class Plug { }',
    'Game/Assets/Samples~/Player.cs': 'class Player { }',
    'Game/Packages/bits/Bits.asmdef': '{ "name": "Bits" }',
    'Game/Packages/bits/Bits.asmdef.meta': 'fileFormatVersion: 2\nguid: 12ab\n',
    'Game/Packages/bits/Byte8.cs': 'public struct Byte8 { }',
  },
  ['Game/Assets/Player.cs:3 SW0001', 'Game/Assets/R&D (net)/Wire.cs:2 CS0103'],
);

test(
  'a project in a submodule that is not checked out is a notice; any other missing project is an error',
  inWorkspace(
    {
      '.gitmodules': '[submodule "Lib"]\n\tpath = Lib\n',
      'All.slnx': solutionOf('App', 'Lib', 'Gone'),
      'App/App.csproj': project({ references: ['Lib'] }),
      'App/A.cs': 'class A { Widget w; }',
    },
    (workspace) => {
      const { stdout, stderr } = workspace.run('check');
      assert.match(stdout + stderr, /Lib\.csproj: notice: .*git submodule update/);
      assert.match(stdout + stderr, /Gone\.csproj: error: /);
      assert.match(stdout, /^1 error, 0 warnings, 1 unknown name/m);
    },
  ),
);

const MANY = ['A', 'B', 'C', 'D', 'E', 'F'];
test(
  'a clean bare clone prints a few lines, however many projects share a notice or have a cause of their own',
  inWorkspace(
    Object.fromEntries(
      MANY.flatMap((name) => [
        [
          `${name}/${name}.csproj`,
          project({ items: `<Reference Include="${name}" HintPath="${name}.dll" /><Compile Include="Gone.cs" />` }),
        ],
        [`${name}/Use.cs`, 'class Dock { Mock mock; }'],
      ]),
    ),
    (workspace) => {
      const { stdout, stderr } = workspace.run('check');
      assert.match(stderr, /^A.A\.csproj: notice: .*Gone\.cs.* \(also in 5 other places\)\n$/);
      assert.match(
        stdout,
        /^(1 name in 1 file .*\n){3}3 names are unknown for 3 other causes\n0 errors, 0 warnings, 6 unknown/,
      );
      assert.is(workspace.run('check', '--unknown').stdout.match(/^1 name in 1 file/gm).length, 6);
    },
  ),
);

expects(
  'the .NET Standard facades bring their types and no others',
  {
    'All.slnx': solutionOf('App', 'Lib'),
    'Lib/Lib.csproj': project({ frameworks: 'netstandard2.0' }),
    'App/App.csproj': project({ frameworks: 'net462', references: ['Lib'] }),
    'App/A.cs': `using System.Net.Http; using System.Runtime.InteropServices; class A { HttpClient client;
      OSPlatform platform;
      OSPlatfrom typo; }`,
  },
  ['App/A.cs:2 SW0001', 'App/A.cs:3 CS0246'],
);

expects(
  'an unrestored package may be a later version of an assembly of the framework',
  {
    'App.csproj': project({
      frameworks: 'net8.0',
      items: '<PackageReference Include="System.Threading.Channels" Version="99.0.0" />',
    }),
    'A.cs':
      'class A { object a = new System.Threading.Channels.UnboundedChannelOptions(1);\nobject b = new System.Version(1); }',
  },
  ['A.cs:2 CS1503'],
);

expects(
  "a base list may name a nested type that a generator adds to the type's other part",
  {
    'App.csproj': project({ items: '<PackageReference Include="Acme.Generator" Version="1.0.0" />' }),
    'A.cs':
      'interface ITable<T> { }\npartial class Open : ITable<Open.Slots> { }\nclass Closed : ITable<Closed.Slots> { }',
  },
  ['A.cs:2 SW0001', 'A.cs:3 CS0146'],
);

const ON_BUNDLED_FRAMEWORK = {
  'App.csproj': project({ frameworks: 'net$(BundledNETCoreAppTargetFrameworkVersion)' }),
  'A.cs': 'class A { System.Novelty novelty; }',
};
const pinning = (version) => ({ ...ON_BUNDLED_FRAMEWORK, 'global.json': JSON.stringify({ sdk: { version } }) });
expects('a newer SDK in global.json brings a newer framework', pinning('11.0.100-preview.6'), ['A.cs:1 SW0001']);
expects('the present one does not', pinning('10.0.100'), ['A.cs:1 CS0234']);

test(
  'an import from a submodule that is not checked out says so',
  inWorkspace(
    {
      '.gitmodules': '[submodule "eng"]\n\tpath = eng\n',
      'App.csproj': project().replace('</Project>', '<Import Project="eng/Shared.props" /></Project>'),
      'A.cs': 'class A { Widget w; }',
    },
    async (workspace) => {
      const solution = await workspace.index();
      assert.match(solution.notices()[0].message, 'git submodule update');
      assert.equal(problemsOf(solution), ['A.cs:1 SW0001']);
    },
  ),
);

expects(
  "a missing package's namespace may hide an imported class of the same name",
  {
    'App.csproj': project({ items: '<PackageReference Include="Acme.Extensions.Logging" Version="1.0.0" />' }),
    'Extensions.cs': 'namespace Tools { static class Extensions { } }',
    'A.cs': 'using Tools; namespace Acme.Shop { class A { Extensions.Logging.ILogger log; } }',
    'B.cs': 'using Tools; namespace Other { class B { Extensions.Logging.ILogger log; } }',
  },
  ['A.cs:1 SW0001', 'B.cs:1 CS0426'],
);

expects(
  'members may differ in the calling convention of a function pointer alone',
  {
    'App.csproj': project({ properties: '<AllowUnsafeBlocks>true</AllowUnsafeBlocks>' }),
    'A.cs': `unsafe struct A {
      public static explicit operator delegate* unmanaged[Cdecl]<int, void>(A a) => null;
      public static explicit operator delegate* unmanaged[Stdcall]<int, void>(A a) => null;
      void Take(delegate*<int, void> call) { } void Take(delegate*<ref int, void> call) { } }`,
  },
  [],
);

test.run();
