// Compares what a project asks for with what it asked for at its last restore.
import { asksForMore, compareVersions, lowestOf } from '../versioning/versions.js';
import type { AssetsEntry, RestoredRequest } from './assets-file.js';
import { isFrameworkPackage } from './known-packages.js';
import { Assets, type PackageRequest } from './package.js';

export interface Requests {
  readonly ownRequests: readonly PackageRequest[];
  /** Those that flow in from the projects that it references. */
  readonly inheritedRequests: readonly PackageRequest[];
  /** Whether no request can have escaped the evaluation, so that one which is not there has been removed. */
  hasAllRequests(): boolean;
  /** The version to which the project raises a package that it does not reference itself. */
  pinOf(key: string): string | undefined;
  /** Whether the unit's frameworks hold all that this version of a package does. */
  isSuperseded(id: string, version: string): boolean;
}

/** One framework's part of an assets file. */
export interface Restore {
  readonly entries: readonly AssetsEntry[];
  readonly requests: readonly RestoredRequest[];
  /** A restore that failed lists only some of the packages. */
  readonly hasFailed: boolean;
}

export interface Staleness {
  /** One of the differences, as a clause. */
  readonly reason: string;
  /** The entries that another restore would keep, with the assemblies that it would keep. */
  readonly entries: readonly AssetsEntry[];
  /** By key, the versions that are asked for now, where they are others. */
  readonly versions: ReadonlyMap<string, string>;
  /** The packages that were restored without the assemblies that are wanted now. */
  readonly lacking: readonly string[];
}

/** Undefined if the assets file still matches. */
export function findStaleness(restore: Restore, current: Requests): Staleness | undefined {
  const restored = new Map(restore.requests.map((request) => [request.key, request]));
  const listed = new Map(restore.entries.map((entry) => [entry.key, entry]));
  const added = [
    ...current.ownRequests.filter(({ key }) => !restored.has(key)),
    ...current.inheritedRequests.filter(
      (request) =>
        !restore.hasFailed &&
        compiles(request) &&
        !listed.has(request.key) &&
        !current.isSuperseded(request.id, request.version),
    ),
  ];
  const lacking = current.ownRequests
    .filter((request) => compiles(request) && restored.has(request.key) && !compiles(restored.get(request.key)!))
    .map(({ id }) => id);
  const versions = changedVersions(restore, restored, listed, current);
  const dropped = droppedEntries(restore, listed, current);
  const reason = [
    ...dropped.lost.map(({ id }) => `${id} is no longer referenced`),
    ...[...added.map(({ id }) => id), ...lacking].map((id) => `${id} is newly referenced`),
    ...[...versions.keys()].map((key) => `another version of ${listed.get(key)!.id} is referenced`),
  ].at(0);
  return reason === undefined ? undefined : { reason, entries: dropped.kept, versions, lacking };
}

function compiles({ assets }: { readonly assets: number }): boolean {
  return (assets & Assets.compile) !== 0;
}

function changedVersions(
  { entries }: Restore,
  restored: ReadonlyMap<string, RestoredRequest>,
  listed: ReadonlyMap<string, AssetsEntry>,
  { ownRequests, inheritedRequests, pinOf }: Requests,
): Map<string, string> {
  const changed = new Map<string, string>();
  const projects = entries.filter(({ isProject }) => isProject);
  const note = (
    key: string,
    version: string | undefined,
    differs: (version: string, entry: AssetsEntry) => boolean,
  ) => {
    const entry = listed.get(key);
    if (version && entry && !entry.isProject && differs(version, entry)) changed.set(key, version);
  };
  const isRaised = (version: string, entry: AssetsEntry) => asksForMore(version, entry.version);
  for (const { key, version } of ownRequests) {
    const before = restored.get(key);
    if (!before?.isImplicit) note(key, version, (now, entry) => !isSameBound(now, before?.version ?? entry.version));
  }
  for (const { key, version } of inheritedRequests) {
    const wasHigher = projects.some(({ dependencies }) => asksForMore(dependencies.get(key) ?? '', version));
    note(key, version, (now, entry) => isRaised(now, entry) || (wasHigher && pinOf(key) === undefined));
  }
  for (const { key } of entries) if (!restored.has(key)) note(key, pinOf(key), isRaised);
  return changed;
}

function isSameBound(range: string, other: string): boolean {
  const [left, right] = [lowestOf(range), lowestOf(other)];
  return left.includes('*') || right.includes('*')
    ? left.includes('*') === right.includes('*') && !asksForMore(left, right) && !asksForMore(right, left)
    : compareVersions(left, right) === 0;
}

/** A package stays if a current request leads to it, and its assemblies stay if that request compiles against it. */
function droppedEntries({ entries, requests }: Restore, listed: ReadonlyMap<string, AssetsEntry>, current: Requests) {
  const roots = [
    ...current.ownRequests,
    ...current.inheritedRequests,
    ...requests.filter(({ isImplicit }) => isImplicit),
    // The SDK adds these to referenced projects, unseen by the evaluation.
    ...entries.filter(({ id }) => isFrameworkPackage(id)).map(({ key }) => ({ key, assets: Assets.all })),
  ];
  const reachableFrom = (start: readonly { key: string }[]) => {
    const keys = new Set(start.map(({ key }) => key));
    for (const key of keys) listed.get(key)?.dependencies.forEach((_, dependency) => keys.add(dependency));
    return keys;
  };
  const reached = reachableFrom(roots);
  const compiled = roots.every(compiles) ? reached : reachableFrom(roots.filter(compiles));
  const wasRequested = (key: string) => requests.some((request) => request.key === key);
  const lost = entries.filter(
    ({ key, isProject, assemblies }) =>
      !isProject && (assemblies.length > 0 ? !compiled.has(key) : !reached.has(key) && wasRequested(key)),
  );
  if (lost.length === 0 || !current.hasAllRequests()) return { kept: entries, lost: [] };
  const kept = entries
    .filter(({ key, isProject }) => isProject || reached.has(key))
    .map((entry) => (lost.includes(entry) ? { ...entry, assemblies: [] } : entry));
  return { kept, lost };
}
