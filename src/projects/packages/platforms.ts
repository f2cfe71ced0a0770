// The targeting packs of a unit, and the gaps for platforms whose assemblies come only with a workload.
import { isAtLeast, NET_CORE, NET_FRAMEWORK, NET_STANDARD, type Framework } from '../versioning/frameworks.js';
import type { Gap } from '../model.js';
import { versionParts } from '../versioning/versions.js';
import { isInPack } from './known-packages.js';
import type { PackName } from './targeting-packs.js';

const DESKTOP = 'Microsoft.WindowsDesktop.App';
const OPTIONAL_PACKS: readonly PackName[] = [
  'Microsoft.AspNetCore.App',
  DESKTOP,
  `${DESKTOP}.WPF`,
  `${DESKTOP}.WindowsForms`,
];
const REMEDY = 'only a build with the workload can check them';

/** `references` are the names of FrameworkReference items. Xamarin, UWP and the like are approximated by .NET Standard. */
export function packsOf(framework: Framework, references: Iterable<string>): PackName[] {
  if (framework.identifier === NET_FRAMEWORK) return ['NETFramework'];
  if (framework.identifier !== NET_CORE) return ['NETStandard'];
  const wanted = new Set([...references].map((name) => name.toLowerCase()));
  const packs = OPTIONAL_PACKS.filter((pack) => wanted.has(pack.toLowerCase()));
  return [
    'Microsoft.NETCore.App',
    ...packs.filter((pack) => !packs.includes(DESKTOP) || !pack.startsWith(`${DESKTOP}.`)),
  ];
}

/** The SDK keeps the higher assembly version. Packages that ship with .NET are numbered like the .NET of their time. */
export function frameworkOutranks(framework: Framework, packageVersion: string): boolean {
  const major = versionParts(packageVersion)?.[0] ?? 0;
  if (framework.identifier === NET_FRAMEWORK) return major <= 4 && isAtLeast(framework, NET_FRAMEWORK, 4, 7, 1);
  return major <= Math.max(framework.identifier === NET_CORE ? framework.version[0] : 0, 4);
}

export function isSuperseded(framework: Framework, packs: readonly PackName[], id: string, version: string): boolean {
  // On .NET Framework these packages also add references to its optional assemblies.
  if (framework.identifier === NET_FRAMEWORK) return false;
  return frameworkOutranks(framework, version) && packs.some((pack) => isInPack(pack, framework, id));
}

export function platformGaps({ identifier, platform, platformVersion }: Framework, frameworkName: string): Gap[] {
  const cause = `the platform assemblies of ${frameworkName} are not available`;
  if (![NET_CORE, NET_STANDARD, NET_FRAMEWORK].includes(identifier))
    return [{ cause, remedy: REMEDY, supplies: 'code', standIns: ['netstandard'] }];
  if (platform === '' || platform === 'browser') return [];
  if (platform !== 'windows') return [{ cause, remedy: REMEDY, supplies: 'code' }];
  return platformVersion[0] >= 10
    ? [
        {
          cause,
          remedy: REMEDY,
          supplies: 'types',
          namespaces: ['Windows', 'WinRT', 'Microsoft.UI', 'System.IO', 'System.Runtime'],
        },
      ]
    : [];
}
