// Finds the folder that NuGet restores packages to, for projects whose assets file does not say.
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { ComputedTable } from '../caching/computed.js';
import type { Disk } from '../io/disk.js';
import { resolvePath } from '../io/paths.js';
import { Unreadable } from '../io/unreadable.js';
import type { Evaluation } from '../msbuild/evaluation.js';

/** The spellings that NuGet tries where letter case matters. */
const FILE_NAMES = ['nuget.config', 'NuGet.config', 'NuGet.Config'];
/** What a file says with `<clear />`: the files above it do not count. */
const CLEARED = '';

export class NuGetConfig {
  /** By folder, what the nearest file that says anything says. */
  private readonly settingAbove: ComputedTable<string | undefined>;

  constructor(private readonly disk: Disk) {
    this.settingAbove = disk.table((folder) => {
      const path = FILE_NAMES.reduce<string | undefined>(
        (found, name) => found ?? disk.probeIn(folder, name),
        undefined,
      );
      const own = path && this.settingIn(path);
      if (own !== undefined) return own;
      return folder === dirname(folder) ? this.settingIn(this.userFile()) : this.settingAbove.get(dirname(folder));
    });
  }

  /** For what is restored from within `folder`. */
  packageFolderAt(folder: string): string {
    return this.fromEnvironment() || this.settingAbove.get(folder) || this.standardFolder();
  }

  packageFolderOf(project: Evaluation): string {
    const pathIn = (property: string) => project.get(property) && project.getPath(property);
    const stated = this.fromEnvironment() || pathIn('RestorePackagesPath');
    if (stated) return stated;
    const onlyFile = pathIn('RestoreConfigFile');
    return onlyFile ? this.settingIn(onlyFile) || this.standardFolder() : this.packageFolderAt(project.folder);
  }

  private fromEnvironment(): string | undefined {
    const folder = this.disk.variable('NUGET_PACKAGES');
    return folder && resolve(folder);
  }

  private settingIn(path: string): string | undefined {
    const root = this.disk.xml(path);
    const section = root instanceof Unreadable ? undefined : root.children.find(({ name }) => name === 'config');
    const entry = section?.children.findLast(
      ({ name, attributes }) => name === 'clear' || attributes.key?.toLowerCase() === 'globalpackagesfolder',
    );
    if (entry === undefined) return undefined;
    const value = entry.attributes.value?.replace(/%(\w+)%/g, (text, name: string) => this.disk.variable(name) ?? text);
    return value ? resolvePath(dirname(path), value) : CLEARED;
  }

  private userFile(): string {
    const roaming = process.platform === 'win32' ? this.disk.variable('APPDATA') : undefined;
    return join(roaming ?? join(this.home(), '.nuget'), 'NuGet', 'NuGet.Config');
  }

  private standardFolder(): string {
    return join(this.home(), '.nuget', 'packages');
  }

  private home(): string {
    return resolve(this.disk.variable(process.platform === 'win32' ? 'USERPROFILE' : 'HOME') ?? homedir());
  }
}
