// Finds the packages of one unit: through its assets file if it has one, else in the package folder.
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Computed } from '../caching/computed.js';
import type { Disk } from '../io/disk.js';
import { parseFramework, type Framework } from '../versioning/frameworks.js';
import { gather } from '../lists.js';
import { memoizeByObject } from '../caching/memo.js';
import type { Gap } from '../model.js';
import { resolvePath } from '../io/paths.js';
import { NOT_RESTORED, RESTORE } from '../units/remedies.js';
import { Unreadable } from '../io/unreadable.js';
import { asksForMore, compareParts, isLowestOf, lowestOf } from '../versioning/versions.js';
import { findAnalyzers } from './analyzers.js';
import { AssetsReader, type AssetsEntry, type AssetsFile } from './assets-file.js';
import { bringsCode, isInert, likelyNamespaces } from './known-packages.js';
import { PackageFolder, type Substitution } from './package-folder.js';
import { Assets, type PackageRequest, type ResolvedPackage } from './package.js';
import { simpleNameOf } from './targeting-packs.js';

interface PackageQuery {
  readonly assetsPath: string;
  readonly frameworkName: string;
  readonly framework: Framework;
  readonly ownRequests: readonly PackageRequest[];
  /** Those that flow in from the projects that it references. */
  readonly inheritedRequests: readonly PackageRequest[];
  /** The version to which the project raises a package that it does not reference itself. */
  pinOf(key: string): string | undefined;
  /** Whether the unit's frameworks hold all that this version of a package does. */
  isSuperseded(id: string, version: string): boolean;
}

export interface PackageSet {
  readonly packages: readonly ResolvedPackage[];
  /** Where targeting packs may have been restored to. */
  readonly packageFolders: readonly string[];
  readonly gaps: readonly Gap[];
}

export class PackageStore {
  readonly assetsFile;
  private readonly folder: PackageFolder;
  private readonly defaultRoot: Computed<string>;
  /** By the folders that are searched, so that projects share what is found of each entry. */
  private readonly locators;

  constructor(private readonly disk: Disk) {
    const reader = new AssetsReader();
    this.assetsFile = disk.reader((bytes) => reader.read(bytes));
    this.folder = new PackageFolder(disk);
    this.defaultRoot = new Computed(disk.clock, () => defaultFolderOf(disk));
    this.locators = disk.table((_, roots: readonly string[]) =>
      memoizeByObject(
        (entry: AssetsEntry) => new Computed(disk.clock, () => locate(disk, entry, roots), isDeepStrictEqual),
      ),
    );
  }

  defaultFolder(): string {
    return this.defaultRoot.get();
  }

  resolve(query: PackageQuery): PackageSet {
    const file = this.assetsFile(query.assetsPath);
    const targetName = file instanceof Unreadable ? undefined : findTarget([...file.targets.keys()], query);
    if (!(file instanceof Unreadable) && targetName) return this.resolveRestored(file, targetName, query);
    return this.resolveUnrestored(query);
  }

  private resolveUnrestored({
    framework,
    ownRequests,
    inheritedRequests,
    isSuperseded,
    pinOf,
  }: PackageQuery): PackageSet {
    const root = this.defaultFolder();
    const { packages, isComplete, substitutions } = this.folder.resolve({
      root,
      framework,
      direct: ownRequests,
      inherited: inheritedRequests,
      isNeedless: (id, version) => isInert(id) || isSuperseded(id, version),
      pinOf,
    });
    const packageFolders = [root];
    if (isComplete)
      return { packages, packageFolders, gaps: [...substitutions].map((entry) => substitutionGap(...entry)) };
    // A package that is missing may ask for more of any other, unless the project fixes that one's version.
    const doubtful = packages.filter(
      (used) => !ownRequests.some(({ key, version }) => key === used.key && isLowestOf(used.version, version)),
    );
    const wanted = [...ownRequests, ...inheritedRequests].filter(({ assets }) => assets !== Assets.none);
    const gap = { ...NOT_RESTORED, packages: wanted.map(({ id }) => id), otherVersions: assemblyNamesOf(doubtful) };
    return { packages, packageFolders, gaps: [gap] };
  }

  private resolveRestored(file: AssetsFile, targetName: string, query: PackageQuery): PackageSet {
    // An assets file that was copied from another machine names folders that this one lacks.
    const packageFolders = [
      ...new Set([...file.packageFolders.map((folder) => resolvePath(this.disk.root, folder)), this.defaultFolder()]),
    ];
    const packages: ResolvedPackage[] = [];
    const listed = new Set<string>();
    const causes = new Map<string, string>();
    const locatorOf = this.locators.get(packageFolders.join('\0'), packageFolders);
    file.targets.get(targetName)!.forEach((entry) => {
      listed.add(entry.key);
      if (!entry.isUsable) return;
      const restored = locatorOf(entry).get();
      if (restored) packages.push(restored);
      else causes.set(entry.id, 'is no longer in the package folder');
    });
    const requests = [...query.ownRequests, ...query.inheritedRequests];
    for (const { id, key, version, assets } of requests)
      if (assets !== Assets.none && !listed.has(key) && !query.isSuperseded(id, version))
        causes.set(id, 'is not restored');
    for (const { id, frameworks } of file.failures)
      if (frameworks.length === 0 || findTarget(frameworks, query)) causes.set(id, 'could not be restored');
    const gaps = [...causes].filter(([id]) => !isInert(id)).map(([id, cause]) => missingPackageGap(id, cause));
    gaps.push(...outdatedPackageGaps(packages, requests));
    return { packages, packageFolders, gaps: packages.length === 0 && gaps.length > 1 ? [NOT_RESTORED] : gaps };
  }
}

function defaultFolderOf(disk: Disk): string {
  const home = () => disk.variable(process.platform === 'win32' ? 'USERPROFILE' : 'HOME') ?? homedir();
  return resolve(disk.variable('NUGET_PACKAGES') || join(home(), '.nuget', 'packages'));
}

function locate(disk: Disk, entry: AssetsEntry, roots: readonly string[]): ResolvedPackage | undefined {
  const folder = roots
    .map((root) => resolvePath(root, `${entry.key}/${entry.version.toLowerCase()}`))
    .find((candidate) => disk.list(candidate));
  return folder === undefined
    ? undefined
    : { ...entry, folder, analyzers: findAnalyzers(disk, folder, 'package', entry.id) };
}

/** Targets are named by the project's own name for a framework, or in older files by NuGet's. */
function findTarget(names: readonly string[], { frameworkName, framework }: PackageQuery): string | undefined {
  const isSame = ({ identifier, version, platform }: Framework) =>
    identifier === framework.identifier &&
    compareParts(version, framework.version) === 0 &&
    platform === framework.platform;
  return names.includes(frameworkName)
    ? frameworkName
    : names.find((name) => !name.includes('/') && isSame(parseFramework(name)));
}

/** For the packages whose version was raised after the restore. */
function outdatedPackageGaps(packages: readonly ResolvedPackage[], requests: readonly PackageRequest[]): Gap[] {
  const restored = new Map(packages.map((used) => [used.key, used]));
  return requests.flatMap(({ id, key, version }) => {
    const used = restored.get(key);
    if (!used || !asksForMore(version, used.version)) return [];
    return substitutionGap({ id, wanted: lowestOf(version), found: used.version }, [used]);
  });
}

/** Another version stands in well for most names, but not for all. */
function substitutionGap({ id, wanted, found }: Substitution, doubtful: readonly ResolvedPackage[]): Gap {
  return {
    cause: `the package ${id} is restored in version ${found}, not ${wanted}`,
    remedy: RESTORE,
    supplies: 'types',
    // An earlier version than the one in view has hardly a namespace that this one lacks.
    namespaces: wanted.includes('*') || asksForMore(wanted, found) ? likelyNamespaces(id) : [id],
    otherVersions: assemblyNamesOf(doubtful),
  };
}

function assemblyNamesOf(packages: readonly ResolvedPackage[]): string[] {
  return gather(packages, ({ assemblies }) => assemblies).map((path) => simpleNameOf(path));
}

function missingPackageGap(id: string, state: string): Gap {
  const cause = `the package ${id} ${state}`;
  return bringsCode(id)
    ? { cause, remedy: RESTORE, supplies: 'code' }
    : { cause, remedy: RESTORE, supplies: 'types', namespaces: likelyNamespaces(id), packages: [id] };
}
