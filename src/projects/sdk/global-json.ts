// What global.json pins: the version of the .NET SDK, and those of MSBuild SDKs that come as packages.
import type { Disk } from '../io/disk.js';
import { parseJsonWithComments } from '../io/json.js';
import { Unreadable } from '../io/unreadable.js';
import { escape } from '../msbuild/syntax.js';
import { versionParts } from '../versioning/versions.js';

interface Pins {
  readonly sdk: string;
  /** By id, in lower case. */
  readonly packages: ReadonlyMap<string, string>;
}

/** The major version of the SDK that the built-in one follows. */
const BUILT_IN_MAJOR = 10;

export class GlobalJson {
  private readonly read;

  constructor(private readonly disk: Disk) {
    this.read = disk.reader(readPins);
  }

  /** Empty if it is not pinned. */
  packageVersion(folder: string, id: string): string {
    return this.pinsAt(folder)?.packages.get(id) ?? '';
  }

  /** The properties by which a newer SDK than the built-in one tells its version. Projects take frameworks from them. */
  newerSdkProperties(folder: string): Record<string, string> {
    const version = this.pinsAt(folder)?.sdk ?? '';
    const major = versionParts(version)?.[0] ?? 0;
    if (major <= BUILT_IN_MAJOR) return {};
    return {
      NETCoreSdkVersion: escape(version),
      NETCoreAppMaximumVersion: `${major}.0`,
      BundledNETCoreAppTargetFrameworkVersion: `${major}.0`,
      BundledNETCoreAppTargetFramework: `net${major}.0`,
    };
  }

  private pinsAt(folder: string): Pins | undefined {
    const path = this.disk.findAbove(folder, 'global.json');
    const pins = path === undefined ? undefined : this.read(path);
    return pins instanceof Unreadable ? undefined : pins;
  }
}

function readPins(bytes: Buffer): Pins {
  const json = parseJsonWithComments(bytes) as
    { sdk?: { version?: unknown }; tools?: { dotnet?: unknown }; 'msbuild-sdks'?: object } | undefined;
  const packages = Object.entries(json?.['msbuild-sdks'] ?? {});
  return {
    // Arcade installs the SDK that `tools` names.
    sdk: String(json?.sdk?.version ?? json?.tools?.dotnet ?? ''),
    packages: new Map(packages.map(([id, version]) => [id.toLowerCase(), String(version)])),
  };
}
