// MSBuild's passes and the SDK's defaults, as `dotnet build` has them.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { empty, imported, items, load, project, properties, reference } from './fixture.js';

const define = (symbol, condition = '') =>
  properties(`<DefineConstants Condition="${condition}">$(DefineConstants);${symbol}</DefineConstants>`);
const ownDefines = (unit) => unit.defines.filter((name) => !name.startsWith('NET'));
const filesOf = (body, ...paths) => load({ 'App/App.csproj': project(body), ...empty(...paths) }).files();

test('props come before the project and targets after it, and items see the last values', () => {
  const isCore = "'$(TargetFrameworkIdentifier)' == '.NETCoreApp'";
  const solution = load({
    'Directory.Build.props': imported(
      define('EARLY', "'$(TargetFramework)' != ''") +
        items('<Compile Remove="A.cs" /><Compile Include="../$(Stage).cs" />'),
    ),
    'Directory.Build.targets': imported(
      define('LATE', isCore) + properties('<Stage>last</Stage>') + items('<Compile Remove="B.cs" />'),
    ),
    'App/App.csproj': project(define('MIDDLE', isCore) + properties('<Stage>first</Stage>')),
    ...empty('App/A.cs', 'App/B.cs', 'first.cs', 'last.cs'),
  });
  assert.equal(ownDefines(solution.unit()), ['DEBUG', 'LATE', 'TRACE']);
  assert.equal(solution.files(), ['last.cs', 'App/A.cs']);
});

test('Choose takes the first true branch', () => {
  const when = (condition, symbol) => `<When Condition="${condition}">${define(symbol)}</When>`;
  const body = `<Choose>${when('false', 'A')}${when('true', 'B')}${when('true', 'C')}</Choose><Choose>${when('false', 'D')}<Otherwise>${define('E')}</Otherwise></Choose>`;
  assert.equal(ownDefines(load({ 'App.csproj': project(body) }).unit()), ['B', 'DEBUG', 'E', 'TRACE']);
});

test('global properties win over the project, which wins over the environment', () => {
  const files = { 'App.csproj': project(properties('<A>own</A><B>own</B>') + define('A_$(A);B_$(B);C_$(c)')) };
  const solution = load(files, {
    configuration: 'Release',
    properties: { A: 'global' },
    environment: { B: 'outer', C: 'outer' },
  });
  assert.equal(ownDefines(solution.unit()), ['A_global', 'B_own', 'C_outer', 'RELEASE', 'TRACE']);
  assert.is(solution.inputs.environment.C, 'outer');
});

test('each framework has its defines and language version', () => {
  const { unit } = load({ 'App.csproj': project('', 'net35;netstandard1.1;netcoreapp1.1;net5.0-windows') });
  const symbols = (framework) =>
    unit('App', framework)
      .defines.filter((name) => !/^(DEBUG|TRACE)$/.test(name))
      .join(' ');
  assert.is(symbols('net35'), 'NET20_OR_GREATER NET30_OR_GREATER NET35 NET35_OR_GREATER NETFRAMEWORK');
  assert.is(
    symbols('netstandard1.1'),
    'NETSTANDARD NETSTANDARD1_0_OR_GREATER NETSTANDARD1_1 NETSTANDARD1_1_OR_GREATER',
  );
  assert.is(symbols('netcoreapp1.1'), 'NETCOREAPP NETCOREAPP1_0_OR_GREATER NETCOREAPP1_1 NETCOREAPP1_1_OR_GREATER');
  assert.match(symbols('net5.0-windows'), /^NET NET5_0 NET5_0_OR_GREATER .* WINDOWS WINDOWS7_0 WINDOWS7_0_OR_GREATER$/);
  assert.equal([unit('App', 'net35').languageVersion, unit('App', 'net5.0-windows').languageVersion], [7, 9]);
});

test('defines are split and checked as the compiler does, and warnings get their prefix', () => {
  const body =
    define('A,B C;D=1;E%3BF;@(Symbol)') +
    items('<Symbol Include="G" />') +
    properties('<NoWarn>$(NoWarn),105;NU1605;cs0436</NoWarn>');
  const unit = load({ 'App.csproj': project(body) }).unit();
  assert.equal(ownDefines(unit), ['A', 'B', 'C', 'DEBUG', 'E', 'F', 'G', 'TRACE']);
  assert.equal(unit.warnings.suppressed, ['CS1701', 'CS1702', 'CS0105', 'NU1605', 'cs0436']);
});

test('the default glob leaves out output and hidden folders, and keeps odd names', () => {
  const kept = ['App/.A.cs', 'App/a%20b.cs', 'App/c;d.CS', 'App/tools/bin/E.cs'];
  assert.equal(filesOf('', ...kept, 'App/bin/X.cs', 'App/obj/X.cs', 'App/.hidden/X.cs', 'App/X.csx'), kept);
});

test('Exclude, Remove and Update follow MSBuild where it surprises', () => {
  const shared = ['Shared/A.cs', 'Shared/Old/B.cs'];
  assert.equal(filesOf(items('<Compile Include="../Shared/**/*.cs" Exclude="**/Old/**" />'), ...shared), [
    'Shared/A.cs',
  ]);
  assert.equal(
    filesOf(items('<Compile Include="../Shared/**/*.cs" /><Compile Remove="**/B.cs" />'), ...shared),
    shared,
  );
  assert.equal(filesOf(items('<Compile Remove="**.cs;old\\**" />'), 'App/A.cs', 'App/Old/B.cs'), ['App/A.cs']);
  const copied = `<Old Include="A.cs" Drop="yes" /><Compile Update="@(Old)" Drop="%(Old.Drop)" /><Compile Remove="@(Compile->HasMetadata('Drop'))" />`;
  const folders = `<Folder Include="X" /><Compile Remove="@(Folder->'%(Identity)/**')" />`;
  assert.equal(filesOf(items(copied + folders), 'App/A.cs', 'App/B.cs', 'App/X/C.cs'), ['App/B.cs']);
  const byMetadata = `<Compile Update="*.cs" Kind="%(Filename)" /><Compile Remove="@(Compile->WithMetadataValue('Kind', 'b'))" />`;
  assert.equal(filesOf(items(byMetadata), 'App/A.cs', 'App/B.cs'), ['App/A.cs']);
});

test('an item list is read as it stands at that point, and a group is decided once', () => {
  const group = `<ItemGroup Condition="'@(Drop)' == ''"><Drop Include="A.cs" /><Compile Remove="@(Drop)" /><Drop Include="B.cs" /></ItemGroup>`;
  assert.equal(filesOf(group, 'App/A.cs', 'App/B.cs'), ['App/B.cs']);
});

test('a target that only states items is read if it comes before the compiler', () => {
  const target = (name, hook) => `<Target Name="${name}" ${hook}>${items(`<Compile Remove="${name}.cs" />`)}</Target>`;
  const body = target('A', 'BeforeTargets="CoreCompile"') + target('B', 'AfterTargets="Build"') + target('C', '');
  assert.equal(filesOf(body, 'App/A.cs', 'App/B.cs', 'App/C.cs'), ['App/B.cs', 'App/C.cs']);
});

test('an old-style project lists its files and sees only direct references', () => {
  const old = `<Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
    ${properties('<TargetFrameworkVersion>v4.7.2</TargetFrameworkVersion><DefineConstants>OLD</DefineConstants>')}
    ${items('<Compile Include="A.cs" /><Reference Include="System.Xml" /><Reference Include="Tool, Version=1.0"><HintPath>..\\lib\\tool.dll</HintPath></Reference>')}
    ${reference('Lib')}<Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" /></Project>`;
  const solution = load({
    'App/App.csproj': old,
    'App/packages.config': '<packages><package id="Tool" version="1.0" /></packages>',
    'Lib/Lib.csproj': project(reference('Base'), 'net472'),
    'Base/Base.csproj': project('', 'net472'),
    ...empty('App/A.cs', 'App/B.cs', 'lib/Tool.dll'),
  });
  const unit = solution.unit();
  assert.equal(
    [unit.framework, unit.defines, unit.gaps, unit.packages],
    ['net472', ['OLD'], [], [{ name: 'Tool', version: '1.0' }]],
  );
  assert.equal(
    [solution.files(), solution.references(), solution.assemblies()],
    [['App/A.cs'], ['Lib net472'], ['lib/Tool.dll']],
  );
  assert.equal(unit.embeddedFrameworks, [
    { pack: 'NETFramework', version: '4.7.2', assemblyNames: ['System.Core', 'System.Xml', 'mscorlib'] },
  ]);
});

test('a missing import or SDK gives a notice and a gap; a bad property gives only a notice', () => {
  const solution = load({
    'App/App.csproj': project('<Import Project="gone.props" />'),
    'Odd/Odd.csproj': project('', 'net10.0', 'Odd.Sdk/1.0.0'),
    'Bad/Bad.csproj': project(properties('<A>$([Odd]::Call())</A>')),
  });
  assert.equal(solution.causes(), ['code: the import gone.props does not exist']);
  assert.equal(solution.causes('Odd'), ['code: the MSBuild SDK Odd.Sdk is not restored']);
  assert.equal(solution.causes('Bad'), []);
  assert.is(solution.notices.length, 3);
});

test('an SDK in the package folder is read, in the version that global.json pins', () => {
  const sdk = (part, rest) => imported(`<Import Project="Sdk.${part}" Sdk="Microsoft.NET.Sdk" />${rest}`);
  const solution = load({
    'global.json': '{ "msbuild-sdks": { "Odd.Sdk": "1.0.0" } }',
    'App.csproj': project('', 'net10.0', 'Odd.Sdk'),
    '../packages/odd.sdk/1.0.0/Sdk/Sdk.props': sdk('props', define('ODD')),
    '../packages/odd.sdk/1.0.0/Sdk/Sdk.targets': sdk('targets', ''),
  });
  assert.equal([ownDefines(solution.unit()), solution.causes()], [['DEBUG', 'ODD', 'TRACE'], []]);
});

test('Arcade supplies the names of frameworks', () => {
  const solution = load({
    'global.json': '{ "msbuild-sdks": { "Microsoft.DotNet.Arcade.Sdk": "9.0.0-beta" } }',
    'Directory.Build.props': imported('<Import Project="Sdk.props" Sdk="Microsoft.DotNet.Arcade.Sdk" />'),
    'App/App.csproj': project('', '$(NetCurrent);$(NetMinimum)'),
  });
  assert.equal(
    solution.units.map((unit) => unit.framework),
    ['net9.0', 'net8.0'],
  );
});

test('a deleted source is a notice; one that a submodule may bring is a gap too', () => {
  const deleted = load({ 'App/App.csproj': project(items('<Compile Include="Gone.cs" />')) });
  assert.equal([deleted.messages, deleted.causes()], [['the source file Gone.cs does not exist'], []]);
  assert.equal(load({ 'App/App.csproj': project(items('<Compile Include="../module/Far.cs" />')) }).causes(), [
    'code: the source file Far.cs does not exist',
  ]);
});

test('resolves the language version and the overflow check', () => {
  const unitOf = (body, framework) => load({ 'App.csproj': project(properties(body), framework) }).unit();
  const versionOf = (written, framework) =>
    unitOf(`<LangVersion>${written}</LangVersion>`, framework).exactLanguageVersion;
  assert.equal(
    ['net472', 'netstandard2.0', 'netstandard2.1', 'net8.0'].map((framework) => versionOf('', framework)),
    [7.3, 7.3, 8, 12],
  );
  assert.equal(
    ['7', '7.1', '10.0', 'ISO-2', 'Latest', 'latestMajor', 'default', 'preview'].map((name) =>
      versionOf(name, 'net472'),
    ),
    [7, 7.1, 10, 2, 14, 14, 14, 14],
  );
  assert.is(unitOf('').checksOverflow, false);
  assert.is(unitOf('<CheckForOverflowUnderflow>True</CheckForOverflowUnderflow>').checksOverflow, true);
});

test.run();
