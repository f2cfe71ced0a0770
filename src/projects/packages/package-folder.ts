// Resolves packages straight from NuGet's package folder, for projects that no restore has seen.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Disk } from '../io/disk.js';
import type { Framework } from '../versioning/frameworks.js';
import { asksForMore, chooseVersion, isLowestOf, isSameSeries, lowestOf } from '../versioning/versions.js';
import { Assets, type ResolvedPackage } from './package.js';
import { StoredPackage, type Want } from './stored-package.js';

interface FolderQuery {
  readonly root: string;
  readonly framework: Framework;
  /** The project's own. They fix a version, where all others only set a lower bound. */
  readonly direct: readonly Want[];
  /** Those that flow in from other projects. */
  readonly inherited: readonly Want[];
  /** Tells the packages that a restore would leave out or that supply nothing. */
  isNeedless(id: string, version: string): boolean;
  /** The version to which the project raises a package that it does not reference itself. */
  pinOf(key: string): string | undefined;
}

/** A package that is there in another version than a restore would take. */
export interface Substitution {
  readonly id: string;
  readonly wanted: string;
  readonly found: string;
}

interface Demand extends Want {
  /** The substitution that it is, or through whose dependencies it came. */
  readonly doubt?: Substitution;
}

/** Its `version` is one in the folder, not a range. */
type Choice = Demand;

/** All that the reading of a chosen package depends on. */
interface Use {
  readonly root: string;
  readonly framework: Framework;
  readonly choice: Choice;
}

interface FolderResolution {
  readonly packages: readonly ResolvedPackage[];
  readonly isComplete: boolean;
  /** With the packages that each makes doubtful: itself, and what it brings. */
  readonly substitutions: ReadonlyMap<Substitution, readonly ResolvedPackage[]>;
}

/** Projects want much the same packages, so each choice of a version and each reading of a package is shared. */
export class PackageFolder {
  private readonly versions;
  private readonly dependencies;
  private readonly contents;
  private readonly misfits;

  constructor(disk: Disk) {
    const stored = ({ root, framework, choice }: Use) =>
      new StoredPackage(disk, join(root, choice.key, choice.version), choice.id, framework);
    this.versions = disk.table((_, { root, want }: { root: string; want: Want }) => {
      const found = chooseVersion(want.version, (disk.list(root) && disk.list(join(root, want.key))?.folders) ?? []);
      // Another series may have other types, namespaces and dependencies, which is worse than having none.
      return found !== undefined && isSameSeries(found, want.version) ? found : undefined;
    });
    this.dependencies = disk.table((_, use: Use) => stored(use).dependencies(use.choice.assets), isDeepStrictEqual);
    this.misfits = disk.table((_, use: Use) => stored(use).isMisfit());
    this.contents = disk.table(
      (_, use: Use) => stored(use).resolve(use.choice.version, use.choice.assets),
      isDeepStrictEqual,
    );
  }

  resolve(query: FolderQuery): FolderResolution {
    const { root, framework } = query;
    const place = `${root} ${JSON.stringify(framework)}`;
    const ranges = new Map<string, string>();
    let walk = this.walk(query, place, ranges);
    // What only an outbid version depends on must go, so the walk is repeated with the raised ranges.
    while (walk.wasOutbid) walk = this.walk(query, place, ranges);
    const substitutions = new Map<Substitution, ResolvedPackage[]>();
    const packages = walk.choices.map((choice) => {
      const used = this.contents.get(keyOf(choice, place), { root, framework, choice });
      if (choice.doubt) substitutions.set(choice.doubt, [...(substitutions.get(choice.doubt) ?? []), used]);
      return used;
    });
    const isMisfit = (choice: Choice, index: number) =>
      (choice.assets & Assets.compile) !== 0 &&
      packages[index].assemblies.length === 0 &&
      this.misfits.get(keyOf(choice, place), { root, framework, choice });
    return { packages, isComplete: walk.isComplete && !walk.choices.some(isMisfit), substitutions };
  }

  /** `ranges` holds the highest that was asked of each package, and is raised on the way. */
  private walk(
    { root, framework, direct, inherited, isNeedless, pinOf }: FolderQuery,
    place: string,
    ranges: Map<string, string>,
  ) {
    const fixed = new Set(direct.map(({ key }) => key));
    const chosen = new Map<string, Choice>();
    const met = new Set<string>();
    let isComplete = true;
    let wasOutbid = false;
    const queue: Demand[] = [...direct, ...inherited];
    for (let index = 0; index < queue.length; index++) {
      const { id, key, version: asked, assets: askedAssets, doubt: inheritedDoubt } = queue[index];
      const isDirect = index < direct.length;
      if (!isDirect && fixed.has(key)) continue;
      const floor = isDirect ? undefined : (ranges.get(key) ?? pinOf(key));
      const range = floor === undefined || asksForMore(asked, floor) ? asked : floor;
      if (range !== floor && met.has(key)) wasOutbid = true;
      ranges.set(key, range);
      if ((isDirect && askedAssets === Assets.none) || isNeedless(id, lowestOf(range))) continue;
      met.add(key);
      const version = this.versions.get(`${key}/${range} ${root}`, { root, want: { ...queue[index], version: range } });
      if (version === undefined) {
        isComplete = false;
        continue;
      }
      const earlier = chosen.get(key);
      const assets = askedAssets | (earlier?.assets ?? Assets.none);
      const doubt =
        earlier?.doubt ??
        (isLowestOf(version, range) ? inheritedDoubt : { id, wanted: lowestOf(range), found: version });
      if (version === earlier?.version && assets === earlier.assets && doubt === earlier.doubt) continue;
      const choice = { id: earlier?.id ?? id, key, version, assets, doubt };
      chosen.set(key, choice);
      for (const want of this.dependencies.get(keyOf(choice, place), { root, framework, choice }))
        queue.push(doubt ? { ...want, doubt } : want);
    }
    return { choices: [...chosen.values()], isComplete, wasOutbid };
  }
}

function keyOf({ id, version, assets }: Choice, place: string): string {
  return `${id}/${version} ${assets} ${place}`;
}
