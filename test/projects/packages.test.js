// Packages, through an assets file or straight from the package folder, and targeting packs.
import { basename } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { empty, Fixture, imported, items, load, packageReference, project, properties, reference } from './fixture.js';

const entry = (...assemblies) => ({
  type: 'package',
  compile: Object.fromEntries(assemblies.map((path) => [path, {}])),
});
const assets = (target, logs = [], indent = 2) =>
  JSON.stringify(
    {
      version: 3,
      targets: { 'net10.0': target, 'net8.0': {} },
      libraries: {},
      packageFolders: { '/elsewhere/': {} },
      logs,
    },
    null,
    indent,
  );
const nuspec = (dependencies = '') =>
  `<package><metadata><dependencies>${dependencies}</dependencies></metadata></package>`;
const ACME = 'packages/acme/1.0.0/lib/net8.0/Acme.dll';
const CORE_PACK = 'dotnet/packs/Microsoft.NETCore.App.Ref';

test('no gap where nothing is unseen', () => {
  const harmless =
    packageReference('StyleCop.Analyzers', '1.0') +
    packageReference('coverlet.collector', '1.0') +
    packageReference('System.Text.Json', '8.0.0');
  for (const body of ['', harmless, packageReference('Acme', '1.0', 'IncludeAssets="runtime"')])
    assert.equal(load({ 'App.csproj': project(body) }).causes(), []);
  assert.equal(
    load({ 'App.csproj': project(packageReference('Acme', '1.0', 'IncludeAssets="build;analyzers"')) }).causes(),
    ['code: its packages are not restored'],
  );
});

test('a package that is not restored may take snapshots out of the build', () => {
  const uncertainFiles = (body) =>
    load({ 'App.csproj': project(body), ...empty('Cart.cs', 'Cart.g.verified.cs') })
      .unit()
      .gaps.flatMap((gap) => gap.files ?? [])
      .map((path) => basename(path));
  assert.equal(uncertainFiles(packageReference('Acme', '1.0')), ['Cart.g.verified.cs']);
  assert.equal(uncertainFiles(''), []);
});

test('an assets file gives assemblies, aliases, analyzers and imports, however it is laid out', () => {
  for (const [indent, lineEnd] of [
    [2, '\n'],
    [2, '\r\n'],
    [0, ''],
  ]) {
    const solution = load({
      'App.csproj': project(packageReference('Acme', '1.0', 'Aliases="A"')),
      'obj/project.assets.json': assets(
        { 'Acme/1.0.0': entry('lib/net8.0/Acme.dll', 'lib/net8.0/_._') },
        [],
        indent,
      ).replaceAll('\n', lineEnd),
      'obj/App.csproj.nuget.g.props': imported(items('<Using Include="Acme" />')),
      ...empty(
        `../${ACME}`,
        ...['roslyn3.8/cs/Old', 'roslyn4.4/cs/New', 'roslyn4.4/cs/de/New.resources', 'roslyn4.4/vb/Basic'].map(
          (name) => `../packages/acme/1.0.0/analyzers/dotnet/${name}.dll`,
        ),
      ),
    });
    const unit = solution.unit();
    assert.equal([solution.assemblies(), unit.assemblies[0].aliases, unit.gaps], [[ACME], ['A'], []]);
    assert.equal(
      unit.analyzers.map(({ path, origin }) => [path.slice(-7), origin]),
      [['New.dll', 'package']],
    );
    assert.is(solution.derived('global usings'), 'global using global::Acme;\n');
  }
});

test('a restore that failed in part or is stale gives one narrow gap for each package', () => {
  const solution = load({
    'App.csproj': project(packageReference('Acme', '2.0') + packageReference('Added.Later', '1.0')),
    'obj/project.assets.json': assets(
      { 'Acme/1.0.0': entry('lib/net8.0/Acme.dll'), 'Cleared/1.0.0': entry('lib/C.dll') },
      [
        { code: 'NU1101', libraryId: 'System.Lost', targetGraphs: ['net10.0'] },
        { code: 'NU1101', libraryId: 'Other.Framework', targetGraphs: ['net8.0'] },
      ],
    ),
    ...empty(`../${ACME}`),
  });
  assert.equal(solution.assemblies(), [ACME]);
  assert.equal(
    solution.unit().gaps.map((gap) => `${gap.cause}: ${gap.supplies} in ${gap.namespaces}`),
    [
      'the package Cleared is no longer in the package folder: types in Cleared',
      'the package Added.Later is not restored: types in Added',
      'the package System.Lost could not be restored: types in System,Microsoft',
      'the package Acme is restored in version 1.0.0, not 2.0: types in Acme',
    ],
  );
});

test('a damaged assets file is a notice, and counts as no restore', () => {
  for (const text of [
    '',
    '{"targets": 1}x',
    '{"targets": {"net10.0": {"A/1": null}}}',
    assets({ 'Acme/1.0.0': entry('a.dll') }).slice(0, 90),
  ]) {
    const solution = load({ 'App.csproj': project(packageReference('Acme', '1.0')), 'obj/project.assets.json': text });
    assert.match(solution.messages[0], 'the assets file is not valid JSON');
    assert.equal(solution.causes(), ['code: its packages are not restored']);
  }
});

test('the artifacts layout moves the assets file', () => {
  const solution = load({
    'Directory.Build.props': imported(properties('<UseArtifactsOutput>true</UseArtifactsOutput>')),
    'App/App.csproj': project(),
    'artifacts/obj/App/project.assets.json': assets({ 'Acme/1.0.0': entry('lib/net8.0/Acme.dll') }),
    ...empty(`../${ACME}`),
  });
  assert.equal(solution.assemblies(), [ACME]);
});

test('without an assets file, the package folder serves, with dependencies, props and sources', () => {
  const fixture = new Fixture({
    'Directory.Packages.props': imported(items('<PackageVersion Include="acme" Version="1.0" />')),
    'App.csproj': project(
      properties('<RootNamespace>Shop</RootNamespace>') + items('<PackageReference Include="Acme" />'),
    ),
    '../packages/acme/1.0.0/acme.nuspec':
      nuspec(`<group targetFramework=".NETStandard2.0"><dependency id="Legacy" version="1.0" /></group>
      <group targetFramework="net8.0"><dependency id="Core" version="[1.5, )" /><dependency id="System.Memory" version="4.5.5" /></group>`),
    '../packages/acme/1.0.0/build/Acme.props': imported(items('<Using Include="Acme" />')),
    '../packages/acme/1.0.0/contentFiles/cs/any/Extra.cs.pp': 'namespace $rootnamespace$;',
    ...empty(
      `../${ACME}`,
      '../packages/acme/1.0.0/lib/netstandard2.0/Acme.dll',
      '../packages/acme/2.0.0/lib/net8.0/Acme.dll',
    ),
  });
  assert.equal(fixture.load().causes(), ['code: its packages are not restored']);
  fixture.write(
    empty(
      ...['1.0.0/lib', '1.6.0/lib/net6.0', '1.6.0/ref/net6.0'].map((folder) => `../packages/core/${folder}/Core.dll`),
    ),
  );
  const solution = fixture.load();
  assert.equal(solution.assemblies(), [ACME, 'packages/core/1.6.0/ref/net6.0/Core.dll']);
  assert.equal(solution.causes(), ['types: the package Core is restored in version 1.6.0, not 1.5']);
  assert.is(solution.derived('global usings'), 'global using global::Acme;\n');
  assert.is(solution.derived('package source'), 'namespace Shop;');
});

/** `needs` gives the version of each dependency. */
function stored(id, version, needs = {}) {
  const folder = `../packages/${id.toLowerCase()}/${version}`;
  const dependencies = Object.entries(needs).map(([other, range]) => `<dependency id="${other}" version="${range}" />`);
  return { [`${folder}/${id.toLowerCase()}.nuspec`]: nuspec(dependencies.join('')), [`${folder}/lib/${id}.dll`]: '' };
}
const versionsIn = (solution) => solution.assemblies().map((path) => path.split('/').slice(1, 3).join(' '));
const isPackage = (name) => !name.startsWith('system.');
const doubtsIn = (solution) =>
  solution.unit().gaps.map((gap) => `${gap.supplies}: ${gap.otherVersions.filter(isPackage)}`);

test('only a later version of the same series stands in for one that the package folder lacks', () => {
  for (const [wanted, present, versions, doubts] of [
    ['2.1', '2.1.0', ['acme 2.1.0'], []],
    ['[2.1.0]', '2.1.0', ['acme 2.1.0'], []],
    ['2.1', '2.4.0', ['acme 2.4.0'], ['types: acme']],
    ['2.*', '2.4.0', ['acme 2.4.0'], ['types: acme']],
    ['0.3.1', '0.3.2', ['acme 0.3.2'], ['types: acme']],
    ['0.3.1', '0.4.0', [], ['code: acme']],
    ['2.1', '3.0.0', [], ['code: acme']],
    ['2.1', '2.0.0', [], ['code: acme']],
    ['*', '2.0.0', [], ['code: acme']],
    ['', '2.0.0', [], ['code: acme']],
  ]) {
    const solution = load({ 'App.csproj': project(packageReference('Acme', wanted)), ...stored('Acme', present) });
    assert.equal([versionsIn(solution), doubtsIn(solution)], [versions, doubts], `${present} for ${wanted}`);
  }
});

test('what a stand-in brings is doubtful too, unless the project fixes its version', () => {
  const solution = load({
    'App.csproj': project(packageReference('Acme', '1.0') + packageReference('Fixed', '1.0')),
    ...stored('Acme', '1.2.0', { Core: '1.0', Fixed: '1.0' }),
    ...stored('Core', '1.0.0'),
    ...stored('Fixed', '1.0.0'),
  });
  assert.equal(doubtsIn(solution), ['types: acme,core']);
});

test('a missing package could raise every version that the project does not fix', () => {
  const solution = load({
    'App.csproj': project(packageReference('Acme', '1.0') + packageReference('Absent', '1.0')),
    ...stored('Acme', '1.0.0', { Core: '1.0' }),
    ...stored('Core', '1.0.0'),
  });
  assert.equal(doubtsIn(solution), ['code: core,absent']);
});

test('the highest request wins, and what only a lower version needs is dropped', () => {
  const files = {
    'App/App.csproj': project(reference('Old') + reference('New') + packageReference('Acme', '1.0')),
    'Old/Old.csproj': project(packageReference('Core', '1.0')),
    'New/New.csproj': project(packageReference('Core', '2.0')),
    ...stored('Acme', '1.0.0', { Bridge: '1.0' }),
    ...stored('Bridge', '1.0.0'),
    ...stored('Core', '1.0.0'),
    ...stored('Core', '2.0.0', { Split: '1.0' }),
    ...stored('Split', '1.0.0'),
  };
  assert.equal(versionsIn(load(files)), ['acme 1.0.0', 'core 2.0.0', 'bridge 1.0.0', 'split 1.0.0']);
  const raising = { ...files, ...stored('Bridge', '1.0.0', { Core: '3.0' }) };
  const raised = load({ ...raising, ...stored('Core', '3.0.0') });
  assert.equal([versionsIn(raised), doubtsIn(raised)], [['acme 1.0.0', 'core 3.0.0', 'bridge 1.0.0'], []]);
  assert.equal(load(raising).causes(), ['code: its packages are not restored']);
});

test('old layouts are read, and a package with nothing for the framework leaves a gap', () => {
  const loaded = (framework, paths, metadata = '') =>
    load({
      'App.csproj': project(packageReference('Acme', '1.0'), framework),
      '../packages/acme/1.0.0/acme.nuspec': `<package><metadata>${metadata}</metadata></package>`,
      ...empty(...paths.map((path) => `../packages/acme/1.0.0/${path}`)),
    });
  const chosen = (...input) =>
    loaded(...input)
      .assemblies()
      .map((path) => path.replace('packages/acme/1.0.0/', ''));
  const [portable, standard] = ['lib/portable-net40+sl4+win8/Acme.dll', 'lib/netstandard1.0/Acme.dll'];
  assert.equal(chosen('net40', [portable, standard]), [portable]);
  assert.equal(chosen('net10.0', [portable, standard]), [standard]);
  assert.equal(chosen('net45', ['Lib/net40-client/Acme.dll']), ['Lib/net40-client/Acme.dll']);
  const listed = '<references><reference file="acme.dll" /></references>';
  assert.equal(chosen('net45', ['lib/net45/Acme.dll', 'lib/net45/Inner.dll'], listed), ['lib/net45/Acme.dll']);
  const groups = `<dependencies><group targetFramework=".NETFramework8.0" />
    <group targetFramework=".NETStandard2.0"><dependency id="Absent" version="1.0" /></group></dependencies>`;
  assert.equal(loaded('net10.0', [standard], groups).causes(), []);
  assert.equal(loaded('net10.0', ['lib/dotnet5.4/Acme.dll']).causes(), ['code: its packages are not restored']);
  assert.equal(loaded('net10.0', ['lib/net8.0/_._']).causes(), []);
});

test('central versions raise dependencies only where they are pinned', () => {
  const versionsWith = (isPinned) =>
    versionsIn(
      load({
        'Directory.Packages.props': imported(
          properties(`<CentralPackageTransitivePinningEnabled>${isPinned}</CentralPackageTransitivePinningEnabled>`) +
            items('<PackageVersion Include="Core" Version="2.0" />'),
        ),
        'App.csproj': project(packageReference('Acme', '1.0')),
        ...stored('Acme', '1.0.0', { Core: '1.0' }),
        ...stored('Core', '1.0.0'),
        ...stored('Core', '2.0.0'),
      }),
    );
  assert.equal(versionsWith(true), ['acme 1.0.0', 'core 2.0.0']);
  assert.equal(versionsWith(false), ['acme 1.0.0', 'core 1.0.0']);
});

test("Arcade's stand-in adds the assertions of the test runner that the project names", () => {
  for (const [runner, expected] of [
    ['', ['xunit.assert']],
    ['XUnitV3', ['xunit.v3.assert']],
    ['MSTest', []],
  ]) {
    const solution = load({
      'App.Tests.csproj': project(
        `<Import Project="Sdk.props" Sdk="Microsoft.DotNet.Arcade.Sdk" />${properties(`<TestRunnerName>${runner}</TestRunnerName>`)}`,
      ),
      ...stored('xunit.assert', '2.3.1'),
    });
    const names = solution.unit('App.Tests').packages.map(({ name }) => name);
    assert.equal([names, solution.assemblies('App.Tests')], [expected, []]);
  }
});

test('a targeting pack replaces the embedded index, and equal lists are one list', () => {
  const solution = load({
    'App/App.csproj': project('', 'net10.0;net8.0'),
    'Lib/Lib.csproj': project(),
    ...empty(...['10.0.9', '10.0.10'].map((version) => `../${CORE_PACK}/${version}/ref/net10.0/System.Runtime.dll`)),
  });
  assert.equal(solution.assemblies('Lib'), [`${CORE_PACK}/10.0.10/ref/net10.0/System.Runtime.dll`]);
  assert.equal(solution.unit('Lib').embeddedFrameworks, []);
  assert.is(solution.unit('Lib').assemblies, solution.unit('App', 'net10.0').assemblies);
  assert.equal(solution.unit('App', 'net8.0').embeddedFrameworks, [
    { pack: 'Microsoft.NETCore.App', version: '8.0', assemblyNames: undefined },
  ]);
});

test('of a package and a framework with the same assembly, the newer wins', () => {
  const framework = `${CORE_PACK}/10.0.0/ref/net10.0/System.Text.Json.dll`;
  const winners = (version, ...pack) =>
    load({
      'App.csproj': project(),
      'obj/project.assets.json': assets({ [`System.Text.Json/${version}`]: entry('lib/System.Text.Json.dll') }),
      ...empty(`../packages/system.text.json/${version}/lib/System.Text.Json.dll`, ...pack),
    }).assemblies();
  assert.equal(winners('9.0.0', `../${framework}`), [framework]);
  assert.equal(winners('11.0.0', `../${framework}`), ['packages/system.text.json/11.0.0/lib/System.Text.Json.dll']);
  assert.equal(winners('9.0.0'), []);
});

test('Windows Forms outranks an older System.Drawing.Common, also where the embedded index supplies it', () => {
  const assembliesWith = (use) =>
    load({
      'App.csproj': project(properties(`<${use}>true</${use}>`), 'net10.0-windows'),
      'obj/project.assets.json': JSON.stringify({
        targets: { 'net10.0-windows': { 'System.Drawing.Common/8.0.0': entry('lib/System.Drawing.Common.dll') } },
      }),
      ...empty('../packages/system.drawing.common/8.0.0/lib/System.Drawing.Common.dll'),
    }).assemblies();
  assert.equal(assembliesWith('UseWindowsForms'), []);
  assert.equal(assembliesWith('UseWPF'), ['packages/system.drawing.common/8.0.0/lib/System.Drawing.Common.dll']);
});

test('a missing HintPath is a gap, unless the package folder has the assembly', () => {
  const files = {
    'App/App.csproj': project(
      items('<Reference Include="Acme" HintPath="..\\packages\\Acme.1.0\\lib\\net8.0\\Acme.dll" />'),
    ),
  };
  assert.equal(load(files).causes(), ['types: its packages are not restored']);
  assert.equal(load({ ...files, ...empty(`../${ACME}`) }).assemblies(), [ACME]);
});

test("a reference by name alone is a gap unless it is the framework's", () => {
  const causesWith = (names) =>
    load({ 'App.csproj': project(items(`<Reference Include="${names}" />`), 'net48') }).causes();
  assert.equal(causesWith('System.Web.Extensions;System.configuration;System.Runtime;PresentationFramework.Aero'), []);
  for (const name of ['System.Reactive', 'System.Windows.Interactivity', 'System.Data.SqlServerCe', 'System.Web.Mvc'])
    assert.equal(causesWith(name), [`types: the referenced assembly ${name} was not found`]);
});

test.run();
