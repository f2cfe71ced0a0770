// Reads one version of a package in NuGet's package folder, choosing among its frameworks as a restore would.
import { join } from 'node:path';
import type { Disk } from '../disk.js';
import { nearest, parseFramework, type Framework } from '../frameworks.js';
import { findMatches, parseGlob } from '../msbuild/globs.js';
import { Unreadable } from '../unreadable.js';
import { descendants, type XmlElement } from '../xml.js';
import { findAnalyzers } from './analyzers.js';
import { Assets, parseAssets, type PackageRequest, type ResolvedPackage } from './package.js';

export type Want = Pick<PackageRequest, 'id' | 'key' | 'version' | 'assets'>;

export class StoredPackage {
  constructor(
    private readonly disk: Disk,
    private readonly folder: string,
    private readonly id: string,
    private readonly framework: Framework,
  ) {}

  dependencies(assets: number): Want[] {
    return this.declared('dependencies').map(
      ({ attributes: { id = '', version = '', include = '', exclude = '' } }) => ({
        id,
        key: id.toLowerCase(),
        version,
        assets: assets & parseAssets(include, Assets.all & ~Assets.contentFiles) & ~parseAssets(exclude, Assets.none),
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
      key: this.id.toLowerCase(),
      version,
      folder: this.folder,
      assemblies: assemblies.filter((path) => /\.(dll|exe|winmd)$/i.test(path)),
      sources: assets & Assets.contentFiles ? this.sources() : [],
      imports: imports.filter(isNamedForPackage),
      frameworkReferences: this.declared('frameworkReferences').flatMap(({ attributes }) => attributes.name ?? []),
      frameworkAssemblies: frameworkAssemblies.flatMap(({ attributes }) => attributes.assemblyName ?? []),
      analyzers: findAnalyzers(this.disk, this.folder, 'package', this.id),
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
