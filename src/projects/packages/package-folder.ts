// Resolves packages straight from NuGet's package folder, for projects that no restore has seen.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Disk } from '../disk.js';
import type { Framework } from '../frameworks.js';
import { chooseVersion, compareVersions, lowestOf } from '../versions.js';
import type { ResolvedPackage } from './package.js';
import { StoredPackage, type Want } from './stored-package.js';

/** A package whose `version` is one in the folder. */
interface Choice extends Want {
  readonly isDirect: boolean;
}

/** All that the reading of a chosen package depends on. */
interface Use {
  readonly root: string;
  readonly framework: Framework;
  readonly choice: Choice;
}

interface FolderResolution {
  readonly packages: readonly ResolvedPackage[];
  readonly isComplete: boolean;
}

/** Projects want much the same packages, so each choice of a version and each reading of a package is shared. */
export class PackageFolder {
  private readonly versions;
  private readonly dependencies;
  private readonly contents;

  constructor(disk: Disk) {
    const stored = ({ root, framework, choice }: Use) =>
      new StoredPackage(disk, join(root, choice.key, choice.version), choice.id, framework);
    this.versions = disk.table((_, { root, want }: { root: string; want: Want }) =>
      chooseVersion(want.version, (disk.list(root) && disk.list(join(root, want.key))?.folders) ?? []),
    );
    this.dependencies = disk.table((_, use: Use) => stored(use).dependencies(use.choice.assets), isDeepStrictEqual);
    this.contents = disk.table(
      (_, use: Use) => stored(use).resolve(use.choice.version, use.choice.assets),
      isDeepStrictEqual,
    );
  }

  /** `isNeedless` tells the packages that a restore would leave out or that supply nothing. */
  resolve(
    root: string,
    framework: Framework,
    requests: readonly Want[],
    isNeedless: (id: string, version: string) => boolean,
  ): FolderResolution {
    const place = `${root} ${JSON.stringify(framework)}`;
    const keyOf = ({ id, version, assets }: Choice) => `${id}/${version} ${assets} ${place}`;
    const chosen = new Map<string, Choice>();
    let isComplete = true;
    const queue = [...requests];
    for (let index = 0; index < queue.length; index++) {
      const want = queue[index];
      if (isNeedless(want.id, lowestOf(want.version))) continue;
      const earlier = chosen.get(want.key);
      const found = this.versions.get(`${want.key}/${want.version} ${root}`, { root, want });
      if (!earlier && !found) isComplete = false;
      // A direct reference wins; among the others, the highest version does.
      const isUpgrade = found && (!earlier || (!earlier.isDirect && compareVersions(found, earlier.version) > 0));
      const version = isUpgrade ? found : earlier?.version;
      const assets = earlier?.isDirect ? earlier.assets : want.assets | (earlier?.assets ?? 0);
      if (!version || (version === earlier?.version && assets === earlier.assets)) continue;
      const isDirect = earlier?.isDirect ?? index < requests.length;
      const choice = { id: earlier?.id ?? want.id, key: want.key, version, assets, isDirect };
      chosen.set(want.key, choice);
      queue.push(...this.dependencies.get(keyOf(choice), { root, framework, choice }));
    }
    const packages = [...chosen.values()].map((choice) =>
      this.contents.get(keyOf(choice), { root, framework, choice }),
    );
    return { packages, isComplete };
  }
}
