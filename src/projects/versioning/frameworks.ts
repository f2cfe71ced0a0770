// Target framework names, and NuGet's rules for which framework can use which.
import { memoizeByText } from '../caching/memo.js';
import { compareParts, formatVersion, versionParts } from './versions.js';

export interface Framework {
  /** Such as `.NETCoreApp`. */
  readonly identifier: string;
  readonly version: readonly number[];
  /** In lower case, such as `windows`; empty for none. */
  readonly platform: string;
  readonly platformVersion: readonly number[];
}

export const NET_CORE = '.NETCoreApp';
export const NET_STANDARD = '.NETStandard';
export const NET_FRAMEWORK = '.NETFramework';
export const DEFAULT_FRAMEWORK = 'net10.0';
export const LATEST_LANGUAGE = 14;

const IDENTIFIERS = new Map([
  ['netcoreapp', NET_CORE],
  ['netstandard', NET_STANDARD],
  ['netframework', NET_FRAMEWORK],
  ['net', NET_FRAMEWORK],
  ['netportable', '.NETPortable'],
  ['portable', '.NETPortable'],
  ['netcore', '.NETCore'],
  ['uap', 'UAP'],
  ['monoandroid', 'MonoAndroid'],
  ['xamarinios', 'Xamarin.iOS'],
  ['xamarinmac', 'Xamarin.Mac'],
  ['xamarintvos', 'Xamarin.TVOS'],
  ['xamarinwatchos', 'Xamarin.WatchOS'],
  ['tizen', 'Tizen'],
  ['sl', 'Silverlight'],
  ['silverlight', 'Silverlight'],
]);
const NAME = /^([a-z.]+)(?:,\s*version=v)?(\d[\d.]*)?(?:,.*|-([a-z]+)(\d[\d.]*)?.*)?$/;

/** Reads `net8.0-windows`, `net472`, `.NETStandard2.0` and `.NETCoreApp,Version=v8.0` alike. */
export const parseFramework = memoizeByText((name): Framework => {
  const [, family = '', digits = '0', platform = '', platformDigits = ''] = NAME.exec(name.trim().toLowerCase()) ?? [];
  const version = digits.split(digits.includes('.') ? '.' : '').map(Number);
  // Packages made with an old NuGet spell `net8.0` as `.NETFramework8.0`.
  const isModern = (family === 'net' || family === '.netframework') && version[0] >= 5;
  const identifier = isModern ? NET_CORE : (IDENTIFIERS.get(family.replaceAll('.', '')) ?? 'Unsupported');
  return {
    identifier,
    version,
    platform: isModern ? platform : '',
    platformVersion: versionParts(platformDigits) ?? [],
  };
});

/** The short name of an old-style project's framework, such as `net472`. */
export function shortNameOf({ identifier, version }: Framework): string {
  if (identifier === NET_FRAMEWORK) return `net${formatVersion(version, 2).replaceAll('.', '')}`;
  return identifier.replaceAll('.', '').toLowerCase() + formatVersion(version, 2);
}

export function isAtLeast(framework: Framework, identifier: string, ...version: number[]): boolean {
  return framework.identifier === identifier && compareParts(framework.version, version) >= 0;
}

/** The version of C# that a framework has by default. */
export function defaultLanguageVersion(framework: Framework): number {
  if (isAtLeast(framework, NET_CORE, 5)) return Math.min(framework.version[0] + 4, LATEST_LANGUAGE);
  return isAtLeast(framework, NET_CORE, 3) || isAtLeast(framework, NET_STANDARD, 2, 1) ? 8 : 7.3;
}

/** The newest .NET Standard that a framework implements. */
function standardOf(framework: Framework): readonly number[] {
  if (framework.identifier === 'Unsupported') return [];
  if (framework.identifier === NET_CORE)
    return framework.version[0] >= 3 ? [2, 1] : framework.version[0] === 2 ? [2] : [1, 6];
  if (framework.identifier !== NET_FRAMEWORK) return /^(Mono|Xamarin)/.test(framework.identifier) ? [2, 1] : [2];
  if (isAtLeast(framework, NET_FRAMEWORK, 4, 6, 1)) return [2];
  if (isAtLeast(framework, NET_FRAMEWORK, 4, 6)) return [1, 3];
  if (isAtLeast(framework, NET_FRAMEWORK, 4, 5, 1)) return [1, 2];
  return isAtLeast(framework, NET_FRAMEWORK, 4, 5) ? [1, 1] : [];
}

export function canUse(consumer: Framework, candidate: Framework): boolean {
  if (consumer.identifier !== candidate.identifier)
    return candidate.identifier === NET_STANDARD && compareParts(candidate.version, standardOf(consumer)) <= 0;
  if (compareParts(candidate.version, consumer.version) > 0) return false;
  if (candidate.platform === '') return true;
  if (candidate.platform !== consumer.platform) return false;
  return compareParts(candidate.platformVersion, consumer.platformVersion) <= 0;
}

/** The candidate that NuGet would choose. Modern frameworks fall back to .NET Framework, as the SDK lets them. */
export function nearest<T>(
  consumer: Framework,
  candidates: readonly T[],
  frameworkOf: (candidate: T) => Framework,
): T | undefined {
  const closeness = (left: Framework, right: Framework) =>
    Number(left.identifier === consumer.identifier) - Number(right.identifier === consumer.identifier) ||
    compareParts(left.version, right.version) ||
    left.platform.length - right.platform.length ||
    compareParts(left.platformVersion, right.platformVersion);
  // Without a version, a workload's platform has its default, which is the newest.
  const reach =
    consumer.platformVersion.length > 0
      ? consumer
      : { ...consumer, platformVersion: [consumer.platform === 'windows' ? 7 : Infinity] };
  let best: T | undefined;
  for (const candidate of candidates) {
    const framework = frameworkOf(candidate);
    if (canUse(reach, framework) && (best === undefined || closeness(framework, frameworkOf(best)) > 0))
      best = candidate;
  }
  if (best !== undefined || !(isAtLeast(consumer, NET_CORE, 2) || isAtLeast(consumer, NET_STANDARD, 2))) return best;
  for (const fallback of ['net461', 'net462', 'net47', 'net471', 'net472', 'net48', 'net481'])
    best ??= nearest(parseFramework(fallback), candidates, frameworkOf);
  return best;
}
