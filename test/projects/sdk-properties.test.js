// What a user's files read of the SDK's properties. The expected values are those of `dotnet msbuild -getProperty`.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Fixture, imported, items, load, project, properties } from './fixture.js';

const test = suite('properties of the SDK');

/** The value of a text in Directory.Build.props, in the project and in Directory.Build.targets. */
function valuesOf(text, { settings = '', framework, sdk } = {}) {
  const record = properties(`<Seen>$(Seen)|${text}</Seen>`);
  const fixture = new Fixture({
    'Directory.Build.props': imported(record),
    'App.csproj': project(properties(settings) + record, framework, sdk),
    'Directory.Build.targets': imported(record + properties('<TargetName>$(Seen)</TargetName>')),
  });
  const seen = fixture.load().unit().assemblyName.replaceAll(fixture.root, '~');
  return seen.replaceAll('\\', '/').split('|').slice(1);
}

test('a property has a value from the place where the SDK sets it', () => {
  assert.equal(valuesOf('$(_DirectoryBuildPropsFile)'), Array(3).fill('Directory.Build.props'));
  assert.equal(valuesOf('$(_DirectoryBuildTargetsBasePath)'), ['', '', '~']);
  assert.equal(valuesOf('$(ImportDirectoryBuildProps) $(FileAlignment)'), ['true ', 'true 512', 'true 512']);
  assert.equal(valuesOf('$(TargetPath)'), ['', '', '~/bin/Debug/net10.0/App.dll']);
  assert.equal(
    valuesOf('$(TargetFileName) $(_IsExecutable)', {
      framework: 'net472',
      settings: '<OutputType>Exe</OutputType>',
    })[2],
    'App.exe true',
  );
  assert.equal(valuesOf('$(TargetPlatformIdentifier)', { framework: 'netstandard2.0' }), ['', '', 'Windows']);
  assert.equal(valuesOf('$(TargetPlatformIdentifier)'), ['', '', '']);
  assert.equal(valuesOf('$(UsingMicrosoftNETSdkRazor)', { sdk: 'Microsoft.NET.Sdk.Web' }), ['', 'true', 'true']);
  assert.equal(valuesOf('$(NuGetProjectStyle)'), ['', 'PackageReference', 'PackageReference']);
  assert.is(
    valuesOf('$(OutputPath)', { settings: '<RuntimeIdentifier>win-x64</RuntimeIdentifier>' })[2],
    'bin/Debug/net10.0/win-x64/',
  );
});

const removing = (condition) => items(`<Compile Remove="A.cs" Condition="${condition}" />`);
const outcomeOf = (body, more = {}) => {
  const solution = load({ 'App.csproj': project(body), 'A.cs': '', ...more });
  return [solution.files().length, ...solution.causes()];
};

test('a recorded value holds only while the project sets nothing that it depends on', () => {
  const body = removing("'$(IsPackable)' == 'true'");
  assert.equal(outcomeOf(body), [0]);
  assert.equal(outcomeOf(body + properties('<IsPackable>$(Unset)</IsPackable>')), [0]);
  assert.equal(outcomeOf(body + properties('<IsPackable>false</IsPackable>')), [1]);
  assert.equal(outcomeOf(body + properties('<IsTestProject>true</IsTestProject>')), [
    1,
    "code: the SDK's value of $(IsPackable) is not known",
  ]);
});

test('a value that is not known is a gap only where it decides what is compiled', () => {
  const copy = properties('<Mine>$(UseAppHost)</Mine>');
  const late = (content) => ({ 'Directory.Build.targets': imported(content) });
  assert.equal(outcomeOf('', late(copy)), [1]);
  assert.equal(outcomeOf(copy + removing("'$(Mine)' == 'true'")), [1]);
  assert.equal(outcomeOf(removing("'$(Mine)' == 'true'"), late(copy)), [
    1,
    "code: the SDK's value of $(UseAppHost) is not known",
  ]);
});

test('an import and a choice under such a value put in doubt what they hold', () => {
  const cause = "code: the SDK's value of $(UseAppHost) is not known";
  const late = (content) => ({
    'Directory.Build.targets': imported(content),
    'More.props': imported(removing('true')),
  });
  assert.equal(outcomeOf('', late(`<Import Project="More.props" Condition="'$(UseAppHost)' == 'true'" />`)), [
    1,
    cause,
  ]);
  assert.equal(
    outcomeOf(
      '',
      late(`<Choose><When Condition="$(UseAppHost)" /><Otherwise>${removing('true')}</Otherwise></Choose>`),
    ),
    [0, cause],
  );
  assert.equal(outcomeOf('', late('<Import Project="$(UseAppHost).props" />')), [1, cause]);
});

test('after an import that cannot be read, any property may have been set', () => {
  const solution = load({
    'App.csproj': project(`<Import Project="Gone.props" />${removing("'$(Mode)' != 'full'")}`),
    'A.cs': 'class A { }',
    'B.cs': '#if FULL\n#endif',
  });
  assert.equal(solution.files(), ['B.cs']);
  assert.equal(
    solution.unit().gaps.flatMap((gap) => gap.files ?? []),
    solution.unit().files,
  );
});

test('a reference whose path lacks a value is found by its name, or else is a gap', () => {
  const referring = (path) =>
    project(properties('<Top>$(REPO_ROOT)/src</Top>') + items(`<ProjectReference Include="${path}" />`));
  const solutionWith = (path) => load({ 'App/App.csproj': referring(path), 'src/Lib/Lib.csproj': project() });
  const severitiesOf = ({ notices }) => notices.map(({ severity }) => severity);
  for (const path of ['$(Top)/Lib/Lib.csproj', '$(Root)src\\Lib\\Lib.csproj']) {
    const found = solutionWith(path);
    assert.equal([found.references(), found.causes(), found.notices], [['Lib net10.0'], [], []]);
  }
  for (const path of [
    '$(Top)/Other/Other.csproj',
    "$([System.Environment]::GetEnvironmentVariable('ROOT'))Other.csproj",
    '$([System.Random]::Next())',
  ]) {
    const lacking = solutionWith(path);
    assert.equal([lacking.references(), lacking.causes().length, severitiesOf(lacking)], [[], 1, ['notice']], path);
  }
  assert.equal(severitiesOf(solutionWith('$(MSBuildThisFileDirectory)../Other/Other.csproj')), ['error']);
});

test('a global package counts only where versions are managed centrally', () => {
  const packagesWith = (settings) =>
    load({
      'App.csproj': project(properties(settings) + items('<GlobalPackageReference Include="Tool" Version="1.0.0" />')),
    }).unit().packages;
  assert.equal(packagesWith(''), []);
  assert.equal(packagesWith('<ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally>'), [
    { name: 'Tool', version: '1.0.0' },
  ]);
});

test("a restore's own properties outrank those that stand in for them", () => {
  const restored = imported(
    properties(`<NuGetProjectStyle Condition="'$(NuGetProjectStyle)' == ''">Restored</NuGetProjectStyle>`),
  );
  const files = { 'App.csproj': project(properties('<AssemblyName>$(NuGetProjectStyle)</AssemblyName>')) };
  assert.is(load({ ...files, 'obj/App.csproj.nuget.g.props': restored }).unit().assemblyName, 'Restored');
});

test.run();
