// What MSBuild's common props and targets do in every project, with or without an SDK: the imports that they make.
import { basename, dirname } from 'node:path';
import { Stage } from '../msbuild/evaluation.js';
import type { ProjectEvaluation } from '../msbuild/project-evaluation.js';
import { escape, splitList, unescape } from '../msbuild/syntax.js';
import { resolvePath } from '../io/paths.js';
import { deriveCommonProperties } from './derived-properties.js';
import { isCrossTargeting } from './project-kind.js';

/** Global properties that list the props and targets of packages, where no restore has written imports for them. */
export const PACKAGE_IMPORTS = { props: '_SharpwatchPackageProps', targets: '_SharpwatchPackageTargets' };

/** The common targets overwrite what a project has put in these lists so far. */
const REPLACED_LISTS = [
  'build',
  'corebuild',
  'compile',
  'resolvereferences',
  'resolveassemblyreferences',
  'resgen',
].map((target) => `${target}dependson`);

/** True the first time, for each part and evaluation. */
export function isFirstUse(evaluation: ProjectEvaluation, part: string): boolean {
  return evaluation.record.appliedParts.size < evaluation.record.appliedParts.add(part).size;
}

export function applyCommonProps(evaluation: ProjectEvaluation): void {
  if (!isFirstUse(evaluation, 'common.props')) return;
  enterStage(evaluation, Stage.DirectoryBuildProps);
  importListed(evaluation, 'CustomBeforeDirectoryBuildProps');
  importNearest(evaluation, 'Directory.Build.props', 'DirectoryBuildProps');
  importListed(evaluation, 'CustomAfterDirectoryBuildProps');
  if (evaluation.record.appliedParts.has('microsoft.net.sdk')) applyArtifactsLayout(evaluation);
  evaluation.setDefaults({ BaseIntermediateOutputPath: 'obj/' });
  ensureTrailingSlash(evaluation, 'BaseIntermediateOutputPath');
  evaluation.setDefaults({ MSBuildProjectExtensionsPath: '$(BaseIntermediateOutputPath)' });
  evaluation.set('MSBuildProjectExtensionsPath', `${escape(evaluation.getPath('MSBuildProjectExtensionsPath'))}/`);
  enterStage(evaluation, Stage.PackageProps);
  importRestored(evaluation, 'props');
  importListed(evaluation, 'CustomBeforeMicrosoftCommonProps');
  importListed(evaluation, 'CustomAfterMicrosoftCommonProps');
  importNearest(evaluation, 'Directory.Packages.props', 'DirectoryPackagesProps');
  if (evaluation.record.imported.has(evaluation.get('DirectoryPackagesPropsPath')))
    evaluation.set('CentralPackageVersionsFileImported', 'true');
  enterStage(evaluation, Stage.Project);
}

export function applyCommonTargets(evaluation: ProjectEvaluation): void {
  if (!isFirstUse(evaluation, 'common.targets')) return;
  applyCommonProps(evaluation);
  if (evaluation.is('MSBuildProjectExtension', '.csproj'))
    evaluation.setDefaults({ Language: 'C#', DefaultLanguageSourceExtension: '.cs' });
  evaluation.importIfPresent(evaluation.disk.probeIn(evaluation.folder, `${basename(evaluation.path)}.user`));
  importListed(evaluation, 'CustomBeforeMicrosoftCommonTargets');
  if (!isCrossTargeting(evaluation))
    evaluation.setDefaults({ TargetFrameworkIdentifier: '.NETFramework', TargetFrameworkVersion: 'v4.0' });
  evaluation.setDefaults({
    Configuration: 'Debug',
    Platform: 'AnyCPU',
    PlatformName: '$(Platform)',
    AssemblyName: '$(MSBuildProjectName)',
    TargetName: '$(AssemblyName)',
    ProjectName: '$(MSBuildProjectName)',
    ProjectDir: '$(MSBuildProjectDirectory)/',
    ProjectPath: '$(MSBuildProjectFullPath)',
  });
  const folders = evaluation.is('PlatformName', 'anycpu') ? '$(Configuration)/' : '$(PlatformName)/$(Configuration)/';
  evaluation.setDefaults({
    OutputPath: `bin/${folders}`,
    IntermediateOutputPath: `$(BaseIntermediateOutputPath)${folders}`,
  });
  evaluation.setDefaults({ OutDir: '$(OutputPath)' });
  for (const name of ['OutputPath', 'IntermediateOutputPath', 'OutDir']) ensureTrailingSlash(evaluation, name);
  if (!isCrossTargeting(evaluation)) deriveCommonProperties(evaluation);
  defineTargets(evaluation);
  enterStage(evaluation, Stage.PackageTargets);
  importListed(evaluation, 'CustomAfterMicrosoftCommonTargets');
  importRestored(evaluation, 'targets');
  enterStage(evaluation, Stage.DirectoryBuildTargets);
  importListed(evaluation, 'CustomBeforeDirectoryBuildTargets');
  importNearest(evaluation, 'Directory.Build.targets', 'DirectoryBuildTargets');
  importListed(evaluation, 'CustomAfterDirectoryBuildTargets');
  enterStage(evaluation, Stage.Evaluated);
}

/** A property that a user has set to nothing gets a default of the new stage, as one that was never set does. */
function enterStage(evaluation: ProjectEvaluation, stage: Stage): void {
  const { properties, record, toolset } = evaluation;
  const isEmpty = (key: string) =>
    properties.values.get(key) === '' && !evaluation.isReadOnly(key) && toolset.defaultOf(evaluation, key) === '';
  const empty = [...properties.authored].filter(isEmpty);
  record.stage = stage;
  for (const key of empty) if (toolset.defaultOf(evaluation, key) !== '') properties.values.delete(key);
}

/** The common targets replace any earlier ones of their names, such as a BeforeBuild in an SDK-style project. */
function defineTargets({ targets, toolset, properties }: ProjectEvaluation): void {
  for (const key of REPLACED_LISTS) properties.values.delete(key);
  for (const name of targets.keys()) if (toolset.targets.positionOf(name) >= 0) targets.delete(name);
}

/** With `UseArtifactsOutput`, the output of all projects goes below one folder. */
export function applyArtifactsLayout(evaluation: ProjectEvaluation): void {
  if (evaluation.get('ArtifactsPath') !== '') evaluation.setDefaults({ UseArtifactsOutput: 'true' });
  if (!evaluation.is('UseArtifactsOutput', 'true')) return;
  const sharedFolder = evaluation.get('_DirectoryBuildPropsBasePath');
  evaluation.setDefaults({
    IncludeProjectNameInArtifactsPaths: String(evaluation.get('ArtifactsPath') + sharedFolder !== ''),
    ArtifactsPath: `${escape(sharedFolder || evaluation.folder)}/artifacts`,
    ArtifactsProjectName: '$(MSBuildProjectName)',
  });
  const project = evaluation.is('IncludeProjectNameInArtifactsPaths', 'true') ? '$(ArtifactsProjectName)/' : '';
  evaluation.set('_ArtifactsProjectFolder', project);
  if (!evaluation.is('UseArtifactsIntermediateOutput', 'false'))
    evaluation.setDefaults({ BaseIntermediateOutputPath: '$(ArtifactsPath)/obj/$(_ArtifactsProjectFolder)' });
}

export function ensureTrailingSlash(evaluation: ProjectEvaluation, name: string): void {
  if (!/[\\/]$/.test(evaluation.get(name))) evaluation.set(name, `$(${name})/`);
}

/** Imports the files that a property lists. */
export function importListed(evaluation: ProjectEvaluation, property: string): void {
  const list = evaluation.escapedProperty(property);
  if (list === '') return;
  for (const path of splitList(list)) evaluation.importIfPresent(resolvePath(evaluation.folder, unescape(path)));
}

function importNearest(evaluation: ProjectEvaluation, fileName: string, stem: string): void {
  if (evaluation.is(`Import${stem}`, 'false')) return;
  if (evaluation.get(`${stem}Path`) === '') {
    // Each of these private properties can be set to change the search.
    const [file, folder] = [`_${stem}File`, `_${stem}BasePath`];
    evaluation.setDefaults({ [file]: fileName });
    const found = evaluation.get(folder) === '' && evaluation.disk.findAbove(evaluation.folder, evaluation.get(file));
    evaluation.setDefaults({ [folder]: found ? escape(dirname(found)) : '' });
    const path = found || (evaluation.get(folder) && resolvePath(evaluation.getPath(folder), evaluation.get(file)));
    evaluation.set(`${stem}Path`, escape(path));
  }
  importListed(evaluation, `${stem}Path`);
}

/** MSBuild finds these by a wildcard; naming them keeps the busy `obj` folder out of the inputs. */
function importRestored(evaluation: ProjectEvaluation, part: 'props' | 'targets'): void {
  const stem = evaluation.get('MSBuildProjectExtensionsPath') + evaluation.get('MSBuildProjectFile');
  const path = evaluation.disk.probe(resolvePath(evaluation.folder, `${stem}.nuget.g.${part}`));
  if (path) evaluation.record.isRestored = true;
  evaluation.importIfPresent(path);
  importListed(evaluation, PACKAGE_IMPORTS[part]);
}
