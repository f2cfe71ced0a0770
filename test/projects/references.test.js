// Project references: what is seen, in which framework, and what flows.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { empty, items, load, packageReference, project, reference } from './fixture.js';

const chain = (outer, inner, base = '') =>
  load({
    'App/App.csproj': project(reference('Lib', outer)),
    'Lib/Lib.csproj': project(reference('Base', inner)),
    'Base/Base.csproj': project(base),
  });

test('references are transitive unless their assets say otherwise', () => {
  assert.equal(chain('', '').references(), ['Lib net10.0', 'Base net10.0']);
  assert.equal(chain('', 'PrivateAssets="analyzers"').references(), ['Lib net10.0', 'Base net10.0']);
  assert.equal(chain('', 'PrivateAssets="All"').references(), ['Lib net10.0']);
  assert.equal(chain('ExcludeAssets="compile"', '').references(), ['Lib net10.0']);
  assert.equal(chain('', 'ReferenceOutputAssembly="false"').references(), ['Lib net10.0']);
});

test('a private reference hides its project on every path through the project that has it', () => {
  const files = {
    'Lib/Lib.csproj': project(reference('Base', 'PrivateAssets="all"') + reference('Other')),
    'Other/Other.csproj': project(reference('Base')),
    'Base/Base.csproj': project(),
  };
  const seen = (body) => load({ ...files, 'App/App.csproj': project(body) }).references();
  assert.equal(seen(reference('Lib')), ['Lib net10.0', 'Other net10.0']);
  assert.equal(seen(reference('Lib') + reference('Other')), ['Lib net10.0', 'Other net10.0', 'Base net10.0']);
});

test('an analyzer project is built first but not seen', () => {
  const solution = chain('ReferenceOutputAssembly="false" OutputItemType="Analyzer"', '');
  const lib = solution.unit('Lib').project;
  assert.equal([solution.references(), solution.unit().buildOrderProjects], [[], [lib]]);
  assert.equal(solution.unit().analyzers, [{ path: lib, origin: 'project', name: 'Lib' }]);
});

test('aliases stay with the project that gives them', () => {
  const solution = chain('', 'Aliases="global, Old"');
  assert.equal(solution.unit('Lib').projectReferences[0].aliases, ['global', 'Old']);
  assert.equal(
    solution.unit().projectReferences.map(({ aliases, isDirect }) => [aliases, isDirect]),
    [
      [[], true],
      [[], false],
    ],
  );
});

test('of two references to a project, the one that names no framework is compiled against', () => {
  const pinned = reference('Base', 'SetTargetFramework="TargetFramework=netstandard2.0"');
  for (const references of [pinned + reference('Base'), reference('Base') + pinned]) {
    const files = { 'App/App.csproj': project(references), 'Base/Base.csproj': project('', 'netstandard2.0;net8.0') };
    assert.equal(load(files).references('App'), ['Base net8.0']);
  }
});

test('each project is used in the framework nearest to the consumer, however far away', () => {
  const files = {
    'App/App.csproj': project(reference('Lib'), 'net10.0;net48'),
    'Pinned/Pinned.csproj': project(reference('Base', 'SetTargetFramework="TargetFramework=netstandard2.0"')),
    'Lib/Lib.csproj': project(reference('Base'), 'netstandard2.0'),
    'Base/Base.csproj': project('', 'netstandard2.0;net462;net8.0;net9.0-windows'),
  };
  const solution = load(files);
  assert.equal(solution.references('App', 'net10.0'), ['Lib netstandard2.0', 'Base net8.0']);
  assert.equal(solution.references('App', 'net48'), ['Lib netstandard2.0', 'Base net462']);
  assert.equal(solution.references('Pinned'), ['Base netstandard2.0']);
  const apps = load(files, { framework: 'net48' }).units.filter((unit) => unit.assemblyName === 'App');
  assert.equal(
    apps.map((unit) => unit.framework),
    ['net48'],
  );
});

test('framework references and unrestored packages flow, unless they are private', () => {
  const packs = (solution) => solution.unit().embeddedFrameworks.map((request) => request.pack);
  const base = items('<FrameworkReference Include="Microsoft.AspNetCore.App" />') + packageReference('Acme', '1.0');
  assert.equal(packs(chain('', '', base)), ['Microsoft.NETCore.App', 'Microsoft.AspNetCore.App']);
  assert.equal(chain('', '', base).causes(), ['code: its packages are not restored']);
  assert.equal(packs(chain('', 'PrivateAssets="all"', base)), ['Microsoft.NETCore.App']);
  assert.equal(chain('', 'PrivateAssets="all"', base).causes(), []);
  assert.equal(chain('', '', packageReference('Acme', '1.0', 'PrivateAssets="all"')).causes(), []);
});

test('a project in another language is read through its assembly, or leaves a gap', () => {
  const files = {
    'App/App.csproj': project(items('<ProjectReference Include="../F/F.fsproj" />')),
    'F/F.fsproj': project(),
  };
  assert.equal(load(files).causes(), ['types: the referenced project F.fsproj is not in C# and has not been built']);
  const built = load({ ...files, ...empty('F/bin/Debug/net10.0/F.dll', 'F/Stray.cs') });
  assert.equal([built.causes(), built.unit('F').language, built.files('F')], [[], 'other', []]);
  assert.match(built.unit('F').builtAssembly, /F\.dll$/);
});

test('a cycle is broken, with a notice and a gap', () => {
  const solution = load({ 'App/App.csproj': project(reference('Lib')), 'Lib/Lib.csproj': project(reference('App')) });
  assert.equal([solution.references(), solution.references('Lib')], [['Lib net10.0'], []]);
  assert.equal(solution.causes('Lib'), ['types: its project references form a cycle']);
  assert.is(solution.notices.length, 1);
});

test('a long chain comes out in build order', () => {
  const link = (index) => [`P${index}/P${index}.csproj`, project(index < 199 ? reference(`P${index + 1}`) : '')];
  const { units } = load(Object.fromEntries(Array.from({ length: 200 }, (_, index) => link(index))));
  assert.equal(
    units.map((unit) => unit.projectReferences.length),
    Array.from({ length: 200 }, (_, index) => index),
  );
});

test('only platforms with assemblies of their own leave a gap', () => {
  const solution = load({
    'App.csproj': project('', 'net8.0-windows;net8.0-windows10.0.19041.0;net8.0-android;monoandroid10'),
  });
  assert.equal(
    solution.units.map((unit) => unit.gaps.map((gap) => gap.supplies).join()),
    ['', 'types', 'code', 'code'],
  );
});

test("a MAUI project compiles only its own platform's folder", () => {
  const body = '<PropertyGroup><UseMaui>true</UseMaui><SingleProject>true</SingleProject></PropertyGroup>';
  const solution = load({
    'App.csproj': project(body, 'net10.0-ios'),
    ...empty('A.cs', 'Platforms/iOS/B.cs', 'Platforms/Tizen/C.cs'),
  });
  assert.equal(solution.files(), ['A.cs', 'Platforms/iOS/B.cs']);
});

test('an old-style project gets its platform from the targets that it imports', () => {
  const text =
    '<Project><Import Project="$(MSBuildExtensionsPath)\\Xamarin\\iOS\\Xamarin.iOS.CSharp.targets" /></Project>';
  assert.match(load({ 'App.csproj': text }).causes().join(), /^code: the platform assemblies of xamarinios/);
});

test.run();
