// The expected values are those that `dotnet msbuild` gives.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Fixture, imported, load, project, properties, reference } from './fixture.js';

const test = suite('global properties');

/** Shows in the assembly's name what Directory.Build.props sees, before the SDK has set any default. */
const showing = (text) => ({ 'Directory.Build.props': imported(properties(`<AssemblyName>[${text}]</AssemblyName>`)) });
const CONFIGURATION = showing('$(Configuration)|$(Platform)');
const shown = (solution, ...names) => names.map((name) => solution.unit(name).assemblyName.slice(1, -1));
const projects = (bodies) =>
  Object.fromEntries(Object.entries(bodies).map(([name, body]) => [`${name}/${name}.csproj`, project(body)]));
const slnx = (content) => ({ 'All.slnx': `<Solution>${content}</Solution>` });
const entry = (name, content = '') => `<Project Path="${name}/${name}.csproj">${content}</Project>`;

const SLN = `Microsoft Visual Studio Solution File, Format Version 12.00
Project("{9A19103F}") = "App", "App\\App.csproj", "{a}"
	ProjectSection(ProjectDependencies) = postProject
		{B} = {B}
	EndProjectSection
EndProject
Project("{9A19103F}") = "Lib", "Lib\\Lib.csproj", "{B}"
EndProject
Global
	GlobalSection(SolutionConfigurationPlatforms) = preSolution
		Stage 1.0|x64 = Stage 1.0|x64
		Stage 1.0|Any CPU = Stage 1.0|Any CPU
		Live|Any CPU = Live|Any CPU
	EndGlobalSection
	GlobalSection(ProjectConfigurationPlatforms) = postSolution
		{A}.Stage 1.0|Any CPU.ActiveCfg = Staging|Any CPU
		{A}.Stage 1.0|x64.ActiveCfg = Staging|x64
		{A}.Live|Any CPU.ActiveCfg = Release|Any CPU
		{B}.Stage 1.0|Any CPU.ActiveCfg = Release|x86
		{B}.Stage 1.0|x64.ActiveCfg = Debug|Any CPU
		{B}.Live|Any CPU.ActiveCfg = Release|Any CPU
	EndGlobalSection
EndGlobal`.replaceAll('\n', '\r\n');

test('a .sln maps its configuration and platform to those of each project', () => {
  const filter = JSON.stringify({ solution: { path: 'All.sln', projects: ['Lib\\Lib.csproj'] } });
  const fixture = new Fixture({
    ...CONFIGURATION,
    ...projects({ App: '', Lib: '' }),
    'All.sln': SLN,
    'Part.slnf': filter,
  });
  const mapped = (options) => shown(fixture.load({ path: 'All.sln', ...options }), 'App', 'Lib');
  assert.equal(mapped(), ['Staging|AnyCPU', 'Release|x86']);
  assert.equal(mapped({ configuration: 'live' }), ['Release|AnyCPU', 'Release|AnyCPU']);
  assert.equal(mapped({ properties: { platform: 'x64' } }), ['Staging|x64', 'Debug|AnyCPU']);
  assert.equal(mapped({ environment: { Configuration: 'Live' } }), ['Release|AnyCPU', 'Release|AnyCPU']);
  assert.equal(mapped({ configuration: 'Other' }), ['Other|AnyCPU', 'Other|AnyCPU']);
  assert.equal(shown(fixture.load({ path: 'Part.slnf' }), 'Lib'), ['Release|x86']);
});

test('a .slnx maps by its rules, and a project that it does not list gets neither property', () => {
  const rules = `<BuildType Solution="Staging|*" Project="Release" /><BuildType Solution="*|x64" Project="Wide" />
    <Platform Solution="*|x64" Project="ARM64" />`;
  const fixture = new Fixture({
    ...CONFIGURATION,
    ...projects({ App: reference('Unlisted', 'SetPlatform="Platform=x86"'), Lib: '', Unlisted: '' }),
    ...slnx(`<Configurations><BuildType Name="Staging" /><BuildType Name="Release" /><Platform Name="x86" />
      <Platform Name="x64" /></Configurations>${entry('App')}${entry('Lib', rules)}`),
  });
  const mapped = (options) => shown(fixture.load(options), 'App', 'Lib', 'Unlisted');
  assert.equal(mapped(), ['Release|AnyCPU', 'Wide|ARM64', '|']);
  assert.equal(mapped({ configuration: 'staging' }), ['Staging|AnyCPU', 'Release|ARM64', '|']);
});

test("a solution's dependencies order the build and show no types", () => {
  const files = projects({ App: '', Lib: '' });
  const asXml = slnx(entry('App', '<BuildDependency Project="Lib/Lib.csproj" />') + entry('Lib'));
  for (const solution of [load({ ...files, 'All.sln': SLN }), load({ ...files, ...asXml })]) {
    assert.equal(solution.unit().buildOrderProjects, [solution.unit('Lib').project]);
    assert.equal(solution.references(), []);
    assert.equal(solution.unit('Lib').buildOrderProjects, []);
  }
});

test('Directory.Build.rsp sets properties, which the command line overrides', () => {
  const fixture = new Fixture({
    ...showing('$(A)|$(B)|$(C)|$(D)|$(E)|$(F)'),
    ...projects({ App: properties('<A>own</A>') }),
    'Directory.Build.rsp':
      '  # -p:F=comment\n-m /p:A=1,B="x;y z" --property:C=%WHO%\r\n"-Property:D=1 2" @%MSBuildThisFileDirectory%more.rsp',
    'more.rsp': '-p:E=nested @%MSBuildThisFileDirectory%more.rsp',
  });
  const environment = { WHO: 'me' };
  assert.equal(shown(fixture.load({ environment }), 'App'), ['1|x;y z|me|1 2|nested|']);
  assert.equal(shown(fixture.load({ environment, path: 'App/App.csproj', properties: { a: '2' } }), 'App'), [
    '2|x;y z|me|1 2|nested|',
  ]);
});

test("only the response file above the solution counts, and it chooses the solution's configuration", () => {
  const fixture = new Fixture({
    ...CONFIGURATION,
    ...projects({ App: '' }),
    ...slnx(entry('App')),
    'App/Directory.Build.rsp': '-p:Configuration=Nested',
  });
  const loader = fixture.loader();
  assert.is(loader.load().units[0].assemblyName, '[Debug|AnyCPU]');
  fixture.write({ 'Directory.Build.rsp': '-p:Configuration=Release' });
  loader.invalidate([fixture.path('Directory.Build.rsp')]);
  assert.is(loader.load().units[0].assemblyName, '[Release|AnyCPU]');
});

test('a reference sets and removes global properties, for the projects behind it too', () => {
  const solution = load(
    {
      ...showing('$(Configuration)|$(Platform)|$(Edition)|$(Gone)'),
      ...projects({
        App: reference(
          'Lib',
          'AdditionalProperties="Edition=Pro;Max" SetConfiguration="Configuration=Zed" GlobalPropertiesToRemove="Gone"',
        ),
        Lib: reference('Core', 'SetPlatform="Platform=x86"'),
        Core: '',
      }),
    },
    { path: 'App/App.csproj', properties: { Gone: 'here' } },
  );
  assert.equal(shown(solution, 'App', 'Lib', 'Core'), ['|||here', 'Zed||Pro;Max|', 'Zed|x86|Pro;Max|']);
  assert.equal(solution.references(), ['Lib net10.0', 'Core net10.0']);
});

test('a project that is built in two ways is two units, unless they compile alike', () => {
  const solution = load({
    ...projects({
      App: reference('Lib', 'AdditionalProperties="Edition=Pro"'),
      Basic: reference('Lib'),
      Lib: reference('Core') + properties('<DefineConstants>$(Edition)</DefineConstants>'),
      Core: '',
    }),
    ...slnx(['App', 'Basic', 'Lib', 'Core'].map((name) => entry(name)).join('')),
  });
  assert.equal(solution.references('App'), ['Lib net10.0 (Edition=Pro)', 'Core net10.0']);
  assert.equal(solution.references('Basic'), ['Lib net10.0', 'Core net10.0']);
  assert.ok(solution.unit('Lib', 'net10.0 (Edition=Pro)').defines.includes('Pro'));
  assert.not(solution.unit('Lib', 'net10.0').defines.includes('Pro'));
  assert.is(solution.units.length, 5);
});

test('properties that grow around a cycle of references come to an end', () => {
  const growing = (name) => reference(name, 'AdditionalProperties="Trail=$(Trail)x"');
  const solution = load(projects({ App: growing('Lib'), Lib: growing('App') }));
  assert.match(solution.messages.join(), 'reference each other');
  assert.is(new Set(solution.units.map((unit) => unit.project + unit.framework)).size, solution.units.length);
});

test.run();
