// Finds the reference assemblies of frameworks, in an SDK's `packs` or among restored packages.
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import type { Disk } from '../io/disk.js';
import { isAtLeast, NET_CORE, NET_FRAMEWORK, type Framework } from '../versioning/frameworks.js';
import type { Analyzer, FrameworkRequest } from '../model.js';
import { childPath } from '../io/paths.js';
import { Unreadable } from '../io/unreadable.js';
import { compareVersions, formatVersion } from '../versioning/versions.js';
import { findAnalyzers } from './analyzers.js';

export type PackName = FrameworkRequest['pack'];

export interface TargetingPack {
  readonly folder: string;
  /** Paths by simple name, in lower case. */
  readonly assemblies: ReadonlyMap<string, string>;
  /** The assemblies of .NET Framework that only forward, which a project need not name. */
  readonly facades: ReadonlyMap<string, string>;
  readonly analyzers: readonly Analyzer[];
}

export class TargetingPacks {
  constructor(private readonly disk: Disk) {}

  find(name: PackName, framework: Framework, packageFolders: readonly string[]): TargetingPack | undefined {
    const key = `pack ${name} ${framework.identifier} ${framework.version} ${packageFolders}`;
    return this.disk.remember(key, () => this.search(name, framework, packageFolders));
  }

  /** The SDK's .NET Standard facades, by simple name in lower case. Empty if no SDK is installed. */
  standardFacades(folders: readonly string[]): ReadonlyMap<string, string> {
    const sdk = this.newest(
      this.sdkFolders().map((folder) => join(folder, 'sdk')),
      '',
    );
    if (sdk === undefined) return new Map();
    const base = join(sdk, 'Microsoft', 'Microsoft.NET.Build.Extensions');
    const facades = new Map(folders.toReversed().flatMap((name) => [...this.assembliesIn(join(base, name, 'lib'))]));
    facades.delete('netfx.force.conflicts');
    return facades;
  }

  private search(name: PackName, framework: Framework, packageFolders: readonly string[]): TargetingPack | undefined {
    const version = formatVersion(framework.version, 2);
    if (framework.identifier === NET_FRAMEWORK) {
      const id = `microsoft.netframework.referenceassemblies.net${version.replaceAll('.', '')}`;
      const restored = this.newest(
        packageFolders.map((folder) => join(folder, id)),
        '',
      );
      const programs =
        process.platform === 'win32' && !this.disk.variable('DOTNET_ROOT') && this.disk.variable('ProgramFiles(x86)');
      const base = restored
        ? join(restored, 'build')
        : programs && join(programs, 'Reference Assemblies', 'Microsoft', 'Framework');
      return base ? this.packAt(base, join('.NETFramework', `v${version}`), name) : undefined;
    }
    const isCore = framework.identifier === NET_CORE;
    const isPackage = isCore ? framework.version[0] < 3 : version === '2.0';
    const id = (isCore ? name.replace(/\.(WPF|WindowsForms)$/, '') : 'NETStandard.Library') + (isPackage ? '' : '.Ref');
    const parents = [
      ...this.sdkFolders().map((sdk) => join(sdk, 'packs', id)),
      ...packageFolders.map((folder) => join(folder, id.toLowerCase())),
    ];
    const folder = this.newest(parents, `${version}.`);
    const moniker = (isAtLeast(framework, NET_CORE, 5) ? 'net' : isCore ? 'netcoreapp' : 'netstandard') + version;
    return folder
      ? this.packAt(folder, isPackage && !isCore ? join('build', moniker, 'ref') : join('ref', moniker), name)
      : undefined;
  }

  private sdkFolders(): string[] {
    const { disk } = this;
    const stated = disk.variable('DOTNET_ROOT');
    if (stated) return [resolve(stated)];
    if (process.platform === 'win32') return [join(disk.variable('ProgramFiles') ?? 'C:\\Program Files', 'dotnet')];
    const shared = [
      '/usr/share/dotnet',
      '/usr/lib/dotnet',
      '/usr/lib64/dotnet',
      '/usr/local/share/dotnet',
      '/opt/homebrew/opt/dotnet/libexec',
    ];
    return [...shared, join(disk.variable('HOME') ?? homedir(), '.dotnet')];
  }

  /** The folder of the highest version with that prefix, in the first parent folder that has one. */
  private newest(parents: readonly string[], prefix: string): string | undefined {
    for (const parent of parents) {
      const version = this.disk
        .list(parent)
        ?.folders.filter((name) => name.startsWith(prefix) && /^\d/.test(name))
        .sort(compareVersions)
        .at(-1);
      if (version) return join(parent, version);
    }
    return undefined;
  }

  private packAt(folder: string, relativePath: string, name: PackName): TargetingPack | undefined {
    const references = join(folder, relativePath);
    const assemblies = this.assembliesIn(references);
    if (assemblies.size === 0) return undefined;
    const profile = /\.(WPF|WindowsForms)$/.exec(name)?.[1];
    const list = profile ? this.disk.xml(join(folder, 'data', 'FrameworkList.xml')) : undefined;
    for (const { attributes } of list && !(list instanceof Unreadable) ? list.children : [])
      if (!attributes.Profile?.split(';').includes(profile!)) assemblies.delete(simpleNameOf(attributes.Path ?? ''));
    return {
      folder,
      assemblies,
      facades: name === 'NETFramework' ? this.assembliesIn(join(references, 'Facades')) : new Map(),
      analyzers: findAnalyzers(this.disk, folder, 'sdk', name),
    };
  }

  private assembliesIn(folder: string): Map<string, string> {
    const names = this.disk.list(folder)?.files.filter((name) => name.endsWith('.dll')) ?? [];
    return new Map(names.map((name) => [name.slice(0, -4).toLowerCase(), childPath(folder, name)]));
  }
}

/** An assembly's file name without its extension, in lower case. */
export function simpleNameOf(path: string): string {
  return basename(path)
    .replace(/\.(dll|exe|winmd)$/i, '')
    .toLowerCase();
}
