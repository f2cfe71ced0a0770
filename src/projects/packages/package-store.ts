// Finds the packages of one unit: through its assets file if it has one, else in the package folder.
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Cell } from '../cells.js';
import type { Disk } from '../disk.js';
import { parseFramework, type Framework } from '../frameworks.js';
import { memoizeByObject } from '../memo.js';
import type { Gap } from '../model.js';
import { resolvePath } from '../paths.js';
import { NOT_RESTORED, RESTORE } from '../remedies.js';
import { Unreadable } from '../unreadable.js';
import { compareParts, compareVersions, lowestOf } from '../versions.js';
import { findAnalyzers } from './analyzers.js';
import { AssetsReader, type AssetsEntry, type AssetsFile } from './assets-file.js';
import { bringsCode, isInert, likelyNamespaces } from './known-packages.js';
import { PackageFolder } from './package-folder.js';
import { Assets, type PackageRequest, type ResolvedPackage } from './package.js';

interface PackageQuery {
  readonly assetsPath: string;
  readonly frameworkName: string;
  readonly framework: Framework;
  readonly ownRequests: readonly PackageRequest[];
  /** The unit's own, then those that flow in from the projects that it references. */
  readonly requests: readonly PackageRequest[];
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
  private readonly defaultRoot: Cell<string>;
  /** By the folders that are searched, so that projects share what is found of each entry. */
  private readonly locators;

  constructor(private readonly disk: Disk) {
    const reader = new AssetsReader();
    this.assetsFile = disk.reader((bytes) => reader.read(bytes));
    this.folder = new PackageFolder(disk);
    this.defaultRoot = new Cell(disk.clock, () => defaultFolderOf(disk));
    this.locators = disk.table((_, roots: readonly string[]) =>
      memoizeByObject(
        (entry: AssetsEntry) => new Cell(disk.clock, () => locate(disk, entry, roots), isDeepStrictEqual),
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
    const folder = this.defaultFolder();
    const requests = query.requests.filter(({ assets }) => assets !== Assets.none);
    const isNeedless = (id: string, version: string) => isInert(id) || query.isSuperseded(id, version);
    const { packages, isComplete } = this.folder.resolve(folder, query.framework, requests, isNeedless);
    return {
      packages,
      packageFolders: [folder],
      gaps: isComplete
        ? otherVersionGaps(packages, query, (order) => order !== 0)
        : [{ ...NOT_RESTORED, packages: requests.map(({ id }) => id) }],
    };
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
    for (const { id, key, version, assets } of query.requests)
      if (assets !== Assets.none && !listed.has(key) && !query.isSuperseded(id, version))
        causes.set(id, 'is not restored');
    for (const { id, frameworks } of file.failures)
      if (frameworks.length === 0 || findTarget(frameworks, query)) causes.set(id, 'could not be restored');
    const gaps = [...causes].filter(([id]) => !isInert(id)).map(([id, cause]) => missingPackageGap(id, cause));
    gaps.push(...otherVersionGaps(packages, query, (order) => order < 0));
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

/** Another version stands in well for most names, but not for all. `isWrong` gets the found one's order to the wanted one. */
function otherVersionGaps(
  packages: readonly ResolvedPackage[],
  { ownRequests }: PackageQuery,
  isWrong: (order: number) => boolean,
): Gap[] {
  return ownRequests.flatMap(({ id, key, version }) => {
    const wanted = lowestOf(version);
    const found = /^[^*]+$/.test(wanted) ? packages.find((used) => used.key === key) : undefined;
    if (!found || found.version === wanted || !isWrong(compareVersions(found.version, wanted))) return [];
    const cause = `the package ${id} is restored in version ${found.version}, not ${wanted}`;
    return { cause, remedy: RESTORE, supplies: 'types', namespaces: likelyNamespaces(id) };
  });
}

function missingPackageGap(id: string, state: string): Gap {
  const cause = `the package ${id} ${state}`;
  return bringsCode(id)
    ? { cause, remedy: RESTORE, supplies: 'code' }
    : { cause, remedy: RESTORE, supplies: 'types', namespaces: likelyNamespaces(id), packages: [id] };
}
