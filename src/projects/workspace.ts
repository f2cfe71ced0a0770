// What all projects of one solution share, and the global properties that each of them gets.
import { basename, dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Computed } from './caching/computed.js';
import { Disk } from './io/disk.js';
import type { FileSystem } from './io/file-system.js';
import type { SolutionLocation } from './locate.js';
import { GlobalProperties } from './msbuild/global-properties.js';
import { escape } from './msbuild/syntax.js';
import { AssemblyResolver } from './packages/assemblies.js';
import { PackageStore } from './packages/package-store.js';
import { Project } from './project.js';
import type { ProjectEdge } from './references/declared-references.js';
import { BuiltInToolset } from './sdk/toolset.js';
import { FileBasedApps } from './solution/file-based-apps.js';
import { responseFileProperties } from './solution/response-file.js';
import { SolutionReader, type SolutionContent } from './solution/solution-file.js';
import { AnalyzerConfigs } from './warnings/analyzer-configs.js';
import { UncertainSources } from './units/uncertain-sources.js';

/** References on a cycle could otherwise pass new properties around it for ever. */
const MAX_VARIANTS = 32;

export class Workspace {
  readonly disk: Disk;
  readonly packages: PackageStore;
  readonly assemblies: AssemblyResolver;
  readonly toolset: BuiltInToolset;
  readonly analyzerConfigs: AnalyzerConfigs;
  readonly apps: FileBasedApps;
  readonly uncertainSources: UncertainSources;
  readonly content: Computed<SolutionContent>;
  /** By path, and then by the properties that references override. */
  private readonly projects = new Map<string, Map<string, Project>>();

  constructor(
    private readonly location: SolutionLocation,
    private readonly commandLine: Readonly<Record<string, string>>,
    environment: NodeJS.ProcessEnv,
    fileSystem?: FileSystem,
  ) {
    const disk = (this.disk = new Disk(location.root, environment, fileSystem));
    this.analyzerConfigs = new AnalyzerConfigs(disk);
    this.apps = new FileBasedApps(disk);
    const reader = new SolutionReader(disk, this.apps, () => {
      const properties = this.requestedProperties(location.root);
      const valueOf = (name: string) => properties.get(name) ?? disk.variable(name);
      return { configuration: valueOf('Configuration'), platform: valueOf('Platform') };
    });
    this.packages = new PackageStore(disk);
    this.assemblies = new AssemblyResolver(disk);
    this.toolset = new BuiltInToolset(disk, () => this.packages.defaultFolder());
    this.uncertainSources = new UncertainSources(disk);
    this.content = new Computed(disk.clock, () => reader.read(location.path), isDeepStrictEqual);
  }

  project(path: string, overrides = GlobalProperties.NONE): Project {
    let variants = this.projects.get(path);
    if (!variants) this.projects.set(path, (variants = new Map()));
    const key = overrides === GlobalProperties.NONE ? '' : overrides.toString();
    let project = variants.get(key);
    if (project) return project;
    if (key !== '' && variants.size >= MAX_VARIANTS) return this.project(path);
    variants.set(key, (project = new Project(this, path, overrides)));
    return project;
  }

  /** A reference passes on the global properties of its own project, with the changes that it states. */
  referencedProject(referrer: Project, edge: ProjectEdge): Project {
    if (referrer.overrides === GlobalProperties.NONE && edge.properties.length + edge.configuration.length === 0)
      return this.project(edge.path);
    const { configurations } = this.content.get();
    if (!configurations)
      return this.project(edge.path, referrer.overrides.with([...edge.configuration, ...edge.properties]));
    // The solution decides these two, and only AdditionalProperties overrule it, for the projects that it lists.
    const overrides = referrer.overrides.without('Configuration', 'Platform').with(edge.properties);
    return this.project(
      edge.path,
      configurations.has(edge.path) ? overrides : overrides.without('Configuration', 'Platform'),
    );
  }

  globalPropertiesOf({ path, overrides }: Project): Record<string, string> {
    const { properties, configurations } = this.content.get();
    const isBuiltAlone = this.location.path === this.location.root;
    const requested = this.requestedProperties(isBuiltAlone ? dirname(path) : this.location.root);
    const mapped = configurations?.get(path);
    // A project that a solution does not list gets its own defaults, whatever the solution is built for.
    const ofSolution = configurations
      ? Object.entries({
          Configuration: mapped && escape(mapped.configuration),
          Platform: mapped && escape(mapped.platform),
        })
      : [];
    return GlobalProperties.NONE.with([
      ...Object.entries(properties),
      ...requested.changes,
      ...ofSolution,
      ...overrides.changes,
    ]).toRecord();
  }

  /** The solution's one project with this file name, for a reference whose folder is not known. */
  projectNamed(fileName: string): string | undefined {
    const matches = this.content
      .get()
      .projects.filter((path) => basename(path).toLowerCase() === fileName.toLowerCase());
    return matches.length === 1 ? matches[0] : undefined;
  }

  private requestedProperties(folder: string): GlobalProperties {
    return responseFileProperties(this.disk, folder).with(Object.entries(this.commandLine));
  }
}
