// Finds the packages of one unit: through its assets file if it has one, else in the package folder.
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Unreadable, type Disk } from '../disk.js';
import { parseFramework, type Framework } from '../frameworks.js';
import type { Gap } from '../model.js';
import { findMatches, parseGlob } from '../msbuild/globs.js';
import { childPath, resolvePath } from '../paths.js';
import { compareParts, versionParts } from '../versions.js';
import { parseAssetsFile, type AssetsEntry, type AssetsFile } from './assets-file.js';
import { bringsCode, isInert, likelyNamespaces } from './known-packages.js';
import { resolveFromFolder } from './package-folder.js';
import { Assets, type PackageRequest, type ResolvedPackage } from './package.js';

export interface PackageQuery {
  readonly assetsPath: string;
  readonly frameworkName: string;
  readonly framework: Framework;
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

  constructor(private readonly disk: Disk) {
    this.assetsFile = disk.reader(parseAssetsFile);
    this.analyzerLists = disk.table((folder) => this.findAnalyzers(folder), isDeepStrictEqual);
  }

  defaultFolder(): string {
    const { disk } = this;
    const home = () => disk.variable(process.platform === 'win32' ? 'USERPROFILE' : 'HOME') ?? homedir();
    return resolve(disk.variable('NUGET_PACKAGES') || join(home(), '.nuget', 'packages'));
  }

  resolve(query: PackageQuery): PackageSet {
    const file = this.assetsFile(query.assetsPath);
    const targetName = file instanceof Unreadable ? undefined : findTarget(Object.keys(file.targets), query);
    if (!(file instanceof Unreadable) && targetName) return this.resolveRestored(file, targetName, query);
    const folder = this.defaultFolder();
    const requests = query.requests.filter(({ assets }) => assets !== Assets.none);
    const isNeedless = (id: string, version: string) => isInert(id) || query.isSuperseded(id, version);
    const { packages, missing } = resolveFromFolder(this.disk, folder, query.framework, requests, isNeedless);
    return { packages, packageFolders: [folder], gaps: missing.length > 0 ? [NOT_RESTORED] : [] };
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
    const target = file.targets[targetName];
    for (const key in target) {
      const [id, version = ''] = key.split('/');
      listed.add(id.toLowerCase());
      if (target[key].type !== 'package' || isInert(id)) continue;
      const relativeFolder = join(key.toLowerCase());
      const root = packageFolders.find((folder) => this.disk.list(childPath(folder, relativeFolder)));
      if (root) packages.push(restoredPackage(id, version, childPath(root, relativeFolder), target[key]));
      else causes.set(id, 'is no longer in the package folder');
    }
    for (const { id, version, assets } of query.requests)
      if (assets !== Assets.none && !listed.has(id.toLowerCase()) && !query.isSuperseded(id, version))
        causes.set(id, 'is not restored');
    for (const { id, frameworks } of file.failures)
      if (frameworks.length === 0 || findTarget(frameworks, query)) causes.set(id, 'could not be restored');
    const gaps = [...causes].filter(([id]) => !isInert(id)).map(([id, cause]) => missingPackageGap(id, cause));
    return { packages, packageFolders, gaps: packages.length === 0 && gaps.length > 1 ? [NOT_RESTORED] : gaps };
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

function restoredPackage(id: string, version: string, folder: string, entry: AssetsEntry): ResolvedPackage {
  // The others reach the project as Compile items, through the props that the restore wrote.
  const templates = Object.entries(entry.contentFiles ?? {}).filter(
    ([path, file]) => path.endsWith('.cs.pp') && file?.buildAction === 'Compile',
  );
  return {
    id,
    version,
    folder,
    assemblies: Object.keys(entry.compile ?? {}).filter((path) => !path.endsWith('_._')),
    sources: templates.map(([path]) => path),
    imports: [],
    frameworkReferences: entry.frameworkReferences ?? [],
    frameworkAssemblies: entry.frameworkAssemblies ?? [],
  };
}

function missingPackageGap(id: string, state: string): Gap {
  const cause = `the package ${id} ${state}`;
  return bringsCode(id)
    ? { cause, remedy: RESTORE, supplies: 'code' }
    : { cause, remedy: RESTORE, supplies: 'types', namespaces: likelyNamespaces(id) };
}
