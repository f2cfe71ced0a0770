// The packages and shared frameworks that a unit has: its own, and those that flow in from the projects that it references.
import type { PackageSet } from './packages/package-store.js';
import { Assets, type PackageRequest } from './packages/package.js';
import { isSuperseded, packsOf } from './packages/platforms.js';
import type { Target } from './target.js';
import { asksForMore } from './versions.js';

export function packageSetOf(target: Target): PackageSet {
  const framework = target.framework.get();
  const packs = packsOf(framework, target.sharedFrameworks.get());
  return target.project.workspace.packages.resolve({
    assetsPath: target.assetsPath.get(),
    frameworkName: target.name,
    framework,
    ownRequests: target.packageRequests.get(),
    inheritedRequests: [...flowingRequestsOf(target)],
    pinOf: (key) => target.pinnedVersions.get().get(key),
    isSuperseded: (id, version) => isSuperseded(framework, packs, id, version),
  });
}

/** The names of FrameworkReference items. */
export function sharedFrameworksOf(target: Target): string[] {
  const names = new Set(target.frameworkEdges.get().map((edge) => edge.name));
  target.closure.get().forEach(({ target: source, assets }) => {
    if (assets !== Assets.none) source?.frameworkEdges.get().forEach((edge) => edge.flows && names.add(edge.name));
  });
  return [...names];
}

function flowingRequestsOf(target: Target): Iterable<PackageRequest> {
  const own = new Set(target.packageRequests.get().map(({ key }) => key));
  const flowing = new Map<string, PackageRequest>();
  target.closure.get().forEach(({ target: source, assets: allowed }) => {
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
