// Finds the packages of one unit: through its assets file if it has one, else in the package folder.
import { isDeepStrictEqual } from 'node:util';
import { Computed } from '../caching/computed.js';
import { memoizeByObject } from '../caching/memo.js';
import type { Disk } from '../io/disk.js';
import { resolvePath } from '../io/paths.js';
import { Unreadable } from '../io/unreadable.js';
import type { Gap } from '../model.js';
import { NOT_RESTORED } from '../units/remedies.js';
import { parseFramework, type Framework } from '../versioning/frameworks.js';
import { asksForMore, compareParts, isLowestOf, lowestOf } from '../versioning/versions.js';
import { findAnalyzers } from './analyzers.js';
import { AssetsReader, type AssetsEntry, type AssetsFile } from './assets-file.js';
import { OFTEN_RAISED, extendsOwnTypesOnly, isFrameworkPackage, isInert } from './known-packages.js';
import { NuGetConfig } from './nuget-config.js';
import { PackageFolder } from './package-folder.js';
import { assemblyNamesOf, missingPackageGap, substitutionGap } from './package-gaps.js';
import { Assets, type ResolvedPackage } from './package.js';
import { findStaleness, type Requests, type Staleness } from './stale-assets.js';

export interface PackageQuery extends Requests {
  readonly assetsPath: string;
  /** Where a restore would put packages. */
  readonly packageFolder: string;
  readonly frameworkName: string;
  readonly framework: Framework;
  /** False where a build takes the assets file as it is, since the restore saw other properties. */
  readonly mayBeStale: boolean;
}

export interface PackageSet {
  readonly packages: readonly ResolvedPackage[];
  /** Where targeting packs may have been restored to. The first holds the packages. */
  readonly packageFolders: readonly string[];
  readonly gaps: readonly Gap[];
  /** Whether the packages are those of the assets file, so that the imports which the restore wrote apply too. */
  readonly isFromAssets: boolean;
  /** Why the assets file no longer matches the project, if it does not. */
  readonly staleReason?: string;
}

export class PackageStore {
  readonly assetsFile;
  readonly config: NuGetConfig;
  private readonly folder: PackageFolder;
  /** By the folders that are searched, so that projects share what is found of each entry. */
  private readonly locators;

  constructor(private readonly disk: Disk) {
    const reader = new AssetsReader();
    this.assetsFile = disk.reader((bytes) => reader.read(bytes));
    this.folder = new PackageFolder(disk);
    this.config = new NuGetConfig(disk);
    this.locators = disk.table((_, roots: readonly string[]) =>
      memoizeByObject(
        (entry: AssetsEntry) => new Computed(disk.clock, () => locate(disk, entry, roots), isDeepStrictEqual),
      ),
    );
  }

  /** The package folder of the solution as a whole. */
  defaultFolder(): string {
    return this.config.packageFolderAt(this.disk.root);
  }

  resolve(query: PackageQuery): PackageSet {
    const file = this.assetsFile(query.assetsPath);
    if (file instanceof Unreadable) return this.resolveUnrestored(query, query.packageFolder);
    // An assets file that was copied from another machine names folders that this one lacks.
    const stated = file.packageFolders.map((folder) => resolvePath(this.disk.root, folder));
    const folders = [...new Set([...stated, query.packageFolder])];
    const fromFolder = () =>
      this.resolveUnrestored(query, folders.find((folder) => this.disk.list(folder)) ?? query.packageFolder);
    const targetName = findTarget([...file.targets.keys()], query);
    if (targetName === undefined)
      return {
        ...fromFolder(),
        staleReason: query.mayBeStale ? `${query.frameworkName} is newly targeted` : undefined,
      };

    const requests = file.requests.get(findTarget([...file.requests.keys()], query) ?? '');
    const restore = requests && {
      entries: file.targets.get(targetName)!,
      requests,
      hasFailed: file.failures.length > 0,
    };
    const staleness = restore && query.mayBeStale ? findStaleness(restore, query) : undefined;
    if (!staleness) return this.resolveRestored(file, targetName, folders, query);
    // If the package folder has all that is asked for now, it gives what the next restore will.
    const fresh = query.hasAllRequests() ? fromFolder() : undefined;
    const best = fresh?.gaps.length === 0 ? fresh : this.resolveRestored(file, targetName, folders, query, staleness);
    return { ...best, staleReason: staleness.reason };
  }

  private resolveUnrestored(query: PackageQuery, root: string): PackageSet {
    const { framework, ownRequests, inheritedRequests, isSuperseded, pinOf } = query;
    const { packages, isComplete, substitutions } = this.folder.resolve({
      root,
      framework,
      direct: ownRequests,
      inherited: inheritedRequests,
      isSkipped: (id, version) => isFrameworkPackage(id) || isSuperseded(id, version),
      pinOf,
    });
    const found = { packages, packageFolders: [root], isFromAssets: false };
    if (isComplete) return { ...found, gaps: [...substitutions].map((entry) => substitutionGap(...entry)) };
    // A missing package may ask for a higher version of any other, unless the project fixes that one's version.
    const unfixed = packages.filter(
      (used) => !ownRequests.some(({ key, version }) => key === used.key && isLowestOf(used.version, version)),
    );
    const wanted = [...ownRequests, ...inheritedRequests].filter(({ assets }) => assets !== Assets.none);
    const ids = wanted.map(({ id }) => id);
    // One that is absent may take the place of the framework's assembly of its name.
    const absent = [...wanted.map(({ key }) => key), ...OFTEN_RAISED].filter(
      (key) => !packages.some((used) => used.key === key),
    );
    const gap = {
      ...NOT_RESTORED,
      packages: ids,
      otherVersions: [...assemblyNamesOf(unfixed), ...absent],
      extendsOwnTypesOnly: ids.every((id) => extendsOwnTypesOnly(id) || isInert(id)),
    };
    return { ...found, gaps: [gap] };
  }

  private resolveRestored(
    file: AssetsFile,
    targetName: string,
    packageFolders: readonly string[],
    query: PackageQuery,
    staleness?: Staleness,
  ): PackageSet {
    const packages: ResolvedPackage[] = [];
    const listed = new Set<string>();
    const states = new Map(staleness?.lacking.map((id) => [id, 'is not restored']));
    const locatorOf = this.locators.get(packageFolders.join('\0'), packageFolders);
    (staleness?.entries ?? file.targets.get(targetName)!).forEach((entry) => {
      listed.add(entry.key);
      if (!entry.isUsable) return;
      const restored = locatorOf(entry).get();
      if (restored) packages.push(restored);
      else states.set(entry.id, 'is no longer in the package folder');
    });
    const requests = [...query.ownRequests, ...query.inheritedRequests];
    for (const { id, key, version, assets } of requests)
      if (assets !== Assets.none && !listed.has(key) && !query.isSuperseded(id, version) && !isInert(id))
        states.set(id, 'is not restored');
    for (const { id, frameworks } of file.failures)
      if ((frameworks.length === 0 || findTarget(frameworks, query)) && !isInert(id))
        states.set(id, 'could not be restored');
    const gaps = [...states].map(([id, state]) => missingPackageGap(id, state));
    gaps.push(...otherVersionGaps(packages, query, staleness));
    const isEmpty = packages.length === 0 && gaps.length > 1;
    return { packages, packageFolders, gaps: isEmpty ? [NOT_RESTORED] : gaps, isFromAssets: true };
  }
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

/** For the packages whose version was changed after the restore. */
function otherVersionGaps(
  packages: readonly ResolvedPackage[],
  { ownRequests, inheritedRequests }: Requests,
  staleness: Staleness | undefined,
): Gap[] {
  const requested = new Map([...ownRequests, ...inheritedRequests].map(({ key, version }) => [key, version]));
  return packages.flatMap((used) => {
    const request = requested.get(used.key) ?? '';
    const wanted = staleness?.versions.get(used.key) ?? (asksForMore(request, used.version) ? request : undefined);
    if (wanted === undefined || isLowestOf(used.version, wanted)) return [];
    return substitutionGap({ id: used.id, wanted: lowestOf(wanted), found: used.version }, [used]);
  });
}
