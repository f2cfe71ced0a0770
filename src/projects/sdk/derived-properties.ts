// Properties that the SDK derives from the framework, the platform and the kind of output, for a user's targets to read.
import { join } from 'node:path';
import type { Evaluation } from '../msbuild/evaluation.js';
import { escape } from '../msbuild/syntax.js';
import { defaultLanguageVersion, isAtLeast, NET_CORE, NET_FRAMEWORK, NET_STANDARD } from '../versioning/frameworks.js';
import { frameworkOf, isSdkStyle } from './project-kind.js';

const SYSTEM = ({ win32: 'win', darwin: 'osx' } as Record<string, string>)[process.platform] ?? process.platform;
export const HOST_RUNTIME = `${SYSTEM}-${process.arch === 'ia32' ? 'x86' : process.arch}`;

/** Before the common targets, in an SDK-style project. */
export function deriveFromFramework(evaluation: Evaluation): void {
  const framework = frameworkOf(evaluation);
  const isCore = framework.identifier === NET_CORE;
  const isExecutable = markExecutable(evaluation);
  if (isCore || framework.identifier === NET_STANDARD) evaluation.set('_IsNETCoreOrNETStandard', 'true');
  const needsRuntime = isCore && isExecutable && evaluation.is('SelfContained', 'true');
  evaluation.setDefaults({
    RuntimeIdentifier: needsRuntime || evaluation.is('UseCurrentRuntimeIdentifier', 'true') ? HOST_RUNTIME : '',
    ProduceReferenceAssembly: String(isAtLeast(framework, NET_CORE, 5)),
  });
  if (isCore && isExecutable)
    evaluation.setDefaults({
      SelfContained: String(evaluation.get('RuntimeIdentifier') !== '' && !isAtLeast(framework, NET_CORE, 8)),
    });
  else evaluation.setDefaults({ SelfContained: '' });
  if (framework.identifier !== NET_FRAMEWORK) evaluation.setDefaults({ TargetExt: '.dll' });
}

/** In the common targets, with or without an SDK. */
export function deriveCommonProperties(evaluation: Evaluation): void {
  const framework = frameworkOf(evaluation);
  const language = defaultLanguageVersion(framework).toFixed(1);
  evaluation.set('_MaxSupportedLangVersion', language);
  evaluation.set('MaxSupportedLangVersion', language);
  evaluation.setDefaults({
    LangVersion: language,
    TargetExt: /exe$/i.test(evaluation.get('OutputType')) ? '.exe' : '.dll',
    TargetFileName: '$(TargetName)$(TargetExt)',
    TargetFrameworkMoniker: '$(TargetFrameworkIdentifier),Version=$(TargetFrameworkVersion)',
    GenerateTargetFrameworkAttribute: framework.identifier === NET_FRAMEWORK && framework.version[0] < 4 ? '' : 'true',
  });
  evaluation.set('TargetDir', escape(join(evaluation.getPath('OutDir'), '/')));
  evaluation.setDefaults({ TargetPath: '$(TargetDir)$(TargetFileName)' });
  // Before .NET 5 a framework named no platform, and MSBuild assumes this one.
  if (!isSdkStyle(evaluation) || !isAtLeast(framework, NET_CORE, 5))
    evaluation.setDefaults({ TargetPlatformIdentifier: 'Windows', TargetPlatformVersion: '7.0' });
  else evaluation.setDefaults({ TargetPlatformIdentifier: '', TargetPlatformVersion: '' });
  evaluation.setDefaults({ TargetPlatformMoniker: platformMoniker(evaluation) });
}

/** After Directory.Build.targets, in an SDK-style project. */
export function deriveFinalProperties(evaluation: Evaluation): void {
  const framework = frameworkOf(evaluation);
  // The test SDK, for one, changes the kind of output late.
  markExecutable(evaluation);
  if (framework.platform === 'windows') evaluation.setDefaults({ TargetPlatformVersion: '7.0' });
  evaluation.setDefaults({
    TargetPlatformMoniker: platformMoniker(evaluation),
    SupportedOSPlatformVersion: '$(TargetPlatformVersion)',
    IsInnerBuild: evaluation.get('TargetFrameworks') === '' ? '' : 'true',
  });
  if (isAtLeast(framework, NET_CORE, 7) && !evaluation.is('EnableUnsafeBinaryFormatterSerialization', 'true'))
    evaluation.set('WarningsAsErrors', '$(WarningsAsErrors);SYSLIB0011');
  if (evaluation.is('AnalysisLevel', 'preview')) evaluation.setDefaults({ WarningLevel: '9999' });
  else if (framework.identifier === NET_FRAMEWORK) evaluation.setDefaults({ WarningLevel: '4' });
  else if (isAtLeast(framework, NET_CORE, 5)) evaluation.setDefaults({ WarningLevel: String(framework.version[0]) });
}

function markExecutable(evaluation: Evaluation): boolean {
  const isExecutable = /^(win)?exe$/i.test(evaluation.get('OutputType'));
  if (isExecutable) evaluation.set('_IsExecutable', 'true');
  evaluation.setDefaults({ HasRuntimeOutput: '$(_IsExecutable)' });
  return isExecutable;
}

function platformMoniker(evaluation: Evaluation): string {
  const hasPlatform =
    evaluation.get('TargetPlatformIdentifier') !== '' && evaluation.get('TargetPlatformVersion') !== '';
  return hasPlatform ? '$(TargetPlatformIdentifier),Version=$(TargetPlatformVersion)' : '';
}
