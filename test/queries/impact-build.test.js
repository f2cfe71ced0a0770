// A change to the build affects the projects whose evaluation or inputs it changes, and no others.
import { symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, project } from '../engine/workspace.js';
import { projectsOf, underGit } from './git.js';
import { solutionWith } from './store.js';

const props = (text) => `<Project>${text}</Project>`;
const packageReference = (name, attributes = '') => `<PackageReference Include="${name}" ${attributes} />`;

/** Top references A. `rest` is added at the end of A's project file. */
function solution({ items = '', properties = '', rest = '', files = {}, inB = '' }) {
  return {
    ...solutionWith({
      A: [[], { 'A.cs': 'class A { }' }],
      B: [[], { 'B.cs': 'class B { }' }, { items: inB }],
      Bare: [[], { 'Bare.cs': 'class Bare { }' }],
      Top: [['A'], { 'Top.cs': 'class Top { }' }],
    }),
    'A/A.csproj': project({ items, properties }).replace('</Project>', `${rest}</Project>`),
    ...files,
  };
}

/** Each step is `[edits, the affected projects]`. */
function affects(title, setting, ...steps) {
  test(
    title,
    inWorkspace(solution(setting), async (workspace) => {
      const after = underGit(workspace, await workspace.index());
      for (const [edits, expected] of steps)
        assert.equal(projectsOf(await after(edits)).join(' '), expected, JSON.stringify(edits));
    }),
  );
}

const SHARED = { 'shared/a.json': '{}', 'shared/b.txt': '' };
const EDITED = { 'shared/a.json': '[]' };
const taking = (title, setting, expected = 'A Top') =>
  affects(
    title,
    { ...setting, files: { ...SHARED, ...setting.files } },
    [EDITED, expected],
    [{ 'shared/a.json': null }, expected],
    [{ 'other/a.json': '' }, ''],
  );

taking('an embedded file', { items: '<EmbeddedResource Include="..\\shared\\a.json" />' });
taking('copied content', { items: '<None Include="../shared/*.json" CopyToOutputDirectory="Always" />' });
taking('a file that is only packed', { items: '<None Include="../shared/a.json" Pack="true" />' }, 'A');
taking("an analyzer's input", { items: '<AdditionalFiles Include="../shared/**" />' });
taking('an item of any type', { items: '<OpenApiReference Include="$(MSBuildThisFileDirectory)../SHARED/a.json" />' });
taking('metadata', { items: '<Schema Include="orders" Source="../shared/a.json" />' });
taking('a property', { properties: '<ApplicationManifest>../shared/a.json</ApplicationManifest>' });
taking('an item of another configuration', {
  items: `<Content Include="../shared/*.json" Condition="'$(Configuration)' == 'Release'" />`,
});
taking('a task', {
  rest: '<Target Name="T" AfterTargets="Build"><Copy SourceFiles="../shared/a.json" DestinationFolder="../other" /></Target>',
});
taking('a command', {
  rest: '<Target Name="T" AfterTargets="Build"><Exec Command="gen --input &quot;../shared&quot;" /></Target>',
});
taking('a link in a .resx file', {
  files: {
    'A/R.resx':
      '<root><data name="a" type="System.Resources.ResXFileRef, System.Windows.Forms"><value>..\\shared\\a.json;System.String</value></data></root>',
  },
});
affects(
  'a wildcard takes new files, and only those that it matches',
  { items: '<Content Include="../shared/**/*.json" Exclude="../shared/old/**" />', files: SHARED },
  [{ 'shared/new/c.json': '' }, 'A Top'],
  [{ 'shared/b.txt': 'x', 'shared/old/d.json': '' }, ''],
  [{ shared: null }, 'A Top'],
);
affects(
  "one project's file can be another's input",
  {
    items: '<EmbeddedResource Include="../B/B.cs;../B/data.txt" />',
    files: { 'B/data.txt': '' },
  },
  [{ 'B/data.txt': 'x' }, 'A B Top'],
  [{ 'B/B.cs': 'class B { /* x */ }' }, 'A B Top'],
);
affects(
  'a source of a project in another language',
  {
    files: {
      'All.slnx': '<Solution><Project Path="A/A.csproj" /><Project Path="F/F.fsproj" /></Solution>',
      'F/F.fsproj': project({ items: '<Compile Include="../shared/S.fs" />' }),
      'shared/S.fs': '',
    },
  },
  [{ 'shared/S.fs': 'module S' }, 'F'],
);
affects(
  'a deleted source affects those that compiled it',
  { inB: '<Compile Include="../shared/*.cs" />', files: { 'shared/S.cs': 'class S { }', 'loose/L.cs': 'class L { }' } },
  [{ shared: null }, 'B'],
  [{ loose: null }, ''],
);

test(
  'a file that a project takes through a symbolic link',
  inWorkspace(solution({ files: { 'shared/S.cs': 'class S { }' } }), async (workspace) => {
    symlinkSync(workspace.path('shared'), workspace.path('B/Linked'), 'junction');
    const after = underGit(workspace, await workspace.index());
    assert.equal(projectsOf(await after({ 'shared/S.cs': 'class S2 { }' })), ['B']);
  }),
);

const central = ({ one = '1.0.0', two = '1.0.0', pins = false, more = '' } = {}) => ({
  'Directory.Packages.props': props(`<PropertyGroup>
    <ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally>
    <CentralPackageTransitivePinningEnabled>${pins}</CentralPackageTransitivePinningEnabled>
    <TwoBase>${two}</TwoBase><TwoVersion>$(TwoBase)</TwoVersion>
  </PropertyGroup><ItemGroup>
    <PackageVersion Include="One"><Version>${one}</Version></PackageVersion>
    <PackageVersion Include="Two" Version="$(TwoVersion)" />${more}
  </ItemGroup>`),
});
const USERS = { items: packageReference('one'), inB: packageReference('Two') };

affects(
  'central versions',
  { ...USERS, files: central() },
  [central({ one: '2.0.0' }), 'A Top'],
  [central({ two: '2.0.0' }), 'B'],
  [central({ more: '<!-- unused --><PackageVersion Include="Three" Version="1.0.0" />' }), ''],
  [central({ more: '<GlobalPackageReference Include="Lint" Version="1.0.0" />' }), 'A B Bare Top'],
  [central({ more: `<PackageVersion Update="Two" Version="3.0.0" Condition="'$(CI)' == 'true'" />` }), 'B'],
  [central({ pins: true }), 'A B Bare Top'],
);
affects(
  'a package of another configuration',
  { inB: packageReference('Two', `Condition="'$(Configuration)' == 'Release'"`), files: central() },
  [central({ two: '2.0.0' }), 'B'],
);
affects(
  'a pinned version may concern any project with packages, until a restore tells',
  { ...USERS, files: central({ pins: true }) },
  [central({ pins: true, one: '2.0.0' }), 'A B Top'],
);
for (const [libraries, expected] of [
  [{ 'Two/1.0.0': {} }, 'A Top'],
  [{ 'Two/1.0.0': {}, 'One/1.0.0': {} }, 'A B Top'],
])
  affects(
    `a pinned version, with ${Object.keys(libraries)} restored`,
    { ...USERS, files: { ...central({ pins: true }), 'B/obj/project.assets.json': JSON.stringify({ libraries }) } },
    [central({ pins: true, one: '2.0.0' }), expected],
  );

const shared = (text) => ({ 'Directory.Build.targets': props(text) });
const FOR_B = `Condition="'$(MSBuildProjectName)' == 'B'"`;
affects(
  'a shared import',
  { files: shared('') },
  [shared('<!-- a note -->'), ''],
  [shared(`<PropertyGroup ${FOR_B}><Optimize>true</Optimize></PropertyGroup>`), 'B'],
  [shared(`<ItemGroup ${FOR_B}><Using Include="System" /></ItemGroup>`), 'B'],
  [shared(`<Target Name="T" AfterTargets="Build" ${FOR_B}><Exec Command="sign" /></Target>`), 'B'],
  [shared('<Target Name="T" AfterTargets="Build"><Exec Command="sign" /></Target>'), 'A B Bare Top'],
  [shared(`<PropertyGroup Condition="'$(Configuration)' == 'Release'"><X>1</X></PropertyGroup>`), 'A B Bare Top'],
  [shared('<PropertyGroup><X>$([Some.Type]::Call())</X></PropertyGroup>'), 'A B Bare Top'],
  [shared('<ItemGroup><KnownFrameworkReference Update="X" Y="1" /></ItemGroup>'), 'A B Bare Top'],
  [{ 'Directory.Build.targets': '<Project' }, 'A B Bare Top'],
  [{ 'B/Directory.Build.props': props('<PropertyGroup><X>1</X></PropertyGroup>') }, 'B'],
);
affects(
  'imports and files that come and go',
  {
    rest: `<Import Project="../eng/*.props" /><Import Project="../release.props" Condition="'$(Configuration)' == 'Release'" />
      <PropertyGroup><Flag Condition="Exists('../flags')">1</Flag>
      <Version>$([System.IO.File]::ReadAllText('$(MSBuildThisFileDirectory)../version.txt'))</Version></PropertyGroup>`,
    files: {
      'eng/x.props': props('<PropertyGroup><X>1</X></PropertyGroup>'),
      'release.props': props(''),
      'version.txt': '1',
    },
  },
  [{ eng: null }, 'A Top'],
  [{ 'eng/y.props': props('<PropertyGroup><X>2</X></PropertyGroup>') }, 'A Top'],
  [{ 'release.props': props('<PropertyGroup><X>2</X></PropertyGroup>') }, 'A Top'],
  [{ 'version.txt': '2' }, 'A Top'],
  [{ 'flags/on': '' }, 'A Top'],
);

test.run();
