// The packages and shared frameworks that a unit has: its own, and those that flow in from the projects that it references.
import type { ConfiguredProject } from '../configured-project.js';
import { descendants } from '../io/xml.js';
import { GlobalProperties } from '../msbuild/global-properties.js';
import type { ProjectEvaluation } from '../msbuild/project-evaluation.js';
import type { PackageQuery, PackageSet } from '../packages/package-store.js';
import { Assets, type PackageRequest } from '../packages/package.js';
import { isSuperseded, packsOf } from '../packages/platforms.js';
import { asksForMore } from '../versioning/versions.js';
import { packageRequestsOf } from './declared-references.js';

/** The global property under which a restore evaluates projects, without the imports of the last one. */
export const WITHOUT_RESTORED_IMPORTS = { ExcludeRestorePackageImports: 'true' };

const REFERENCE_ITEMS = ['PackageReference', 'ProjectReference'];
/** The SDKs that add no package which flows to other projects. An old-style project has none. */
const PLAIN_SDK = /^(microsoft\.net\.sdk(\.(web|razor|worker|windowsdesktop))?)?$/;

export function packageSetOf(configured: ConfiguredProject): PackageSet {
  const { project, name } = configured;
  const framework = configured.framework.get();
  const packs = packsOf(framework, configured.sharedFrameworks.get());
  const query: PackageQuery = {
    assetsPath: configured.assetsPath.get(),
    packageFolder: configured.packageFolder.get(),
    frameworkName: name,
    framework,
    ownRequests: configured.packageRequests.get(),
    inheritedRequests: [...flowingRequestsOf(configured)],
    mayBeStale: project.overrides === GlobalProperties.NONE,
    hasAllRequests: () =>
      configured.showsAllReferences.get() &&
      configured.closure
        .get()
        .every(({ configured: used, assets }) => assets === Assets.none || used?.showsAllReferences.get()),
    pinOf: (key) => configured.pinnedVersions.get().get(key),
    isSuperseded: (id, version) => isSuperseded(framework, packs, id, version),
  };
  const packageSet = project.workspace.packages.resolve(query);
  if (packageSet.staleReason === undefined) return packageSet;
  // The difference may come from the props of a package, which no restore sees. Only then is this evaluation paid for.
  const ownRequests = packageRequestsOf(project.evaluate(name, WITHOUT_RESTORED_IMPORTS).atCompile());
  return project.workspace.packages.resolve({ ...query, ownRequests });
}

/** Whether a restore would find no package or project reference that the evaluation has not. */
export function showsAllReferences(evaluation: ProjectEvaluation): boolean {
  const { record, targets } = evaluation;
  if (!evaluation.is('MSBuildProjectExtension', '.csproj') || record.unread.length > 0) return false;
  if (!PLAIN_SDK.test(record.sdk) || evaluation.is('IsAspireHost', 'true') || evaluation.is('UseMaui', 'true'))
    return false;
  const isUncertain = (type: string) =>
    evaluation.itemPass.list(type).failures.length > 0 ||
    evaluation.possibleItems(type).some((item) => item.uncertainty);
  const addedByTargets = [...targets.values()]
    .flatMap(({ element }) => descendants(element))
    .filter(({ name, attributes }) =>
      REFERENCE_ITEMS.includes(attributes.ItemName ?? (attributes.Include ? name : '')),
    );
  return addedByTargets.length === 0 && !REFERENCE_ITEMS.some(isUncertain);
}

/** The names of FrameworkReference items. */
export function sharedFrameworksOf(configured: ConfiguredProject): string[] {
  const names = new Set(configured.frameworkEdges.get().map((edge) => edge.name));
  configured.closure.get().forEach(({ configured: source, assets }) => {
    if (assets !== Assets.none) source?.frameworkEdges.get().forEach((edge) => edge.flows && names.add(edge.name));
  });
  return [...names];
}

function flowingRequestsOf(configured: ConfiguredProject): Iterable<PackageRequest> {
  const own = new Set(configured.packageRequests.get().map(({ key }) => key));
  const flowing = new Map<string, PackageRequest>();
  configured.closure.get().forEach(({ configured: source, assets: allowed }) => {
    if (allowed === Assets.none) return;
    source?.packageRequests.get().forEach((request) => {
      const assets = request.flowingAssets & allowed;
      if (assets === Assets.none || own.has(request.key)) return;
      const earlier = flowing.get(request.key);
      const isHigher = earlier === undefined || asksForMore(request.version, earlier.version);
      if (isHigher || assets & ~earlier.assets)
        flowing.set(request.key, {
          ...(isHigher ? request : earlier),
          assets: assets | (earlier?.assets ?? Assets.none),
        });
    });
  });
  return flowing.values();
}
