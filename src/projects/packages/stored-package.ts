// Reads one version of a package in NuGet's package folder, choosing among its frameworks as a restore would.
import { basename, join } from 'node:path';
import type { Disk } from '../io/disk.js';
import { nearest, parseFramework, type Framework } from '../versioning/frameworks.js';
import { findMatches, parseGlob } from '../msbuild/globs.js';
import { Unreadable } from '../io/unreadable.js';
import { descendants, type XmlElement } from '../io/xml.js';
import { findAnalyzers } from './analyzers.js';
import { Assets, parseAssets, type PackageRequest, type ResolvedPackage } from './package.js';

export type PackageDependency = Pick<PackageRequest, 'id' | 'key' | 'version' | 'assets'>;

export class StoredPackage {
  constructor(
    private readonly disk: Disk,
    private readonly folder: string,
    private readonly id: string,
    private readonly framework: Framework,
  ) {}

  dependencies(assets: number): PackageDependency[] {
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
      assemblies: assets & Assets.compile ? this.assemblies() : [],
      sources: assets & Assets.contentFiles ? this.sources() : [],
      imports: imports.filter(isNamedForPackage),
      frameworkReferences: this.declared('frameworkReferences').flatMap(({ attributes }) => attributes.name ?? []),
      frameworkAssemblies: frameworkAssemblies.flatMap(({ attributes }) => attributes.assemblyName ?? []),
      analyzers: findAnalyzers(this.disk, this.folder, 'package', this.id),
    };
  }

  /** It has libraries, but none for a framework that we know to be compatible. A real restore may know better. */
  isIncompatible(): boolean {
    const hasLibraries = ['ref', 'lib'].some((kind) => this.childNamed(kind) !== undefined);
    return hasLibraries && ['ref', 'lib', 'build', 'buildTransitive'].every((kind) => !this.nearestFiles(kind));
  }

  /** The nuspec may list the assemblies to compile against. */
  private assemblies(): string[] {
    const references = this.nearestFiles('ref');
    const listed = references
      ? []
      : this.declared('references').map(({ attributes }) => attributes.file?.toLowerCase());
    return (references ?? this.nearestFiles('lib') ?? []).filter(
      (path) =>
        /\.(dll|exe|winmd)$/i.test(path) && (listed.length === 0 || listed.includes(basename(path).toLowerCase())),
    );
  }

  private childNamed(name: string): string | undefined {
    return this.disk.list(this.folder)?.folders.find((child) => child.toLowerCase() === name.toLowerCase());
  }

  /** A portable library, such as `portable-net45+win8`, serves each framework that it lists, and comes before .NET Standard. */
  private nearestOf<T>(candidates: readonly T[], nameOf: (candidate: T) => string): T | undefined {
    const best = nearest(this.framework, candidates, (candidate) => parseFramework(nameOf(candidate)));
    if (best !== undefined && parseFramework(nameOf(best)).identifier === this.framework.identifier) return best;
    const served = candidates.flatMap((candidate) => {
      const names = /^\.?(?:net)?portable[\d.]*-(.+)/i.exec(nameOf(candidate))?.[1].split(/\+|%2B/i) ?? [];
      return names.map((name) => ({ candidate, framework: parseFramework(name) }));
    });
    const ofSameFamily = served.filter(({ framework }) => framework.identifier === this.framework.identifier);
    return nearest(this.framework, ofSameFamily, ({ framework }) => framework)?.candidate ?? best;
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
    const best = this.nearestOf(groups, (group) => group.attributes.targetFramework ?? '');
    return (best ?? groups.find((group) => !group.attributes.targetFramework))?.children ?? [];
  }

  /** The files in the nearest framework's folder below `kind`, or else those in `kind` itself. */
  private nearestFiles(kind: string): string[] | undefined {
    const child = this.childNamed(kind);
    const listing = child === undefined ? undefined : this.disk.list(join(this.folder, child));
    if (child === undefined || !listing) return undefined;
    const best = this.nearestOf(listing.folders, (name) => name);
    const folder = best ? `${child}/${best}` : child;
    const files = this.disk.list(join(this.folder, folder))?.files;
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
