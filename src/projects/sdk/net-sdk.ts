// The defaults of Microsoft.NET.Sdk, in the order in which its props and targets set them.
import { isAtLeast, NET_CORE, parseFramework } from '../versioning/frameworks.js';
import type { ProjectEvaluation } from '../msbuild/project-evaluation.js';
import { escape } from '../msbuild/syntax.js';
import { formatVersion } from '../versioning/versions.js';
import {
  applyArtifactsLayout,
  applyCommonProps,
  applyCommonTargets,
  ensureTrailingSlash,
  importListed,
  isFirstUse,
} from './common.js';
import { CORE_ITEMS, FRAMEWORK_REFERENCE_ITEMS, MAUI_ITEMS } from './default-items.js';
import { deriveFinalProperties, deriveFromFramework, HOST_RUNTIME } from './derived-properties.js';
import { BASE_SDK } from './profile.js';
import { isCrossTargeting } from './project-kind.js';

export function applySdkProps(evaluation: ProjectEvaluation): void {
  if (!isFirstUse(evaluation, 'microsoft.net.sdk')) return;
  evaluation.record.sdk ||= BASE_SDK;
  evaluation.set('UsingMicrosoftNETSdk', 'true');
  applyCommonProps(evaluation);
  evaluation.setDefaults({
    Configurations: 'Debug;Release',
    Configuration: 'Debug',
    Platform: 'AnyCPU',
    OutputType: 'Library',
    AssemblyName: '$(MSBuildProjectName)',
    RootNamespace: escape(evaluation.get('MSBuildProjectName').replaceAll(' ', '_')),
    Deterministic: 'true',
    DebugType: 'portable',
    AllowUnsafeBlocks: 'false',
    TreatWarningsAsErrors: 'false',
    SignAssembly: 'false',
    GeneratePackageOnBuild: 'false',
    NoWarn: '1701;1702',
    NETCoreSdkVersion: '10.0.100',
    NETCoreSdkRuntimeIdentifier: HOST_RUNTIME,
    NETCoreSdkPortableRuntimeIdentifier: HOST_RUNTIME,
    NetCoreRoot: '$(MSBuildToolsPath)/../../',
    NetCoreTargetingPackRoot: '$(NetCoreRoot)packs',
    NETCoreAppMaximumVersion: '10.0',
    BundledNETCoreAppTargetFrameworkVersion: '10.0',
  });
  if (evaluation.is('Configuration', 'debug')) evaluation.setDefaults({ DebugSymbols: 'true', Optimize: 'false' });
  if (evaluation.is('Configuration', 'release')) evaluation.setDefaults({ Optimize: 'true' });
  if (/^(x64|x86|arm|arm64)$/i.test(evaluation.get('Platform')))
    evaluation.setDefaults({ PlatformTarget: '$(Platform)' });
  evaluation.set(
    'DefineConstants',
    evaluation.escapedProperty('DefineConstants') === '' ? 'TRACE' : '$(DefineConstants);TRACE',
  );
  evaluation.set('WarningsAsErrors', '$(WarningsAsErrors);NU1605');
  for (const items of CORE_ITEMS) evaluation.addItems(items);
  importListed(evaluation, 'AfterMicrosoftNetSdkProps');
}

export function applySdkTargets(evaluation: ProjectEvaluation): void {
  if (!isFirstUse(evaluation, 'microsoft.net.sdk.targets')) return;
  importListed(evaluation, 'BeforeMicrosoftNETSdkTargets');
  if (isCrossTargeting(evaluation)) {
    evaluation.set('IsCrossTargetingBuild', 'true');
    applyCommonTargets(evaluation);
    return;
  }
  if (evaluation.get('Version') === '') evaluation.setDefaults({ VersionPrefix: '1.0.0' });
  evaluation.setDefaults({ Authors: '$(AssemblyName)', Company: '$(Authors)' });
  evaluation.setDefaults({
    Version: evaluation.get('VersionSuffix') === '' ? '$(VersionPrefix)' : '$(VersionPrefix)-$(VersionSuffix)',
    AssemblyTitle: '$(AssemblyName)',
    Product: '$(AssemblyName)',
  });
  importListed(evaluation, 'BeforeTargetFrameworkInferenceTargets');
  inferFramework(evaluation);
  importListed(evaluation, 'AfterTargetFrameworkInferenceTargets');
  deriveFromFramework(evaluation);
  setOutputPaths(evaluation);
  evaluation.setDefaults({ GenerateDocumentationFile: String(evaluation.get('DocumentationFile') !== '') });
  evaluation.addItems(FRAMEWORK_REFERENCE_ITEMS);
  evaluation.addItems(MAUI_ITEMS);
  applyCommonTargets(evaluation);
  deriveFinalProperties(evaluation);
  evaluation.setDefaults({
    EnableDefaultItems: 'true',
    EnableDefaultCompileItems: 'true',
    GenerateAssemblyInfo: 'true',
  });
  evaluation.set('DefaultItemExcludes', '$(DefaultItemExcludes);$(BaseOutputPath)/**;$(BaseIntermediateOutputPath)/**');
  if (evaluation.getPath('PublishDir') !== evaluation.folder)
    evaluation.set('DefaultItemExcludes', '$(DefaultItemExcludes);$(PublishDir)/**');
  evaluation.set(
    'DefaultExcludesInProjectFolder',
    '$(DefaultExcludesInProjectFolder);$(DefaultItemExcludesInProjectFolder);**/.*/**',
  );
  if (!evaluation.is('DisableImplicitConfigurationDefines', 'true')) {
    const symbol = evaluation.get('Configuration').toUpperCase().replace(/[-. ]/g, '_');
    evaluation.set('ImplicitConfigurationDefine', escape(symbol));
    evaluation.set('DefineConstants', '$(DefineConstants);$(ImplicitConfigurationDefine)');
  }
  importListed(evaluation, 'AfterMicrosoftNETSdkTargets');
}

function inferFramework(evaluation: ProjectEvaluation): void {
  if (evaluation.get('TargetFramework') !== '') {
    const framework = parseFramework(evaluation.get('TargetFramework'));
    if (evaluation.get('TargetFrameworkIdentifier') === '' || evaluation.get('TargetFrameworkVersion') === '') {
      evaluation.set('TargetFrameworkIdentifier', framework.identifier);
      evaluation.set('TargetFrameworkVersion', `v${formatVersion(framework.version, 2)}`);
    }
    const { platform, platformVersion } = framework;
    const isWindows = platform === 'windows';
    const version = formatVersion(platformVersion, isWindows && platformVersion[0] >= 10 ? 4 : 2);
    if (isAtLeast(framework, NET_CORE, 5))
      evaluation.setDefaults({
        TargetPlatformIdentifier: isWindows ? 'Windows' : platform,
        TargetPlatformVersion: platformVersion.length > 0 ? version : '',
      });
  }
  evaluation.set(
    '_TargetFrameworkVersionWithoutV',
    escape(evaluation.get('TargetFrameworkVersion').replace(/^v/i, '')),
  );
}

function setOutputPaths(evaluation: ProjectEvaluation): void {
  applyArtifactsLayout(evaluation);
  const framework = escape(evaluation.get('TargetFramework').toLowerCase());
  const runtime = escape(evaluation.get('RuntimeIdentifier'));
  if (evaluation.is('UseArtifactsOutput', 'true')) {
    const configuration = escape(evaluation.get('Configuration').toLowerCase());
    const pivots = [configuration, evaluation.get('TargetFrameworks') && framework, runtime];
    evaluation.setDefaults({
      ArtifactsPivots: pivots.filter(Boolean).join('_'),
      BaseOutputPath: '$(ArtifactsPath)/bin/$(_ArtifactsProjectFolder)',
      OutputPath: '$(BaseOutputPath)$(ArtifactsPivots)/',
      IntermediateOutputPath: '$(BaseIntermediateOutputPath)$(ArtifactsPivots)/',
    });
    evaluation.set('DefaultItemExcludes', '$(DefaultItemExcludes);$(ArtifactsPath)/**;bin/**;obj/**');
    return;
  }
  const platform =
    evaluation.is('Platform', 'anycpu') || evaluation.is('AppendPlatformToOutputPath', 'false') ? '' : '$(Platform)/';
  evaluation.setDefaults({ BaseOutputPath: 'bin/' });
  for (const name of ['OutputPath', 'IntermediateOutputPath']) {
    ensureTrailingSlash(evaluation, `Base${name}`);
    evaluation.setDefaults({ [name]: `$(Base${name})${platform}$(Configuration)/` });
    ensureTrailingSlash(evaluation, name);
    evaluation.set('DefaultItemExcludes', `$(DefaultItemExcludes);$(${name})/**`);
    if (!evaluation.is('AppendTargetFrameworkToOutputPath', 'false')) evaluation.set(name, `$(${name})${framework}/`);
    if (runtime && !evaluation.is('AppendRuntimeIdentifierToOutputPath', 'false'))
      evaluation.set(name, `$(${name})${runtime}/`);
  }
}
