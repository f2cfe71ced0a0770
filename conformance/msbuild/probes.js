// Small projects that record every property at each place where a user's file can read it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENVIRONMENT, importSource, msbuild, propertySwitches, query } from './dotnet.js';

const { Disk } = await importSource('io/disk');
const { ProjectEvaluation } = await importSource('msbuild/project-evaluation');
const { BuiltInToolset } = await importSource('sdk/toolset');

const ASSEMBLY_NAME = 'ProbeAssembly';
/** In the order of `Stage`. */
export const STAGES = [
  'Directory.Build.props',
  "packages' props",
  'the project',
  "packages' targets",
  'Directory.Build.targets',
  'items and targets',
];
const SEPARATOR = '¦';
const IN_SOLUTION = { Configuration: 'Debug', Platform: 'AnyCPU', BuildingSolutionFile: 'true' };

const scenario = (sdk, body, globals = {}) => ({ sdk, body, globals });
const flavor = (sdk) => [
  scenario(sdk, { TargetFramework: 'net10.0' }),
  scenario(
    sdk,
    { TargetFramework: 'net8.0', AssemblyName: ASSEMBLY_NAME },
    { ...IN_SOLUTION, Configuration: 'Release' },
  ),
  scenario(sdk, { TargetFrameworks: 'net6.0;net8.0', OutputType: 'Library' }, { TargetFramework: 'net6.0' }),
];
const plain = (body, globals) => scenario('Microsoft.NET.Sdk', body, globals);

/** The properties that the scenarios vary. A value that is the same in all of them does not depend on these. */
export const VARIED = [
  'TargetFramework',
  'TargetFrameworks',
  'TargetFrameworkVersion',
  'OutputType',
  'AssemblyName',
  ...Object.keys(IN_SOLUTION),
];
export const SCENARIOS = [
  ...flavor('Microsoft.NET.Sdk'),
  plain({ TargetFramework: 'net10.0', OutputType: 'Exe' }, { ...IN_SOLUTION, Platform: 'x64' }),
  plain({ TargetFramework: 'net9.0-windows', OutputType: 'WinExe' }, { Configuration: 'Staging' }),
  plain({ TargetFramework: 'net8.0-windows10.0.19041.0' }),
  plain({ TargetFramework: 'netcoreapp3.1', OutputType: 'Exe' }),
  plain({ TargetFramework: 'netstandard2.0' }),
  plain({ TargetFramework: 'netstandard2.1' }, IN_SOLUTION),
  plain({ TargetFramework: 'net472', OutputType: 'Exe' }),
  plain({ TargetFramework: 'net35' }),
  ...['Web', 'Razor', 'Worker', 'BlazorWebAssembly'].flatMap((name) => flavor(`Microsoft.NET.Sdk.${name}`)),
  scenario(
    undefined,
    { TargetFrameworkVersion: 'v4.7.2', OutputType: 'Library', AssemblyName: ASSEMBLY_NAME },
    IN_SOLUTION,
  ),
  scenario(
    undefined,
    { TargetFrameworkVersion: 'v3.5', OutputType: 'Exe' },
    { Configuration: 'Release', Platform: 'x86' },
  ),
];

export class Probe {
  /** `names` are the properties to record. */
  constructor(folder, { sdk, body, globals }, names = []) {
    // Some probes have another name and central packages, so that no recorded value depends on either.
    const isInSolution = 'BuildingSolutionFile' in globals;
    const projectName = isInSolution ? 'Probe.Listed' : 'ProbeAlone';
    this.folder = folder;
    this.path = join(folder, `${projectName}.csproj`);
    this.globals = globals;
    this.names = names;
    const group = (values) =>
      `<PropertyGroup>${Object.entries(values)
        .map(([name, value]) => `<${name}>${value}</${name}>`)
        .join('')}</PropertyGroup>`;
    const record = (stage) => group({ [`ProbeStage${stage}`]: names.map((name) => `$(${name})`).join(SEPARATOR) });
    const content = group(body) + record(2);
    const imported = (name) => `<Import Project="$(MSBuildToolsPath)/${name}" />`;
    const common = '<Import Project="$(MSBuildExtensionsPath)/$(MSBuildToolsVersion)/Microsoft.Common.props" />';
    mkdirSync(join(folder, 'obj'), { recursive: true });
    writeFileSync(
      this.path,
      sdk
        ? `<Project Sdk="${sdk}">${content}</Project>`
        : `<Project>${common}${content}${imported('Microsoft.CSharp.targets')}</Project>`,
    );
    if (isInSolution) writeFileSync(join(folder, 'Directory.Packages.props'), '<Project />');
    const restored = `obj/${projectName}.csproj.nuget.g`;
    const files = {
      0: 'Directory.Build.props',
      1: `${restored}.props`,
      3: `${restored}.targets`,
      4: 'Directory.Build.targets',
    };
    for (const [stage, name] of Object.entries(files))
      writeFileSync(join(folder, name), `<Project>${record(stage)}</Project>`);
  }

  /** The files that MSBuild imports. */
  imports() {
    const output = join(this.folder, 'preprocessed.xml');
    msbuild(this.path, [...propertySwitches(this.globals), `-preprocess:"${output}"`]);
    return Array.from(
      readFileSync(output, 'utf8').matchAll(/^(\S.*\.(?:props|targets))\r?\n={20}/gim),
      (match) => match[1],
    );
  }

  /** For each stage, the values by name. */
  real() {
    const recorders = STAGES.slice(0, -1).map((_, stage) => `ProbeStage${stage}`);
    const { Properties } = query(this.path, { properties: [...recorders, ...this.names], globals: this.globals });
    const values = new Map(Object.entries(Properties).map(([name, value]) => [name.toLowerCase(), value]));
    return this.#byStage((name) => values.get(name.toLowerCase()));
  }

  /** The same from sharpwatch's code alone, without the values that it has recorded. */
  ours() {
    const disk = new Disk(this.folder, ENVIRONMENT);
    const toolset = Object.assign(new BuiltInToolset(disk, () => join(this.folder, 'packages')), {
      defaultOf: () => '',
    });
    const evaluation = new ProjectEvaluation(disk, toolset, this.path, disk.xml(this.path), this.globals);
    return this.#byStage((name) => evaluation.get(name));
  }

  #byStage(valueOf) {
    return STAGES.map((_, stage) => {
      const values =
        stage < STAGES.length - 1 ? valueOf(`ProbeStage${stage}`).split(SEPARATOR) : this.names.map(valueOf);
      return new Map(this.names.map((name, index) => [name, values[index].trim()]));
    });
  }

  /** Builds it without compiling: the properties after evaluation, and the order in which hooks on these targets run. */
  build(targetNames) {
    // The SDK's own hooks before the compiler may come after ours.
    const side = (name) => (name === 'corecompile' ? 'After' : 'Before');
    const hook = (name) =>
      `<Target Name="Probe${name}" ${side(name)}Targets="${name}"><Message Text="Reached ${name}." /></Target>`;
    writeFileSync(
      join(this.folder, 'Directory.Build.targets'),
      `<Project>${[...targetNames].map(hook).join('')}</Project>`,
    );
    writeFileSync(join(this.folder, 'Empty.cs'), '');
    writeFileSync(
      join(this.folder, 'NuGet.Config'),
      '<configuration><packageSources><clear /></packageSources></configuration>',
    );
    msbuild(this.path, ['-target:Restore', '-p:NuGetAudit=false']);
    const log = msbuild(this.path, [
      '-verbosity:diagnostic',
      '-p:SkipCompilerExecution=true',
      '-p:CopyBuildOutputToOutputDirectory=false',
    ]);
    const section = /Initial Properties:([^]*?)Initial Items:/.exec(log)[1];
    const targets = log.matchAll(/^\s*Reached (\w+)\./gm);
    return {
      properties: Array.from(section.matchAll(/^\s+([A-Za-z_][\w-]*) = /gm), (match) => match[1]),
      targets: Array.from(targets, (match) => match[1].toLowerCase()),
    };
  }
}
