// A package as a project asks for it, and as it is found.
import { memoizeByText } from '../caching/memo.js';
import type { Analyzer } from '../model.js';
import type { Item } from '../msbuild/item.js';

/** The kinds of a package's content that matter to the compiler, as bits. */
export const Assets = {
  none: 0,
  compile: 1,
  build: 2,
  analyzers: 4,
  contentFiles: 8,
  buildTransitive: 16,
  all: 31,
} as const;

export interface PackageRequest {
  readonly id: string;
  /** The id, in lower case. */
  readonly key: string;
  /** A version or a range; empty if the project states none. */
  readonly version: string;
  readonly assets: number;
  /** Those of `assets` that pass on to the projects that reference this one. */
  readonly flowingAssets: number;
  readonly aliases: readonly string[];
}

export interface ResolvedPackage {
  readonly id: string;
  /** The id, in lower case. */
  readonly key: string;
  readonly version: string;
  readonly folder: string;
  /** These three are relative to the folder. */
  readonly assemblies: readonly string[];
  readonly sources: readonly string[];
  readonly imports: readonly string[];
  readonly frameworkReferences: readonly string[];
  readonly frameworkAssemblies: readonly string[];
  readonly analyzers: readonly Analyzer[];
}

/** Reads a list such as `runtime; build; analyzers`. */
export function parseAssets(list: string, fallback: number): number {
  return list === '' ? fallback : assetsNamedIn(list);
}

const assetsNamedIn = memoizeByText((list) => {
  const names = new Set(list.toLowerCase().split(/[;,\s]+/));
  return Object.entries(Assets).reduce((bits, [name, bit]) => (names.has(name.toLowerCase()) ? bits | bit : bits), 0);
});

/** What a package or project reference takes, and what of that it passes on. */
export function assetsOf(item: Item): Pick<PackageRequest, 'assets' | 'flowingAssets'> {
  const assets =
    parseAssets(item.get('IncludeAssets'), Assets.all) & ~parseAssets(item.get('ExcludeAssets'), Assets.none);
  const kept = parseAssets(item.get('PrivateAssets'), Assets.contentFiles | Assets.analyzers | Assets.build);
  return { assets, flowingAssets: assets & ~kept };
}

export function aliasesOf(item: Item): string[] {
  const written = item.get('Aliases');
  const aliases = written === '' ? [] : written.split(/[,;\s]+/).filter(Boolean);
  return aliases.every((alias) => alias === 'global') ? [] : aliases;
}
