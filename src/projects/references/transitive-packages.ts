// The packages and shared frameworks that a unit has: its own, and those that flow in from the projects that it references.
import type { PackageSet } from '../packages/package-store.js';
import { Assets, type PackageRequest } from '../packages/package.js';
import { isSuperseded, packsOf } from '../packages/platforms.js';
import type { ConfiguredProject } from '../configured-project.js';
import { asksForMore } from '../versioning/versions.js';

export function packageSetOf(configured: ConfiguredProject): PackageSet {
  const framework = configured.framework.get();
  const packs = packsOf(framework, configured.sharedFrameworks.get());
  return configured.project.workspace.packages.resolve({
    assetsPath: configured.assetsPath.get(),
    frameworkName: configured.name,
    framework,
    ownRequests: configured.packageRequests.get(),
    inheritedRequests: [...flowingRequestsOf(configured)],
    pinOf: (key) => configured.pinnedVersions.get().get(key),
    isSuperseded: (id, version) => isSuperseded(framework, packs, id, version),
  });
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
