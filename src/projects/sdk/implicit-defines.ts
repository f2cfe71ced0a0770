// The conditional symbols that the SDK derives from a project's framework and platform.
import type { Evaluation } from '../msbuild/evaluation.js';
import { NET_CORE, NET_FRAMEWORK, NET_STANDARD, type Framework } from '../versioning/frameworks.js';
import { compareParts, formatVersion } from '../versioning/versions.js';
import { frameworkOf, isSdkStyle } from './project-kind.js';

const EARLY_CORE_VERSIONS = ['1.0', '1.1', '2.0', '2.1', '2.2', '3.0', '3.1'];
const STANDARD_VERSIONS = ['1.0', '1.1', '1.2', '1.3', '1.4', '1.5', '1.6', '2.0', '2.1'];
const FRAMEWORK_VERSIONS = '2.0 3.0 3.5 4.0 4.5 4.5.1 4.5.2 4.6 4.6.1 4.6.2 4.7 4.7.1 4.7.2 4.8 4.8.1'.split(' ');
const WINDOWS_VERSIONS = [
  '7.0',
  '8.0',
  ...[17763, 18362, 19041, 20348, 22000, 22621, 26100].map((build) => `10.0.${build}.0`),
];
const WORKLOAD_DEFINES = new Map([
  ['android', ['__ANDROID__', '__MOBILE__']],
  ['ios', ['__IOS__', '__MOBILE__', '__UNIFIED__']],
  ['maccatalyst', ['__MACCATALYST__', '__IOS__', 'IOS', '__MOBILE__', '__UNIFIED__']],
  ['tvos', ['__TVOS__', '__MOBILE__', '__UNIFIED__']],
  ['macos', ['__MACOS__', '__UNIFIED__']],
]);
/** The targets of the platforms before .NET 5 add these, in old-style projects too. */
const XAMARIN_DEFINES = new Map([
  ['MonoAndroid', WORKLOAD_DEFINES.get('android')],
  ['Xamarin.iOS', WORKLOAD_DEFINES.get('ios')],
  ['Xamarin.TVOS', WORKLOAD_DEFINES.get('tvos')],
  ['Xamarin.WatchOS', ['__WATCHOS__', '__MOBILE__', '__UNIFIED__']],
  ['Xamarin.Mac', WORKLOAD_DEFINES.get('macos')],
  ['UAP', ['WINDOWS_UWP', 'NETFX_CORE']],
]);

export function addImplicitDefines(evaluation: Evaluation): void {
  const framework = frameworkOf(evaluation);
  const hasImplicit = isSdkStyle(evaluation) && !evaluation.is('DisableImplicitFrameworkDefines', 'true');
  if (hasImplicit && evaluation.is('DisableDiagnosticTracing', 'true')) {
    const kept = evaluation
      .escapedProperty('DefineConstants')
      .split(';')
      .filter((name) => name.trim() !== 'TRACE');
    evaluation.properties.values.set('defineconstants', kept.join(';'));
  }
  const added = [
    ...(hasImplicit ? implicitDefines(evaluation, framework) : []),
    ...(XAMARIN_DEFINES.get(framework.identifier) ?? []),
  ];
  if (added.length > 0) evaluation.set('DefineConstants', `$(DefineConstants);${added.join(';')}`);
}

function implicitDefines({ disk }: Evaluation, framework: Framework): readonly string[] {
  return disk.remember(`defines ${JSON.stringify(framework)}`, () => [
    ...frameworkDefines(framework),
    ...platformDefines(framework),
  ]);
}

function orGreater(prefix: string, known: readonly string[], version: readonly number[], dot = '_'): string[] {
  return known
    .filter((candidate) => compareParts(candidate.split('.').map(Number), version) <= 0)
    .map((candidate) => `${prefix}${candidate.replaceAll('.', dot)}_OR_GREATER`);
}

function frameworkDefines({ identifier, version }: Framework): string[] {
  const number = formatVersion(version, 2).replaceAll('.', '_');
  if (identifier === NET_FRAMEWORK)
    return ['NETFRAMEWORK', `NET${number.replaceAll('_', '')}`, ...orGreater('NET', FRAMEWORK_VERSIONS, version, '')];
  const name = identifier.replaceAll('.', '').toUpperCase();
  if (identifier === NET_STANDARD) return [name, name + number, ...orGreater(name, STANDARD_VERSIONS, version)];
  if (identifier !== NET_CORE) return identifier === '.NETPortable' ? [] : [name, name + number];
  const early = [name, ...orGreater(name, EARLY_CORE_VERSIONS, version)];
  if (version[0] < 5) return [...early, name + number];
  const majors = Array.from({ length: Math.min(version[0], 99) - 4 }, (_, index) => `NET${index + 5}_0_OR_GREATER`);
  return [...early, 'NET', `NET${number}`, ...majors];
}

function platformDefines({ version, platform, platformVersion }: Framework): string[] {
  if (platform === '' || version[0] < 5) return [];
  const name = platform.toUpperCase();
  const defines = [name, ...(WORKLOAD_DEFINES.get(platform) ?? [])];
  if (platformVersion.length === 0) return defines;
  const number = platformVersion.join('.');
  const known = platform === 'windows' ? WINDOWS_VERSIONS : [number];
  return [...defines, name + number.replaceAll('.', '_'), ...orGreater(name, known, platformVersion)];
}
