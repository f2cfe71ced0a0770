// The referenced assemblies, embedded frameworks and analyzers, each read once however many units name it.
import { basename, join } from 'node:path';
import { findGenerators, loadFramework, MetadataError, readAssembly, readMetadataBytes } from '../../metadata/index.js';
import type { FrameworkRequest, Gap } from '../../projects/model.js';
import type { Notice } from '../../store/model.js';
import { PACKAGE_ROOT } from '../../store/package-root.js';
import type { AssemblySymbol, SymbolTable } from '../../symbols/index.js';
import type { Inputs } from '../inputs/inputs.js';
import type { Paths } from '../paths.js';

/**
 * Where another symbol table can get the same assemblies. A file's `bytes` are shared among threads, and undefined if it
 * cannot be read. With a `name`, it is one assembly of the framework.
 */
export type ReferenceOrigin =
  | { readonly kind: 'unit'; readonly id: number }
  | { readonly kind: 'file'; readonly path: string; readonly bytes: Uint8Array | undefined }
  | { readonly kind: 'framework'; readonly request: FrameworkRequest; readonly name?: string };

/** What a reference gives a unit. */
export interface LoadedReference {
  readonly origin: ReferenceOrigin;
  readonly symbols: readonly AssemblySymbol[];
  readonly gaps: readonly Gap[];
  /** Tells its content from any other, wherever it is kept. */
  readonly identity: string;
  readonly notice?: Notice;
}

const RELEASED_PACK =
  /Microsoft\.(NETCore|AspNetCore)\.App\.Ref[\\/](\d+\.\d+)\.\d+[\\/]ref[\\/][\w.]+[\\/]([\w.]+)\.dll$/i;

export class Assemblies {
  private readonly files = new Map<string, LoadedReference>();
  private readonly packed = new Map<string, LoadedReference>();
  private readonly frameworks = new Map<string, LoadedReference>();
  private readonly generators = new Map<string, readonly string[] | undefined>();

  constructor(
    private readonly table: SymbolTable,
    private readonly inputs: Inputs,
    private readonly paths: Paths,
  ) {}

  fromFile(path: string): LoadedReference {
    let loaded = this.packed.get(path) ?? this.files.get(path) ?? this.fromReleasedPack(path);
    if (!loaded) this.files.set(path, (loaded = this.read(path)));
    return loaded;
  }

  fromIndex(request: FrameworkRequest): LoadedReference {
    const identity = JSON.stringify(request);
    let loaded = this.frameworks.get(identity);
    if (!loaded) {
      const { assemblies, isExact } = loadEmbeddedFramework(request);
      const symbols = assemblies.map((assembly) => this.table.addMetadata(assembly));
      const gaps = isExact ? [] : [approximationGap(request, symbols)];
      this.frameworks.set(identity, (loaded = { origin: { kind: 'framework', request }, symbols, gaps, identity }));
    }
    return loaded;
  }

  /** Undefined for an analyzer that cannot be read, which may therefore hold anything. */
  generatorsIn(path: string): readonly string[] | undefined {
    if (!this.generators.has(path)) {
      this.inputs.track('assembly', this.paths.relative(path));
      try {
        this.generators.set(path, findGenerators(path));
      } catch (error) {
        if (!(error instanceof MetadataError)) throw error;
        this.generators.set(path, undefined);
      }
    }
    return this.generators.get(path);
  }

  /** The units that name the file must be configured again. */
  forget(path: string): void {
    for (const symbol of this.files.get(path)?.symbols ?? []) this.table.remove(symbol);
    this.files.delete(path);
    this.generators.delete(path);
  }

  keepOnly(used: ReadonlySet<string>): void {
    for (const path of [...this.files.keys(), ...this.generators.keys()]) if (!used.has(path)) this.forget(path);
    this.inputs.keepOnly('assembly', new Set([...used].map(this.paths.relative)));
  }

  get notices(): Notice[] {
    return [...this.files.values()].flatMap(({ notice }) => notice ?? []);
  }

  /** The index says the same as the DLLs of a released targeting pack, and opens many times faster. */
  private fromReleasedPack(path: string): LoadedReference | undefined {
    const match = RELEASED_PACK.exec(path);
    if (!match) return undefined;
    const [, family, version, name] = match;
    const pack = family.toLowerCase() === 'netcore' ? 'Microsoft.NETCore.App' : 'Microsoft.AspNetCore.App';
    const request: FrameworkRequest = { pack, version, assemblyNames: undefined };
    const { symbols, gaps } = this.fromIndex(request);
    const symbol = gaps.length === 0 ? symbols.find((candidate) => candidate.name === name) : undefined;
    const origin = { kind: 'framework', request, name } as const;
    if (symbol) this.packed.set(path, { origin, symbols: [symbol], gaps, identity: `${name} ${version}` });
    return this.packed.get(path);
  }

  private read(path: string): LoadedReference {
    const file = this.paths.relative(path);
    const name = basename(path);
    const identity = `${name} ${this.inputs.track('assembly', file).hash}`;
    const contentPath = this.paths.contentOf(file);
    try {
      const bytes = readMetadataBytes(contentPath);
      const symbols = [this.table.addMetadata(readAssembly(contentPath, bytes))];
      return { origin: { kind: 'file', path: contentPath, bytes }, symbols, gaps: [], identity };
    } catch (error) {
      if (!(error instanceof MetadataError)) throw error;
      const gap: Gap = { cause: `${name} cannot be read`, remedy: 'build or restore it again', supplies: 'types' };
      return {
        origin: { kind: 'file', path: contentPath, bytes: undefined },
        symbols: [],
        gaps: [gap],
        identity,
        notice: { file, severity: 'notice', message: `it ${error.reason}` },
      };
    }
  }
}

export function loadEmbeddedFramework(request: FrameworkRequest): ReturnType<typeof loadFramework> {
  return loadFramework(request, join(PACKAGE_ROOT, 'data'));
}

function approximationGap({ pack, version }: FrameworkRequest, standIns: readonly AssemblySymbol[]): Gap {
  return {
    cause: `${pack} ${version} is not installed, and the built-in index only comes near it`,
    remedy: 'install its targeting pack, or run `dotnet restore`',
    supplies: 'types',
    namespaces: ['System', 'Microsoft', 'Windows'],
    standIns: standIns.map(({ name }) => name),
  };
}
