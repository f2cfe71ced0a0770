// Compares sharpwatch's evaluation of each project of a solution with that of the installed MSBuild.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CannotRun } from '../process.js';
import { ENVIRONMENT, importSource, inScratchFolder, msbuild, propertySwitches, query } from './dotnet.js';
import { isApproximate, isSameValue, normalize } from './values.js';

const { locateSolution, SolutionLoader } = await importSource('index');
const { FileScope } = await importSource('msbuild/file-scope');
const { globalPackagesOf } = await importSource('references/declared-references');
const { unescape } = await importSource('msbuild/syntax');

const PROFILE = JSON.parse(readFileSync(new URL('../../src/projects/sdk/profile.json', import.meta.url), 'utf8'));
const SDK_PROPERTIES = Object.values(PROFILE.sdks).flatMap(Object.keys);
const FILE_ITEMS = ['Compile', 'EmbeddedResource', 'ProjectReference'];
const NAMED_ITEMS = ['PackageReference', 'FrameworkReference', 'Using', 'InternalsVisibleTo'];

class Tally {
  equal = 0;
  unknown = 0;
  differences = [];

  add(label, { isSame, isUnknown = false }, ours, real) {
    if (isSame) this.equal++;
    else if (isUnknown) this.unknown++;
    else this.differences.push(`${label}: ${JSON.stringify(ours)}, not ${JSON.stringify(real)}`);
  }

  /** `mayDiffer` tells the entries of which sharpwatch says that it is not sure. */
  addSets(label, ours, real, mayDiffer) {
    const extra = ours.filter((entry) => !real.includes(entry));
    const missing = real.filter((entry) => !ours.includes(entry));
    const wrong = [...extra, ...missing];
    this.add(label, { isSame: wrong.length === 0, isUnknown: wrong.every(mayDiffer) }, extra, missing);
  }
}

export function compareEvaluation(path, { configuration, targets, every, show }) {
  const location = locateSolution(path, process.cwd());
  const loader = new SolutionLoader(location, { configuration, environment: ENVIRONMENT });
  loader.load();
  const all = loader
    .configuredProjects()
    .filter(({ project }) => /\.csproj$/i.test(project.path) && existsSync(project.path));
  const chosen = all.filter((_, index) => index % every === 0);
  const tallies = {
    'solution configurations': new Tally(),
    properties: new Tally(),
    'item lists': new Tally(),
    "compiler's inputs": new Tally(),
  };
  const [mappings, properties, items, inputs] = Object.values(tallies);
  if (/\.sln[xf]?$/i.test(location.path)) compareMappings(location.path, configuration, all, mappings);
  let failed = 0;
  for (const configured of chosen) {
    try {
      compareProject(configured, properties, items);
      if (targets) compareInputs(configured, inputs);
    } catch (error) {
      if (!(error instanceof CannotRun)) throw error;
      console.error(error.message);
      failed++;
    }
  }
  console.log(`${chosen.length - failed} units compared; MSBuild failed on ${failed}`);
  for (const [noun, { equal, unknown, differences }] of Object.entries(tallies)) {
    console.log(`${noun}: ${equal} equal, ${unknown} unknown, ${differences.length} different`);
    for (const line of differences.slice(0, show)) console.log(`  ${line.slice(0, 400)}`);
  }
  if (failed === chosen.length) throw new CannotRun('no project could be compared');
  return failed === 0 && Object.values(tallies).every(({ differences }) => differences.length === 0);
}

function labelOf({ project, name }) {
  return `${project.fileName} ${name}`;
}

function globalsOf({ project, name }) {
  const isInner = project.evaluate(name).get('TargetFrameworks') !== '';
  return { ...project.globalProperties.get(), ...(isInner && { TargetFramework: name }) };
}

/** Has the solution run a target that only reports, in each project that it builds. */
function compareMappings(solution, configuration, all, tally) {
  const log = inScratchFolder((folder) => {
    const file = join(folder, 'report.targets');
    const report = '<Message Importance="high" Text="Mapped|$(MSBuildProjectFullPath)|$(Configuration)|$(Platform)" />';
    writeFileSync(file, `<Project><Target Name="ReportConfiguration">${report}</Target></Project>`);
    const hooks = { CustomBeforeMicrosoftCommonTargets: file, CustomBeforeMicrosoftCommonCrossTargetingTargets: file };
    const switches = propertySwitches({ ...hooks, ...(configuration && { Configuration: configuration }) });
    return msbuild(solution, [...switches, '-target:ReportConfiguration'], { mayFail: true });
  });
  const real = new Map(Array.from(log.matchAll(/Mapped\|([^|]*)\|(.*?)\r?$/gm), ([, path, pair]) => [path, pair]));
  for (const project of new Set(all.map((configured) => configured.project))) {
    if (project.overrides.changes.length > 0 || !project.workspace.content.get().projects.includes(project.path))
      continue;
    const { Configuration, Platform } = project.globalProperties.get();
    const ours = project.isBuilt.get() ? `${Configuration}|${Platform}` : undefined;
    tally.add(
      project.fileName,
      { isSame: ours?.toLowerCase() === real.get(project.path)?.toLowerCase() },
      ours,
      real.get(project.path),
    );
  }
}

function compareProject(configured, propertyTally, itemTally) {
  const evaluation = configured.project.evaluate(configured.name);
  const names = [...new Set([...evaluation.properties.values.keys(), ...SDK_PROPERTIES])].filter(
    (name) => !isApproximate(name),
  );
  const real = query(evaluation.path, {
    properties: [...names, 'MSBuildToolsPath'],
    items: [...FILE_ITEMS, ...NAMED_ITEMS],
    globals: globalsOf(configured),
  });
  const values = new Map(Object.entries(real.Properties).map(([name, value]) => [name.toLowerCase(), value]));
  const scope = new FileScope(evaluation, evaluation.path);
  for (const name of names) {
    scope.tracker.begin();
    const written = unescape(scope.expand(`$(${name})`));
    const ours = written.replaceAll(evaluation.get('MSBuildToolsPath'), values.get('msbuildtoolspath'));
    const outcome = {
      isSame: isSameValue(ours, values.get(name), evaluation.folder),
      isUnknown: scope.tracker.take() !== undefined,
    };
    propertyTally.add(`${labelOf(configured)} $(${name})`, outcome, ours, values.get(name));
  }
  for (const type of [...FILE_ITEMS, ...NAMED_ITEMS]) {
    const keyOf = (identity) =>
      (FILE_ITEMS.includes(type) ? resolve(evaluation.folder, normalize(identity)) : identity).toLowerCase();
    // The SDK's own references stand for the framework, which sharpwatch resolves in another way.
    const isStated = ({ Identity, IsImplicitlyDefined }) =>
      !/^true$/i.test(IsImplicitlyDefined) || !/^(Microsoft\.(NET|Windows\.SDK)|NETStandard)/i.test(Identity);
    const listed = real.Items[type].filter(isStated).map(({ Identity }) => keyOf(Identity));
    const stated = [...evaluation.items(type), ...(type === 'PackageReference' ? globalPackagesOf(evaluation) : [])];
    const ours = stated.map(({ identity }) => keyOf(identity));
    itemTally.addSets(
      `${labelOf(configured)} @(${type})`,
      ours,
      listed,
      doubtsAmong(evaluation.possibleItems(type), keyOf),
    );
  }
}

function doubtsAmong(items, keyOf) {
  return (key) => items.some((item) => item.isUnnamed || (item.uncertainty && keyOf(item.identity) === key));
}

/** Builds the project with a CoreCompile that writes down its inputs and stops the build. */
function compareInputs(configured, tally) {
  const state = configured.evaluation.get();
  const [defines, ...files] = inScratchFolder((folder) => {
    const [file, output] = ['stop.targets', 'inputs.txt'].map((name) => join(folder, name));
    const write = `<WriteLinesToFile File="${output}" Lines="$([MSBuild]::Escape(' $(DefineConstants)'))%3B;@(Compile->'%(FullPath)')" />`;
    const target = `<Target Name="CoreCompile" DependsOnTargets="$(CoreCompileDependsOn)">${write}<Error Text="Stopped" /></Target>`;
    writeFileSync(file, `<Project>${target}</Project>`);
    const globals = {
      ...globalsOf(configured),
      CustomAfterMicrosoftCSharpTargets: file,
      BuildProjectReferences: 'false',
    };
    const log = msbuild(state.path, propertySwitches(globals), { mayFail: true });
    if (!existsSync(output))
      throw new CannotRun(`the build of ${state.path} did not reach the compiler:\n${log.slice(0, 1000)}`);
    return readFileSync(output, 'utf8').split(/\r?\n/).filter(Boolean);
  });
  const symbols = state.uncertaintyOf('DefineConstants');
  const realSymbols = unescape(defines)
    .split(/[;,\s]+/)
    .filter((name) => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name));
  const mayDiffer = (name) => symbols !== undefined && (symbols.isOpen || symbols.entries.includes(name));
  tally.addSets(`${labelOf(configured)} defines`, configured.options.get().defines, realSymbols, mayDiffer);

  // What a build generates is derived or a gap, and is compared by `solution`.
  const intermediate = state.getPath('BaseIntermediateOutputPath');
  const isWritten = (path) =>
    !path.startsWith(intermediate) && !/[\\/]\d+\.\d+\.\d[^\\/]*[\\/](build|contentFiles)/i.test(path);
  const keyOf = (identity) => resolve(state.folder, normalize(identity)).toLowerCase();
  const ours = state.items('Compile').map(({ fullPath }) => fullPath);
  const [left, right] = [ours, files].map((paths) => paths.filter(isWritten).map(keyOf));
  tally.addSets(`${labelOf(configured)} sources`, left, right, doubtsAmong(state.possibleItems('Compile'), keyOf));
}
