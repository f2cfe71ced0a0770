// What all projects of one solution share.
import { isDeepStrictEqual } from 'node:util';
import { Computed } from './caching/computed.js';
import { Disk } from './io/disk.js';
import type { FileSystem } from './io/file-system.js';
import type { SolutionLocation } from './locate.js';
import { AssemblyResolver } from './packages/assemblies.js';
import { PackageStore } from './packages/package-store.js';
import { Project } from './project.js';
import { BuiltInToolset } from './sdk/toolset.js';
import { SolutionReader, type SolutionContent } from './solution/solution-file.js';

export class Workspace {
  readonly disk: Disk;
  readonly packages: PackageStore;
  readonly assemblies: AssemblyResolver;
  readonly toolset: BuiltInToolset;
  readonly content: Computed<SolutionContent>;
  readonly globalProperties: Computed<Readonly<Record<string, string>>>;
  private readonly projects = new Map<string, Project>();

  constructor(
    location: SolutionLocation,
    properties: Readonly<Record<string, string>>,
    environment: NodeJS.ProcessEnv,
    fileSystem?: FileSystem,
  ) {
    const disk = (this.disk = new Disk(location.root, environment, fileSystem));
    const reader = new SolutionReader(disk, properties.Configuration);
    this.packages = new PackageStore(disk);
    this.assemblies = new AssemblyResolver(disk);
    this.toolset = new BuiltInToolset(disk, () => this.packages.defaultFolder());
    this.content = new Computed(disk.clock, () => reader.read(location.path), isDeepStrictEqual);
    this.globalProperties = new Computed(
      disk.clock,
      () => ({ ...this.content.get().properties, ...properties }),
      isDeepStrictEqual,
    );
  }

  project(path: string): Project {
    let project = this.projects.get(path);
    if (!project) this.projects.set(path, (project = new Project(this, path)));
    return project;
  }
}
