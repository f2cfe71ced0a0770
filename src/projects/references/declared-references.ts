// What one evaluated project says that it references: projects, packages and frameworks.
import type { PackageReference } from '../model.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { Item } from '../msbuild/item.js';
import type { PropertyChange } from '../msbuild/global-properties.js';
import { escape, keyOf, splitList } from '../msbuild/syntax.js';
import { aliasesOf, Assets, assetsOf, type PackageRequest } from '../packages/package.js';
import { childPath } from '../io/paths.js';
import { Unreadable } from '../io/unreadable.js';
import { projectFileAt } from '../solution/file-based-apps.js';

export interface ProjectEdge {
  readonly path: string;
  /** False for ReferenceOutputAssembly="false". */
  readonly isVisible: boolean;
  readonly isAnalyzer: boolean;
  /** The assets that the reference includes, and those of them that flow to referencing projects. */
  readonly assets: number;
  readonly flowingAssets: number;
  readonly aliases: readonly string[];
  /** The framework that the reference asks for, if it names one. */
  readonly framework: string | undefined;
  /** From SetConfiguration and SetPlatform, which a solution overrules. */
  readonly configuration: readonly PropertyChange[];
  /** The other global properties that the reference sets or removes. */
  readonly properties: readonly PropertyChange[];
}

export interface FrameworkEdge {
  readonly name: string;
  readonly flows: boolean;
}

const BUILD_ORDER_ONLY: Omit<ProjectEdge, 'path'> = {
  isVisible: false,
  isAnalyzer: false,
  assets: Assets.none,
  flowingAssets: Assets.none,
  aliases: [],
  framework: undefined,
  configuration: [],
  properties: [],
};

/** `projectMeantBy` finds the project of a reference whose path is not known. */
export function projectEdgesOf(
  evaluation: Evaluation,
  solutionDependencies: readonly string[],
  projectMeantBy: (reference: Item) => string | undefined,
): ProjectEdge[] {
  const edges = new Map<string, ProjectEdge>();
  for (const item of evaluation.possibleItems('ProjectReference')) {
    const path = item.isInGuess ? projectPathOf(evaluation, item) : projectMeantBy(item);
    if (path === undefined) continue;
    const isVisible = !item.is('ReferenceOutputAssembly', 'false') && !isAspireResource(evaluation, item);
    const isAnalyzer = item.is('OutputItemType', 'Analyzer');
    const earlier = edges.get(path);
    // A second reference that names a framework is there for its output file; the plain one is compiled against.
    const edge =
      earlier?.isVisible && (earlier.framework === undefined || !isVisible)
        ? earlier
        : { path, isVisible, ...assetsOf(item), aliases: aliasesOf(item), ...buildOf(item) };
    edges.set(path, { ...edge, isAnalyzer: isAnalyzer || (earlier?.isAnalyzer ?? false) });
  }
  for (const path of solutionDependencies) if (!edges.has(path)) edges.set(path, { path, ...BUILD_ORDER_ONLY });
  return [...edges.values()];
}

/** How a reference has its project built. */
function buildOf(item: Item): Pick<ProjectEdge, 'framework' | 'configuration' | 'properties'> {
  const assigned = (...names: string[]) => names.flatMap((name) => assignmentsIn(item.get(name)));
  const removed = splitList(`${item.get('GlobalPropertiesToRemove')};${item.get('UndefineProperties')}`);
  const changes = [
    ...assigned('SetTargetFramework', 'Properties', 'AdditionalProperties'),
    ...removed.map((name): PropertyChange => [name, undefined]),
  ];
  const isFramework = ([name]: PropertyChange) => keyOf(name) === 'targetframework';
  return {
    framework: changes.findLast((change) => isFramework(change) && change[1])?.[1],
    configuration: assigned('SetConfiguration', 'SetPlatform'),
    properties: changes.filter((change) => !isFramework(change)),
  };
}

/** In `A=1;2;B=3`, a part without `=` continues the value before it. */
function assignmentsIn(list: string): PropertyChange[] {
  if (list === '') return [];
  return list.split(/;(?=[^;=]*=)/).flatMap((assignment): PropertyChange[] => {
    const [name, ...value] = assignment.split('=');
    return value.length === 0 ? [] : [[name.trim(), splitList(value.join('=')).map(escape).join(';')]];
  });
}

function projectPathOf(evaluation: Evaluation, { fullPath }: Item): string {
  const path = evaluation.disk.find(fullPath) ?? fullPath;
  return evaluation.is('FileBasedProgram', 'true') ? projectFileAt(evaluation.disk, path) : path;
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
  for (const item of globalPackagesOf(evaluation)) {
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

/** NuGet ignores them unless versions are managed centrally. */
export function globalPackagesOf(evaluation: Evaluation): readonly Item[] {
  const isEnabled =
    evaluation.is('ManagePackageVersionsCentrally', 'true') &&
    !evaluation.is('RestoreEnableGlobalPackageReference', 'false');
  return isEnabled || evaluation.record.firstUnread ? evaluation.items('GlobalPackageReference') : [];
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
