// What MSBuild's common props and targets do in every project, with or without an SDK: the imports that they make.
import { basename, dirname } from 'node:path';
import type { Evaluation } from '../msbuild/evaluation.js';
import { escape, splitList, unescape } from '../msbuild/syntax.js';
import { resolvePath } from '../io/paths.js';

/** Global properties that list the props and targets of packages, where no restore has written imports for them. */
export const PACKAGE_IMPORTS = { props: '_SharpwatchPackageProps', targets: '_SharpwatchPackageTargets' };

/** True the first time, for each part and evaluation. */
export function isFirstUse(evaluation: Evaluation, part: string): boolean {
  return evaluation.appliedParts.size < evaluation.appliedParts.add(part).size;
}

export function applyCommonProps(evaluation: Evaluation): void {
  if (!isFirstUse(evaluation, 'common.props')) return;
  importListed(evaluation, 'CustomBeforeDirectoryBuildProps');
  importNearest(evaluation, 'Directory.Build.props', 'DirectoryBuildProps');
  importListed(evaluation, 'CustomAfterDirectoryBuildProps');
  if (evaluation.appliedParts.has('microsoft.net.sdk')) applyArtifactsLayout(evaluation);
  evaluation.setDefaults({ BaseIntermediateOutputPath: 'obj/' });
  ensureTrailingSlash(evaluation, 'BaseIntermediateOutputPath');
  evaluation.setDefaults({ MSBuildProjectExtensionsPath: '$(BaseIntermediateOutputPath)' });
  evaluation.set('MSBuildProjectExtensionsPath', `${escape(evaluation.getPath('MSBuildProjectExtensionsPath'))}/`);
  importRestored(evaluation, 'props');
  importListed(evaluation, 'CustomBeforeMicrosoftCommonProps');
  importListed(evaluation, 'CustomAfterMicrosoftCommonProps');
  importNearest(evaluation, 'Directory.Packages.props', 'DirectoryPackagesProps');
}

export function applyCommonTargets(evaluation: Evaluation): void {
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
    AssemblyName: '$(MSBuildProjectName)',
    TargetName: '$(AssemblyName)',
    ProjectName: '$(MSBuildProjectName)',
    ProjectDir: '$(MSBuildProjectDirectory)/',
    ProjectPath: '$(MSBuildProjectFullPath)',
    OutputPath: 'bin/$(Configuration)/',
    OutDir: '$(OutputPath)',
    IntermediateOutputPath: '$(BaseIntermediateOutputPath)$(Configuration)/',
    TargetFrameworkMoniker: '$(TargetFrameworkIdentifier),Version=$(TargetFrameworkVersion)',
  });
  importListed(evaluation, 'CustomAfterMicrosoftCommonTargets');
  importRestored(evaluation, 'targets');
  importListed(evaluation, 'CustomBeforeDirectoryBuildTargets');
  importNearest(evaluation, 'Directory.Build.targets', 'DirectoryBuildTargets');
  importListed(evaluation, 'CustomAfterDirectoryBuildTargets');
}

/** The outer evaluation of a project with several frameworks. */
export function isCrossTargeting(evaluation: Evaluation): boolean {
  return evaluation.get('TargetFramework') === '' && evaluation.get('TargetFrameworks') !== '';
}

/** With `UseArtifactsOutput`, the output of all projects goes below one folder. */
export function applyArtifactsLayout(evaluation: Evaluation): void {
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

export function ensureTrailingSlash(evaluation: Evaluation, name: string): void {
  if (!/[\\/]$/.test(evaluation.get(name))) evaluation.set(name, `$(${name})/`);
}

/** Imports the files that a property lists. */
export function importListed(evaluation: Evaluation, property: string): void {
  const list = evaluation.escapedProperty(property);
  if (list === '') return;
  for (const path of splitList(list)) evaluation.importIfPresent(resolvePath(evaluation.folder, unescape(path)));
}

function importNearest(evaluation: Evaluation, fileName: string, stem: string): void {
  if (evaluation.is(`Import${stem}`, 'false')) return;
  const path = evaluation.get(`${stem}Path`) === '' && evaluation.disk.findAbove(evaluation.folder, fileName);
  if (path) evaluation.setDefaults({ [`${stem}Path`]: escape(path), [`_${stem}BasePath`]: escape(dirname(path)) });
  importListed(evaluation, `${stem}Path`);
}

/** MSBuild finds these by a wildcard; naming them keeps the busy `obj` folder out of the inputs. */
function importRestored(evaluation: Evaluation, part: 'props' | 'targets'): void {
  const stem = evaluation.get('MSBuildProjectExtensionsPath') + evaluation.get('MSBuildProjectFile');
  evaluation.importIfPresent(resolvePath(evaluation.folder, `${stem}.nuget.g.${part}`));
  importListed(evaluation, PACKAGE_IMPORTS[part]);
}
