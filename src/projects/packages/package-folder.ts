// Resolves packages straight from NuGet's package folder, for projects that no restore has seen.
import { join } from 'node:path';
import { Unreadable, type Disk } from '../disk.js';
import { nearest, parseFramework, type Framework } from '../frameworks.js';
import { findMatches, parseGlob } from '../msbuild/globs.js';
import { compareVersions, formatVersion, versionParts } from '../versions.js';
import { descendants, type XmlElement } from '../xml.js';
import { Assets, parseAssets, type PackageRequest, type ResolvedPackage } from './package.js';

type Want = Pick<PackageRequest, 'id' | 'version' | 'assets'>;

interface Choice extends Want {
  readonly isDirect: boolean;
}

export interface FolderResolution {
  readonly packages: readonly ResolvedPackage[];
  readonly isComplete: boolean;
}

/** `isNeedless` tells the packages that a restore would leave out or that supply nothing. */
export function resolveFromFolder(
  disk: Disk,
  root: string,
  framework: Framework,
  requests: readonly Want[],
  isNeedless: (id: string, version: string) => boolean,
): FolderResolution {
  const chosen = new Map<string, Choice>();
  let isComplete = true;
  const queue: Choice[] = requests.map((request) => ({ ...request, isDirect: true }));
  const packageAt = (id: string, version: string) =>
    new StoredPackage(disk, join(root, id.toLowerCase(), version), id, framework);
  for (const want of queue) {
    if (isNeedless(want.id, lowestOf(want.version))) continue;
    const key = want.id.toLowerCase();
    const earlier = chosen.get(key);
    const found = chooseVersion(want.version, (disk.list(root) && disk.list(join(root, key))?.folders) ?? []);
    if (!earlier && !found) isComplete = false;
    // A direct reference wins; among the others, the highest version does.
    const isUpgrade = found && (!earlier || (!earlier.isDirect && compareVersions(found, earlier.version) > 0));
    const version = isUpgrade ? found : earlier?.version;
    const assets = earlier?.isDirect ? earlier.assets : want.assets | (earlier?.assets ?? 0);
    if (!version || (version === earlier?.version && assets === earlier.assets)) continue;
    chosen.set(key, { ...(earlier ?? want), version, assets });
    queue.push(...packageAt(want.id, version).dependencies(assets));
  }
  const packages = [...chosen.values()].map(({ id, version, assets }) =>
    packageAt(id, version).resolve(version, assets),
  );
  return { packages, isComplete };
}

export function lowestOf(range: string): string {
  return range
    .replace(/^[[(\s]+/, '')
    .split(/[,\])]/)[0]
    .trim();
}

/** The lowest version that is high enough, or the highest that a floating version allows. */
function chooseVersion(range: string, available: readonly string[]): string | undefined {
  const sorted = available.filter(versionParts).sort(compareVersions);
  const lowest = lowestOf(range).toLowerCase();
  if (!lowest.includes('*')) return sorted.find((version) => compareVersions(version, lowest) >= 0);
  const prefix = lowest.slice(0, lowest.indexOf('*'));
  return sorted.findLast((version) => version.startsWith(prefix) && (lowest.includes('-') || !version.includes('-')));
}

/** The name of a version's folder: `1.2` and `1.2.0.0` are both `1.2.0`. */
export function versionFolderOf(version: string): string {
  return formatVersion(versionParts(version) ?? [], 3) + (/-[^+]*/.exec(version)?.[0].toLowerCase() ?? '');
}

class StoredPackage {
  constructor(
    private readonly disk: Disk,
    private readonly folder: string,
    private readonly id: string,
    private readonly framework: Framework,
  ) {}

  dependencies(assets: number): Choice[] {
    return this.declared('dependencies').map(
      ({ attributes: { id = '', version = '', include = '', exclude = '' } }) => ({
        id,
        version,
        assets: assets & parseAssets(include, Assets.all & ~Assets.contentFiles) & ~parseAssets(exclude, Assets.none),
        isDirect: false,
      }),
    );
  }

  resolve(version: string, assets: number): ResolvedPackage {
    const assemblies = assets & Assets.compile ? (this.nearestFiles('ref') ?? this.nearestFiles('lib') ?? []) : [];
    const transitive =
      assets & (Assets.build | Assets.buildTransitive) ? this.nearestFiles('buildTransitive') : undefined;
    const imports = transitive ?? (assets & Assets.build ? this.nearestFiles('build') : undefined) ?? [];
    const isNamedForPackage = (path: string) =>
      path
        .toLowerCase()
        .replace(/\.(props|targets)$/, '')
        .endsWith(`/${this.id.toLowerCase()}`);
    const frameworkAssemblies = this.section('frameworkAssemblies').filter(
      ({ attributes: { targetFramework } }) =>
        !targetFramework || nearest(this.framework, targetFramework.split(','), parseFramework),
    );
    return {
      id: this.id,
      version,
      folder: this.folder,
      assemblies: assemblies.filter((path) => /\.(dll|exe|winmd)$/i.test(path)),
      sources: assets & Assets.contentFiles ? this.sources() : [],
      imports: imports.filter(isNamedForPackage),
      frameworkReferences: this.declared('frameworkReferences').flatMap(({ attributes }) => attributes.name ?? []),
      frameworkAssemblies: frameworkAssemblies.flatMap(({ attributes }) => attributes.assemblyName ?? []),
    };
  }

  private section(name: string): readonly XmlElement[] {
    const nuspec = this.disk.xml(join(this.folder, `${this.id.toLowerCase()}.nuspec`));
    return (
      (nuspec instanceof Unreadable ? [] : descendants(nuspec)).find((element) => element.name === name)?.children ?? []
    );
  }

  /** The entries of a nuspec section, which may be grouped by framework. */
  private declared(name: string): readonly XmlElement[] {
    const entries = this.section(name);
    const groups = entries.filter((entry) => entry.name === 'group');
    if (groups.length === 0) return entries;
    const best = nearest(this.framework, groups, (group) => parseFramework(group.attributes.targetFramework ?? ''));
    return (best ?? groups.find((group) => !group.attributes.targetFramework))?.children ?? [];
  }

  /** The files in the nearest framework's folder below `kind`, or else those in `kind` itself. */
  private nearestFiles(kind: string): string[] | undefined {
    const listing = this.disk.list(this.folder)?.folders.includes(kind)
      ? this.disk.list(join(this.folder, kind))
      : undefined;
    const best = listing && nearest(this.framework, listing.folders, parseFramework);
    const folder = best ? `${kind}/${best}` : kind;
    const files = listing && this.disk.list(join(this.folder, folder))?.files;
    return files?.length ? files.map((name) => `${folder}/${name}`) : undefined;
  }

  private sources(): string[] {
    if (!this.disk.list(this.folder)?.folders.includes('contentFiles')) return [];
    const frameworks = this.disk.list(join(this.folder, 'contentFiles', 'cs'))?.folders ?? [];
    const folder = `contentFiles/cs/${nearest(this.framework, frameworks, parseFramework) ?? 'any'}/`;
    const matches = findMatches(this.disk, parseGlob(`${folder}**/*.cs*`, this.folder));
    return matches.map((match) => folder + match.relativePath).filter((path) => /\.cs(\.pp)?$/.test(path));
  }
}
