// Loading again after changes: equal to a fresh load, with the same objects for what did not change.
import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  empty,
  Fixture,
  imported,
  items,
  packageReference,
  project,
  properties,
  randomNumbers,
  reference,
} from './fixture.js';

const START = {
  'App/App.csproj': project(reference('Lib')),
  'Lib/Lib.csproj': project(),
  ...empty('App/A.cs', 'Lib/B.cs'),
};

/** The contents that each file may have. It may also be absent. */
const VARIANTS = Object.entries({
  'App/App.csproj': [
    project(reference('Lib'), 'net10.0;net8.0'),
    project(reference('Base') + items('<Compile Include="../Shared/c.cs" />')),
  ],
  'Lib/Lib.csproj': [
    project(reference('Base')),
    project(packageReference('Acme', '1.0'), 'net8.0;netstandard2.0'),
    '<Project',
  ],
  'Base/Base.csproj': [
    project(reference('App')),
    project('<Import Project="../Shared/Flags.props" />', 'net8.0', 'Microsoft.NET.Sdk.Razor'),
  ],
  'Directory.Build.props': [
    imported(properties('<ImplicitUsings>enable</ImplicitUsings>')),
    imported(items('<Compile Include="../Shared/**/*.cs" />')),
  ],
  'Lib/Directory.Build.targets': [imported(items('<Compile Remove="new/**" Condition="Exists(\'../Shared\')" />'))],
  'Shared/Flags.props': [imported(properties('<DefineConstants>$(Flag);X</DefineConstants>'))],
  'Shared/C.cs': [''],
  'Lib/new/deep/D.cs': [''],
  'Base/Page.razor': ['@inject A B', '@code { }'],
  'Lib/obj/project.assets.json': [
    '{"targets":{"net8.0":{"Acme/1.0.0":{"type":"package","compile":{"lib/Acme.dll":{}}}}}}',
  ],
  '../packages/acme/1.0.0/lib/Acme.dll': [''],
  '../packages/acme/1.0.0/build/Acme.props': [imported(items('<Using Include="Acme" />'))],
  '../dotnet/packs/Microsoft.NETCore.App.Ref/8.0.1/ref/net8.0/System.Runtime.dll': [''],
});

test('a new file changes its own unit and no other', () => {
  const fixture = new Fixture(START);
  const loader = fixture.loader();
  const announced = [];
  const load = () => loader.load((files) => announced.push(files.map((path) => fixture.relative(path)).join()));
  const [lib, app] = load().units;
  fixture.write(empty('Lib/New.cs'));
  loader.invalidate([fixture.path('Lib/New.cs')]);
  const after = load().units;
  assert.is.not(after[0], lib);
  assert.is(after[1], app);
  assert.equal(announced, ['App/A.cs', 'Lib/B.cs', 'Lib/B.cs,Lib/New.cs']);
});

test('only what was invalidated is read again', () => {
  const fixture = new Fixture(START);
  const loader = fixture.loader();
  loader.load();
  fixture.write({ 'App/App.csproj': project('', 'net8.0'), 'Lib/Lib.csproj': project('', 'net8.0') });
  loader.invalidate([fixture.path('Lib/Lib.csproj')]);
  assert.equal(
    loader.load().units.map((unit) => unit.framework),
    ['net8.0', 'net10.0'],
  );
});

test('a load that failed does not spoil the next', () => {
  const listing = '<Solution><Project Path="App/App.csproj" /></Solution>';
  const fixture = new Fixture({ ...START, 'A.slnx': listing });
  const loader = fixture.loader();
  const first = loader.load();
  const reloadWith = (text) => {
    fixture.write({ 'A.slnx': text });
    loader.invalidate([fixture.path('A.slnx')]);
    return loader.load();
  };
  assert.throws(() => reloadWith('<'), /not valid XML/);
  assert.equal(reloadWith(listing), first);
});

test('inputs hold neither sources nor output folders', () => {
  const fixture = new Fixture({
    ...START,
    ...empty('App/bin/Debug/x', 'App/obj/x', 'App/node_modules/x', '.git/x', '.sharpwatch/x'),
  });
  const { files, folders } = fixture.load().inputs;
  assert.equal(
    files.filter((path) => path.endsWith('.cs')),
    [],
  );
  assert.equal(
    folders.filter((path) => /(bin|obj|node_modules|\.git|\.sharpwatch)$/.test(path)),
    [],
  );
  assert.ok(files.includes(fixture.path('App/obj/project.assets.json')));
});

test('a shared file that is absent beside a project is no input itself, unless a link stands in its place', () => {
  const fixture = new Fixture(START);
  symlinkSync(fixture.path('Later/Shared.props'), fixture.path('Lib/Directory.Build.props'), 'junction');
  const { files, folders } = fixture.load().inputs;
  assert.not.ok(files.includes(fixture.path('App/Directory.Build.props')));
  assert.ok(folders.includes(fixture.path('App')));
  assert.ok(files.includes(fixture.path('Lib/Directory.Build.props')));
});

test('after any changes, told only of those among its inputs, a reload equals a fresh load', () => {
  const random = randomNumbers(3);
  const fixture = new Fixture({ ...START, 'Fixed/Fixed.csproj': project() });
  const loader = fixture.loader();
  let solution = loader.load();
  for (let step = 0; step < 200; step++) {
    const [name, contents] = VARIANTS[random(VARIANTS.length)];
    const choice = random(contents.length * 2 + 2);
    const path = choice === 0 && name.includes('/') ? dirname(fixture.path(name)) : fixture.path(name);
    const inputs = [...solution.inputs.files, ...solution.inputs.folders];
    const existed = inputs.map(existsSync);
    // The nearest folder that is there before and after is the one whose listing changes.
    let holder = dirname(path);
    while (!existsSync(holder)) holder = dirname(holder);
    if (choice < 2) rmSync(path, { recursive: true, force: true });
    else fixture.write({ [name]: contents[choice % contents.length] });
    const isNoticed = inputs.some(
      (input, index) => input === path || input === holder || existsSync(input) !== existed[index],
    );
    if (isNoticed) loader.invalidate([path]);
    solution = loader.load();
    assert.equal(solution, fixture.loader().load(), `step ${step}: ${name}`);
  }
});

test.run();
