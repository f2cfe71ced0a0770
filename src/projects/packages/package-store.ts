// Finds the packages of one unit: through its assets file if it has one, else in the package folder.
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Unreadable, type Disk } from '../disk.js';
import { parseFramework, type Framework } from '../frameworks.js';
import type { Gap } from '../model.js';
import { findMatches, parseGlob } from '../msbuild/globs.js';
import { resolvePath } from '../paths.js';
import { compareParts, compareVersions, versionParts } from '../versions.js';
import { AssetsReader, type AssetsEntry, type AssetsFile } from './assets-file.js';
import { bringsCode, isInert, likelyNamespaces } from './known-packages.js';
import { lowestOf, resolveFromFolder } from './package-folder.js';
import { Assets, type PackageRequest, type ResolvedPackage } from './package.js';

export interface PackageQuery {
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

export const RESTORE = 'run `dotnet restore`';
export const NOT_RESTORED: Gap = { cause: 'its packages are not restored', remedy: RESTORE, supplies: 'code' };

export class PackageStore {
  readonly assetsFile;
  private readonly analyzerLists;
  private readonly located = new WeakMap<AssetsEntry, { root: string; package: ResolvedPackage }>();

  constructor(private readonly disk: Disk) {
    const reader = new AssetsReader();
    this.assetsFile = disk.reader((bytes) => reader.read(bytes));
    this.analyzerLists = disk.table((folder) => this.findAnalyzers(folder), isDeepStrictEqual);
  }

  defaultFolder(): string {
    const { disk } = this;
    const home = () => disk.variable(process.platform === 'win32' ? 'USERPROFILE' : 'HOME') ?? homedir();
    return resolve(disk.variable('NUGET_PACKAGES') || join(home(), '.nuget', 'packages'));
  }

  resolve(query: PackageQuery): PackageSet {
    const file = this.assetsFile(query.assetsPath);
    const targetName = file instanceof Unreadable ? undefined : findTarget([...file.targets.keys()], query);
    if (!(file instanceof Unreadable) && targetName) return this.resolveRestored(file, targetName, query);
    const folder = this.defaultFolder();
    const requests = query.requests.filter(({ assets }) => assets !== Assets.none);
    const isNeedless = (id: string, version: string) => isInert(id) || query.isSuperseded(id, version);
    const { packages, isComplete } = resolveFromFolder(this.disk, folder, query.framework, requests, isNeedless);
    return {
      packages,
      packageFolders: [folder],
      gaps: isComplete
        ? otherVersionGaps(packages, query, (order) => order !== 0)
        : [{ ...NOT_RESTORED, packages: requests.map(({ id }) => id) }],
    };
  }

  /** The analyzer assemblies for C# in a package or targeting pack. */
  analyzersIn(folder: string): readonly string[] {
    return this.analyzerLists.get(folder);
  }

  private resolveRestored(file: AssetsFile, targetName: string, query: PackageQuery): PackageSet {
    // An assets file that was copied from another machine names folders that this one lacks.
    const packageFolders = [
      ...new Set([...file.packageFolders.map((folder) => resolvePath(this.disk.root, folder)), this.defaultFolder()]),
    ];
    const packages: ResolvedPackage[] = [];
    const listed = new Set<string>();
    const causes = new Map<string, string>();
    for (const entry of file.targets.get(targetName)!) {
      listed.add(entry.key);
      if (!entry.isUsable) continue;
      const restored = this.locate(entry, packageFolders);
      if (restored) packages.push(restored);
      else causes.set(entry.content.id, 'is no longer in the package folder');
    }
    for (const { id, version, assets } of query.requests)
      if (assets !== Assets.none && !listed.has(id.toLowerCase()) && !query.isSuperseded(id, version))
        causes.set(id, 'is not restored');
    for (const { id, frameworks } of file.failures)
      if (frameworks.length === 0 || findTarget(frameworks, query)) causes.set(id, 'could not be restored');
    const gaps = [...causes].filter(([id]) => !isInert(id)).map(([id, cause]) => missingPackageGap(id, cause));
    gaps.push(...otherVersionGaps(packages, query, (order) => order < 0));
    return { packages, packageFolders, gaps: packages.length === 0 && gaps.length > 1 ? [NOT_RESTORED] : gaps };
  }

  private locate(entry: AssetsEntry, packageFolders: readonly string[]): ResolvedPackage | undefined {
    for (const root of packageFolders) {
      let located = this.located.get(entry);
      if (located?.root !== root)
        this.located.set(
          entry,
          (located = {
            root,
            package: { ...entry.content, folder: join(root, entry.key, entry.content.version.toLowerCase()) },
          }),
        );
      if (this.disk.list(located.package.folder)) return located.package;
    }
    return undefined;
  }

  private findAnalyzers(folder: string): string[] {
    if (!this.disk.list(folder)?.folders.includes('analyzers')) return [];
    // Leaves out Visual Basic's, and the translations in a folder for each culture.
    const excludes = ['**/vb/**', '**/cs/*/**'].map((pattern) => parseGlob(`analyzers/${pattern}`, folder));
    const matches = findMatches(this.disk, parseGlob('analyzers/**/*.dll', folder), excludes).filter(
      ({ path }) => !path.endsWith('.resources.dll'),
    );
    const compilerOf = (path: string) => versionParts(/roslyn(\d+\.\d+)/.exec(path)?.[1] ?? '');
    const newest =
      matches
        .map((match) => compilerOf(match.relativePath) ?? [])
        .sort(compareParts)
        .at(-1) ?? [];
    return matches
      .filter((match) => compareParts(compilerOf(match.relativePath) ?? newest, newest) === 0)
      .map((match) => match.path);
  }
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
  return ownRequests.flatMap(({ id, version }) => {
    const wanted = lowestOf(version);
    const found = /^[^*]+$/.test(wanted)
      ? packages.find((used) => used.id.length === id.length && used.id.toLowerCase() === id.toLowerCase())
      : undefined;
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
