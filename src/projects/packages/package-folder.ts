// Resolves packages straight from NuGet's package folder, for projects that no restore has seen.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Disk } from '../io/disk.js';
import type { Framework } from '../versioning/frameworks.js';
import { asksForMore, chooseVersion, isLowestOf, isSameSeries, lowestOf } from '../versioning/versions.js';
import { isInert } from './known-packages.js';
import { Assets, type ResolvedPackage } from './package.js';
import { StoredPackage, type PackageDependency } from './stored-package.js';

interface FolderQuery {
  readonly root: string;
  readonly framework: Framework;
  /** The project's own. They fix a version; all others only set a lower bound. */
  readonly direct: readonly PackageDependency[];
  /** Those that flow in from other projects. */
  readonly inherited: readonly PackageDependency[];
  /** Whether a restore would prune the package, or a targeting pack replaces it. */
  isSkipped(id: string, version: string): boolean;
  /** The version to which the project raises a package that it does not reference itself. */
  pinOf(key: string): string | undefined;
}

/** A package that is there in another version than a restore would take. */
export interface Substitution {
  readonly id: string;
  readonly wanted: string;
  readonly found: string;
}

interface Request extends PackageDependency {
  /** Set if it is a substitute, or a dependency of one. */
  readonly substitution?: Substitution;
}

/** Its `version` is one in the folder, not a range. */
type Choice = Request;

/** All that the reading of a chosen package depends on. */
interface PackageUse {
  readonly root: string;
  readonly framework: Framework;
  readonly choice: Choice;
}

interface FolderResolution {
  readonly packages: readonly ResolvedPackage[];
  readonly isComplete: boolean;
  /** With the packages that each affects: itself and its dependencies. */
  readonly substitutions: ReadonlyMap<Substitution, readonly ResolvedPackage[]>;
}

/** Projects want much the same packages, so each choice of a version and each reading of a package is shared. */
export class PackageFolder {
  private readonly versions;
  private readonly dependencies;
  private readonly contents;
  private readonly incompatible;

  constructor(disk: Disk) {
    const stored = ({ root, framework, choice }: PackageUse) =>
      new StoredPackage(disk, join(root, choice.key, choice.version), choice.id, framework);
    this.versions = disk.table((_, { root, want }: { root: string; want: PackageDependency }) => {
      const found = chooseVersion(want.version, (disk.list(root) && disk.list(join(root, want.key))?.folders) ?? []);
      // Another major version may have other types and dependencies, so it would cause false errors.
      return found !== undefined && isSameSeries(found, want.version) ? found : undefined;
    });
    this.dependencies = disk.table(
      (_, use: PackageUse) => stored(use).dependencies(use.choice.assets),
      isDeepStrictEqual,
    );
    this.incompatible = disk.table((_, use: PackageUse) => stored(use).isIncompatible());
    this.contents = disk.table(
      (_, use: PackageUse) => stored(use).resolve(use.choice.version, use.choice.assets),
      isDeepStrictEqual,
    );
  }

  resolve(query: FolderQuery): FolderResolution {
    const { root, framework } = query;
    const place = `${root} ${JSON.stringify(framework)}`;
    const ranges = new Map<string, string>();
    let walk = this.walk(query, place, ranges);
    // The dependencies of a version that was raised must go, so the walk is repeated.
    while (walk.wasRaised) walk = this.walk(query, place, ranges);
    const substitutions = new Map<Substitution, ResolvedPackage[]>();
    const packages = walk.choices.map((choice) => {
      const used = this.contents.get(keyOf(choice, place), { root, framework, choice });
      if (choice.substitution)
        substitutions.set(choice.substitution, [...(substitutions.get(choice.substitution) ?? []), used]);
      return used;
    });
    const isIncompatible = (choice: Choice, index: number) =>
      (choice.assets & Assets.compile) !== 0 &&
      packages[index].assemblies.length === 0 &&
      this.incompatible.get(keyOf(choice, place), { root, framework, choice });
    return { packages, isComplete: walk.isComplete && !walk.choices.some(isIncompatible), substitutions };
  }

  /** `ranges` holds the highest that was asked of each package, and is raised on the way. */
  private walk(query: FolderQuery, place: string, ranges: Map<string, string>) {
    const { root, framework, direct, inherited, isSkipped, pinOf } = query;
    const fixed = new Set(direct.map(({ key }) => key));
    const chosen = new Map<string, Choice>();
    const met = new Set<string>();
    let isComplete = true;
    let wasRaised = false;
    const queue: Request[] = [...direct, ...inherited];
    for (let index = 0; index < queue.length; index++) {
      const { id, key, version: asked, assets: askedAssets, substitution: inheritedSubstitution } = queue[index];
      const isDirect = index < direct.length;
      if (!isDirect && fixed.has(key)) continue;
      const floor = isDirect ? undefined : (ranges.get(key) ?? pinOf(key));
      const range = floor === undefined || asksForMore(asked, floor) ? asked : floor;
      if (range !== floor && met.has(key)) wasRaised = true;
      ranges.set(key, range);
      if ((isDirect && askedAssets === Assets.none) || isSkipped(id, lowestOf(range))) continue;
      const version = this.versions.get(`${key}/${range} ${root}`, { root, want: { ...queue[index], version: range } });
      if (isInert(id) && !this.hasAssemblies(query, place, { id, key, version, assets: askedAssets })) continue;
      met.add(key);
      if (version === undefined) {
        isComplete = false;
        continue;
      }
      const earlier = chosen.get(key);
      const assets = askedAssets | (earlier?.assets ?? Assets.none);
      const substitution =
        earlier?.substitution ??
        (isLowestOf(version, range) ? inheritedSubstitution : { id, wanted: lowestOf(range), found: version });
      if (version === earlier?.version && assets === earlier.assets && substitution === earlier.substitution) continue;
      const choice = { id: earlier?.id ?? id, key, version, assets, substitution };
      chosen.set(key, choice);
      for (const want of this.dependencies.get(keyOf(choice, place), { root, framework, choice }))
        queue.push(substitution ? { ...want, substitution } : want);
    }
    return { choices: [...chosen.values()], isComplete, wasRaised };
  }

  private hasAssemblies(
    { root, framework }: FolderQuery,
    place: string,
    found: Omit<Choice, 'version'> & { version: string | undefined },
  ): boolean {
    if (found.version === undefined) return false;
    const choice = { ...found, version: found.version };
    return this.contents.get(keyOf(choice, place), { root, framework, choice }).assemblies.length > 0;
  }
}

function keyOf({ id, version, assets }: Choice, place: string): string {
  return `${id}/${version} ${assets} ${place}`;
}
