// Serves a framework's assemblies from the embedded index, for machines that lack its reference pack.
import { resolve } from 'node:path';
import { MetadataError } from '../error.js';
import type { MetadataAssembly } from '../model.js';
import { IndexedAssembly } from './assembly.js';
import { FILE_OF_PACK, FrameworkWord, HeaderWord, MAGIC, type Pack } from './format.js';
import { IndexFile } from './index-file.js';

export interface FrameworkQuery {
  readonly pack: Pack;
  /** Such as `8.0` or `4.7.2`. */
  readonly version: string;
  /** For .NET Framework, the simple names of the assemblies that the project references; undefined means all. */
  readonly assemblyNames: readonly string[] | undefined;
}

export interface LoadedFramework {
  readonly assemblies: readonly MetadataAssembly[];
  /** False if another version stands in for the one asked for, so that a name missing from it proves nothing. */
  readonly isExact: boolean;
}

/** By file path; each list is in ascending order of version. */
const frameworksByFile = new Map<string, readonly IndexedFramework[]>();

/** Throws MetadataError if the index file is missing or incomplete. */
export function loadFramework(request: FrameworkQuery, dataFolder: string): LoadedFramework {
  const path = resolve(dataFolder, FILE_OF_PACK[request.pack]);
  const versions = frameworksIn(path).filter(({ pack }) => pack === request.pack);
  // A later version has nearly all the API of an earlier one, so it is the better substitute.
  const served = versions.find(({ version }) => compareVersions(version, request.version) >= 0) ?? versions.at(-1);
  if (!served) throw new MetadataError(path, `does not cover ${request.pack}`);
  return {
    assemblies: served.select(request.pack === 'NETFramework' ? request.assemblyNames : undefined),
    isExact: compareVersions(served.version, request.version) === 0,
  };
}

/** Missing parts count as zero. A version that is not numeric gives NaN, which equals and precedes nothing. */
export function compareVersions(left: string, right: string): number {
  const leftParts = left.split('.').map(Number);
  const rightParts = right.split('.').map(Number);
  for (let i = 0; i < Math.max(leftParts.length, rightParts.length); i++) {
    const difference = (leftParts[i] ?? 0) - (rightParts[i] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

function frameworksIn(path: string): readonly IndexedFramework[] {
  let frameworks = frameworksByFile.get(path);
  if (!frameworks) {
    const file = new IndexFile(path);
    frameworks = file.list(MAGIC.length, HeaderWord.Frameworks, (record) => new IndexedFramework(file, record));
    frameworksByFile.set(path, frameworks);
  }
  return frameworks;
}

class IndexedFramework {
  readonly pack: string;
  readonly version: string;
  private assemblies: readonly MetadataAssembly[] | undefined = undefined;
  private facades: readonly MetadataAssembly[] | undefined = undefined;

  constructor(
    private readonly file: IndexFile,
    private readonly record: number,
  ) {
    this.pack = file.string(record, FrameworkWord.Pack);
    this.version = file.string(record, FrameworkWord.Version);
  }

  select(names: readonly string[] | undefined): readonly MetadataAssembly[] {
    this.assemblies ??= this.readAssemblies(FrameworkWord.Assemblies);
    this.facades ??= this.readAssemblies(FrameworkWord.Facades);
    if (!names) return [...this.assemblies, ...this.facades];
    const wanted = new Set(['mscorlib', ...names.map((name) => name.toLowerCase())]);
    return [...this.assemblies.filter(({ name }) => wanted.has(name.toLowerCase())), ...this.facades];
  }

  private readAssemblies(position: FrameworkWord): readonly MetadataAssembly[] {
    return this.file.list(this.record, position, (assembly) => new IndexedAssembly(this.file, assembly));
  }
}
