// An assets file against the project that it was restored from, NuGet.Config, and the .NET Standard facades.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { empty, Fixture, imported, items, load, packageReference, project, properties, reference } from './fixture.js';

/** A package in the package folder. */
function stored(id, version, needs = {}, folder = '../packages') {
  const base = `${folder}/${id.toLowerCase()}/${version}`;
  const dependencies = Object.entries(needs).map(([other, range]) => `<dependency id="${other}" version="${range}" />`);
  return {
    [`${base}/${id.toLowerCase()}.nuspec`]: `<package><metadata><dependencies>${dependencies.join('')}</dependencies></metadata></package>`,
    [`${base}/lib/${id}.dll`]: '',
  };
}
const entry = (id, version, dependencies = {}, file = `${id}.dll`) => ({
  [`${id}/${version}`]: { type: 'package', dependencies, compile: { [`lib/${file}`]: {} } },
});
const assets = (target, dependencies, framework = 'net10.0') => ({
  'App/obj/project.assets.json': JSON.stringify(
    {
      targets: { [framework]: target },
      packageFolders: {},
      project: {
        frameworks: { [framework]: { targetAlias: framework, dependencies, packagesToPrune: { A: '(,1]' } } },
      },
    },
    null,
    2,
  ),
});
const ACME = { Acme: { version: '[2.0.0, )' } };
const RESTORED = {
  ...stored('Acme', '2.0.0', { Core: '1.0' }),
  ...stored('Core', '1.0.0'),
  ...assets({ ...entry('Acme', '2.0.0', { Core: '1.0.0' }), ...entry('Core', '1.0.0') }, ACME),
};
const BOTH = ['acme 2.0.0', 'core 1.0.0'];

/** The assemblies, the causes of the gaps, and why the assets file is stale. */
function outcome(body, files = RESTORED, framework = 'net10.0') {
  const solution = load({ 'App/App.csproj': project(body, framework), ...files });
  return [
    solution.assemblies().map((path) => path.split('/').slice(1, 3).join(' ')),
    solution.unit().gaps.map(({ cause }) => cause),
    solution.messages.map((message) => /^the assets file is stale: (.*);/.exec(message)?.[1] ?? message),
  ];
}

test('an assets file that matches is not stale, however the version is written', () => {
  for (const version of ['2.0', '2.0.0.0', '[2.0.0, 3)'])
    assert.equal(outcome(packageReference('acme', version)), [BOTH, [], []]);
});

test('a package that was removed goes, with what only it needed', () => {
  const reason = ['Acme is no longer referenced'];
  assert.equal(outcome(''), [[], [], reason]);
  assert.equal(outcome(packageReference('Core', '1.0')), [['core 1.0.0'], [], reason]);
  assert.equal(outcome(packageReference('Acme', '2.0', 'ExcludeAssets="compile"')), [[], [], reason]);
  assert.equal(outcome(packageReference('Acme', '2.0', `Condition="'$(Configuration)' == 'Release'"`)), [
    [],
    [],
    reason,
  ]);
  assert.equal(outcome(packageReference('New', '1.0')), [[], ['the package New is not restored'], reason]);
});

test('so do its imports', () => {
  const props = `<Project><ItemGroup Condition="'$(ExcludeRestorePackageImports)' != 'true'"><Using Include="Acme" /></ItemGroup></Project>`;
  const usings = (body) =>
    load({ 'App/App.csproj': project(body), ...RESTORED, 'App/obj/App.csproj.nuget.g.props': props }).derived(
      'global usings',
    );
  assert.equal([usings(packageReference('Acme', '2.0')), usings('')], ['global using global::Acme;\n', '']);
});

test('a package stays if an SDK, a target or an unread import may have added it', () => {
  const implicit = assets(entry('Acme', '2.0.0'), { Acme: { ...ACME.Acme, autoReferenced: true } });
  assert.equal(outcome('', { ...RESTORED, ...implicit }), [['acme 2.0.0'], [], []]);
  const target = `<Target Name="Add" BeforeTargets="CollectPackageReferences">${packageReference('Acme', '2.0')}</Target>`;
  assert.equal(outcome(target), [BOTH, [], []]);
  assert.equal(outcome('<Import Project="absent.props" />')[0], BOTH);
});

test("a reference that only a package's props add was never the restore's to see", () => {
  const props = imported(
    `<ItemGroup Condition="'$(ExcludeRestorePackageImports)' != 'true'"><PackageReference Include="Late" Version="1.0" /></ItemGroup>`,
  );
  assert.equal(outcome(packageReference('Acme', '2.0'), { ...RESTORED, 'App/obj/App.csproj.nuget.g.props': props }), [
    BOTH,
    [],
    [],
  ]);
});

test('another version is taken from the package folder, or else the restored one proves nothing', () => {
  const reason = ['another version of Acme is referenced'];
  for (const version of ['1.0.0', '3.0.0']) {
    const body = packageReference('Acme', version);
    assert.equal(outcome(body, { ...RESTORED, ...stored('Acme', version) }), [[`acme ${version}`], [], reason]);
    assert.equal(outcome(body), [BOTH, [`the package Acme is restored in version 2.0.0, not ${version}`], reason]);
  }
});

test('a package, its assemblies or a framework that was added is taken from the package folder too', () => {
  const acme = packageReference('Acme', '2.0');
  assert.equal(outcome(acme + packageReference('New', '1.0'), { ...RESTORED, ...stored('New', '1.0.0') }), [
    ['acme 2.0.0', 'new 1.0.0', 'core 1.0.0'],
    [],
    ['New is newly referenced'],
  ]);
  const excluded = assets(entry('Acme', '2.0.0', {}, '_._'), { Acme: { ...ACME.Acme, include: 'Runtime, Build' } });
  assert.equal(outcome(acme, { ...RESTORED, ...excluded }), [BOTH, [], ['Acme is newly referenced']]);
  assert.equal(outcome(acme, RESTORED, 'net8.0'), [BOTH, [], ['net8.0 is newly targeted']]);
});

test('a change in a referenced project makes it stale too', () => {
  const target = { ...entry('Core', '1.0.0'), 'Lib/1.0.0': { type: 'project', dependencies: { Core: '1.0.0' } } };
  const withLib = (body, edge = reference('Lib')) =>
    outcome(edge, { ...stored('Core', '1.0.0'), ...assets(target, {}), 'Lib/Lib.csproj': project(body) });
  const lost = [[], [], ['Core is no longer referenced']];
  assert.equal(withLib(packageReference('Core', '1.0')), [['core 1.0.0'], [], []]);
  assert.equal(withLib(''), lost);
  assert.equal(withLib(packageReference('Core', '1.0', 'PrivateAssets="all"')), lost);
  assert.equal(withLib(packageReference('Core', '1.0'), ''), lost);
  assert.equal(withLib(packageReference('Core', '0.9'))[2], ['another version of Core is referenced']);
});

test("a package's assemblies outrank its name, and only known tools leave no gap", () => {
  for (const id of ['Acme.TestLogger', 'Runtime.Acme', 'coverlet.collector']) {
    const body = packageReference(id, '1.0');
    const expected = [[`${id.toLowerCase()} 1.0.0`], [], []];
    assert.equal(
      outcome(body, { ...stored(id, '1.0.0'), ...assets(entry(id, '1.0.0'), { [id]: { version: '1.0' } }) }),
      expected,
    );
    assert.equal(outcome(body, stored(id, '1.0.0')), expected);
    assert.is(outcome(body, {})[1].length, id === 'coverlet.collector' ? 0 : 1, id);
  }
  const id = 'Microsoft.AspNetCore.Routing.Acme';
  assert.equal(
    outcome(
      packageReference(id, '1.0') + items('<FrameworkReference Include="Microsoft.AspNetCore.App" />'),
      stored(id, '1.0.0'),
    )[0].length,
    1,
  );
});

test('NuGet.Config names the package folder', () => {
  const config = (body) => `<configuration><config>${body}</config></configuration>`;
  const names = (folder) => config(`<add key="globalPackagesFolder" value="${folder}" />`);
  const folderWith = (files, body, environment) => {
    const folders = ['../packages', 'near', '../far', '../home/.nuget/packages'];
    const fixture = new Fixture({
      'App/App.csproj': project(packageReference('Acme', '1.0') + body),
      ...Object.assign({}, ...folders.map((folder) => stored('Acme', '1.0.0', {}, folder))),
      ...files,
    });
    const [HOME, FAR] = ['../home', '../far'].map((path) => fixture.path(path));
    const solution = fixture.load({
      environment: { NUGET_PACKAGES: '', HOME, USERPROFILE: HOME, FAR, ...environment(fixture) },
    });
    return solution.assemblies()[0].split('/acme/')[0];
  };
  const folderOf = (files, body = '') => folderWith(files, body, () => ({}));
  const outer = { '../NuGet.Config': names('far') };
  assert.is(folderOf({}), 'home/.nuget/packages');
  assert.is(folderOf({ ...outer, 'nuget.config': config('') }), 'far');
  assert.is(folderOf({ ...outer, 'App/NuGet.config': names('..\\near') }), 'near');
  assert.is(folderOf({ ...outer, 'nuget.config': config('<clear />') }), 'home/.nuget/packages');
  assert.is(folderOf({ '../home/.nuget/NuGet/NuGet.Config': names('%FAR%') }), 'far');
  assert.is(folderOf(outer, properties('<RestorePackagesPath>../near</RestorePackagesPath>')), 'near');
  assert.is(
    folderWith(outer, '', (fixture) => fixture.environment),
    'packages',
  );
});

test('.NET Framework 4.6.1 to 4.7.1 get the facades with a library for .NET Standard 1.5 or later', () => {
  const loaded = (framework, library, body = '', files = {}) =>
    load({
      'App/App.csproj': project(reference('Lib') + body, framework),
      'Lib/Lib.csproj': project('', library),
      ...files,
    });
  const hasHttp = (...input) =>
    loaded(...input)
      .unit()
      .embeddedFrameworks[0].assemblyNames.includes('System.Net.Http');
  assert.equal(
    ['net46', 'net461', 'net47', 'net471', 'net472'].map((name) => hasHttp(name, 'netstandard2.0')),
    [false, true, true, true, false],
  );
  assert.equal(
    ['netstandard1.4', 'netstandard1.5', 'net462;netstandard2.0'].map((name) => hasHttp('net462', name)),
    [false, true, false],
  );
  assert.not.ok(
    hasHttp(
      'net462',
      'netstandard2.0',
      properties('<ImplicitlyExpandNETStandardFacades>false</ImplicitlyExpandNETStandardFacades>'),
    ),
  );
  assert.ok(
    hasHttp(
      'net462',
      'net462',
      packageReference('Acme', '1.0'),
      empty('../packages/acme/1.0.0/lib/netstandard2.0/Acme.dll'),
    ),
  );
  assert.equal(
    loaded(
      'net462',
      'net462',
      items('<Reference Include="Acme" HintPath="Acme.dll" />'),
      empty('App/Acme.dll'),
    ).causes(),
    ['types: a referenced library may bring the .NET Standard facades'],
  );

  const facades = '../dotnet/sdk/10.0.100/Microsoft/Microsoft.NET.Build.Extensions';
  const sdk = empty(
    ...['net461/lib/A', 'net461/lib/B', 'net462/lib/B', 'net47/lib/A'].map((path) => `${facades}/${path}.dll`),
  );
  const installed = loaded('net462', 'netstandard2.0', '', sdk);
  assert.equal(
    [installed.assemblies().map((path) => path.split('Extensions/')[1]), installed.causes()],
    [['net461/lib/A.dll', 'net462/lib/B.dll'], []],
  );
});

test.run();
