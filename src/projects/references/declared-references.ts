// What one evaluated project says that it references: projects, packages and frameworks.
import type { PackageReference } from '../model.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { Item } from '../msbuild/item.js';
import { keyOf } from '../msbuild/syntax.js';
import { aliasesOf, Assets, assetsOf, type PackageRequest } from '../packages/package.js';
import { childPath } from '../io/paths.js';
import { Unreadable } from '../io/unreadable.js';

export interface ProjectEdge {
  readonly path: string;
  /** False for ReferenceOutputAssembly="false". */
  readonly isSeen: boolean;
  readonly isAnalyzer: boolean;
  /** What comes along from the project, and what of that passes on. */
  readonly assets: number;
  readonly flowingAssets: number;
  readonly aliases: readonly string[];
  /** From SetTargetFramework. */
  readonly framework: string | undefined;
}

export interface FrameworkEdge {
  readonly name: string;
  readonly flows: boolean;
}

export function projectEdgesOf(evaluation: Evaluation): ProjectEdge[] {
  const edges = new Map<string, ProjectEdge>();
  for (const item of evaluation.items('ProjectReference')) {
    const path = evaluation.disk.find(item.fullPath) ?? item.fullPath;
    const isSeen = !item.is('ReferenceOutputAssembly', 'false') && !isAspireResource(evaluation, item);
    const isAnalyzer = item.is('OutputItemType', 'Analyzer');
    const earlier = edges.get(path);
    const framework = /TargetFramework\s*=\s*([^;\s]+)/i.exec(item.get('SetTargetFramework'))?.[1];
    const edge = earlier?.isSeen ? earlier : { path, isSeen, ...assetsOf(item), aliases: aliasesOf(item), framework };
    edges.set(path, { ...edge, isAnalyzer: isAnalyzer || (earlier?.isAnalyzer ?? false) });
  }
  return [...edges.values()];
}

/** An Aspire host starts the projects that it references; it does not compile against them. */
export function isAspireResource(evaluation: Evaluation, reference: Item): boolean {
  return evaluation.is('IsAspireHost', 'true') && !reference.is('IsAspireProjectResource', 'false');
}

export function packageRequestsOf(evaluation: Evaluation): PackageRequest[] {
  const items = evaluation.items('PackageReference');
  const keys = new Set(items.map((item) => keyOf(item.identity)));
  const central = new Map<string, Item>();
  if (keys.size > 0)
    evaluation.itemPass
      .listNamed('PackageVersion', keys)
      .items.forEach((item) => central.set(keyOf(item.identity), item));
  const requests = new Map<string, PackageRequest>();
  items.forEach((item) => {
    const key = keyOf(item.identity);
    if (requests.has(key)) return;
    const version = item.get('VersionOverride') || item.get('Version') || (central.get(key)?.get('Version') ?? '');
    const { assets, flowingAssets } = assetsOf(item);
    requests.set(key, { id: item.identity, key, version, assets, flowingAssets, aliases: aliasesOf(item) });
  });
  for (const item of evaluation.items('GlobalPackageReference')) {
    const assets = Assets.build | Assets.contentFiles | Assets.analyzers;
    const request = {
      id: item.identity,
      key: keyOf(item.identity),
      version: item.get('Version'),
      assets,
      flowingAssets: Assets.none,
      aliases: [],
    };
    requests.set(request.key, request);
  }
  return [...requests.values()];
}

/** The central versions, by lower-case id, if the project applies them to the dependencies of its packages too. */
export function pinnedVersionsOf(evaluation: Evaluation): ReadonlyMap<string, string> {
  const pins = evaluation.is('CentralPackageTransitivePinningEnabled', 'true')
    ? evaluation.items('PackageVersion')
    : [];
  return new Map(pins.map((item) => [keyOf(item.identity), item.get('Version')]));
}

export function assetsPathOf(evaluation: Evaluation): string {
  return childPath(evaluation.getPath('MSBuildProjectExtensionsPath'), 'project.assets.json');
}

export function frameworkEdgesOf(evaluation: Evaluation): FrameworkEdge[] {
  return evaluation
    .items('FrameworkReference')
    .map((item) => ({ name: item.identity, flows: !item.is('PrivateAssets', 'all') }));
}

/** The packages of packages.config, whose assemblies the project names one by one. */
export function configuredPackagesOf({ disk, folder }: Evaluation): PackageReference[] {
  const path = disk.probeIn(folder, 'packages.config');
  const root = path && disk.xml(path);
  if (!root || root instanceof Unreadable) return [];
  return root.children.flatMap(({ attributes: { id, version = '' } }) => (id ? { name: id, version } : []));
}
